import { readFileSync } from "node:fs";
import { TEA } from "@/server/api/testing/tea";
import { instantOf } from "@/server/core/formats/time";
import { button, confirm, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

test.use({ withTea: true });

const OFFICER = "clearing@exchange.example";
const card = (page, name) => page.getByRole("region", { name, exact: true });

/** Decides, through the API, the one request that waits for this person. */
async function approveAs(haat, email) {
  const { approvals } = await haat.api(email);
  const { rows } = await approvals.list.query({ show: "waiting" });
  expect(rows).toHaveLength(1);
  await approvals.decide.mutate({ id: rows[0].id, decision: "approved" });
}

async function reviewOn(page, title) {
  await button(page.getByRole("listitem").filter({ hasText: title }), "Review").click();
  await confirm(page, "Approve");
}

/** Meghna is charged a sum, so that it owes at least that on the next morning, and the day is closed. */
async function closeWithMeghnaOwing(haat, amount) {
  const [officer, operator] = await Promise.all([haat.api(OFFICER), haat.api(USERS.operator)]);
  const command = { type: "clearing.levy", member: "101", levy: "platform-fee", amount, refund: false, reason: "Test" };
  await officer.clearing.request.mutate({ command, key: key() });
  await approveAs(haat, USERS.administrator);
  const { date, nextDate } = await operator.market.snapshot.query();
  await operator.endOfDay.close.mutate({ date, key: key() });
  const advanceTo = (time) => operator.operations.advanceClock.mutate({ to: instantOf(nextDate, time), key: key() });
  return { date, advanceTo };
}

test("a day is settled through bank files: a part payment is blocked, then released, and the pay-out follows", async ({
  haat,
}) => {
  const page = await haat.signIn(OFFICER);
  const checker = () => approveAs(haat, "clearing-checker@exchange.example");
  await page.getByRole("switch", { name: "Answer the files" }).click();
  await expect(page.getByText("import replies yourself")).toBeVisible();

  await goTo(page, "Fees and rates");
  await button(page, "New table").click();
  await button(page, "Charge a commodity differently").click();
  await confirm(page, "Send for approval", { "Tax on sales of futures, in per cent": "0.007" });
  await checker();
  await button(page, "Set a scheme").click();
  const scheme = {
    "Last day": "31/12/2027",
    "Paid for each lot": "40",
    "Most in a day": "9,000",
    "The Commission's approval": "Letter 7",
  };
  await confirm(page, "Send for approval", scheme);
  await checker();
  await button(row(page, "Surma"), "Collect").click();
  await page.getByLabel("Bank reference").fill("TT 5");
  await confirm(page, "Send for approval");
  await checker();
  await expect(row(page, "Surma")).toHaveCount(0);
  await expect(card(page, "Liquidity schemes")).toContainText("Letter 7");
  await expectSettledAndAccessible(page);

  const office = await haat.signIn(USERS.backOffice);
  await goTo(office, "Obligations");
  await button(row(office, "Guarantee fund contribution").filter({ hasText: "Second half" }), "Pay").click();
  await confirm(office, "Send for approval");
  await approveAs(haat, USERS.secondOfficer);

  const { advanceTo } = await closeWithMeghnaOwing(haat, "5000000");
  await page.goto("/clearing");
  const payIn = row(card(page, "Bank instructions"), "Meghna").filter({ hasNotText: "Delivery" });
  await expect(payIn).toContainText("Awaiting the bank");
  await expect(page.getByRole("button", { name: /^Credit file/ }).first()).toBeDisabled();
  const saved = page.waitForEvent("download");
  await page
    .getByRole("listitem")
    .filter({ hasText: "Doel Bank" })
    .getByRole("button", { name: /^Debit file/ })
    .click();
  const lines = readFileSync(await (await saved).path(), "utf8").split("\r\n");
  const [id, , , , , , account, , amount] = lines.find((line) => line.includes("Meghna")).split(",");

  await button(page, "Import a bank's reply").click();
  const choose = (text) =>
    field(page, "File").setInputFiles({
      name: "reply.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(`Instruction;Account;Status;Paid\n${text}`),
    });
  await choose(`${id};${account};full;10`);
  await expect(page.getByRole("dialog")).toContainText("Row 2, Paid: “10” does not agree with the status.");
  await choose(`${id};${account};partial;${(amount - 2_000_000).toFixed(2)}`);
  await expect(row(page.getByRole("dialog"), "Meghna")).toContainText("৳20,00,000.00");
  await confirm(page, "Send for approval");
  const second = await haat.signIn("clearing-checker@exchange.example");
  await reviewOn(second, "Take in a bank's reply");
  await advanceTo("10:05:00");

  await expect(payIn).toContainText("Part paid");
  await expect(row(page, "Meghna").first()).toBeVisible();
  await expect(card(page, "Members that need attention")).toContainText("৳20,00,000.00");
  await expectSettledAndAccessible(page);
  await office.reload();
  await expect(office.getByText("has a pay-in shortfall of ৳20,00,000.00")).toBeVisible();
  await expect(office.getByText("Higher initial margin takes a further")).toBeVisible();
  await card(office, "Closed days").getByRole("link").first().click();
  await expect(row(card(office, "By clearing member"), "Meghna")).toContainText("−৳52,50,000.00");
  await expectSettledAndAccessible(office);

  await page.getByRole("switch", { name: "Answer the files" }).click();
  await expect(payIn).toContainText("Paid");
  await expect(card(page, "Members that need attention")).toHaveCount(0);
  await button(page, "Release now").click();
  await confirm(page, "Release now");
  await expect(page.getByText("Held", { exact: true })).toHaveCount(0);
  await expect(page.getByText("Awaiting the bank")).toHaveCount(0);

  await goTo(page, "Obligations");
  await expect(row(card(page, "By broker"), "Padma")).toContainText("Meghna Commodities");
  await expectSettledAndAccessible(page);
  await page.getByRole("link", { name: "Settings" }).click();
  await button(card(page, "The daily cycle"), "Propose a change").click();
  await confirm(page, "Send for approval", { "Pay-in cut-off": "9:15", Reason: "Earlier files" });
  await checker();
  await expect(card(page, "The daily cycle")).toContainText("09:15");
  await page.goto("/settlement");
  await expect(page.getByText("Pay-in by 09:15")).toBeVisible();
  await expect(card(page, "Charges and taxes")).toContainText("0.007%");
  await expectSettledAndAccessible(page);
});

test("a member fails: the waterfall is applied, its clients move, and one is compensated on appeal @extended", async ({
  haat,
}) => {
  const page = await haat.signIn(OFFICER);
  const checker = () => approveAs(haat, "clearing-checker@exchange.example");
  const [meghna, surma] = await Promise.all([haat.api(USERS.meghnaDealer), haat.api(USERS.surmaDealer)]);
  const ticket = { symbol: TEA, lots: 3, price: "1000" };
  await meghna.orders.place.mutate({ ...ticket, account: "001-101-C1", side: "buy", key: key() });
  await surma.orders.place.mutate({ ...ticket, account: "001-201-C1", side: "sell", key: key() });
  await button(page, "Fail a member").click();
  await confirm(page, "Tell the bank");
  await expect(page.getByText("Meghna Commodities pays 0% of its debits.")).toBeVisible();
  // More than its own cash, its four pledges and its base deposit can meet.
  const { cash } = (await (await haat.api(USERS.backOffice)).brokerRisk.standing.query()).collateral;
  const { advanceTo } = await closeWithMeghnaOwing(haat, String(Number(cash.own) + Number(cash.base) + 30_000_000));
  await advanceTo("10:05:00");

  await card(page, "Members that need attention").getByRole("link", { name: "Open" }).click();
  await expect(card(page, "Default waterfall")).toContainText("Realise those to go further");
  await expectSettledAndAccessible(page);
  const pledges = row(card(page, "Pledged collateral"), "Realise");
  for (let left = await pledges.count(); left > 0; left--) {
    await expect(pledges).toHaveCount(left);
    await button(pledges.first(), "Realise").click();
    await confirm(page, "Send for approval", { "Amount, in taka": "50,00,000", "Bank reference": `Sale ${left}` });
    await checker();
    await page.reload();
  }
  await expect(card(page, "Default waterfall")).toContainText("Left unmet=৳0.00");
  await button(page, "Apply the waterfall").click();
  await confirm(page, "Send for approval", { Reason: "Pay-in failed" });
  await checker();
  await expect(page.getByText(/owes ৳[1-9][\d,.]+ to the guarantee fund/)).toBeVisible();

  await button(page, "Declare a defaulter").click();
  await button(page, "Add an associate").click();
  await fill(page, { Name: "Gomti Capital", Reason: "It cannot meet its obligations" });
  await field(page, "As a member").selectOption("Gomti Capital");
  await confirm(page, "Send for approval");
  await checker();
  await button(page, "Move its clients").click();
  await field(page, "To").selectOption("Surma Brokerage");
  for (const broker of ["Padma Traders", "Atrai Trading"]) await page.getByRole("checkbox", { name: broker }).uncheck();
  await confirm(page, "Ask the member", { "Share of their money that follows, in per cent": "90", Reason: "Default" });
  const receiver = await haat.signIn("office@surma.example");
  await goTo(receiver, "Obligations");
  await reviewOn(receiver, "Move clients of Meghna");
  const moved = (await surma.accounts.positions.query({ search: TEA })).rows;
  expect(moved).toContainEqual(expect.objectContaining({ accountName: "Shapla Jewellers", netLots: 3 }));

  const client = await haat.signIn(USERS.client, { viewport: { width: 360, height: 740 } });
  await button(client, "Lodge a claim").click();
  await button(client, "Lodge the claim").click();
  await expect(client.getByRole("checkbox")).toHaveAccessibleName(/This is needed\./);
  await client.getByRole("checkbox").check();
  await confirm(client, "Lodge the claim", {
    "Amount owed to you, in taka": "9,00,000",
    "What it is owed for": "The rest of my balance",
  });
  const trustee = await haat.signIn("trustee@exchange.example");
  await button(row(trustee, "Shapla"), "Decide").click();
  await confirm(trustee, "Record the decision", {
    "Amount allowed in all, in taka": "2,00,000",
    Reasons: "Part is unproven",
  });
  await client.reload();
  await button(client, "Appeal").click();
  await confirm(client, "Send the appeal", { "Why the decision is wrong": "See my statement" });
  const { funds } = await haat.api("trustee-checker@exchange.example");
  await funds.decideClaim.mutate({ id: 1, amount: "500000", grounds: "Proven, up to the cap" });
  await button(row(trustee, "৳5,00,000.00"), "Pay").click();
  await confirm(trustee, "Send for approval", { "Bank reference": "Cheque 1" });
  await approveAs(haat, "trustee-checker@exchange.example");
  await client.reload();
  await expect(client.getByText("The fund has paid you ৳5,00,000.00.")).toBeVisible();
  await expectFitsWidth(client);

  await button(page, "Record a recovery").click();
  await confirm(page, "Send for approval", { "Amount, in taka": "10,00,000", "Bank reference": "Liquidator 1" });
  await checker();
  await goTo(page, "Members");
  await expect(row(page, "Gomti")).toContainText("Associate of Meghna Commodities");
  await page.getByRole("link", { name: "Surma Brokerage" }).click();
  await button(page, "Settlement account").click();
  await confirm(page, "Send for approval", { "Routing number": "99150101", "Account number": "0210-777-001" });
  await checker();
  await button(page, "Charge or refund").click();
  await confirm(page, "Send for approval", { "Amount, in taka": "2,500", Reason: "Late filing" });
  await checker();
  await expect(page.getByText("routing number 099150101, account 0210777001")).toBeVisible();
  await expect(row(page, "Late filing")).toContainText("−৳2,500.00");

  await page.getByRole("link", { name: "Guarantee fund" }).click();
  await button(page, "Call for contributions").click();
  await confirm(page, "Send for approval", { "Amount from each, in taka": "1,00,000", Reason: "Board resolution 4" });
  await checker();
  await button(page, "Record an entry").click();
  await confirm(page, "Send for approval", { "Amount, in taka": "7,00,000", "Bank reference": "Share of profit" });
  await checker();
  const report = card(page, "Half-yearly report");
  await expect(report).toContainText("Recovered from a member+৳10,00,000.00");
  await expect(report).toContainText("Still to be recovered from Meghna Commodities");
  const saved = page.waitForEvent("download");
  await report.getByRole("button", { name: /CSV/ }).click();
  expect(readFileSync(await (await saved).path(), "utf8")).toMatch(
    /Recovered from a member,1000000.00[^]+Meghna Commodities,9000000.00/,
  );
  await expect(row(page, "Share of profit")).toBeVisible();
  await expect(card(page, "Cover")).toContainText("In the fund");
  await expectSettledAndAccessible(page);
  await page.getByRole("link", { name: "Protection fund" }).click();
  await expect(card(page, "Quarterly report")).toContainText("Compensation to an investor−৳5,00,000.00");

  await goTo(page, "Members");
  await page.getByRole("link", { name: "Meghna Commodities" }).click();
  await button(page, "Record a recovery").click();
  await confirm(page, "Send for approval", { "Amount, in taka": "95,00,000", "Bank reference": "Liquidator 2" });
  await checker();
  await button(page, "Discharge").click();
  await confirm(page, "Send for approval", { Reason: "Paid in full" });
  await checker();
  await expect(button(page, "Declare a defaulter")).toBeVisible();
  await goTo(page, "Audit log");
  await page.getByRole("searchbox").fill("defaulter");
  await expect(row(page, "Declared a defaulter")).toContainText("Meghna Commodities");
});
