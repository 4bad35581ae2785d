import { formatDate } from "@/server/core/formats/time";
import {
  approve,
  button,
  confirm,
  expectSettledAndAccessible,
  field,
  fill,
  goTo,
  place,
  quoteOf,
  review,
  row,
} from "./stack/desk";
import { expect, expectFitsWidth, test, USERS } from "./stack/fixtures";

const link = (within, name) => within.getByRole("link", { name, exact: true });

async function openContract(page, symbol, stage = /Live/) {
  await goTo(page, "Contract master");
  await page.getByRole("searchbox").fill(symbol);
  await link(row(page, stage), symbol).click();
  await expect(page.getByRole("heading", { level: 1, name: symbol })).toBeVisible();
}

async function submit(page) {
  await button(page, "Submit for approval").click();
  await confirm(page, "Submit for approval");
  await expect(page.getByRole("heading", { level: 1, name: "Contract master" })).toBeVisible();
}

test("a contract is drafted, approved, traded, amended and delisted @extended", async ({ haat }) => {
  const page = await haat.signIn(USERS.operator);
  const second = await haat.signIn(USERS.administrator);
  const [meghna, surma] = await Promise.all([USERS.meghnaDealer, USERS.surmaDealer].map(haat.api));
  const { date, nextDate, contracts } = await meghna.market.snapshot.query();
  const today = formatDate(date);

  await test.step("an incomplete draft loses nothing, saved or not", async () => {
    await goTo(page, "Contract master");
    await button(page, "New contract").click();
    await confirm(page, "Create the draft", { Symbol: "JUTE-1" });
    await fill(page, { "Commodity name": "Raw jute", "Tick size": "about five" });
    await button(page, "Save draft").click();
    await expect(page.getByText("All changes are saved.")).toBeVisible();
    await fill(page, { Unit: "kg" });
    await expect(page.getByText("There are unsaved changes.")).toBeVisible();
    await openContract(page, "JUTE-1", /Draft/);
    await expect(field(page, "Tick size")).toHaveValue("about five");
    await expect(field(page, "Unit")).toHaveValue("kg");

    await button(page, "Submit for approval").click();
    await expect(field(page, "Tick size")).toHaveAccessibleDescription(/Enter a number/);
    await expect(field(page, "Launch date")).toHaveAccessibleDescription("This is needed.");
    await page.getByLabel("Settled by delivery").check();
    await button(page, "Add a centre").click();
    await expectSettledAndAccessible(page);
  });

  await test.step("it is completed, rejected, mended and approved", async () => {
    await fill(page, {
      Description: "Raw jute futures",
      "Commodity code": "JUTE",
      "Contract size": "4,000",
      "Quotation base": "40",
      "Tick size": "5",
      "Base price at launch": "৩,৫০০",
      "Maximum order size": "50",
      "Launch date": today,
      "Expiry date": today,
      "Initial margin": "8",
      "Extreme loss margin": "1",
      "Tender period starts": today,
      "Delivery date": nextDate,
      "Centre 1": "Narayanganj",
      "Centre 2": "Khulna",
      "Premium at centre 2": "-25",
    });
    const figures = page.getByRole("region", { name: "What the terms come to" });
    await expect(figures.getByRole("definition")).toHaveText(["৳3,50,000.00", "৳500.00", "৳31,500.00"]);
    await submit(page);
    await expect(row(page, "JUTE-1")).toContainText("Submitted");
    await expectSettledAndAccessible(page);

    const request = await review(second, "List JUTE-1");
    await expect(request).toContainText("Khulna, at a discount of 25");
    await expectSettledAndAccessible(second);
    await button(request, "Reject").click();
    await confirm(second, "Reject", { Reason: "Name the grade" });
    expect(await place(meghna, "101", "JUTE-1", "buy", "3500")).toBe("unknown-contract");

    await openContract(page, "JUTE-1", /Draft/);
    await expect(page.getByText("was not carried out: Name the grade")).toBeVisible();
    await page.getByLabel("Grade and quality").fill("Tossa, grade B");
    await submit(page);
    await approve(second, "List JUTE-1");
    expect(await place(meghna, "101", "JUTE-1", "buy", "3505")).toBe("accepted");
    expect(await place(surma, "201", "JUTE-1", "sell", "3505")).toBe("accepted");
    // The 9% of the form, and five days of pre-expiry margin at 1.5%.
    expect(await quoteOf(meghna, "JUTE-1")).toMatchObject({ openInterestLots: 1, lotMargin: { long: "57750.00" } });
  });

  await test.step("the public reads it on a phone", async () => {
    const phone = await haat.visit("/contracts", { viewport: { width: 360, height: 740 } });
    const listed = phone.getByRole("link", { name: /JUTE-1/ });
    await expect(listed).toContainText(/3,505.*3,290 – 3,710/);
    await expectFitsWidth(phone);
    await expectSettledAndAccessible(phone);
    await listed.click();
    await expect(phone.getByText("Tossa, grade B")).toBeVisible();
    await expect(phone.getByText("3,290 – 3,710")).toBeVisible();
    await expectFitsWidth(phone);
    await expectSettledAndAccessible(phone);
  });

  await test.step("its open position holds up the end of day, and locks its material terms", async () => {
    await goTo(page, "Today");
    await expect(page.getByText(`JUTE-1 expires on ${today} with 1 lot open`)).toBeVisible();
    await goTo(page, "End of day");
    await expect(page.getByText("JUTE-1 expires today and has no final price")).toBeVisible();
    await expect(button(page, "Close the day")).toBeDisabled();

    await openContract(page, "JUTE-1");
    await expectSettledAndAccessible(page);
    await link(page, "Amend").click();
    await expect(field(page, "Tick size")).toBeDisabled();
    await expect(field(page, "Tick size")).toHaveAccessibleDescription("Locked until open interest is nil.");
    await expectSettledAndAccessible(page);
    await fill(page, { "Initial margin": "12" });
    await button(page, "Review changes").click();
    await confirm(page, "Send for approval", { Reason: "Volatility" });
    await expect(page.getByText("An amendment of this contract is waiting")).toBeVisible();
    const request = await review(second, "Amend JUTE-1");
    await expect(request.getByRole("cell")).toHaveText(["Initial margin", "8%", "12%"]);
    await confirm(second, "Approve");
    expect((await quoteOf(meghna, "JUTE-1")).lotMargin.long).toBe("71750.00");
  });

  await test.step("a copy is refused as an option off the tick, listed as futures, and delisted", async () => {
    await openContract(page, contracts[0].symbol);
    await button(page, "Copy to a draft").click();
    await confirm(page, "Create the draft", { Symbol: "GOLD-COPY" });
    await expect(field(page, "Commodity name")).toHaveValue("Gold");
    await expect(field(page, "Base price at launch")).toHaveValue(contracts[0].previousClose);
    await page.getByLabel("This is an option").check();
    await field(page, "Underlying futures").selectOption(contracts[0].symbol);
    await fill(page, {
      "Launch date": today,
      "Expiry date": nextDate,
      "Strike price": "150002",
      "Strike interval": "500",
    });
    await button(page, "Submit for approval").click();
    await button(page.getByRole("dialog"), "Submit for approval").click();
    await expect(page.getByRole("dialog")).toContainText("a strike on its tick");
    await confirm(page, "Go back");
    await page.getByLabel("This is an option").uncheck();
    await expect(field(page, "Symbols begin with")).toHaveValue("GOLD");
    await fill(page, {
      "Symbols begin with": "COPY",
      "Months to the next one's expiry": "2",
      "Day of the month": "32",
    });
    await button(page, "Submit for approval").click();
    await expect(field(page, "Day of the month")).toHaveAttribute("aria-invalid", "true");
    await expectSettledAndAccessible(page);
    await fill(page, { "Day of the month": "25" });
    await submit(page);
    await expect(await review(second, "List GOLD-COPY")).toContainText("to expire 2 months later on day 25");
    await confirm(second, "Approve");
    const { spec } = await meghna.market.specification.query({ symbol: "GOLD-COPY" });
    expect(spec.cycle).toEqual({ prefix: "COPY", months: 2, day: 25 });

    const askToDelist = async () => {
      await page.goto("/exchange/contracts/GOLD-COPY");
      await button(page, "Delist").click();
      await confirm(page, "Send for approval", { Reason: "No demand" });
    };
    await askToDelist();
    await link(page, "Open approvals").click();
    await button(row(page, "Delist GOLD-COPY"), "View").click();
    await expect(button(page, "Approve")).toHaveCount(0);
    await button(page, "Withdraw").click();
    await expect(page.getByRole("dialog", { name: "Withdraw your request?" })).toBeVisible();
    await confirm(page, "Withdraw");
    expect(await quoteOf(meghna, "GOLD-COPY")).toBeDefined();
    await askToDelist();
    await approve(second, "Delist GOLD-COPY");
    expect(await quoteOf(meghna, "GOLD-COPY")).toBeUndefined();

    await second.getByRole("radio", { name: "Decided" }).click();
    await expect(row(second, "Delist GOLD-COPY")).toHaveText([/Carried out/, /Withdrawn/]);
    await expectSettledAndAccessible(second);
  });

  await test.step("a draft is deleted", async () => {
    await goTo(page, "Contract master");
    await button(page, "New contract").click();
    await confirm(page, "Create the draft", { Symbol: "TEA-1" });
    await button(page, "Delete draft").click();
    await confirm(page, "Delete draft");
    await page.getByRole("searchbox").fill("TEA-1");
    await expect(page.getByText("Nothing matches “TEA-1”.")).toBeVisible();
    await page.getByRole("searchbox").fill("");
    await page.getByRole("radio", { name: "Expired and delisted" }).click();
    await expect(row(page, "GOLD-COPY")).toContainText("Delisted");
  });
});
