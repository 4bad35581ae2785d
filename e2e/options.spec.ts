import { Exact, groupDigits } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { addDays, formatDate } from "@/server/core/formats/time";
import { chooseAccount, rowsOf } from "./stack/dealing";
import { button, chooseFile, goTo, quoteOf } from "./stack/desk";
import { expect, expectAccessible, expectFitsWidth, key, test, USERS } from "./stack/fixtures";

test("a dealer buys an option from the chain, and its premium is margined and then settled @extended", async ({
  haat,
}) => {
  const page = await haat.signIn(USERS.meghnaDealer);
  const [dealer, operator] = [await haat.api(USERS.meghnaDealer), await haat.api(USERS.operator)];
  const { date, contracts } = await dealer.market.snapshot.query();
  const { series } = await dealer.market.optionChain.query({ symbol: contracts[0].symbol });
  const { symbol } = series[0].strikes.find((strike) => strike.atTheMoney).call;
  const { ask, tick, tickValue } = await quoteOf(dealer, symbol);
  const premium = new Exact(ask.price).dividedBy(tick).times(tickValue).toFixed(2);
  const account = "001-101-OWN";

  await expect(page.getByRole("figure")).toBeVisible();
  await page.keyboard.press("F7");
  await expect(rowsOf(page, "Option chain")).toHaveCount(series[0].strikes.length);
  await page.getByRole("radio", { name: "Greeks" }).click();
  await expect(page.getByRole("columnheader", { name: "Vega" })).toHaveCount(2);
  await button(page, `Buy ${symbol} at ${groupDigits(ask.price)}`).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(symbol);
  const ticket = page.getByRole("form", { name: "Buy ticket" });
  await chooseAccount(ticket, "Client", "own account");
  await ticket.getByLabel("Lots").fill("1");
  await expect(ticket).toContainText(`Margin needed${formatTaka(premium)}`);
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(page.getByText(`Bought 1 ${symbol} at`)).toBeVisible();
  expect(await dealer.accounts.get.query({ account })).toMatchObject({
    positionMargin: premium,
    positions: [{ symbol, netLots: 1 }],
  });

  await operator.endOfDay.close.mutate({ date, key: key() });
  const office = await haat.signIn(USERS.backOffice);
  await office.goto(`/broker/accounts/${account}/statements/${date}`);
  await expect(rowsOf(office, "Options")).toHaveText([new RegExp(`${symbol}.*−${formatTaka(premium)}$`)]);
  const { charges } = await dealer.accounts.statement.query({ account, date });
  await expect(office.getByRole("region", { name: "Money" })).toContainText(
    `Closing balance${formatTaka(new Exact(600_000_000).minus(premium).minus(charges).toFixed())}`,
  );
  expect((await dealer.accounts.get.query({ account })).positionMargin).toBe("0.00");

  const visitor = await haat.visit("/", { viewport: { width: 360, height: 740 } });
  await expect(rowsOf(visitor, "Option chain").first()).toBeVisible();
  await expectFitsWidth(visitor);
  await goTo(visitor, "Margins");
  await expect(rowsOf(visitor, "Margins").first()).toContainText(
    formatTaka((await quoteOf(dealer, contracts[0].symbol)).lotMargin.long),
  );
  await expectAccessible(visitor);
});

test("a price history is previewed, approved and imported once, and margins follow it @extended", async ({ haat }) => {
  const page = await haat.signIn("risk@exchange.example");
  const [second, anyone] = [await haat.api("risk-checker@exchange.example"), await haat.api(null)];
  const { date, contracts } = await anyone.market.snapshot.query();
  const rate = async () => Number((await anyone.market.margins.query())[0].futures[0].lot.initialPercent);
  const choose = (text) => chooseFile(page, text);
  // Sixty days that swing by 5% are far rougher than the demo's gold.
  const swings = Array.from(
    { length: 60 },
    (_, day) =>
      `${formatDate(addDays(date, -1 - day))};${new Exact(contracts[0].previousClose).times(day % 2 ? 1.05 : 1).toFixed(2)}`,
  );
  const file = `Gold closes\r\n\r\nDATE;Closing price\r\n${swings.join("\r\n")}`;

  await goTo(page, "Price history");
  await expect(page.getByRole("figure", { name: "Margin against realised moves" })).toBeVisible();
  await expectAccessible(page);
  await button(page, "Import closes").click();
  const dialog = page.getByRole("dialog");
  await choose(`Date,Price\n13/13/2026,5\n2026-01-05,n/a\n${date},7\n`);
  await expect(dialog.getByRole("listitem")).toHaveText([
    /Row 2, Date: “13\/13\/2026”/,
    /Row 3, Price: “n\/a”/,
    /Row 4, Date: .* not before the business date/,
  ]);
  await expect(button(dialog, "Send for approval")).toBeDisabled();
  await choose(file);
  await expect(dialog).toContainText(/\d+ new, \d+ changed/);
  await expectAccessible(page);
  await button(dialog, "Send for approval").click();
  await expect(dialog).toBeHidden();
  expect(await rate()).toBeLessThan(20);

  const { rows } = await second.approvals.list.query({ show: "waiting" });
  expect(await second.approvals.decide.mutate({ id: rows[0].id, decision: "approved" })).toEqual({ refusal: null });
  // A steady σ of ln 1.05 gives √2 × (1.05^3.5 − 1) = 26.3%, and the last sixty days carry 98% of the weight.
  expect(await rate()).toBeGreaterThan(25.5);
  expect(await rate()).toBeLessThan(27.5);
  await button(page, "Import closes").click();
  await choose(file);
  await expect(dialog).toContainText("Every close in this file has already been imported.");
  await page.keyboard.press("Escape");
  await goTo(page, "Audit log");
  await expect(page.getByRole("row").filter({ hasText: "Imported price history" }).first()).toContainText("GOLD");
});
