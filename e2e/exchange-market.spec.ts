import { addDays, formatDate, timeOf, weekdayOf } from "@/server/core/formats/time";
import {
  approve,
  button,
  confirm,
  expectSettledAndAccessible,
  field,
  fill,
  goTo,
  outcomeOf,
  place,
  quoteOf,
  review,
  row,
} from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

async function chooseDay(page, today, date) {
  await button(page, "Business date").click();
  if (date.slice(0, 7) !== today.slice(0, 7)) await button(page, "Next month").click();
  await page.getByRole("button", { name: new RegExp(`^${formatDate(date)}`) }).click();
  return page.getByRole("region", { name: formatDate(date), exact: true });
}

test("the operator halts, suspends, announces and changes the rules, and each takes effect @extended", async ({
  haat,
}) => {
  const page = await haat.signIn(USERS.operator);
  const dealer = await haat.api(USERS.meghnaDealer);
  const [gold, otherGold] = (await dealer.market.snapshot.query()).contracts;
  const bid = (quote = gold) => place(dealer, "101", quote.symbol, "buy", quote.band.low);
  const attention = page.getByRole("region", { name: "Needs attention" });
  await expect(attention).toContainText("COTTON-DEC26 expires on");
  await expect(attention).not.toContainText("halted");
  await expect(page.getByRole("figure", { name: "Turnover" }).getByRole("img")).toHaveCount(4);
  await expectSettledAndAccessible(page);

  await test.step("halts", async () => {
    await goTo(page, "Sessions");
    await button(row(page, gold.symbol), "Halt").click();
    await button(page.getByRole("dialog"), "Halt").click();
    await expect(page.getByRole("dialog")).toContainText("This is needed.");
    await expectSettledAndAccessible(page);
    await confirm(page, "Halt", { Reason: "Reference price in doubt" });
    expect([await bid(), await bid(otherGold)]).toEqual(["halted", "accepted"]);
    await expect(row(page, gold.symbol)).toContainText("Reference price in doubt");
    await expectSettledAndAccessible(page);

    await button(page, "Halt the market").click();
    await confirm(page, "Halt the market", { Reason: "Fire drill" });
    expect(await bid(otherGold)).toBe("halted");
    await button(page, "Resume the market").click();
    await confirm(page, "Resume the market", { Reason: "Drill over" });
    expect([await bid(), await bid(otherGold)]).toEqual(["halted", "accepted"]);
  });

  await test.step("a suspension", async () => {
    await goTo(page, "Members");
    const meghna = row(page, "Full clearing broker").filter({ hasText: "Meghna Commodities" });
    await button(meghna, "Suspend").click();
    await expect(page.getByRole("dialog")).toContainText("Atrai Trading, Padma Traders");
    await confirm(page, "Suspend", { Reason: "Late pay-in" });
    expect((await dealer.orders.list.query({})).total).toBe(0);
    expect(await bid(otherGold)).toBe("member-suspended");
    await expect(row(page, "Padma Traders")).toContainText("Clearer suspended");
    await expectSettledAndAccessible(page);

    await button(row(page, "Surma Brokerage"), "Enable").click();
    await confirm(page, "Send for approval", { Reason: "Signed the scheme" });
    await goTo(page, "Today");
    await expect(attention.getByRole("link")).toHaveText([
      /is halted/,
      /A request is waiting/,
      /COTTON-DEC26 expires/,
      /Meghna.* is suspended/,
      /spot price is not published for Gold, Silver/,
    ]);
    await expectSettledAndAccessible(page);
    await attention.getByRole("link", { name: /is suspended/ }).click();
    await button(meghna, "Reinstate").click();
    await confirm(page, "Reinstate", { Reason: "Paid in full" });
    await goTo(page, "Sessions");
    await button(row(page, gold.symbol), "Resume").click();
    await confirm(page, "Resume", { Reason: "Price confirmed" });
    expect(await bid()).toBe("accepted");
  });

  const phone = await haat.visit("/announcements", { viewport: { width: 360, height: 740 } });
  await test.step("a notice", async () => {
    await goTo(page, "Announcements");
    await button(page, "Publish a notice").click();
    await confirm(page, "Publish", { Title: "Mock session on Saturday", Text: "Members may test from 10:00." });
    await expect(row(phone, "Mock session on Saturday")).toContainText("Members may test from 10:00.");
    await expectSettledAndAccessible(page);
  });

  const second = await haat.signIn(USERS.administrator);
  await test.step("a market maker and a setting, through a second person", async () => {
    const surma = await haat.api(USERS.surmaDealer);
    const quotes = [{ symbol: gold.symbol, bid: { price: gold.band.low, lots: 1 } }];
    const quote = () => outcomeOf(surma.orders.quote.mutate({ account: "001-201-OWN", quotes, key: key() }));
    expect(await quote()).toBe("not-market-maker");
    await approve(second, "Enable Surma Brokerage as a market maker");
    expect(await quote()).toBe("accepted");

    await goTo(page, "Settings");
    await button(page, "Propose a change").click();
    await fill(page, { "Least disclosed quantity": "101", Reason: "Thin books" });
    await button(page, "Send for approval").click();
    await expect(page.getByRole("dialog")).toContainText("Enter 100 or less.");
    await expectSettledAndAccessible(page);
    await confirm(page, "Send for approval", { "Least disclosed quantity": "50" });
    const ticket = { account: "001-101-C1", symbol: gold.symbol, side: "buy", price: gold.band.low };
    const iceberg = () => outcomeOf(dealer.orders.place.mutate({ ...ticket, lots: 4, disclosedLots: 1, key: key() }));
    expect(await iceberg()).toBe("accepted");
    const request = await review(second, "Change a market setting");
    await expect(row(request, "Least disclosed").getByRole("cell")).toHaveText([/Least/, "10%", "50%"]);
    await expectSettledAndAccessible(second);
    await confirm(second, "Approve");
    expect(await iceberg()).toBe("disclosed");
    await expect(row(page, "Least disclosed quantity")).toContainText("50%");
    await expectSettledAndAccessible(page);
  });

  await test.step("the regulator reads everything and can change nothing", async () => {
    const regulator = await haat.signIn(USERS.regulator);
    const acts = /^(Halt|Move|Suspend|Enable|Disable|Publish|Close the day|New|Propose|Step|Set the|Change hours)/;
    const pages = ["Today", "Sessions", "Calendar", "Members", "Announcements", "End of day", "Contract master"];
    for (const name of [...pages, "Settings", "Audit log"]) {
      await goTo(regulator, name);
      await expect(regulator.getByText("Loading…")).toHaveCount(0);
      await expect(regulator.getByRole("button", { name: acts })).toHaveCount(0);
    }
    await expect(row(regulator, "Reinstated a member")).toContainText(/Meghna Commodities.*Reason:\sPaid in full/);
    await expect(regulator.getByRole("table")).not.toContainText(/[{}"]/);
    await expect(row(regulator, USERS.regulator)).toContainText("Signed in");
    await expectSettledAndAccessible(regulator);
    await regulator.getByRole("searchbox").fill("Halted");
    await expect(regulator.getByRole("row")).toHaveText([/When/, /Whole market/, /Reference price in doubt/]);

    await goTo(second, "Sessions");
    await expect(row(second, gold.symbol)).toBeVisible();
    await expect(second.getByRole("button", { name: acts })).toHaveCount(0);
  });

  await test.step("a broker's own second person", async () => {
    const office = await haat.api(USERS.backOffice);
    const account = "001-101-C1";
    const cash = async () => Number((await office.accounts.get.query({ account })).cash);
    const before = await cash();
    await office.accounts.requestCash.mutate({
      account,
      direction: "deposit",
      amount: "125000",
      reference: "Slip 7",
      key: key(),
    });
    const checker = await haat.signIn(USERS.secondOfficer);
    await goTo(checker, "Approvals");
    await button(row(checker, "Deposit ৳1,25,000.00 for Shapla Jewellers"), "Review").click();
    await confirm(checker, "Approve");
    expect(await cash()).toBe(before + 125_000);
    await goTo(checker, "Audit log");
    await expect(row(checker, account)).toHaveText([
      /Moved an account's money/,
      /Decision:\sApproved/,
      /Asked to move/,
    ]);
    await button(row(checker, "Moved an account's money"), "View").click();
    await expect(checker.getByRole("dialog")).toContainText(/Direction\s*Deposit.*Reference\s*Slip 7/);
    await expectSettledAndAccessible(checker);
  });
});

test("the operator changes the calendar, steps through the sessions and closes the day @extended", async ({ haat }) => {
  const page = await haat.signIn(USERS.operator);
  const [dealer, surma, operator] = await Promise.all(
    [USERS.meghnaDealer, USERS.surmaDealer, USERS.operator].map(haat.api),
  );
  const market = () => dealer.market.snapshot.query();
  const { date, nextDate, contracts } = await market();
  const { symbol, band } = contracts[0];

  await test.step("the calendar", async () => {
    await goTo(page, "Calendar");
    let day = await chooseDay(page, date, nextDate);
    await button(day, "Declare a holiday").click();
    await confirm(page, "Declare a holiday", { Reason: "National holiday" });
    await expect(day).toContainText("National holiday");
    expect((await market()).nextDate > nextDate).toBe(true);
    await button(day, "Undo the holiday").click();
    await confirm(page, "Undo the holiday", { Reason: "Declared in error" });
    expect((await market()).nextDate).toBe(nextDate);

    // A Saturday that is never the next trading day, whatever weekday the test runs on.
    const saturday = addDays(date, 13 - weekdayOf(date));
    day = await chooseDay(page, date, saturday);
    await button(day, "Open this day").click();
    await confirm(page, "Open this day", { Reason: "Special session" });
    const change = { date: saturday, symbol: null, hours: contracts[0].hours, reason: "Special session" };
    expect(await outcomeOf(operator.operations.changeHours.mutate({ ...change, key: key() }))).toBe("accepted");
    await expect(day).toContainText("Specially opened");
    await expectSettledAndAccessible(page);

    day = await chooseDay(page, date, date);
    await button(day, "Change hours").click();
    await field(page, "Contract").selectOption(symbol);
    await expect(field(page, "Closing price")).toHaveValue("21:00");
    await fill(page, { "Closing price": "9:00", Reason: "Short day" });
    await button(page.getByRole("dialog"), "Change hours").click();
    await expect(page.getByRole("dialog")).toContainText("Each session must start after the one before.");
    await expectSettledAndAccessible(page);
    await confirm(page, "Change hours", { "Closing price": "15:30" });
    expect(timeOf((await quoteOf(dealer, symbol)).nextSession.at)).toBe("15:30:00");
    await expect(day.getByRole("group", { name: symbol })).toContainText("15:30");
    await expectSettledAndAccessible(page);
    await button(day, "Undo").click();
    await confirm(page, "Restore the usual hours", { Reason: "Full day after all" });
    expect(timeOf((await quoteOf(dealer, symbol)).nextSession.at)).toBe("21:00:00");
  });

  await test.step("sessions and the clock", async () => {
    await goTo(page, "Sessions");
    await button(row(page, symbol), "Move on").click();
    await confirm(page, "Move now");
    expect(await place(dealer, "101", symbol, "buy", band.low)).toBe("session");
    expect((await market()).contracts.filter((quote) => quote.session === "regular")).toHaveLength(
      contracts.length - 1,
    );

    await goTo(page, "Today");
    await button(page, "Set the clock").click();
    await confirm(page, "Move the clock", { "Time today": "15:30" });
    expect(timeOf((await market()).now)).toMatch(/^15:3/);
    await button(page, "Step to 17:00").click();
    await confirm(page, "Move the clock");
    const regular = (await market()).contracts.filter((quote) => quote.session === "regular").length;
    expect(contracts.length - regular).toBe(8);
    await expect(page.getByText(`${regular} of ${contracts.length}`)).toBeVisible();
  });

  await test.step("the end of day", async () => {
    await goTo(page, "End of day");
    const listed = (await market()).contracts.length;
    await expect(page.getByText(`${listed} contracts have not reached post-close`)).toBeVisible();
    await expect(page.getByText("No spot price has been published today for Gold")).toBeVisible();
    await button(page, "Close the day").click();
    await button(page, `Close ${formatDate(date)}`).dblclick();
    const progress = page.getByRole("region", { name: `Closing ${formatDate(date)}` });
    await expect(progress).toContainText(`${formatDate(date)} is closed, and its books balance.`);
    await expect(progress).toContainText(`${listed} contracts moved to post-close.`);
    expect((await market()).date).toBe(nextDate);
    await expectSettledAndAccessible(page);

    await progress.getByRole("link", { name: "Open the report" }).click();
    await expect(row(page, "Padma Traders")).toContainText(new RegExp(`Meghna.*Pay-(in|out).*${formatDate(nextDate)}`));
    await expect(row(page, symbol)).toContainText("Weighted average");
    await expectSettledAndAccessible(page);
    const [{ lastHash }] = (await dealer.endOfDay.closedDays.query({})).rows;
    await expect(page.getByText(lastHash)).toBeVisible();
    const phone = await haat.visit("/contracts", { viewport: { width: 360, height: 740 } });
    await goTo(phone, "Journal");
    await expect(phone.getByRole("row").nth(1)).toContainText(lastHash);
    await expectFitsWidth(phone);
    await expectSettledAndAccessible(phone);
  });

  await test.step("the next morning's auction, and the simulated traders", async () => {
    await goTo(page, "Today");
    await button(page, "Step to 09:45").click();
    await confirm(page, "Move the clock");
    const { previousClose } = await quoteOf(dealer, symbol);
    expect(await place(dealer, "101", symbol, "buy", previousClose)).toBe("accepted");
    expect(await place(surma, "201", symbol, "sell", previousClose)).toBe("accepted");
    await goTo(page, "Sessions");
    await expect(row(page, symbol)).toContainText(/for \d+ lots?/);
    await expectSettledAndAccessible(page);
    await button(page, "Move all on").click();
    await field(page, "Move to").selectOption("Regular trading");
    await confirm(page, "Move now");
    expect((await quoteOf(dealer, symbol)).volumeLots).toBeGreaterThan(0);

    await goTo(page, "Today");
    const bids = async () => JSON.stringify((await market()).contracts.map((quote) => quote.bid));
    const quiet = await bids();
    const traders = page.getByRole("switch", { name: "Simulated traders" });
    await traders.click();
    await expect(traders).toBeChecked();
    await expect.poll(bids).not.toBe(quiet);
    await traders.click();
    await expect(traders).not.toBeChecked();
  });
});
