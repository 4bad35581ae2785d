import { readFileSync } from "node:fs";
import { asTyped } from "@/components/contracts/master/typed-specification";
import { SPECIMEN_DOCUMENT } from "@/server/cli/demo/specimens";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { button, confirm, expectSettledAndAccessible, field, fill, review, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";
import { approveForm, fillForm, labelled, submitForm } from "./stack/forms";

const [OFFICER, CHECKER] = ["surveillance@exchange.example", "surveillance-checker@exchange.example"];
const PHONE = { viewport: { width: 360, height: 740 } };
const DOCUMENT = {
  name: "slip.pdf",
  mimeType: "application/pdf",
  buffer: Buffer.from(SPECIMEN_DOCUMENT.base64, "base64"),
};

const link = (page, name) => page.getByRole("main").getByRole("link", { name }).first();
const region = (page, name) => page.getByRole("region", { name, exact: true }).first();
const dialogOf = (page) => page.getByRole("dialog").last();

async function expectSound(page) {
  await expectSettledAndAccessible(page);
  await expectFitsWidth(page);
}

async function approveAs(page, title) {
  await page.goto("/compliance/approvals");
  await button(row(page, title), "Review").click();
  await expectSound(page);
  await confirm(page, "Approve");
}

async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

test("an inspection's findings are answered, fined and appealed, and the records are at hand @extended", async ({
  haat,
}) => {
  const [officer, checker, broker] = await Promise.all(
    [OFFICER, CHECKER, "compliance@meghna.example"].map((email) => haat.signIn(email)),
  );

  await broker.goto("/registry/compliance");
  await expect(region(broker, "Needs doing now")).toContainText("5 orders lack evidence");
  await expectSound(broker);
  await link(broker, /Inspection 2/).click();
  await button(broker, "Reply to the findings").click();
  await dialogOf(broker)
    .getByLabel(/risk disclosure/)
    .fill("The signed copy is attached.");
  await dialogOf(broker)
    .getByLabel(/^Document/)
    .setInputFiles(DOCUMENT);
  await expectSound(broker);
  await confirm(broker, "Send the reply", { Reply: "We have retrained our dealers." });

  await officer.goto("/compliance");
  await expect(region(officer, "Needs doing now")).toContainText("Appeal against fine 1");
  await expectSound(officer);
  await link(officer, /Meghna Commodities: Inspection 2/).click();
  expect(await downloaded(officer, button(officer, "slip.pdf"))).toEqual(DOCUMENT.buffer);
  await expectSound(officer);
  await button(officer, "Conclude").click();
  await dialogOf(officer)
    .getByRole("checkbox", { name: /risk disclosure/ })
    .uncheck();
  await confirm(officer, "Send for approval", { Conclusion: "The disclosure was given." });
  await approveAs(checker, "Fine Meghna Commodities ৳2,500.00");

  await broker.reload();
  await link(broker, "Records of orders and their changes not kept").click();
  await button(broker, "Appeal").click();
  await confirm(broker, "Appeal", { Grounds: "One of the calls has been found." });
  await officer.goto(broker.url().replace("/registry", ""));
  await button(officer, "Waive").click();
  await confirm(officer, "Send for approval", { Amount: "1,000", Reason: "One instance is explained." });
  await approveAs(checker, /Waive fine \d+ of Meghna/);
  await broker.reload();
  await expect(region(broker, "Appeal and relief")).toContainText("৳1,000.00 waived");
  await expectSound(broker);

  await officer.goto("/compliance/fines");
  await button(officer, "Impose a fine").click();
  await field(dialogOf(officer), "Member").selectOption({ label: "Surma Brokerage" });
  await field(dialogOf(officer), "Violation").selectOption("client-funds-used");
  await fill(dialogOf(officer), { "Amount concerned": "20,00,000", Months: "3" });
  await expect(dialogOf(officer).getByRole("status")).toContainText("৳60,000.00");
  await expectSound(officer);
  await confirm(officer, "Send for approval", { Grounds: "Clients' money met the broker's own pay-in." });
  await expect(officer.getByText("Fine Surma Brokerage ৳60,000.00")).toBeVisible();
  await expectSound(officer);
  await link(officer, "Schedule of fines").click();
  await expect(row(officer, "Position limit exceeded")).toContainText(
    "৳20,000, then ৳50,000, then ৳1,00,000 within a month",
  );
  await expectSound(officer);

  await broker.goto("/registry/compliance/instructions");
  await broker
    .getByRole("button", { name: /^Open order/ })
    .first()
    .click();
  await button(broker, "Record evidence").click();
  await field(dialogOf(broker), "Where it is kept").fill("Call 8841");
  await button(dialogOf(broker), "Record").click();
  await expect(region(broker, "The client's instruction")).toContainText("Entry: Recorded telephone call");
  await expectSound(broker);

  await broker.goto("/registry/compliance/filings");
  await expect(row(broker, "Overdue")).toHaveCount(1);
  await expectSound(broker);
  await button(row(broker, "Overdue"), "File").click();
  await fillForm(
    broker,
    "member-filing",
    { filing: "bank-reconciliation", periodEnd: "30 Sep 2026" },
    { today: DEMO_DATE },
  );
  await submitForm(broker);
  await expect(await approveForm(officer, "/compliance/filings", "Periodic filing")).toContainText("on record");

  await officer.goto("/compliance/registers");
  await field(officer, "Member").selectOption({ label: "Meghna Commodities" });
  await expect(link(officer, /Order log/)).toBeVisible();
  await expectSound(officer);
  await link(officer, /Order log/).click();
  expect(String(await downloaded(officer, button(officer, "Download as CSV")))).toContain("Call 8841");
  await expectSound(officer);
  await broker.goto("/registry/compliance/registers/general-ledger");
  expect(String(await downloaded(broker, button(broker, "Download as PDF")))).toMatch(/^%PDF/);
  await expectSound(broker);

  await officer.goto("/compliance/settings");
  await button(officer, "Propose a change").click();
  await confirm(officer, "Send for approval", {
    "Working days to reply to an inspection": "7",
    Reason: "The board's decision",
  });
  await expect(officer.getByText("Change a compliance setting")).toBeVisible();
  await expectSound(officer);
});

test("a client's complaint reaches an award from a phone, and a committee recommends a contract @extended", async ({
  haat,
}) => {
  const [client, warehouse, officer] = await Promise.all([
    haat.signIn(USERS.client, PHONE),
    haat.signIn("operator@shitalakhya.example", PHONE),
    haat.signIn(OFFICER),
  ]);
  const act = async (page, action, values) => {
    await button(page, action).click();
    await confirm(page, action, values);
  };

  await client.goto("/client/complaints");
  await button(client, "Make a complaint").click();
  await field(dialogOf(client), "Against").selectOption({ label: "Shitalakhya Warehousing (warehouse)" });
  await field(dialogOf(client), "About").selectOption("quantity");
  await labelled(dialogOf(client), "Amount claimed").fill("১২,০০০");
  await dialogOf(client)
    .getByLabel(/^Document/)
    .setInputFiles(DOCUMENT);
  await expectSound(client);
  await confirm(client, "Send the complaint", {
    Subject: "Two bales are light",
    "What happened": "They weigh less than the receipt says.",
  });
  await expect(client.getByText(/must resolve this by 1 Feb 2027/)).toBeVisible();

  await warehouse.goto("/warehouse/complaints");
  await expect(link(warehouse, "Two bales are light")).toBeVisible();
  await expectSound(warehouse);
  await link(warehouse, "Two bales are light").click();
  await act(warehouse, "Resolve", { "What has been done": "We weighed them again, and found no loss." });
  await client.goto("/client/inbox");
  await link(client, /Complaint \d+: Resolved/).click();
  await expect(button(client, "Accept and close")).toBeVisible();
  await expectSound(client);
  await act(client, "Take it to the exchange", { Why: "I was not at the weighing." });

  await officer.goto("/compliance");
  await link(officer, /Two bales are light/).click();
  await act(officer, "Refer to arbitration", {
    Arbitrator: "Fictitious Arbitration Panel",
    "Hearing on": "20 Dec 2026",
    "The question referred, and the place and time of the hearing": "Whether weight was lost in storage.",
  });
  await button(officer, "Record the award").click();
  await labelled(dialogOf(officer), "Amount awarded").fill("9000");
  await confirm(officer, "Record the award", {
    "To be paid by": "10 Jan 2027",
    "The award": "Weight was lost in storage.",
  });
  await expectSound(officer);
  await client.reload();
  await expect(region(client, "Arbitration")).toContainText("৳9,000.00");

  await officer.goto("/compliance/complaints");
  await button(officer, "Log a complaint").click();
  await field(dialogOf(officer), "Against").selectOption({ label: "Surma Brokerage (member)" });
  await field(dialogOf(officer), "About").selectOption("statements");
  await expectSound(officer);
  await confirm(officer, "Log the complaint", {
    "Complainant's name": "A fictitious caller",
    Subject: "No contract notes",
    "What happened": "None has come.",
  });
  await expect(region(officer, "History")).toContainText("Complaint logged");

  await officer.goto("/compliance/committees");
  await button(officer, "Constitute a committee").click();
  await confirm(officer, "Constitute a committee", { Name: "Fibres committee", Commodities: "jute" });
  for (const [name, sector] of [
    ["An economist", "expert"],
    ["A banker", "finance"],
    ["A miller", "value-chain"],
  ]) {
    await button(officer, "Seat a member").click();
    await field(dialogOf(officer), "Sector").selectOption(sector);
    await dialogOf(officer).getByRole("checkbox").check();
    await confirm(officer, "Seat a member", { Name: name, Organisation: "A fictitious firm" });
  }
  await act(officer, "Call a meeting", { Date: "20 Dec 2026" });
  await button(officer, "Record the minutes").click();
  await dialogOf(officer).getByRole("checkbox", { name: "An economist" }).check();
  await expect(dialogOf(officer)).toContainText("No quorum: 1 of the 3");
  await dialogOf(officer).getByRole("checkbox", { name: "A miller" }).check();
  await field(dialogOf(officer), "Chair").selectOption({ label: "An economist" });
  await expectSound(officer);
  await confirm(officer, "Record the minutes", { Minutes: "The draft was discussed." });
  await button(officer, "Add a recommendation").click();
  await confirm(officer, "Record", { Recommendation: "List jute futures." });
  await act(officer, "Record the decision", { Reason: "The trade wants it.", "Copy to the Commission": "PAC/7" });
  await expect(officer.getByText("Accepted", { exact: true })).toBeVisible();
  await expectSound(officer);

  const operator = await haat.api(USERS.operator);
  const { contracts, nextDate: launchDate } = await operator.market.snapshot.query();
  const { spec: gold } = await operator.market.specification.query({ symbol: contracts[0].symbol });
  const spec = { ...gold, symbol: "JUTE-1", commodity: "JUTE", commodityName: "Jute", cycle: null, launchDate };
  const version = await operator.contracts.saveDraft.mutate({ id: key(), savedAt: null, draft: asTyped(spec) });
  await operator.contracts.submitDraft.mutate({ ...version, spec, key: key() });
  const approver = await haat.signIn(USERS.administrator);
  await expect(await review(approver, /JUTE-1/)).toContainText(
    "Fibres committee, on 20 Dec 2026, with 2 of 3 members present",
  );
  await expectSound(approver);
});
