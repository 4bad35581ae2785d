import { readFileSync } from "node:fs";
import { chooseAccount, chooseContract, fillTicket, rowsOf, sendTicket } from "./stack/dealing";
import { button, confirm, expectSettledAndAccessible, field, fill, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

const [SHAPLA, KADAM] = ["Shapla Jewellers", "Kadam Spinning Mills"];
const PHONE = { viewport: { width: 360, height: 740 } };

const place = (api, account, symbol, side, lots, price, more) =>
  api.orders.place.mutate({ account, symbol, side, lots, price, key: key(), ...more });
const quoteOf = async (api, symbol) =>
  (await api.market.snapshot.query()).securities.quotes.find((quote) => quote.symbol === symbol);
const priceOf = (quote) => quote.last ?? quote.previousClose;
const tradesOn = async (api, board) => (await api.holdings.trades.query({ board, show: "today" })).rows;
const expectTraded = (api, board, lots) => expect.poll(() => tradesOn(api, board)).toMatchObject([{ lots }]);
const showBoard = (page, name) => page.getByRole("radio", { name }).click();
const choose = (within, label, option) => field(within, label).selectOption({ label: option });

async function look(page, name) {
  await expectSettledAndAccessible(page);
  await page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });
}

async function dealerAt(haat, email, path) {
  const page = await haat.signIn(email);
  await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: path, exact: true }).click();
  return [page, await haat.api(email)];
}

/** Finishes the ticket that a board has opened. */
async function finishTicket(page, { Client, ...typed } = {}) {
  const ticket = page.getByRole("form", { name: /ticket$/ });
  if (Client) await chooseAccount(ticket, "Client", Client);
  await fill(ticket, typed);
  await ticket.getByRole("button", { name: /^Send/ }).click();
  await expect(ticket).toBeHidden();
}

async function downloadFrom(page, within) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(within, "Confirmation").click()]);
  await download.saveAs(test.info().outputPath(download.suggestedFilename()));
  return readFileSync(await download.path(), "latin1");
}

test("a dealer buys shares, and the client sees them on a phone", async ({ haat }) => {
  const page = await haat.signIn(USERS.meghnaDealer);
  await showBoard(page, "Securities");
  await expect(page.getByRole("region", { name: "Market watch" })).toContainText("All Share Price Index");
  const ticket = await fillTicket(page, "Buy", { Client: SHAPLA, Type: "Market PFRK", Shares: "150", Protection: "1" });
  await expect(ticket.getByRole("status")).toContainText("a multiple of the market lot, 100");
  await field(ticket, "Shares").fill("100");
  await expect(ticket).toContainText(/Likely cost৳4,\d{3}\.00Settles on.*Free to sell2,00,000/);
  await look(page, "ticket");
  await page.keyboard.press("Enter");
  await expect(page.getByText(/Bought 100 NODIBANK/)).toBeVisible();

  const phone = await haat.signIn(USERS.client, PHONE);
  await phone.getByRole("link", { name: "Securities" }).click();
  await expect(rowsOf(phone, "Holdings").filter({ hasText: "NODIBANK" })).toContainText("100 to receive");
  await expect(rowsOf(phone, "Trades in securities")).toContainText([/NODIBANK.*Buy.*Due /]);
  await expectFitsWidth(phone);
  await look(phone, "portal");
});

test("orders of the 1998 rules, and a short sale that the back office covers @extended", async ({ haat }) => {
  const page = await haat.signIn(USERS.meghnaDealer);
  const api = await haat.api(USERS.meghnaDealer);
  const { band, bid } = await quoteOf(api, "NODIBANK");
  await showBoard(page, "Securities");

  await test.step("an amended drip feed has a new id", async () => {
    await sendTicket(page, "Buy", {
      Client: SHAPLA,
      Type: "Drip feed",
      Shares: "1000",
      Replenish: "200",
      Price: band.low,
    });
    const [{ id }] = (await api.orders.list.query({})).rows;
    await button(page, `Amend order ${id}`).click();
    await confirm(page, "Amend order", { "Total quantity": "800" });
    await expect(rowsOf(page, "Orders")).toContainText([/800 shares/]);
    await button(page, `History of order ${id + 1}`).click();
    await expect(page.getByRole("dialog")).toContainText(`in place of order ${id}`);
    await page.keyboard.press("Escape");
  });

  await test.step("a stop loss waits, a short sale trades, and a bond is ordered by its yield", async () => {
    await sendTicket(page, "Sell", { Type: "Stop loss", Shares: "100", Trigger: band.low, Protection: "0" });
    const short = await fillTicket(page, "Sell", { Shares: "100", Price: bid.price });
    await field(short, "Short sale").check();
    await finishTicket(page);
    await chooseContract(page, "SHANKO-B");
    const bond = await fillTicket(page, "Buy", { Bonds: "10" });
    await choose(bond, "By", "Yield");
    await field(bond, "Yield, %").fill("11");
    await expect(bond).toContainText(/Accrued interest৳[\d,.]+Price9\d\.\d\dYield1[01]\.\d+%/);
    await look(page, "bond");
    await finishTicket(page);
    await expect(rowsOf(page, "Orders")).toContainText([/10 bonds/, /Stop loss/, /Drip feed of 200.*800 shares/]);
    await page.keyboard.press("Shift+F9");
    await expect(rowsOf(page, "Holdings").first()).toContainText(SHAPLA);
  });

  const { nextDate } = await api.market.snapshot.query();
  const office = await haat.signIn(USERS.backOffice);
  const dialog = office.getByRole("dialog");
  const open = (name) => office.getByRole("navigation", { name: "Securities" }).getByRole("link", { name }).click();
  await office.getByRole("link", { name: "Securities", exact: true }).click();
  await expect(rowsOf(office, "Holdings").first()).toContainText(SHAPLA);
  await look(office, "holdings");

  await test.step("the sale waits to settle, and a loan is recorded and returned", async () => {
    await open("Settlement");
    await expect(rowsOf(office, "Trades in securities")).toContainText([/NODIBANK.*Short sale/]);
    await look(office, "settlement");
    await open("Borrowing");
    await button(office, "Record a loan").click();
    await chooseAccount(dialog, "Lender", KADAM);
    await choose(dialog, "Security", "NODIBANK");
    await confirm(office, "Record a loan", {
      "Borrower's client code": "001-101-C1",
      Quantity: "100",
      "Return by": nextDate,
      "Agreement's reference": "SBL-1",
    });
    await button(row(office, "SBL-1"), "Return").click();
    await confirm(office, "Return", { Quantity: "40" });
    await expect(row(office, "SBL-1").getByRole("cell", { name: "60", exact: true })).toBeVisible();
    await look(office, "borrowing");
  });

  await test.step("a client is classed, and dollars come in with a second person's approval", async () => {
    await open("Investors");
    await button(row(office, SHAPLA), "Classes").click();
    await dialog.getByRole("checkbox", { name: /^Foreign Counts/ }).check();
    await dialog.getByRole("checkbox", { name: /^Foreign-currency/ }).check();
    await confirm(office, "Save");
    await button(row(office, SHAPLA), "Move money").click();
    await choose(dialog, "Currency", "USD");
    await confirm(office, "Send for approval", { Amount: "1,250.50", "Bank reference or cheque number": "Wire 7" });
    const checker = await haat.signIn(USERS.secondOfficer);
    await checker.goto("/broker/approvals");
    await button(row(checker, `Deposit USD 1,250.50 for ${SHAPLA}`), "Review").click();
    await confirm(checker, "Approve");
    await office.reload();
    await expect(row(office, SHAPLA)).toContainText(/Foreign-currency securities.*USD 1,250\.50/);
    await look(office, "investors");
  });

  await test.step("a large purchase shows its slabs and the time left", async () => {
    await open("TREC holder's margin");
    await button(row(office, "Cash, counted"), "Ask for it back").click();
    await confirm(office, "Ask for a refund", { Amount: "1000" });
    await expect(rowsOf(office, "Refunds")).toContainText([/৳1,000\.00Asked/]);
    const surma = await haat.api(USERS.surmaDealer);
    const cross = (contra) => ({ securities: { contra, settleOn: nextDate } });
    for (const symbol of ["SHANKO-B", "ALO-SUKUK"]) {
      const price = priceOf(await quoteOf(api, symbol));
      for (const client of ["C2", "C3"]) {
        await place(surma, `001-201-${client}`, `${symbol}.CROSS`, "sell", 7500, price, cross("101"));
        await place(api, "001-101-C2", `${symbol}.CROSS`, "buy", 7500, price, cross("201"));
      }
    }
    await expect(office.getByText(/Deposit margin worth ৳.* minutes are left/)).toBeVisible();
    await expect(rowsOf(office, "Slabs").first()).toContainText("20%৳1,00,00,000.00৳20,00,000.00");
    await look(office, "margin");
  });
});

test("a dealer trades on the spot, lot, debt and crossing boards, and has a trade cancelled @extended", async ({
  haat,
}) => {
  const [page, api] = await dealerAt(haat, USERS.meghnaDealer, "Boards");
  const [other, surma] = await dealerAt(haat, USERS.surmaDealer, "Boards");

  await test.step("spot", async () => {
    await page.getByRole("button", { name: /500 shares at/ }).click();
    await look(page, "spot");
    await finishTicket(page, { Client: SHAPLA, Shares: "500" });
    await expectTraded(api, "spot", 500);
  });

  for (const [name, board, lots] of [
    ["Odd lot", "odd-lot", 35],
    ["Bulk lot", "bulk-lot", 20_000],
    ["Big lot", "big-lot", 5000],
  ]) {
    await test.step(name, async () => {
      await showBoard(page, name);
      await button(page, "Buy these").click();
      await look(page, board);
      await finishTicket(page);
      await expectTraded(api, board, lots);
    });
  }

  await test.step("debt, for tomorrow and for the usual day", async () => {
    await showBoard(page, "Debt TOM");
    await button(page, "Buy SHANKO-B").click();
    await look(page, "tom");
    await finishTicket(page, { Bonds: "200" });
    await expectTraded(api, "tom", 200);
    const { band } = await quoteOf(api, "ALO-SUKUK");
    await place(surma, "001-201-C1", "ALO-SUKUK", "sell", 1, band.high);
    await showBoard(page, "Debt SPOT");
    await button(page, "Buy ALO-SUKUK").click();
    await finishTicket(page, { Bonds: "1", Price: band.high });
    await expectTraded(api, "book", 1);
  });

  await test.step("a crossing of debt, settled directly", async () => {
    const Price = priceOf(await quoteOf(api, "SHANKO-B"));
    for (const [dealer, side, Client, contra] of [
      [other, "Sell", "001-201-C1", "Meghna Commodities"],
      [page, "Buy", KADAM, "Surma Brokerage"],
    ]) {
      await showBoard(dealer, "Crossings");
      await button(dealer, `${side} SHANKO-B`).click();
      await choose(dealer, "Other broker", contra);
      await field(dealer, "Settles on").selectOption({ index: 2 });
      await field(dealer, "Direct settlement").check();
      await look(dealer, "crossing");
      await finishTicket(dealer, { Client, Bonds: "2500", Price });
    }
    await expect.poll(() => tradesOn(api, "crossing")).toMatchObject([{ lots: 2500, direct: true }]);
  });

  await test.step("one broker asks, the other agrees, and the first pays the fee", async () => {
    const [{ tradeId }] = await tradesOn(api, "crossing");
    await showBoard(page, "Cancellations");
    await button(rowsOf(page, "Today's trades").first(), "Ask to cancel").click();
    await expect(page.getByRole("dialog")).toContainText("a fee of ৳5,000.00");
    await confirm(page, "Ask to cancel", { Reason: "The wrong client" });
    await showBoard(other, "Cancellations (1)");
    await look(other, "cancellations");
    await button(other, "Agree").click();
    await confirm(other, "Agree");
    const command = { type: "securities.cancel-trade", tradeId, ground: "agreement", reason: "Agreed" };
    const { approvalId: id } = await (
      await haat.api(USERS.operator)
    ).securitiesDesk.requestTrading.mutate({ command, key: key() });
    await (await haat.api(USERS.administrator)).approvals.decide.mutate({ id, decision: "approved" });
    await expect(rowsOf(page, "Requests to cancel")).toContainText([/৳5,000\.00Cancelled/]);
  });
});

test("a dealer answers an auction, a buy-in and a block, and opens a block @extended", async ({ haat }) => {
  const [page, api] = await dealerAt(haat, USERS.meghnaDealer, "Boards");
  const operator = await haat.api(USERS.operator);
  const dialog = page.getByRole("dialog");

  await test.step("an exchange auction", async () => {
    await showBoard(page, "Auctions (1)");
    await button(page, "Offer").click();
    await finishTicket(page, { Client: SHAPLA });
    await expect(page.getByRole("region", { name: "Auction of PAHARTEA" })).toContainText("You have answered");
    await look(page, "auction");
    const { id } = (await api.securitiesDealing.boards.query()).calls.find(({ board }) => board === "auction");
    await operator.securitiesDesk.closeAuction.mutate({ id, key: key() });
    await expectTraded(api, "auction", 1000);
  });

  await test.step("the buy-in", async () => {
    const officer = await haat.api("clearing@exchange.example");
    const advance = (to) => officer.securitiesDesk.advanceBuyIn.mutate({ to, key: key() });
    await showBoard(page, "Buy-in");
    await advance("initiation");
    await advance("call");
    await button(page.getByRole("region", { name: "Buy-in of DHEUSHIP" }), "Offer").click();
    await look(page, "buy-in");
    await finishTicket(page, { Shares: "500" });
    await advance("done");
    await expectTraded(api, "buy-in", 500);
  });

  await test.step("a consortium answers a block", async () => {
    await showBoard(page, "Blocks (1)");
    await button(page, "Bid").click();
    await chooseAccount(dialog, "Client", SHAPLA);
    await dialog.getByRole("checkbox", { name: "For a consortium" }).check();
    await chooseAccount(dialog, "Member 1", KADAM);
    await chooseAccount(dialog, "Member 2", "001-101-C4");
    await fill(dialog, { "Shares of member 1": "3,00,000", "Shares of member 2": "2,00,000" });
    await look(page, "consortium");
    await confirm(page, "Send the answer");
    await button(page, "Ask for 30 more minutes").click();
    await confirm(page, "Ask for 30 more minutes");
    await expect(page.getByRole("region", { name: "Block of ALOPOWER" })).toContainText("Extension asked for");
  });

  await test.step("notice of a block, and its initial order", async () => {
    await button(page, "Give notice of a block").click();
    await chooseAccount(dialog, "Client", SHAPLA);
    await choose(dialog, "Security", "NODIBANK");
    await choose(dialog, "Side", "Buy");
    await confirm(page, "Give notice", { Shares: "20,00,000", Price: "40" });
    await button(page, "Place the initial order").click();
    await confirm(page, "Place the initial order");
    await expect(page.getByRole("region", { name: "Block of NODIBANK" })).toContainText("Closes");
    await look(page, "blocks");
  });

  await test.step("the answered block trades on its third day", async () => {
    for (let day = 0; day < 3; day++) await closeDay(operator);
    expect((await api.holdings.trades.query({ board: "block" })).rows).toMatchObject([
      { symbol: "ALOPOWER", lots: 500_000 },
    ]);
  });
});

async function closeDay(operator) {
  await operator.endOfDay.close.mutate({ date: (await operator.market.snapshot.query()).date, key: key() });
}

test("two brokers trade perpetual debt, and take a repo from its agreement to its default @extended", async ({
  haat,
}) => {
  const [page, api] = await dealerAt(haat, USERS.meghnaDealer, "OTC");
  const [other] = await dealerAt(haat, USERS.surmaDealer, "OTC");
  const { nextDate } = await api.market.snapshot.query();
  const dialog = page.getByRole("dialog");

  await test.step("perpetual debt: a mismatch, then a match", async () => {
    async function enter(dealer, side, own, code, Price) {
      await button(dealer, "Trade perpetual debt").click();
      const form = dealer.getByRole("dialog");
      await chooseAccount(form, "Entering for", own);
      await choose(form, "Side", side);
      await fill(form, { "Other side's client code": code, Reference: "PERP-9", Bonds: "100", Price });
      await expect(form).toContainText(/Settlement value৳4,\d\d,\d{3}/);
      await look(dealer, "perpetual");
      await confirm(dealer, "Enter");
    }
    for (const price of ["96.5", "96"]) {
      await enter(page, "Buy", KADAM, "001-201-C2", "96");
      await enter(other, "Sell", "001-201-C2", "001-101-C2", price);
    }
    await expect(rowsOf(page, "Your entries").filter({ hasText: "PERP-9" })).toContainText([
      /Matched/,
      /MismatchedDiffered on the price/,
    ]);
    expect(await downloadFrom(page, rowsOf(page, "Trades in securities"))).toMatch(/^%PDF/);
  });

  const clients = ["001-101-C4", "001-101-C3"];
  async function bothEnter(opener, values, lists = {}) {
    for (const account of clients) {
      await opener().click();
      await field(dialog, "Entering for").selectOption(account);
      for (const [label, value] of Object.entries(lists)) await field(dialog, label).selectOption(value);
      await fill(dialog, values);
      await look(page, values.Reference);
      await confirm(page, "Enter");
    }
  }
  const repo = rowsOf(page, "Repos").filter({ hasText: "REPO-9" });

  await test.step("an agreement, a repo and a substitution", async () => {
    const investor = { depositoryId: null, foreign: false, government: false, borrows: false, qualified: ["repo"] };
    await (await haat.api(USERS.backOffice)).holdings.setInvestor.mutate({ account: clients[0], investor, key: key() });
    for (const [own, code] of [clients, clients.toReversed()]) {
      await button(page, "Record a master agreement").click();
      await chooseAccount(dialog, "Entering for", own);
      await confirm(page, "Enter", { "Other side's client code": code, Reference: "MRA-9" });
    }
    await bothEnter(
      () => button(rowsOf(page, "Master agreements").filter({ hasText: "MRA-9" }), "Enter a repo"),
      {
        Reference: "REPO-9",
        "Purchase price": "36,50,000",
        "Rate, % a year": "10",
        "Repurchase date": nextDate,
        "Bonds 1": "800",
      },
      { Lender: clients[0], "Security 1": "SHANKO-B" },
    );
    await expect(repo).toContainText(/800 SHANKO-B.*৳36,5\d,000\.00.*Open/);
    expect(await downloadFrom(page, repo)).toMatch(/^%PDF/);
    await bothEnter(
      () => button(repo, "Substitute"),
      { Reference: "SUB-1", "Bonds returned": "300", "Bonds given": "310", "Written agreement": "Letter 4" },
      { "Security given": "ALO-SUKUK" },
    );
    await expect(repo).toContainText("500 SHANKO-B310 ALO-SUKUK");
  });

  await test.step("it is rolled over, and the lender declares the new one in default", async () => {
    const { settlementDates } = await api.securitiesDealing.board.query({ board: "crossing" });
    await bothEnter(() => button(repo, "Roll over"), { Reference: "ROLL-1", "Repurchase date": settlementDates[2] });
    await expect(repo).toContainText("Rolls over to");
    await look(page, "otc");
    const operator = await haat.api(USERS.operator);
    await closeDay(operator);
    await closeDay(operator);
    await button(repo, "Declare default").click();
    await confirm(page, "Declare default");
    await expect(repo).toContainText([/In default/, /Rolled over/]);
  });
});
