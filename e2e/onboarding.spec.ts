import { readFileSync } from "node:fs";
import { TEA } from "@/server/api/testing/tea";
import { inRow } from "@/server/cli/demo/applicants";
import { DEMO_DATE as today } from "@/server/cli/demo/testing/demo-date";
import { clientCsv } from "@/server/office/clients/testing/client-rows";
import { person, representative } from "@/server/office/forms/testing/answers";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import {
  button,
  chooseFile,
  confirm,
  expectSettledAndAccessible,
  field,
  fill,
  goTo,
  row,
  templateOf,
} from "./stack/desk";
import { expect, expectFitsWidth, test, USERS } from "./stack/fixtures";
import { approveForm, attachAll, fillForm, labelled, submitForm, takeLink } from "./stack/forms";
import { region, tea } from "./stack/risk";

test.use({ withTea: true, brief: false });

const [COMPLIANCE, MEMBERSHIP] = ["compliance@meghna.example", "membership@exchange.example"];

async function downloaded(page, pressed) {
  const [file] = await Promise.all([page.waitForEvent("download"), pressed.click()]);
  return readFileSync(await file.path());
}

test("a broker queries a form, changes and freezes a client, and imports 10,000 more @extended", async ({ haat }) => {
  const [office, compliance] = [await haat.signIn(USERS.backOffice), await haat.signIn(COMPLIANCE)];
  await expectSettledAndAccessible(compliance);
  await region(compliance, "For you to decide").getByRole("link", { name: "Form 2" }).click();
  await expect(region(compliance, "Checks")).toContainText("No other open account");
  await expectSettledAndAccessible(compliance);
  expect((await downloaded(compliance, button(compliance, "specimen.pdf").first())).toString()).toContain("%%EOF");
  await button(compliance, "Ask a question").click();
  await confirm(compliance, "Send the query", { "What is needed": "Give the <b>legal</b> name" });

  await office.goto("/broker/inbox");
  await office.getByRole("link", { name: /^A question about Form 2/ }).click();
  await expect(office.getByText("asks: “Give the <b>legal</b> name”")).toBeVisible();
  await field(office, "Name in full").fill("=1+1 <b>x</b>");
  await button(office, "Check and submit").click();
  await submitForm(office, "Send the reply");
  await expect(office.getByText("a colleague must decide it")).toBeVisible();
  await approveForm(compliance, "/registry", "Form 2", { "How the source of funds was verified": "Salary slips" });
  await expect(compliance.getByText("Was কাল্পনিক বিনিয়োগকারী")).toBeVisible();
  const pdf = await downloaded(compliance, button(compliance, "PDF"));
  expect(await textOf(pdf)).toContain("=1+1 <b>x</b>");

  await goTo(office, "Clients");
  expect((await downloaded(office, button(office, "Export CSV"))).toString()).toContain("'=1+1 <b>x</b>");
  await office.getByRole("link", { name: "Fictitious Investor" }).click();
  await button(office, "Change particulars").click();
  await office.getByRole("button", { name: /^Contact details/ }).click();
  await field(office, "E-mail").fill(USERS.meghnaDealer);
  await button(office, "Declaration").click();
  await labelled(office, "Everything given in this form is true and valid.").check();
  await fill(office, { "Signed by (type your full name)": "Fictitious Investor", "Date signed": today });
  await button(office, "Next").click();
  await attachAll(office, [{ name: "signedRequest", row: null }]);
  await button(office, "Next").click();
  await button(office, "Submit").click();
  await expect(field(office, "E-mail")).toHaveAccessibleDescription(/one of its staff's/);
  await field(office, "E-mail").fill("moved@clients.example");
  await button(office, "Check and submit").click();
  await submitForm(office);
  await approveForm(compliance, "/registry", "Change of a client's particulars");

  await office.goto("/registry/clients/001-101-000001");
  await button(office, "Freeze or close").click();
  await fillForm(office, "client-status", { status: "frozen", reason: "A court's order" }, { today });
  await submitForm(office);
  await expect(await approveForm(compliance, "/registry", "Freezing")).toHaveText("The account is frozen.");
  await compliance.goto("/registry/clients/001-101-000001");
  await expect(region(compliance, "Nominees")).toBeVisible();
  const client = await haat.signIn("001-101-000001", { viewport: { width: 360, height: 740 } });
  await expect(client.getByText("This account is frozen.")).toBeVisible();
  await client.getByRole("link", { name: "My details" }).click();
  await expect(region(client, "Contact details")).toContainText("moved@clients.example");
  await expectFitsWidth(client);

  await goTo(office, "Clients");
  await button(office, "Import clients").click();
  expect(await templateOf(office)).toContain("Nominee 2 guardian NID");
  const faults = { 3: { nid: "1.99E+16" }, 20: { mobile: "12345" }, 49: { nid: person(100_000).nid } };
  await chooseFile(office, clientCsv(50, faults));
  await expect(office.getByRole("list", { name: /problems/i }).getByRole("listitem")).toHaveText([
    /^Row 5, NID/,
    /^Row 22, Mobile/,
    /^Row 51, NID/,
  ]);
  await expect(button(office, "Send for approval")).toBeDisabled();
  await chooseFile(office, clientCsv(10_000));
  await expect(office.getByText("10,000 clients")).toBeVisible({ timeout: 120_000 });
  await button(office, "Send for approval").click();
  await expect(office.getByText(/will decide by/)).toBeVisible({ timeout: 120_000 });
  await compliance.goto(office.url());
  await button(compliance, "Approve").click();
  await confirm(compliance, "Approve", { "How the source of funds was verified": "The files were sampled" });
  await expect(compliance.getByText(/being carried out: [1-9]\d?%/)).toBeVisible({ timeout: 120_000 });
  await expect(compliance.getByText("10,000 accounts have been opened.")).toBeVisible({ timeout: 120_000 });
});

test("the exchange acts on a member's forms, and each organisation keeps its own users @extended", async ({ haat }) => {
  const [office, desk] = [await haat.signIn(USERS.backOffice), await haat.signIn(USERS.administrator)];
  const operator = await haat.signIn(USERS.operator);
  const [meghna, surma] = await Promise.all([USERS.meghnaDealer, USERS.surmaDealer].map(haat.api));
  await tea(meghna, "001-101-C1", "buy", 3, "1000");
  await tea(surma, "001-201-C1", "sell", 3, "1000");
  await tea(surma, "001-201-C2", "buy", 3, "995");
  await tea(meghna, "001-101-C4", "buy", 1, "990");

  async function ask(title, form, answers, search) {
    await office.goto("/registry");
    await button(office.getByRole("listitem").filter({ hasText: title }), "Start").click();
    if (search) await field(office, "Search: Position").fill(TEA);
    await fillForm(office, form, answers, { today });
    await submitForm(office);
    return approveForm(operator, "/membership", title);
  }
  const inability = "Our link is down";
  await expect(
    await ask("Form 3", "cancel-orders", { whichOrders: "chosen-orders", orders: TEA, inability }),
  ).toHaveText("1 order was cancelled.");
  const correction = { tradedOrder: TEA, rightAccount: "Kadam", mistake: "A slip" };
  await expect(await ask("Correction", "code-correction", correction)).toContainText("from 001-101-C1 to 001-101-C2");
  const closing = { ...inRow("positions", 0, { position: TEA, lots: "3" }), inability, bearsLoss: "yes" };
  await expect(await ask("Form 4", "square-off", closing, true)).toContainText("3 of 3 lots traded");

  async function file(pressed, title, form, answers) {
    await office.goto("/registry/membership");
    await button(office, pressed).click();
    await fillForm(office, form, answers, { today });
    await submitForm(office);
    return approveForm(desk, "/membership", title);
  }
  await expect(await file("Appoint or renew", "Appointment", "representative", representative(1))).toContainText(
    "Dealer 1 can deal",
  );
  const location = inRow("locations", 0, {
    address: "Motijheel",
    primaryLine: "lan",
    backupLine: "internet",
    dealers: "Dealer 1",
  });
  const undertaking = { reason: "A branch", undertakes: "yes", witness: "A witness", place: "Dhaka", signedOn: today };
  await file("More locations (Form 6)", "Form 6", "own-locations", { ...location, ...undertaking });
  const accounts = {
    netWorth: "60,00,00,000",
    paidUpCapital: "40,00,00,000",
    netWorthOn: today,
    auditor: "An auditor",
  };
  await expect(await file("File net worth", "Net worth", "net-worth", accounts)).toContainText("falls short");

  await office.goto("/registry/membership");
  await button(row(office, "Dealer 1"), "Release").click();
  await confirm(office, "Release", { Reason: "Resigned" });
  await expect(row(office, "Dealer 1")).toContainText("Left");
  await expectSettledAndAccessible(office);
  await button(office, "Change bank (Form 7)").click();
  await fillForm(office, "bank-consent", { newBank: "Mayna Bank", noDues: "yes", email: USERS.backOffice }, { today });
  await button(office, "Submit").click();
  await expect(office.getByRole("main").getByRole("alert")).toContainText("to pay to the exchange");
  await button(office, "Withdraw").click();
  await confirm(office, "Withdraw");
  await expect(office.getByText("It has been withdrawn.")).toBeVisible();

  await expect(await approveForm(desk, "/membership", "hedge limit")).toContainText("400 lots of COTTON");
  await expect(await approveForm(desk, "/membership", "Form 16")).toContainText("CP1");
  await goTo(desk, "Forms");
  await goTo(desk, "Members");
  await expect(row(desk, "Meghna Commodities").filter({ hasText: "Short of capital" })).toBeVisible();
  await desk.getByRole("link", { name: "Meghna Commodities" }).click();
  await button(desk.getByRole("listitem").filter({ hasText: "Motijheel" }), "Withdraw").click();
  await confirm(desk, "Withdraw");
  await expect(region(desk, "Proprietary trading").getByRole("listitem")).toHaveCount(1);
  await expectSettledAndAccessible(desk);
  await goTo(desk, "Settings");
  await button(desk, "Propose a change").click();
  await confirm(desk, "Send for approval", { "Minimum net worth": "20,00,00,000", Reason: "The Commission's rules" });
  const second = await haat.api(MEMBERSHIP);
  const [{ id }] = (await second.approvals.list.query({ show: "waiting", kinds: ["membership-settings"] })).rows;
  await second.approvals.decide.mutate({ id, decision: "approved" });
  await expect(region(desk, "Eligibility and deadlines")).toContainText("৳20,00,00,000.00");

  await goTo(desk, "Organisations");
  await button(desk, "Add a polling firm").click();
  await fill(desk, {
    Name: "Halishahar Traders",
    "Administrator's name": "Its manager",
    "Administrator's e-mail": "manager@traders.example",
  });
  await button(desk, "Add and invite").click();
  const firm = await haat.visit(await takeLink(desk));
  await fill(firm, { "New password": DEMO_PASSWORD, "New password again": DEMO_PASSWORD });
  await button(firm, "Save and sign in").click();
  await expect(firm).toHaveURL(/\/panel$/);
  await firm.goto("/account");
  await expect(firm.getByText("Its manager · Halishahar Traders")).toBeVisible();

  await haat.api("manager@traders.example");
  await firm.reload();
  await expectSettledAndAccessible(firm);
  await button(firm, "Sign it out").click();
  await confirm(firm, "Sign it out");
  await expect(region(firm, "Signed-in devices").getByRole("listitem")).toHaveText([/This device/]);
  await button(firm, "Change the password").click();
  await confirm(firm, "Change the password", {
    "Your password": DEMO_PASSWORD,
    "New password": "another long one",
    "New password again": "another long one",
  });

  await desk.goto("/account/users");
  await button(row(desk, "surveillance@exchange.example"), "Roles").click();
  await desk.getByRole("checkbox", { name: "Risk officer" }).check();
  await confirm(desk, "Save the roles");
  await expect(row(desk, "surveillance@exchange.example")).toContainText("Risk officer, Surveillance officer");
  await button(row(desk, USERS.operator), "Disable").click();
  await confirm(desk, "Disable", { Reason: "Has left" });
  await expect(operator).toHaveURL(/sign-in$/);
  await expectSettledAndAccessible(desk);
  await goTo(desk, "Audit log");
  await expect(row(desk, "Disabled or enabled a user")).toContainText("Has left");
});
