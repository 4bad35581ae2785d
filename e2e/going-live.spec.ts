import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TOTP } from "otpauth";
import { inRow, investor } from "@/server/cli/demo/applicants";
import { Calendar } from "@/server/core/calendar/calendar";
import { addDays, dateOf, instantOf } from "@/server/core/formats/time";
import { broker, person } from "@/server/office/forms/testing/answers";
import { tryPort } from "@/server/platform/ports";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { chooseContract, sendTicket } from "./stack/dealing";
import { approve, button, confirm, expectSettledAndAccessible, field, fill, goTo, row } from "./stack/desk";
import { expect, expectFitsWidth, test, watchErrors } from "./stack/fixtures";
import { approveForm, fillForm, labelled, submitForm, takeLink } from "./stack/forms";
import { runHaat, temporaryFolder } from "./stack/haat-process";

const PASSWORD = "four unrelated words here";
const PHONE = { viewport: { width: 360, height: 740 } };
const today = new Calendar([5, 6]).nextTradingDay(dateOf(Date.now()));
const shiftMs = instantOf(today, "11:00:00") - Date.now();

/** An empty database, and `haat` on it with a wall clock that says eleven on a trading day. */
const liveTest = test.extend({
  empty: async ({ browser }, use) => {
    const [folder, port] = [temporaryFolder(), await tryPort("127.0.0.1", 0)];
    const environment = {
      ...{ HAAT_DATA: folder, PORT: String(port), SHIFT_MS: String(shiftMs) },
      DATABASE_URL: await createScratchDatabase(process.env.HAAT_E2E_SERVER),
      NODE_OPTIONS: `--import=${pathToFileURL(join(import.meta.dirname, "stack", "shifted-clock.js"))}`,
    };
    const [started, contexts, errors] = [[], [], []];
    function run(...words) {
      started.push(runHaat(environment, words));
      return started.at(-1);
    }
    async function open(link, options) {
      contexts.push(await browser.newContext({ baseURL: `http://127.0.0.1:${port}`, ...options }));
      const page = watchErrors(await contexts.at(-1).newPage(), errors);
      await page.goto(link);
      await expect(page.getByText("Live", { exact: true }).first()).toBeAttached();
      return page;
    }
    await use({ run, open });
    await Promise.all([...contexts.map((context) => context.close()), ...started.map((haat) => haat.stop())]);
    rmSync(folder, { recursive: true });
    expect(errors).toEqual([]);
  },
});

const isLive = (page) => expect(page.getByText("Live", { exact: true }).first()).toBeAttached();

async function choosePassword(page) {
  await fill(page, { "New password": PASSWORD, "New password again": PASSWORD });
  await button(page, "Save and sign in").click();
}

/** A member of staff can do nothing until they have an authenticator. Gives their page and a recovery code. */
async function joinStaff(open, link) {
  const page = await open(link);
  await choosePassword(page);
  await expect(page.getByText("Set up an authenticator app to go on.")).toBeVisible();
  await button(page, "Set up an authenticator").click();
  await field(page, "Your password").fill(PASSWORD);
  await button(page, "Continue").click();
  const secret = (await page.locator("code").textContent()).replaceAll(" ", "");
  await field(page, "Code from the app").fill(new TOTP({ secret }).generate({ timestamp: Date.now() + shiftMs }));
  await button(page, "Turn it on").click();
  const recoveryCode = await page
    .getByRole("dialog", { name: "Keep these" })
    .getByRole("listitem")
    .first()
    .textContent();
  await button(page, "I have kept them").click();
  await expect(page).not.toHaveURL(/account|sign-in/);
  await isLive(page);
  return Object.assign(page, { recoveryCode });
}

async function enrol({ open }, [first, second], id) {
  await first.goto("/membership");
  await button(first, "Invite a broker").click();
  await field(first, "Applicant's name").fill(`Broker ${id}`);
  await button(first, "Make the link").click();
  const applicant = await open(await takeLink(first));
  // The broker is small: its administrator is one of its two dealers.
  const answers = broker(id, { "representatives.0.email": `admin@broker-${id}.example`, signedOn: today });
  await fillForm(applicant, "broker-enrolment", answers, {
    today,
    byLink: true,
  });
  await submitForm(applicant);
  await expect(await approveForm(second, "/membership", "Form 1")).toContainText(`Enrolled as member ${id}`);
  await applicant.close();

  const administrator = await joinStaff(open, await field(second, "Link").inputValue());
  await administrator.goto("/account/users");
  await button(administrator, "Invite a user").click();
  await fill(administrator, { Name: `Officer ${id}`, "E-mail": `officer@broker-${id}.example` });
  await administrator.getByRole("checkbox", { name: "Back office" }).check();
  await button(administrator, "Invite").click();
  const officer = await joinStaff(open, await takeLink(administrator));

  await administrator.goto("/broker/collateral");
  for (const pool of ["base", "own"]) {
    await button(administrator, "Deposit cash").click();
    await field(administrator, "Lodged as").selectOption(pool);
    await confirm(administrator, "Send to the exchange", { "Amount in taka": "1,00,00,000", "Bank reference": pool });
    await approve(first, `Broker ${id}`);
  }
  return { administrator, officer };
}

async function openAccount({ administrator, officer }, name) {
  const outcome = await approveForm(officer, "/registry", "Form 2", {
    "How the source of funds was verified": "Salary slips",
  });
  await expect(outcome).toContainText("The account is open.");
  await administrator.goto("/broker/accounts");
  await administrator.getByRole("link", { name }).click();
  await button(administrator, "Record a deposit").click();
  await confirm(administrator, "Send for approval", {
    "Amount in taka": "5,00,000",
    "Bank reference or cheque number": "BEFTN 1",
  });
  await officer.goto("/broker/approvals");
  await button(officer, "Review").click();
  await confirm(officer, "Approve");
}

liveTest("an exchange goes from an empty database to its first trade @extended", async ({ empty }) => {
  liveTest.slow();
  const { run, open } = empty;
  const init = [
    "init",
    "--name",
    "Sagar <b>Exchange</b>",
    "--exchange-id",
    "111",
    "--admin",
    "First <first@exchange.example>",
  ];
  const alone = run(...init);
  expect([await alone.exitCode(), alone.output()]).toEqual([1, expect.stringContaining("at least twice")]);
  const founding = run(...init, "--admin", "Second <second@exchange.example>");
  expect(await founding.exitCode()).toBe(0);
  await run("serve").ready;

  const staff = [];
  for (const link of founding.output().match(/http\S+/g)) staff.push(await joinStaff(open, link));
  const [first, second] = staff;
  const checklist = first.getByRole("region", { name: "Getting to the first trade" });
  await first.reload();
  await expect(checklist).toContainText("1 of 7 done");
  await expect(first.getByText("Mock exchange")).toHaveCount(0);
  await expectSettledAndAccessible(first);

  const [buying, selling] = [await enrol(empty, staff, "501"), await enrol(empty, staff, "502")];

  await buying.administrator.goto("/registry");
  await button(buying.administrator, "Invite a client").click();
  await field(buying.administrator, "Applicant's name").fill("রহিমা খাতুন");
  await button(buying.administrator, "Make the link").click();
  await expect(field(buying.administrator, "Link")).toBeVisible();
  const phone = await open(await takeLink(buying.administrator), PHONE);

  await liveTest.step("the client fills in Form 2 on a phone, and loses nothing on the way", async () => {
    await button(phone, "Next").click();
    await expect(field(phone, "Occupation or business")).toHaveAccessibleDescription("This is needed.");
    const { "nominees.1.dateOfBirth": childsBirth } = investor("", 1, today);
    const answers = person(1, {
      ...{
        name: "রহিমা খাতুন",
        nid: "১৯৯০১২৩৪৫৬৭৮৯০১২৩",
        mobile: "+880 1412-345678",
        routing: "10010048",
        signedOn: today,
      },
      ...{
        nominees: "2",
        "nominees.0.share": "60",
        ...inRow("nominees", 1, { dateOfBirth: childsBirth, share: "40" }),
      },
    });
    async function at(step) {
      await expectFitsWidth(phone);
      if (step === "documents" || step === "consent") await expectSettledAndAccessible(phone);
      if (step !== "nominees") return;
      const share = labelled(phone, "Share, in per cent").last();
      await share.fill("30");
      await button(phone, "Next").click();
      await expect(share).toHaveAccessibleDescription("The nominees' shares must come to 100%.");
      await expect(phone.getByText("· Saved")).toBeVisible();
      await phone.reload();
      await expect(share).toHaveValue("30");
      await share.fill("৪০");
    }
    await fillForm(phone, "client", answers, { today, byLink: true, at });
    await expect(phone.getByText("19901234567890123")).toBeVisible();
    await submitForm(phone);
  });

  await openAccount(buying, "রহিমা খাতুন");
  await phone.getByRole("link", { name: "Choose a password" }).click();
  await choosePassword(phone);
  await expect(phone.getByText("111-501-000001")).toBeVisible();

  await selling.administrator.goto("/registry/clients");
  await button(selling.administrator, "Fill in Form 2").click();
  await fillForm(selling.administrator, "client", person(2, { name: "=1+1", signedOn: today }), { today });
  await submitForm(selling.administrator);
  await openAccount(selling, "=1+1");

  await first.goto("/exchange/contracts");
  await button(first, "New contract").click();
  await confirm(first, "Create the draft", { Symbol: "JUTE-1" });
  await fill(first, {
    ...{ Description: "Raw jute futures", "Commodity name": "Raw jute", "Commodity code": "JUTE", Unit: "kg" },
    ...{ "Contract size": "4,000", "Quotation base": "40", "Tick size": "5", "Base price at launch": "3,500" },
    ...{ "Maximum order size": "50", "Launch date": today, "Expiry date": addDays(today, 63) },
    ...{ "Initial margin": "8", "Extreme loss margin": "1" },
  });
  await button(first, "Submit for approval").click();
  await confirm(first, "Submit for approval");
  await approve(second, "List JUTE-1");
  await goTo(first, "Today");
  await expect(checklist).toContainText("6 of 7 done");

  for (const [{ administrator: dealer }, side, Client] of [
    [buying, "Buy", "রহিমা"],
    [selling, "Sell", "=1+1"],
  ]) {
    await dealer.goto("/terminal");
    await chooseContract(dealer, "JUTE-1");
    await sendTicket(dealer, side, { Client, Lots: "2", Price: "3,505" });
  }
  await expect(row(phone, "JUTE-1")).toContainText("+2");
  await expect(checklist).toHaveCount(0);

  const securities = second.getByRole("link", { name: "Securities", exact: true });
  await expect(securities).toHaveCount(0);
  await goTo(first, "Settings");
  await button(first, "Open a securities market").click();
  await field(first, "Rulebook").selectOption("colombo-2024");
  await confirm(first, "Send for approval", { Reason: "The Commission has licensed it" });
  await approve(second, "Open a securities market");
  await securities.click();
  await expect(second.getByText("No security is listed yet.")).toBeVisible();

  await button(first, "Sign out").click();
  await expect(first).toHaveURL(/sign-in$/);
  await isLive(first);
  await expect(first.getByText("demo")).toHaveCount(0);
  await fill(first, { "E-mail or client code": "first@exchange.example", Password: PASSWORD });
  await button(first, "Sign in").click();
  await field(first, "One-time code").fill(first.recoveryCode);
  await button(first, "Sign in").click();
  await expect(first).toHaveURL(/exchange$/);
});
