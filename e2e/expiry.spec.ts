import { Exact, groupDigits } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { rowsOf } from "./stack/dealing";
import { approve, button, confirm, expectSettledAndAccessible, field, goTo, quoteOf, row } from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

const PHONE = { viewport: { width: 360, height: 740 } };
const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Reg. 20(5)(c): the exchange advances the contract's expiry to today. */
async function expireToday(haat, symbol) {
  const [operator, administrator] = [await haat.api(USERS.operator), await haat.api(USERS.administrator)];
  const { date } = await operator.market.snapshot.query();
  const { spec: before } = await operator.market.specification.query({ symbol });
  const amendment = { before, spec: { ...before, expiryDate: date }, reason: "The market closes.", key: key() };
  const { approvalId } = await operator.contracts.requestAmendment.mutate(amendment);
  await administrator.approvals.decide.mutate({ id: approvalId, decision: "approved" });
}

test("a panellist's quote makes the spot price, and the expiring futures settle in cash", async ({ haat }) => {
  const client = await haat.api(USERS.client);
  const { date, contracts } = await client.market.snapshot.query();
  const [silver, oil] = ["SILVER", "CPO"].map((code) => contracts.find(({ commodity }) => commodity === code));
  for (const { symbol } of [silver, oil]) await expireToday(haat, symbol);
  const dealer = await haat.api(USERS.meghnaDealer);
  const ticket = { account: "001-101-OWN", symbol: silver.symbol, side: "buy", lots: 1, price: silver.ask.price };
  await dealer.orders.place.mutate({ ...ticket, key: key() });

  const operator = await haat.signIn(USERS.operator);
  await goTo(operator, "End of day");
  await expect(operator.getByText(`${silver.symbol} expires today and has no final price.`)).toBeVisible();

  const panellist = await haat.signIn("panel@tagar.example", PHONE);
  await field(region(panellist, "Silver"), "Taka for 1 kg").fill(groupDigits(silver.last));
  await button(region(panellist, "Silver"), "Send").click();
  await expect(region(panellist, "Silver")).toContainText(`You quoted ${groupDigits(silver.last)}`);
  await expectFitsWidth(panellist);
  await expectSettledAndAccessible(panellist);

  await goTo(operator, "Prices");
  await expect(row(region(operator, "Silver"), "Tagar")).toContainText(groupDigits(silver.last));
  await expectSettledAndAccessible(operator);
  await button(region(operator, "Silver"), "Publish poll").click();
  await confirm(operator, "Publish poll");
  await expect(row(operator, silver.symbol)).toContainText("Average of the spot prices");

  await button(row(operator, oil.symbol), "Set price").click();
  await field(operator, "Method").selectOption({ label: "A reference market's price" });
  await button(operator, "Send for approval").click();
  await expect(operator.getByRole("dialog").getByText("This is needed.")).toHaveCount(5);
  await confirm(operator, "Send for approval", {
    "Market or agency": "Port Klang",
    "Its price": "1,100",
    "Taka for one of that currency": "122.25",
    "Quantity priced, in kg": "1000",
    Reason: "Khatunganj is closed.",
  });
  const administrator = await haat.signIn(USERS.administrator);
  await approve(administrator, `Settle ${oil.symbol} at 1,344.8`);
  await expect(row(operator, oil.symbol)).toContainText("1,344.8");
  await (await haat.api(USERS.operator)).endOfDay.close.mutate({ date, key: key() });

  const { rows } = await client.prices.spotHistory.query({ search: "SILVER", pageSize: 3 });
  const final = Exact.sum(...rows.map(({ price }) => price))
    .dividedBy(3)
    .toNearest(silver.tick);
  const office = await haat.signIn(USERS.backOffice);
  await office.goto(`/broker/accounts/${ticket.account}/statements/${date}`);
  const gain = formatTaka(final.minus(ticket.price).times(5).toFixed(), { signed: true });
  await expect(row(region(office, "Positions marked to market"), silver.symbol)).toContainText(
    `+10${groupDigits(final.toFixed())}${gain}`,
  );
  expect(await quoteOf(client, silver.symbol)).toBeUndefined();

  const visitor = await haat.visit("/spot", PHONE);
  await expect(row(visitor, oil.symbol)).toContainText("Port Klang: USD 1,100");
  await expectFitsWidth(visitor);
  await expectSettledAndAccessible(visitor);
  await goTo(operator, "Audit log");
  await expect(row(operator, "Asked to set a settlement price")).toBeVisible();
});

test("a dealer abandons part of an option in the money, and the rest becomes futures", async ({ haat }) => {
  const [dealer, operator] = [await haat.api(USERS.meghnaDealer), await haat.api(USERS.operator)];
  const [future] = (await dealer.market.snapshot.query()).contracts;
  const [{ strikes }] = (await dealer.market.optionChain.query({ symbol: future.symbol })).series;
  const { strike, call } = strikes[strikes.findIndex(({ atTheMoney }) => atTheMoney) - 2];
  const { symbol, expiry, ask } = await quoteOf(dealer, call.symbol);
  const account = "001-101-OWN";
  await dealer.orders.place.mutate({ account, symbol, side: "buy", lots: 3, price: ask.price, key: key() });
  const today = async () => (await dealer.market.snapshot.query()).date;
  while ((await today()) < expiry) await operator.endOfDay.close.mutate({ date: await today(), key: key() });

  const page = await haat.signIn(USERS.meghnaDealer);
  await page.getByRole("link", { name: "Give instructions" }).click();
  const held = row(page, account).filter({ hasText: symbol });
  await expect(held).toContainText("In the money003");
  await button(held, "Instruct").click();
  await field(page, "Lots").fill("4");
  await button(page, "Record instruction").click();
  await expect(page.getByText(`The account holds 3 lots of ${symbol}.`)).toBeVisible();
  await confirm(page, "Record instruction", { Lots: "1" });
  await expect(held).toContainText("In the money012");
  await expectSettledAndAccessible(page);

  await operator.endOfDay.close.mutate({ date: expiry, key: key() });
  expect((await operator.endOfDay.verify.query({ date: expiry })).holds).toBe(true);
  expect((await dealer.accounts.get.query({ account })).positions).toMatchObject([
    { symbol: future.symbol, netLots: 2 },
  ]);
  const office = await haat.signIn(USERS.backOffice);
  await office.goto(`/broker/accounts/${account}/statements/${expiry}`);
  await expect(rowsOf(office, "Options")).toContainText([`${symbol}+3——+3+20`]);
  await expect(rowsOf(office, "Trades").first()).toContainText(new RegExp(`Option exercise.*${groupDigits(strike)}`));
});
