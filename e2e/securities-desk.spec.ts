import { readFileSync } from "node:fs";
import { formatTaka } from "@/server/core/formats/money";
import { MINUTE_MS } from "@/server/core/formats/time";
import { chooseAccount } from "./stack/dealing";
import {
  button,
  chooseFile,
  confirm,
  expectSettledAndAccessible,
  field,
  fill,
  outcomeOf,
  row,
  templateOf,
} from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";
import { approveAt, region, RISK_USERS, send } from "./stack/risk";

const CLEARING = "clearing@exchange.example";

async function visit(page, path) {
  await page.goto(path);
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
  await expectSettledAndAccessible(page);
}

function order(api, account, symbol, side, lots, price) {
  return api.orders.place.mutate({ account, symbol, side, lots, price, key: key() });
}

test("the clearing house reconciles holdings with the depository's file, once", async ({ haat }) => {
  const [officer, checker] = [await haat.signIn(CLEARING), await haat.signIn(USERS.administrator)];
  const statement = 'Client code,Symbol,Balance\n001-101-C1,NODIBANK,"1,50,000"';
  await visit(officer, "/clearing/securities/depository");
  await expect(row(region(officer, "Foreign ownership"), "DHEUSHIP")).toContainText("30%");

  await button(officer, "Import some balances").click();
  expect(await templateOf(officer)).toContain("Depository number,Client code,Symbol,Balance");
  await chooseFile(officer, `${statement}\n001-999-C9,NODIBANK,5`);
  await expect(officer.getByRole("dialog")).toContainText("Row 3, Client code: no account is known as “001-999-C9”");
  await expect(button(officer, "Send for approval")).toBeDisabled();
  await chooseFile(officer, statement);
  await expect(row(officer.getByRole("dialog"), "Shapla Jewellers")).toContainText("2,00,0001,50,000");
  await send(officer);
  await approveAt(checker, "/clearing/securities/depository", "Reconcile a holding with the depository", "1,50,000");

  await region(officer, "Holdings").getByRole("searchbox").fill("001-101-C1");
  await expect(row(region(officer, "Holdings"), /001-101-C1.*NODIBANK/)).toContainText("1,50,000");
  await button(officer, "Import some balances").click();
  await chooseFile(officer, statement);
  await expect(officer.getByRole("dialog")).toContainText("This very file has been applied before.");
  await expect(button(officer, "Send for approval")).toBeDisabled();
});

test("operations list, halt, auction and cancel, and change the rules @extended", async ({ haat }) => {
  const [operator, checker] = [await haat.signIn(USERS.operator), await haat.signIn(USERS.administrator)];
  const meghna = await haat.api(USERS.meghnaDealer);
  const approve = (title, says) => approveAt(checker, operator.url(), title, says);
  const dialog = operator.getByRole("dialog");
  const listed = (symbol) => row(region(operator, "Listed securities"), symbol);

  await test.step("a share is listed, given a spot period, halted and delisted", async () => {
    await visit(operator, "/exchange/securities");
    await button(operator, "List a security").click();
    await fill(dialog, {
      Symbol: "KASHFUL",
      Name: "Kashful Paper",
      "Number issued": "10,00,000",
      "Listing price": "25.05",
    });
    await button(dialog, "Send for approval").click();
    await expect(dialog).toContainText("This must be a multiple of the tick.");
    await send(operator, { "Listing price": "25" });
    await approve("List KASHFUL", "10,00,000");
    await expect(row(region(operator, "The index's constituents now"), "KASHFUL")).toContainText("৳2,50,00,000.00");
    await button(listed("KASHFUL"), "Amend").click();
    await dialog.getByLabel("Book closure starts").fill("1 Jan 2100");
    await dialog.getByLabel("Book closure ends").fill("08/01/2100");
    await send(operator, { Reason: "A dividend" });
    await approve("Amend KASHFUL", "1 Jan 2100 to 8 Jan 2100");
    await button(listed("KASHFUL"), "Halt").click();
    await confirm(operator, "Halt", { Reason: "News is awaited" });
    await expect(listed("KASHFUL")).toContainText("HaltedNews is awaited");
    await button(listed("KASHFUL"), "Delist").click();
    await send(operator, { Reason: "Wound up" });
    await approve("Delist KASHFUL", "Wound up");
    await expect(listed("KASHFUL")).toHaveCount(0);
  });

  await test.step("an auction is entered, started, answered and allotted", async () => {
    const { price } = await meghna.securitiesPublic.security.query({ symbol: "NODIBANK" });
    await visit(operator, "/exchange/securities/calls");
    await button(operator, "Enter an auction").click();
    await field(dialog, "Security").selectOption("NODIBANK");
    await chooseAccount(dialog, "For the account of", "001-303-C1");
    await send(operator, { Quantity: "500", Price: price });
    await approve("Auction NODIBANK: buy 500", "001-303-C1");
    await order(meghna, "001-101-C1", "NODIBANK.AUCTION", "sell", 300, price);
    const auction = row(region(operator, "Exchange auctions"), "NODIBANK");
    await button(auction, "Allot now").click();
    await expect(dialog.getByRole("cell", { name: "300", exact: true })).toBeVisible();
    await send(operator, {}, "Allot now");
    await expect(auction).toContainText("300—Executed");
    await button(operator, "Extend a day").click();
    await confirm(operator, "Extend a day");
    await expect(button(operator, "Extend a day")).toHaveCount(0);
  });

  await test.step("an unpaid purchase of perpetual debt is cancelled, and that is published", async () => {
    await visit(operator, "/exchange/securities/otc");
    await button(region(operator, "Perpetual debt trades"), "Cancel trade").click();
    await send(operator, { Reason: "No funds came" });
    await approve(/Cancel trade \d+/, "400 of NODI-PERP");
    expect((await meghna.securitiesPublic.perpetualTrades.query({})).rows).toMatchObject([{ cancelled: true }]);
    await visit(operator, "/exchange/securities/cancellations");
    await expect(row(operator, "No funds came")).toContainText("Cancelled");
  });

  await test.step("a lower net limit suspends a broker", async () => {
    await visit(operator, "/exchange/securities/limits");
    await button(row(operator, "Meghna"), "Change").click();
    await send(operator, { Limit: "1,000" });
    await approve(/Set the net limit of Meghna/, "1,000");
    await expect(row(operator, "Meghna")).toContainText("Suspended: over its net limit");
  });

  await test.step("the rules change", async () => {
    await visit(operator, "/exchange/securities/rules");
    await button(region(operator, "Trading"), "Change").click();
    await dialog.getByLabel("Circuit breaker (%)").fill("7.5");
    await send(operator, { Reason: "Circular 7" });
    await approve("Change a rule of the securities market", "None7.5%");
    await button(region(operator, "TREC holder's margin"), "Change").click();
    await fill(dialog, { "Slab 2 starts at (৳)": "0", Reason: "Out of order" });
    await button(dialog, "Send for approval").click();
    await expect(dialog).toContainText("Each level must be above the one before.");
    await expectSettledAndAccessible(operator);
  });
});

test("a short seller's shortfall is bought in @extended", async ({ haat }) => {
  const [officer, meghna] = [await haat.signIn(CLEARING), await haat.api(USERS.meghnaDealer)];
  const [{ lots, buyInPrice }] = await (await haat.api(CLEARING)).securitiesDesk.shortfalls.query();
  await visit(officer, "/clearing/securities");
  await expect(row(region(officer, "By due date and currency"), "USD").first()).toContainText(/USD [\d,]+\.\d\d/);
  await visit(officer, "/clearing/securities/buy-in");
  await expect(row(region(officer, "Shortfalls"), "001-304-C1")).toContainText("DHEUSHIP");
  async function advance(action) {
    await button(officer, action).click();
    await confirm(officer, action);
  }
  await advance("Start initiation");
  await advance("Start the call");
  await order(meghna, "001-101-C1", "DHEUSHIP.BUYIN", "sell", lots, buyInPrice);
  await expectSettledAndAccessible(officer);
  await advance("Execute the buy-in");
  await expect(row(region(officer, "Buy-ins held"), "DHEUSHIP")).toContainText(
    `${lots.toLocaleString("en-IN")}Executed`,
  );
  await expect(region(officer, "Shortfalls")).toContainText("Every seller can deliver.");
});

test("a broker's margin falls due, suspends it, is met, and is realised when it defaults @extended", async ({
  haat,
}) => {
  const [officer, checker] = [await haat.signIn(RISK_USERS.officer), await haat.signIn(USERS.administrator)];
  const [meghna, surma, operator, risk] = await Promise.all(
    [USERS.meghnaDealer, USERS.surmaDealer, USERS.operator, RISK_USERS.officer].map(haat.api),
  );
  const page = "/risk/securities/members/201";
  const approve = (title, says) => approveAt(checker, page, title, says);
  const marginOf = async () => (await risk.securitiesDesk.standing.query({ member: "201" })).margin;
  const buy = (lots) => order(surma, "001-201-C1", "SHANKO-B", "buy", lots, "100");

  await test.step("purchases of 15 crore need margin within the hour", async () => {
    await buy(30_000);
    for (const client of ["C1", "C2", "C4"])
      await order(meghna, `001-101-${client}`, "SHANKO-B", "sell", 10_000, "100");
    await visit(officer, "/risk/securities");
    await expect(row(officer, "Surma")).toContainText(formatTaka((await marginOf()).short));
    await expect(row(officer, "Surma")).toContainText(/Margin due by \d\d:\d\d, in \d+ minutes/);
    await operator.operations.advanceClock.mutate({
      to: (await operator.market.snapshot.query()).now + 61 * MINUTE_MS,
      key: key(),
    });
    await expect(row(officer, "Surma")).toContainText("Suspended: margin overdue");
    expect(await outcomeOf(buy(1))).toBe("securities-suspended");
  });

  await test.step("instruments count at 90% and cash twice, and the broker trades again", async () => {
    await visit(officer, page);
    await button(officer, "Take an instrument").click();
    await send(officer, { Issuer: "Nodi Bank", Value: "1,00,00,000", Reference: "BG-77" });
    await approve("Take an instrument from Surma Brokerage", "৳1,00,00,000.00");
    await expect(row(officer, "BG-77")).toContainText("৳1,00,00,000.00৳90,00,000.00");
    await button(officer, "Take listed securities").click();
    await send(officer, { Quantity: "1000", Reference: "PL-3" });
    await approve("Take an instrument from Surma Brokerage", "001-201-OWN");
    await button(row(officer, "BG-77"), "Verify").click();
    await send(officer);
    await approve("Verify a guarantee of Surma Brokerage", "Nodi Bank");
    await button(officer, "Take cash").click();
    await send(officer, { Amount: "1,00,00,000", "Bank reference": "TT-9" });
    await approve("Take ৳1,00,00,000.00 of margin from Surma Brokerage", "TT-9");
    await expect(officer.getByText("May trade")).toBeVisible();
  });

  await test.step("what is not in use is refunded", async () => {
    const office = await haat.api(RISK_USERS.surmaOffice);
    await office.holdings.askRefund.mutate({ refund: { amount: "100000" }, key: key() });
    await button(region(officer, "Refunds asked for"), "Refund").click();
    await send(officer);
    await approve("Refund margin to Surma Brokerage", "1,00,000");
    expect((await marginOf()).cash).toBe("14900000.00");
  });

  await test.step("without funds on the settlement day, it is served a notice of demand", async () => {
    const clearing = await haat.signIn(CLEARING);
    await visit(clearing, "/clearing/securities");
    await region(clearing, "Brokers' funds").getByRole("searchbox").fill("Surma");
    await button(row(region(clearing, "Brokers' funds"), "Surma BrokerageBDT"), "Record a transfer").click();
    await field(clearing, "Direction").selectOption("withdrawal");
    await send(clearing, { Amount: "49,00,00,000", "Bank reference": "TT-10" });
    await approveAt(checker, "/clearing/securities", "Pay ৳49,00,00,000.00 to Surma Brokerage", "TT-10");
    for (let day = 0; day < 3; day++)
      await operator.endOfDay.close.mutate({ date: (await operator.market.snapshot.query()).date, key: key() });
    await expect(officer.getByText("Suspended: in default")).toBeVisible();
    await button(row(officer, "BG-77"), "Realise").click();
    await send(officer, { Costs: "5,000" });
    await approve("Realise an instrument of Surma Brokerage", "5,000");
    await expect(region(officer, "Notices of demand")).toContainText("৳2,49,00,000.00৳5,000.00");
    await expectSettledAndAccessible(officer);
  });

  await visit(officer, "/risk/securities/short-selling");
  await expect(region(officer, "Brokers on the ladder")).toContainText("Sangu Commodities");
});

test("anyone reads securities' prices and reports on a phone, and no one is named @extended", async ({ haat }) => {
  for (const width of [1440, 360]) {
    const page = await haat.visit("/", { viewport: { width, height: 900 } });
    await page.getByRole("link", { name: "Securities", exact: true }).click();
    await expect(row(region(page, "Debt in BDT"), "ALO-SUKUK")).toContainText("Shariah-compliant");
    await expect(row(region(page, "Debt in BDT"), "NODI-T2")).toContainText("Basel III");
    await expect(region(page, "Shares in USD")).toContainText("TANTEXP");
    for (const path of ["", "/listed/DHEUSHIP", "/listed/NODI-PERP", "/statistics", "/notices"]) {
      await visit(page, `/securities${path}`);
      await expectFitsWidth(page);
      await expect(page.getByRole("main")).not.toContainText(/001-\d|Meghna|Sangu/);
    }
    const report = region(page, "Daily short-sale report");
    await field(report, "Day").selectOption({ index: 1 });
    await expect(row(report, "DHEUSHIP")).toContainText("2,02,000");
    const [download] = await Promise.all([page.waitForEvent("download"), button(report, "Export CSV").click()]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/DHEUSHIP,\d+,202000,[\d.]+,BDT/);
  }
});
