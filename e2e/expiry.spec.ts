import { Exact, groupDigits } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { rowsOf } from "./stack/dealing";
import {
  approve,
  button,
  chooseFile,
  confirm,
  expectSettledAndAccessible,
  field,
  fill,
  goTo,
  quoteOf,
  row,
  templateOf,
} from "./stack/desk";
import { expect, expectFitsWidth, key, test, USERS } from "./stack/fixtures";
import { approveAt, region, send } from "./stack/risk";

const PHONE = { viewport: { width: 360, height: 740 } };

test("a panellist's quote makes the spot price, and the expiring futures settle in cash @extended", async ({
  haat,
}) => {
  const client = await haat.api(USERS.client);
  const { date, contracts } = await client.market.snapshot.query();
  const [silver, oil] = ["SILVER", "CPO"].map((code) => contracts.find(({ commodity }) => commodity === code));
  const dealer = await haat.api(USERS.meghnaDealer);
  const ticket = { account: "001-101-OWN", symbol: silver.symbol, side: "buy", lots: 1, price: silver.ask.price };
  await dealer.orders.place.mutate({ ...ticket, key: key() });

  const [operator, administrator] = [await haat.signIn(USERS.operator), await haat.signIn(USERS.administrator)];

  await test.step("two expiries are advanced to today, which needs the Commission's approval", async () => {
    for (const { symbol } of [silver, oil]) {
      await operator.goto(`/exchange/contracts/${symbol}`);
      await button(operator, "Advance expiry").click();
      await fill(operator, { "New expiry date": formatDate(date), Reason: "The market closes." });
      await button(operator, "Send for approval").click();
      await expect(operator.getByRole("dialog")).toContainText("Brokers must have 10 days' notice");
      await operator.getByLabel("The Commission's approval").fill("BSEC/CD/41");
      await send(operator, {});
      await approveAt(administrator, "/exchange/approvals", `Advance the expiry of ${symbol}`, "BSEC/CD/41");
    }
    await goTo(operator, "Announcements");
    await expect(operator.getByRole("main")).toContainText(`${silver.symbol} now expires on ${formatDate(date)}`);
    await expect(operator.getByRole("main")).toContainText("The Commission's approval: BSEC/CD/41.");
  });

  await goTo(operator, "End of day");
  await expect(operator.getByText(`${silver.symbol} expires today and has no final price.`)).toBeVisible();

  const panellist = await haat.signIn("panel@tagar.example", PHONE);
  await field(region(panellist, "Silver"), "Taka for 1 kg").fill(silver.last.slice(0, 4));
  await button(region(panellist, "Silver"), "Send").click();
  await expect(region(panellist, "Silver")).toContainText("so check its digits");
  await field(region(panellist, "Silver"), "Taka for 1 kg").fill(groupDigits(silver.last));
  await button(region(panellist, "Silver"), "Change").click();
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
  await expectSettledAndAccessible(operator);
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

test("the operator changes a panel, and takes spot prices from a benchmark and from a file @extended", async ({
  haat,
}) => {
  const [page, second] = [await haat.signIn(USERS.operator), await haat.signIn(USERS.administrator)];
  const panellist = await haat.api("panel@tagar.example");
  const asked = async () => (await panellist.prices.ownPolls.query()).polls.map(({ code }) => code);
  const [gold, silver] = [region(page, "Gold"), region(page, "Silver")];
  await goTo(page, "Prices");

  await test.step("a panellist is removed, and added again", async () => {
    await button(row(gold, "Tagar"), "Remove").click();
    await send(page, { Reason: "It has stopped dealing" }, "Remove");
    await expect(row(gold, "Tagar")).toHaveCount(0);
    expect(await asked()).not.toContain("GOLD");
    await button(gold, "Add panellist").click();
    await field(page.getByRole("dialog"), "Panellist").selectOption("Tagar Bullion and Produce");
    await send(page, { Reason: "It deals again" }, "Add panellist");
    await expect(row(gold, "Tagar")).toBeVisible();
    expect(await asked()).toContain("GOLD");
  });

  await test.step("a benchmark is converted from dollars an ounce", async () => {
    await button(gold, "Use a benchmark").click();
    await send(page, {
      "Market or agency": "London",
      "Its price": "3,900",
      "Taka for one of that currency": "122",
      "Quantity priced, in g": "31.1034768",
    });
    await expect(region(page, "Waiting for approval")).toContainText("1,52,973.2522");
    await approveAt(second, "/exchange/prices", "Publish Gold's spot price as 1,52,973.2522", "USD 3,900");
    await expect(gold).toContainText("Published today1,52,973.2522");
  });

  await test.step("the template is filled in, previewed, and applied once", async () => {
    const dialog = page.getByRole("dialog");
    await button(page, "Import prices").click();
    const template = await templateOf(page);
    await chooseFile(page, template);
    await expect(dialog).toContainText("Row 2, Price: it is empty.");
    const file = template.replaceAll(",,BDT", ',"1,90,000",BDT').replace(/^.*(Cotton|palm oil).*$/gm, "");
    await chooseFile(page, file);
    await expect(row(dialog, "Gold")).toContainText("1,52,973.25221,90,000");
    await send(page, {});
    await approveAt(second, "/exchange/prices", "Publish 2 spot prices from a file", "prices.csv");
    for (const poll of [gold, silver]) await expect(poll).toContainText("Published today1,90,000");
    await button(page, "Import prices").click();
    await chooseFile(page, file);
    await expect(dialog).toContainText("2 prices in this file have already been published today.");
    await expect(button(dialog, "Send for approval")).toBeDisabled();
    await confirm(page, "Go back");
    await goTo(page, "Audit log");
    await expect(row(page, "Published spot prices from a file")).toContainText("GOLD");
  });
});

test("a client is warned of devolvement, a dealer abandons part of an option in the money, and the rest becomes futures @extended", async ({
  haat,
}) => {
  const [dealer, operator] = [await haat.api(USERS.meghnaDealer), await haat.api(USERS.operator)];
  const [future] = (await dealer.market.snapshot.query()).contracts;
  const [{ strikes }] = (await dealer.market.optionChain.query({ symbol: future.symbol })).series;
  const { strike, call } = strikes[strikes.findIndex(({ atTheMoney }) => atTheMoney) - 2];
  const { symbol, expiry, ask } = await quoteOf(dealer, call.symbol);
  const account = "001-101-OWN";
  await dealer.orders.place.mutate({ account, symbol, side: "buy", lots: 3, price: ask.price, key: key() });
  // Enough calls that their exercise outweighs whatever else the client holds.
  const [surma, terms] = [await haat.api(USERS.surmaDealer), { symbol, lots: 40, price: ask.price }];
  await dealer.orders.place.mutate({ ...terms, account: "001-101-C1", side: "buy", key: key() });
  await surma.orders.place.mutate({ ...terms, account: "001-201-OWN", side: "sell", key: key() });
  const today = async () => (await dealer.market.snapshot.query()).date;
  // The cotton that is in its tender period expires on the way, and needs a final price.
  const cotton = await quoteOf(dealer, "COTTON-DEC26");
  for (let date = await today(); date < expiry; date = await today()) {
    if (date === cotton.expiry) {
      const basis = { method: "judgement", price: cotton.previousClose };
      const asked = await operator.prices.requestPrice.mutate({
        symbol: cotton.symbol,
        date,
        basis,
        reason: "No poll",
        key: key(),
      });
      await (
        await haat.api(USERS.administrator)
      ).approvals.decide.mutate({ id: asked.approvalId, decision: "approved" });
    }
    await operator.endOfDay.close.mutate({ date, key: key() });
  }

  const office = await haat.signIn(USERS.backOffice);

  await test.step("the holder and the broker are told what margin the futures will need", async () => {
    const warning = new RegExp(`Options on Gold expire on ${formatDate(expiry)}\\..* about ৳[\\d,.]+ more margin`);
    const client = await haat.signIn(USERS.client, PHONE);
    await expect(client.getByText(warning)).toBeVisible();
    await expectFitsWidth(client);
    await expectSettledAndAccessible(client);
    await goTo(client, "Margin");
    await expect(client.getByText(warning)).toBeVisible();
    await expectSettledAndAccessible(client);
    await client.close();
    await office.goto(`/broker/accounts/${account}`);
    await expect(office.getByText(warning)).toBeVisible();
    await expectSettledAndAccessible(office);
    await goTo(office, "Risk");
    await expect(region(office, "Alerts")).toContainText(`options become futures on ${formatDate(expiry)}`);
  });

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
  await office.goto(`/broker/accounts/${account}/statements/${expiry}`);
  await expect(rowsOf(office, "Options")).toContainText([`${symbol}+3——+3+20`]);
  await expect(rowsOf(office, "Trades").first()).toContainText(new RegExp(`Option exercise.*${groupDigits(strike)}`));
});
