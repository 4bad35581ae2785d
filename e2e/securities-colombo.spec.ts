import { addDays, formatDate, instantOf } from "@/server/core/formats/time";
import { chooseContract, fillTicket, rowsOf, sendTicket } from "./stack/dealing";
import { button, expectSettledAndAccessible, field, goTo, row } from "./stack/desk";
import { expect, key, test, USERS } from "./stack/fixtures";
import { approveAt, region, send } from "./stack/risk";

const [SHARE, ISSUE] = ["KASHFUL", "SHEFALI"];

test("an operator adopts Colombo's rules, and a dealer meets each of them @extended", async ({ haat }) => {
  const [operator, checker] = [await haat.signIn(USERS.operator), await haat.signIn(USERS.administrator)];
  const [operations, surma, clearing] = await Promise.all(
    [USERS.operator, USERS.surmaDealer, "clearing@exchange.example"].map(haat.api),
  );
  const dialog = operator.getByRole("dialog");
  const { date, nextDate: today } = await operations.market.snapshot.query();
  const clockTo = (time) => operations.operations.advanceClock.mutate({ to: instantOf(today, time), key: key() });
  const offer = (symbol, lots, price, more) =>
    surma.orders.place.mutate({ account: "001-201-C1", symbol, side: "sell", lots, price, key: key(), ...more });
  async function look(page, name) {
    await expectSettledAndAccessible(page);
    await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
  }

  await test.step("the market moves to the other rulebook, and keeps its own charges", async () => {
    await operator.goto("/exchange/securities/rules");
    await button(operator, "Adopt a rulebook").click();
    await dialog.getByRole("combobox").selectOption({ label: "Colombo 2024" });
    await expect(row(dialog, "Hide the book before the open")).toContainText("NoYes");
    await expect(row(dialog, "Charge on each side")).toHaveCount(0);
    await look(operator, "adopting");
    await send(operator, { Reason: "Circular 9" });
    await approveAt(checker, operator.url(), /Change \d+ rules of the securities market/, "None30%");
    await operations.endOfDay.close.mutate({ date, key: key() });
  });

  await test.step("a share and a new issue are listed at 100, and a mistyped symbol is noticed", async () => {
    await operator.goto("/exchange/securities");
    for (const symbol of [SHARE, ISSUE]) {
      await button(operator, "List a security").click();
      await dialog.getByLabel("New issue").setChecked(symbol === ISSUE);
      await send(operator, { Symbol: symbol, Name: symbol, "Number issued": "10,00,000", "Listing price": "100" });
      await approveAt(checker, operator.url(), `List ${symbol}`, "10,00,000");
    }
    const rows = [SHARE, ISSUE, "KASHFULL"].map((symbol) => `001-201-C1,${symbol},50000`);
    const base64 = Buffer.from(["Client code,Symbol,Balance", ...rows].join("\n")).toString("base64");
    await clearing.imports.requestBalances.mutate({ file: { name: "cds.csv", base64 }, complete: false, key: key() });
    await approveAt(checker, "/clearing/securities/depository", /Reconcile/, "passed overKASHFULL");
  });

  const dealer = await haat.signIn(USERS.meghnaDealer);
  const [strip, depth] = [region(dealer, "Contract"), region(dealer, "Depth")];
  const figure = (label) => strip.getByText(label, { exact: true }).locator("+ dd");
  const buy = (fields) => sendTicket(dealer, "Buy", fields);
  await dealer.getByRole("radio", { name: "Securities" }).click();
  await chooseContract(dealer, SHARE);

  await test.step("before the open, market orders are taken and the book is hidden", async () => {
    await clockTo("09:10:00");
    await offer(SHARE, 1000, "102", { disclosedLots: 200 });
    await offer(SHARE, 100, "101");
    await expect(depth).toContainText("The book is hidden until the open.");
    await buy({ Client: "Shapla Jewellers", Shares: "300", Price: "103" });
    await buy({ Shares: "10", Price: "90", Validity: "At the opening" });
    const ticket = await fillTicket(dealer, "Buy", { Type: "Market", Shares: "200" });
    await expect(field(ticket, "Validity").locator("option")).toHaveText(["Day", "At the opening"]);
    // At the previous close, since the best offer is a secret.
    await expect(ticket).toContainText("Likely cost৳20,000.00");
    await expect(ticket).toContainText("Trades at the opening price, ahead of limit orders");
    await look(dealer, "pre-open");
    await dealer.keyboard.press("Enter");
    await expect(ticket).toBeHidden();
    await expect(rowsOf(dealer, "Orders")).toHaveCount(3);
    await expect(strip).not.toContainText("Indicative");
    await goTo(operator, "Sessions");
    await operator.getByRole("radio", { name: "Securities" }).click();
    await expect(row(operator, SHARE)).toContainText("The book is hidden");
    await look(operator, "sessions");
  });

  await test.step("the auction takes only what the iceberg shows, and the rest uncrosses after it", async () => {
    await clockTo("09:31:00");
    // 300 are on show against bids for 500, so the price is the higher; the market order is served first.
    await expect(figure("Open")).toHaveText("103.0");
    await expect(figure("Volume")).toHaveText("500");
    await expect(figure("Low")).toHaveText("103.0");
    await expect(depth.getByRole("group", { name: "Asks" }).getByRole("button")).toContainText([/200.*102\.0/]);
    await expect(rowsOf(dealer, "Orders").filter({ hasText: "90.0" })).toHaveCount(0);
  });

  await test.step("a market order stops 10% past the best offer", async () => {
    await offer(SHARE, 100, "112.2");
    await offer(SHARE, 100, "112.3");
    const ticket = await fillTicket(dealer, "Buy", { Type: "Market", Shares: "1000" });
    await expect(ticket).toContainText("Trades up to 10% past the best price, and the rest expires.");
    await dealer.keyboard.press("Enter");
    await expect(dealer.getByText(/the rest was beyond the protection price/)).toBeVisible();
    await expect(figure("High")).toHaveText("112.2");
    await expect(figure("Volume")).toHaveText("1,200");
  });

  await test.step("an order stands for five trading days at most", async () => {
    // Monday to Thursday, and then Sunday.
    const fifth = addDays(today, 6);
    const fields = { Shares: "10", Price: "95", Validity: "Good till date", Until: addDays(fifth, 1) };
    const ticket = await fillTicket(dealer, "Buy", fields);
    await expect(ticket.getByRole("status")).toContainText(formatDate(fifth));
    await field(ticket, "Validity").selectOption({ label: "Good till cancelled" });
    await expect(ticket).toContainText(`Stands until${formatDate(fifth)}`);
    await ticket.getByRole("button", { name: /^Send/ }).click();
    await expect(rowsOf(dealer, "Orders").first()).toContainText(formatDate(fifth));
  });

  await test.step("a move of over 30% halts the share for half an hour", async () => {
    await clockTo("11:00:00");
    await offer(SHARE, 100, "131");
    await buy({ Shares: "200", Price: "131" });
    await expect(strip).toContainText(/The price has moved by more than 30%\. Trading resumes at 11:3\d\./);
    const ticket = await fillTicket(dealer, "Buy", { Shares: "10", Price: "131" });
    await expect(ticket.getByRole("status")).toContainText("halted");
    await look(dealer, "breaker");
    await dealer.keyboard.press("Escape");
    await clockTo("11:40:00");
    await expect(strip).toContainText("Regular trading");
  });

  await test.step("a new issue has no band, and no breaker, on its first day", async () => {
    await expect(figure("Price band")).toHaveText(/50\.0.*150\.0/);
    await chooseContract(dealer, ISSUE);
    await expect(figure("Price band")).toHaveText("No band");
    await offer(ISSUE, 100, "250");
    await buy({ Shares: "100", Price: "250" });
    await expect(figure("Open")).toHaveText("250.0");
    await expect(strip).toContainText("Regular trading");
  });

  await test.step("the close goes back by whole hours until it has 100 shares", async () => {
    await chooseContract(dealer, SHARE);
    for (const [time, lots, price] of [
      ["12:30:00", 60, "120"],
      ["14:00:00", 40, "125"],
    ]) {
      await clockTo(time);
      await offer(SHARE, lots, price);
      await buy({ Shares: String(lots), Price: price });
    }
    await clockTo("14:31:00");
    await expect(figure("Close")).toHaveText("122.0");
    await look(dealer, "close");
    await operations.endOfDay.close.mutate({ date: today, key: key() });
    await operator.goto(`/exchange/end-of-day/${today}`);
    await expect(row(operator, SHARE)).toContainText("122.0Weighted average of the last hours");
    await row(operator, SHARE).scrollIntoViewIfNeeded();
    await look(operator, "report");
    await chooseContract(dealer, ISSUE);
    await expect(figure("Price band")).toHaveText(/125\.0.*375\.0/);
  });
});
