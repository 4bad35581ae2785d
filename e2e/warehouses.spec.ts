import { DEMO_DATE as today } from "@/server/cli/demo/testing/demo-date";
import { providerApplicant } from "@/server/cli/demo/warehouse-applicants";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { button, confirm, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, test, USERS } from "./stack/fixtures";
import { approveForm, fillForm, submitForm, takeLink } from "./stack/forms";
import { region } from "./stack/risk";
import { passKyd, WAREHOUSE_USERS } from "./stack/warehousing";

const PHONE = { viewport: { width: 360, height: 740 } };
const SEND = "Send for approval";

/** The desk, and a way to have what it has just asked for approved by a second officer. */
async function deskAndChecker(haat) {
  const [desk, checker] = await Promise.all([haat.signIn(WAREHOUSE_USERS.desk), haat.signIn(USERS.administrator)]);
  async function send(title, values) {
    await confirm(desk, SEND, values);
    await checker.goto("/delivery/approvals");
    await button(row(checker, title), "Review").click();
    await confirm(checker, "Approve");
    await desk.reload();
  }
  return { desk, send };
}

test("a provider is accredited, files, is audited and suspended; a loss is paid and topped up @extended", async ({
  haat,
}) => {
  test.slow();
  const { desk, send } = await deskAndChecker(haat);
  await desk.goto("/delivery/providers");
  await button(desk, "Invite a provider").click();
  await fill(desk, { "Applicant's name": "Dhaleshwari Stores" });
  await button(desk, "Make the link").click();
  const provider = await haat.visit(await takeLink(desk));
  await fillForm(provider, "provider-accreditation", providerApplicant("Dhaleshwari Stores", today), {
    today,
    byLink: true,
  });
  await submitForm(provider);
  const committee = await haat.signIn("risk@exchange.example");
  const resolution = { "The committee's resolution, and how the deposit was confirmed": "Minute 4; bank advice seen" };
  await expect(await approveForm(committee, "/delivery/forms", "Form 12", resolution)).toContainText("provider W3");
  await provider.getByRole("link", { name: "Choose a password" }).click();
  await fill(provider, { "New password": DEMO_PASSWORD, "New password again": DEMO_PASSWORD });
  await button(provider, "Save and sign in").click();
  await expect(provider).toHaveURL(/\/warehouse$/);

  await provider.goto("/warehouse/standing");
  await expect(provider.getByText("No assayer is attached to Dhaleshwari Godown.")).toBeVisible();
  await button(provider, "Assayers").click();
  await provider.getByRole("dialog").getByLabel("Mankathi").check();
  await confirm(provider, "Save");
  await expect(region(provider, "Warehouses")).toContainText("Mankathi Testing Laboratory");
  await button(provider.getByRole("listitem").filter({ hasText: "Insurance policy" }), "File").click();
  const policy = {
    insurer: "Another Insurer",
    policyNumber: "P-2",
    sumInsured: "30,00,00,000",
    insuredUntil: "2028-06-30",
  };
  await fillForm(provider, "provider-filing", { filing: "insurance", ...policy, perils: "yes" }, { today });
  await submitForm(provider);
  await approveForm(desk, "/delivery/forms", "Provider's filing");
  await goTo(provider, "Deposit cover");
  await expect(provider.getByText("৳30,00,00,000.00")).toBeVisible();

  await goTo(desk, "Providers");
  await region(desk, "Warehouse providers").getByRole("link", { name: "Dhaleshwari Stores" }).click();
  await button(desk, "Record an audit").click();
  await field(desk, "Result").selectOption("Unsatisfactory");
  await confirm(desk, "Record", { "Carried out by": "Some Surveyors", Findings: "The roof leaks." });
  await expect(row(desk, "The roof leaks.")).toContainText("Dhaleshwari Godown");
  await button(desk, "Suspend").first().click();
  await send("Suspend Dhaleshwari Stores", { Reason: "Until the roof is mended" });
  await expect(provider.getByText("Until the roof is mended")).toBeVisible();
  await goTo(desk, "Providers");
  await expect(row(desk, "Dhaleshwari Stores")).toContainText("Suspended");
  await expectSettledAndAccessible(desk);

  await region(desk, "Warehouse providers").getByRole("link", { name: "Shitalakhya Warehousing" }).click();
  await button(desk, "Compensate a loss").click();
  await field(desk, "Owner").selectOption("001-101-C2");
  await desk.getByRole("group", { name: "Receipts to write off" }).getByRole("checkbox").first().check();
  await send("Compensate", {
    Compensation: "15,00,000",
    "How the loss was established": "Burnt, by the surveyor's report",
  });
  const manager = await haat.signIn(WAREHOUSE_USERS.manager, PHONE);
  await manager.goto("/warehouse/cover");
  const short = manager.getByText(/short, and must be topped up by 27 Dec 2026/);
  await expect(short).toBeVisible();
  await expectSettledAndAccessible(manager);
  await expectFitsWidth(manager);
  const deposit = region(desk, "Financial security deposit");
  await button(deposit, "Lodge an instrument").click();
  await send("Lodge an instrument", { "Issued by": "Doel Bank", Reference: "FDR-1", Value: "10,00,000" });
  await expectSettledAndAccessible(desk);
  // A quarter of it must be cash.
  await expect(deposit).toContainText("Short by");
  await button(deposit, "Receive cash").click();
  await send("Receive", { Reference: "Transfer 77" });
  await expect(row(desk, "Transfer 77")).toBeVisible();
  await expect(short).toBeHidden();
  await button(deposit, "Turn into cash").click();
  await send("Turn an instrument", { Reference: "Encashment 1" });
  await button(deposit, "Return cash").click();
  await send("Return", { Amount: "5,00,000", Reference: "Refund 1" });
  await expect(row(desk, "Refund 1")).toContainText("5,00,000.00");
  await button(deposit, "Call extra cover").click();
  await send("Set the extra cover", { Amount: "20,00,000", Reason: "Floods are forecast" });
  await expect(short).toBeVisible();
  await button(desk, "Pay rent").click();
  await send("of rent", { Reference: "Voucher RV-1" });
  await expect(row(desk, "Voucher RV-1")).toContainText("Rent paid");
  await button(desk, "Rent and capacity").first().click();
  await send("Change the rent", { "Rent, for a tonne for a day": "13.25", Reason: "The yearly review" });
  await expect(region(desk, "Warehouses")).toContainText("৳13.25 a tonne a day");

  const visitor = await haat.visit("/warehouses", PHONE);
  await expect(row(visitor, "The roof leaks.")).toContainText("Unsatisfactory");
  await expect(visitor.getByText("Dhaleshwari Stores is suspended")).toBeVisible();
  await expectFitsWidth(visitor);
});

test("a depositor is verified on a phone, names an agent and inspects its goods; the desk sets its terms @extended", async ({
  haat,
}) => {
  const [operator, manager] = await Promise.all(
    [WAREHOUSE_USERS.operator, WAREHOUSE_USERS.manager].map((email) => haat.signIn(email, PHONE)),
  );
  await approveForm(manager, "/warehouse/depositors", "Form 14", { "Your employee code and designation": "E-17" });
  const code = await passKyd(operator, manager, "001-101-C1", { at: () => expectFitsWidth(operator) });

  const office = await haat.signIn(USERS.backOffice);
  async function request(pressed, form, answers) {
    await office.goto("/registry/clients/001-101-C2");
    await button(office, pressed).click();
    await fillForm(office, form, answers, { today });
    await submitForm(office);
  }
  await request("Authorise an agent", "deposit-authority", {
    ...{ warehouse: "Godown 1", commodity: "COTTON", deliveryLots: "4", authorisesAgent: "yes" },
    ...{ agentName: "Fictitious Carrier", agentIdentity: "nid", nid: "0000000771" },
  });
  await approveForm(operator, "/warehouse/depositors", "Form 15");
  await operator.goto("/warehouse/depositors");
  await expect(row(region(operator, "Register of depositors"), code)).toContainText("Shapla");
  await expect(region(operator, "Agents' authorities")).toContainText("Fictitious Carrier");
  await expectSettledAndAccessible(operator);
  await expectFitsWidth(operator);

  const api = await haat.api(WAREHOUSE_USERS.desk);
  const [{ id }] = await api.warehousing.storedGoods.query({ provider: "W1", account: "001-101-C2" });
  await request("Inspect goods", "goods-inspection", {
    ...{
      receipts: `Receipt ${id}:`,
      attendance: "holder",
      visitorDocument: "nid",
      visitorNumber: "0000000773",
      visitTerms: "yes",
    },
  });
  const { desk, send } = await deskAndChecker(haat);
  await approveForm(desk, "/delivery/forms", "Form 13");
  await manager.goto("/warehouse/standing");
  await button(manager, "Fix the visit").click();
  await confirm(manager, "Fix the visit", { Date: today, Time: "15:00" });
  await expectSettledAndAccessible(manager);
  await expectFitsWidth(manager);
  await button(manager, "Record completion").click();
  await confirm(manager, "Record completion", { "What the inspection book says": "Seen, in good order" });
  await expect(region(manager, "Owners' inspections")).toContainText("Completed on 20 Dec 2026");

  await goTo(desk, "Standards");
  await button(desk, "Propose a change").click();
  await send("Set the delivery standard", { "Days for which an assay is valid": "150" });
  await expect(desk.getByRole("main")).toContainText("is valid150");
  await expectSettledAndAccessible(desk);
  await goTo(desk, "Settings");
  await button(region(desk, "Warehouses"), "Propose a change").click();
  await send("setting", { "Days to top up": "5", Reason: "A circular" });
  await expect(region(desk, "Warehouses")).toContainText(/5\s*Default: 7/);
  await goTo(desk, "Audit log");
});
