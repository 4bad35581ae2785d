import { readFileSync } from "node:fs";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import { rowsOf } from "./stack/dealing";
import { button, confirm, expectSettledAndAccessible, field, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

const [OFFICER, CHECKER] = ["surveillance@exchange.example", "surveillance-checker@exchange.example"];
const PHONE = { viewport: { width: 360, height: 740 } };
const region = (page, name) => page.getByRole("region", { name, exact: true });

async function approveAs(page, title) {
  await goTo(page, "Approvals");
  await button(row(page, title), "Review").click();
  await confirm(page, "Approve");
}

test("a spoofing alert is replayed, put to the broker and fined, and the fine is on the next obligation", async ({
  haat,
}) => {
  const desk = await haat.signIn(OFFICER);
  const [spoofing] = (await (await haat.api(OFFICER)).surveillance.alerts.query({ pattern: "spoofing", member: "101" }))
    .rows;
  const [{ name }] = spoofing.parties;

  await test.step("the replay shows the large order come and go around the trade", async () => {
    await expect(row(desk, name).first()).toBeVisible();
    await expectSettledAndAccessible(desk);
    await row(desk, name)
      .getByRole("link", { name: `Spoofing in ${spoofing.symbol}` })
      .click();
    const replay = region(desk, "The order book, event by event");
    const current = replay.locator("[aria-current=step]");
    await expect(current).toContainText(`${name} enters`);
    const marked = replay.locator("tbody td.font-semibold").filter({ hasText: /\d/ });
    await expect(marked).not.toHaveCount(0);
    await expect(region(desk, "Who traded with whom").getByRole("link", { name })).toBeVisible();
    await expect(desk.getByRole("figure", { name: /orders and [1-9]\d* trades of the party marked/ })).toBeVisible();
    await expectSettledAndAccessible(desk);
    await replay.getByRole("slider").press("End");
    await expect(marked).toHaveCount(0);
    await replay.getByRole("slider").press("Home");
    await expect(current).toContainText("The book before these events");
    await expect(rowsOf(desk, "The orders behind it").filter({ hasText: "Cancelled" }).first()).toBeVisible();
  });

  await test.step("the broker answers a query, and sees nothing else", async () => {
    await button(desk, "Open a case").click();
    await confirm(desk, "Open a case");
    await field(desk, "Add a note").fill("A rival dealer telephoned.");
    await button(desk, "Save the note").click();
    await button(desk, "Query a broker").click();
    await confirm(desk, "Send the query", {
      Subject: "Large cancelled orders",
      Question: "Why were these orders cancelled?",
    });
    const broker = await haat.signIn("compliance@meghna.example");
    await goTo(broker, "Queries");
    await broker.getByRole("link", { name: "Large cancelled orders" }).click();
    await expect(rowsOf(broker, "The orders in question").first()).toContainText(name);
    await expect(broker.getByRole("main")).not.toContainText(/rival|spoofing/i);
    await field(broker, "Your reply").fill("The client gave <b>no</b> reason.");
    await expectSettledAndAccessible(broker);
    await button(broker, "Send the reply").click();
    await expect(region(desk, "History")).toContainText("The client gave <b>no</b> reason.");
  });

  await test.step("a second officer approves the fine, and the case closes with its evidence", async () => {
    await button(desk, "Fine a broker").click();
    await confirm(desk, "Send for approval", {
      "Amount, in taka": "1,25,000",
      Reason: "Orders entered with no intent to trade",
    });
    await approveAs(await haat.signIn(CHECKER), "1,25,000");
    await expect(region(desk, "History").getByRole("listitem").last()).toContainText(/৳1,25,000.00.*Carried out/);
    await expectSettledAndAccessible(desk);
    await button(desk, "Close the case").click();
    await confirm(desk, "Close the case", { Reason: "Fined" });
    const [file] = await Promise.all([desk.waitForEvent("download"), button(desk, "Download as PDF").click()]);
    expect(await textOf(readFileSync(await file.path()))).toMatch(/Spoofing.*no<\/b> reason.*Closed: Action taken/s);
  });

  const [operator, office] = [await haat.api(USERS.operator), await haat.api(USERS.backOffice)];
  const { date } = await operator.market.snapshot.query();
  await operator.endOfDay.close.mutate({ date, key: key() });
  const latest = async () => (await office.documents.reports.query({})).rows[0];
  await expect.poll(async () => (await latest()).date).toBe(date);
  const report = (await latest()).reports.find(({ kind }) => kind === "obligation-report");
  const backOffice = await haat.signIn(USERS.backOffice);
  await backOffice.goto(`/broker/documents/reports/${report.id}`);
  await expect(row(backOffice, "Market abuse")).toContainText("1,25,000.00");
  await expectSettledAndAccessible(backOffice);
});

test("the desk reads the market and a participant, annuls a wash trade, halts and dismisses @extended", async ({
  haat,
}) => {
  const desk = await haat.signIn(OFFICER);
  await goTo(desk, "Market");
  await desk.getByRole("radio", { name: "Volume" }).click();
  await expectSettledAndAccessible(desk);
  await desk.getByRole("radio", { name: "Brokers" }).click();
  await desk.getByRole("figure", { name: "Largest longs" }).getByRole("link").first().click();
  await expect(rowsOf(desk, "Recent orders").first()).toBeVisible();
  await expectSettledAndAccessible(desk);
  await goTo(desk, "Participants");
  await expect(rowsOf(desk, "Participants").first()).toBeVisible();
  await expectSettledAndAccessible(desk);

  await goTo(desk, "Alerts");
  await field(desk, "Pattern").selectOption({ label: "Wash trade" });
  await desk
    .getByRole("link", { name: /^Wash trade in/ })
    .first()
    .click();
  await region(desk, "Who").getByRole("link").first().click();
  await expect(region(desk, "Linked accounts")).toContainText("same");
  await expectSettledAndAccessible(desk);
  await desk.goBack();
  await button(desk, "Open a case").click();
  await confirm(desk, "Open a case");
  await button(rowsOf(desk, "Trades").first(), "Annul").click();
  await confirm(desk, "Send for approval", { Reason: "A wash trade" });
  await approveAs(await haat.signIn(CHECKER), "Annul trade");
  await expect(rowsOf(desk, "Trades").first()).toContainText("Annulled");
  await button(desk, "Club accounts").click();
  await confirm(desk, "Send for approval", { "Name of the group": "One household", Reason: "They share a phone" });
  await button(desk, "Halt a contract").click();
  await confirm(desk, "Halt a contract", { Reason: "Under review" });
  await desk.getByRole("button", { name: /^Resume/ }).click();
  await field(desk, "Reason").fill("Reviewed");
  await desk
    .getByRole("dialog")
    .getByRole("button", { name: /^Resume/ })
    .click();
  await button(desk, "Suspend a broker").click();
  await confirm(desk, "Suspend a broker", { Reason: "Pending its reply" });
  await expect(desk.getByRole("button", { name: /^Reinstate/ })).toBeVisible();
  await button(desk, "Escalate").click();
  await confirm(desk, "Escalate", { Reason: "A second offence" });
  await button(desk, "Assign").click();
  await field(desk, "Officer").selectOption({ label: "Second surveillance officer" });
  await confirm(desk, "Assign");
  await expect(region(desk, "History")).toContainText(/Resumed.*Suspended.*Escalated.*Assigned to Second/);
  await expectSettledAndAccessible(desk);
  await goTo(desk, "Cases");
  await expect(row(desk, "Wash trade")).toContainText("Escalated");
  await goTo(desk, "Audit log");
  await expect(row(desk, "Annulled a trade")).toBeVisible();

  const phone = await haat.signIn(OFFICER, PHONE);
  await phone
    .getByRole("link", { name: /^Spoofing in/ })
    .first()
    .click();
  await button(phone, "Dismiss").click();
  await confirm(phone, "Dismiss", { Reason: "A known hedge" });
  await expect(phone.getByText("Dismissed: A known hedge")).toBeVisible();
  await expectSettledAndAccessible(phone);
  await expectFitsWidth(phone);
});
