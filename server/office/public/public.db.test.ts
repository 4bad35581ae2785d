import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { PROCEDURES, procedureAt } from "@/server/api/testing/procedures";
import { sendDue } from "../notices/sending";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";
import { sendDailyPrices } from "./daily-prices";
import { marketFileCsv } from "./market-file";

test("the market file has the day's trading, once the day has closed, and nothing public names a client", async () => {
  const { anyone, operator, database, list, trade, date, nextDate } = await demoExchange();
  // This expiry is a Friday.
  const { symbol, commodity, basePrice, tick, contractSize, quotationBase } = await list({
    symbol: "GOLD-FILE",
    expiryDate: "2027-04-30",
  });
  const [low, high] = [basePrice, String(Number(basePrice) + 4 * Number(tick))];
  await trade(symbol, 1, high);
  await trade(symbol, 1, low);
  await operator.operations.halt({ symbol, reason: "A pause", key: key() });
  await operator.operations.announce({ title: "New fees", body: "From next year.", key: key() });
  expect(await refusalOf(anyone.published.marketFile({ date }))).toEqual({ code: "not-found" });
  await operator.endOfDay.close({ date, key: key() });

  const rows = parse(marketFileCsv(await anyone.published.marketFile({ date })), { columns: true });
  expect(Object.entries(rows.find((row) => row.Symbol === symbol))).toEqual([
    ...Object.entries({
      Date: date,
      Instrument: "FUTCOM",
      Symbol: symbol,
      Expiry: "2027-04-29",
      "Option type": "",
      Strike: "",
    }),
    ...Object.entries({
      Open: expect.any(String),
      High: high,
      Low: low,
      Close: String((Number(low) + Number(high)) / 2),
    }),
    ...Object.entries({ "Previous close": basePrice, Volume: "2" }),
    ["Value", (((Number(low) + Number(high)) * contractSize) / quotationBase).toFixed(2)],
    ["Open interest", "2"],
  ]);
  expect(new Set(rows.map((row) => `${row.Instrument} ${row["Option type"]}`))).toEqual(
    new Set(["FUTCOM ", "OPTFUT CE", "OPTFUT PE"]),
  );
  const { _sum } = await database.trade.aggregate({
    where: { symbol: { in: rows.map((row) => row.Symbol) }, date: new Date(date), board: "book" },
    _sum: { lots: true },
  });
  expect(rows.reduce((sum, row) => sum + Number(row.Volume), 0)).toBe(_sum.lots);
  expect((await anyone.published.archive({})).rows).toMatchObject([{ date, volumeLots: _sum.lots }]);

  const [circular] = (await anyone.published.circulars({ search: "New fees" })).rows;
  expect(await anyone.published.circular({ id: circular.id })).toEqual(circular);
  expect((await anyone.published.circulars({ search: "A pause" })).total).toBe(0);

  const inputs = {
    date,
    symbol,
    commodity,
    month: nextDate.slice(0, 7),
    id: circular.id,
    code: "1-1-A",
    interval: "1m",
    pageSize: 1000,
  };
  const queries = PROCEDURES.filter(({ permission, type }) => permission === "public" && type === "query");
  const accounts = await database.account.findMany({ where: { kind: "client" } });
  // A mock exchange lists its fictitious sign-ins, and a live one has none.
  for (const { path, fields } of queries.filter(({ path }) => path !== "session.demoSignIns")) {
    const input = Object.fromEntries(fields().flatMap((name) => (name in inputs ? [[name, inputs[name]]] : [])));
    if (path.startsWith("securities") && "symbol" in input) input.symbol = "NODIBANK";
    const answer = JSON.stringify(
      await procedureAt(anyone, path)(input).catch((error) => expect.soft(error.message, path).toBe("")),
    );
    expect
      .soft(
        accounts.flatMap(({ id, name, ucc }) => [id, name, ucc]).filter((secret) => answer?.includes(secret)),
        path,
      )
      .toEqual([]);
  }
});

test("a subscriber confirms by its link, gets each day's prices once, and is forgotten on stopping", async () => {
  const { anyone, operator, database, links, date, gold } = await demoExchange();
  const { subscriptions } = anyone;
  const letters = [];
  async function post() {
    await Promise.all([sendDailyPrices(database), sendDailyPrices(database)]);
    const carrier = async (letter) => (letters.push(letter), { sent: true, response: "OK" });
    await database.outboxMessage.deleteMany({
      where: { notice: { recipient: { not: { startsWith: "subscriber:" } } } },
    });
    for (const channel of ["email", "sms"])
      await sendDue(database, { channel, carrier, ...links }, new Date(Date.now() + 60_000));
    return letters.splice(0);
  }
  const mail = { channel: "email", address: " Reader@Prices.example", commodities: [gold.commodity] };
  await subscriptions.ask(mail);
  await subscriptions.ask({ channel: "sms", address: "০১৭১২-৩৪৫৬৭৮", commodities: [] });
  await subscriptions.ask({ ...mail, address: "unwilling@prices.example" });
  const asked = await post();
  const tokenFor = (address) => /subscription\/(\S+)/.exec(asked.find(({ to }) => to === address).text)[1];
  const [token, smsToken] = [tokenFor("reader@prices.example"), tokenFor("+8801712345678")];
  expect(await refusalOf(subscriptions.get({ token: token.slice(0, 37) + smsToken.slice(37) }))).toEqual({
    code: "link-ended",
  });
  await subscriptions.confirm({ token, commodities: [gold.commodity] });
  await subscriptions.confirm({ token: smsToken, commodities: [] });
  await subscriptions.ask({ ...mail, commodities: [] });
  await post();

  await operator.endOfDay.close({ date, key: key() });
  const [email, sms, ...others] = await post();
  const futures = (await anyone.published.marketFile({ date })).filter(({ optionType }) => optionType === null);
  const named = ({ text }) => futures.filter(({ symbol }) => text.includes(`${symbol} `));
  expect(named(email)).toEqual(futures.filter(({ commodity }) => commodity === gold.commodity));
  expect(named(sms).map(({ commodity }) => commodity)).toEqual([...new Set(futures.map(({ commodity }) => commodity))]);
  expect([email.text.includes(token), others, await post()]).toEqual([true, [], []]);

  await subscriptions.ask(mail);
  expect(await refusalOf(subscriptions.ask(mail))).toMatchObject({ code: "throttled" });
  await subscriptions.stop({ token });
  expect(await post()).toEqual([]);
  expect(await database.outboxMessage.count({ where: { address: "reader@prices.example" } })).toBe(0);
  expect(await refusalOf(subscriptions.get({ token }))).toEqual({ code: "link-ended" });
});
