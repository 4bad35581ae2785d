import { expect, test } from "vitest";
import { Exact } from "@/server/core/formats/decimals";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const sessionsOf = async (person) => [...new Set((await person.market.snapshot()).contracts.map((q) => q.session))];

test("closing settles, reports by clearing member and broker, and publishes the journal's hash", async () => {
  const { database, operator, regulator, anyone, date, nextDate, list, trade } = await demoExchange();
  const { basePrice } = await list({ symbol: "MINI-1" });
  await trade("MINI-1", 3, new Exact(basePrice).plus(500).toFixed());
  const before = await anyone.market.snapshot();
  expect(await regulator.endOfDay.readiness({ date })).toEqual({ refusal: null });

  const settlement = await operator.endOfDay.close({ date, key: key() });
  const sessionsClosed = before.contracts.length + before.securities.quotes.length;
  expect(settlement).toEqual({ nextDate, sessionsClosed, contractsSettled: 14 });

  const { prices, obligations, closedBy } = await regulator.endOfDay.report({ date });
  expect(closedBy).toBe("Exchange operator");
  expect(prices.at(-1)).toMatchObject({ symbol: "MINI-1", method: "closing-window", openInterestLots: 3 });
  expect(prices.at(-1).price).toBe(new Exact(basePrice).plus(500).toFixed());
  expect(obligations.map(({ direction }) => direction)).toEqual(expect.arrayContaining(["pay-in", "pay-out"]));
  for (const { direction, amount, brokers, dueDate } of obligations) {
    const net = Exact.sum(...brokers.map((broker) => broker.result));
    expect(net.times(direction === "pay-in" ? -1 : 1).toFixed(2)).toBe(amount);
    expect(dueDate).toBe(nextDate);
  }
  expect(obligations[0].brokers.map(({ name }) => name)).toEqual([
    "Meghna Commodities",
    "Padma Traders",
    "Atrai Trading",
  ]);

  const openInterest = before.contracts.reduce((sum, quote) => sum + quote.openInterestLots, 0);
  const verification = await regulator.endOfDay.verify({ date });
  expect(verification).toMatchObject({ holds: true, positions: { longLots: openInterest, shortLots: openInterest } });
  const { seq, hash } = await database.journalEntry.findFirst({
    where: { date: new Date(date) },
    orderBy: { seq: "desc" },
  });
  expect((await anyone.endOfDay.closedDays({})).rows).toEqual([{ date, lastSeq: Number(seq), lastHash: hash }]);
  const volumeLots = before.contracts.reduce((sum, quote) => sum + quote.volumeLots, 0);
  expect((await operator.operations.today()).closedDays).toMatchObject([{ date, volumeLots }]);
});

test("a second run changes nothing, and neither does a screen left open on the old date", async () => {
  const { database, operator, date, nextDate } = await demoExchange();
  const close = (day) => operator.endOfDay.close({ date: day, key: key() });
  const runs = await Promise.all([close(date), close(date)]);
  expect(runs.filter((run) => run !== null)).toHaveLength(1);

  const entries = await database.journalEntry.count();
  expect(await close(date)).toBeNull();
  const wrongDate = { code: "not-business-date", date: nextDate };
  expect(await refusalOf(close("2020-01-01"))).toEqual(wrongDate);
  const move = operator.operations.advanceSession({ symbol: null, to: "post-close", date, key: key() });
  expect(await refusalOf(move)).toEqual(wrongDate);
  expect(await database.journalEntry.count()).toBe(entries);
  expect(await sessionsOf(operator)).toEqual(["pre-trading"]);
});

test("an expiry day without a final price is refused, and its sessions stay open", async () => {
  const { operator, date, list, trade } = await demoExchange();
  const { basePrice } = await list({ symbol: "MINI-1", expiryDate: date });
  expect(await operator.endOfDay.readiness({ date })).toEqual({ refusal: null });
  await trade("MINI-1", 2, basePrice);

  const refusal = { code: "no-final-price", symbol: "MINI-1" };
  expect(await refusalOf(operator.endOfDay.close({ date, key: key() }))).toEqual(refusal);
  expect(await operator.endOfDay.readiness({ date })).toEqual({ refusal });
  expect(await sessionsOf(operator)).toEqual(["regular"]);
  expect((await operator.endOfDay.closedDays({})).total).toBe(0);
});

test("each check fails when its table is wrong", async () => {
  const { database, operator, date, gold } = await demoExchange();
  await operator.endOfDay.close({ date, key: key() });
  async function holding() {
    const { holds, ledger, positions, obligations } = await operator.endOfDay.verify({ date });
    return [holds, ledger.holds, positions.holds, obligations.holds];
  }
  expect(await holding()).toEqual([true, true, true, true]);

  await database.posting.create({ data: { ...(await database.posting.findFirst()), line: 999, paisa: 1n } });
  expect(await holding()).toEqual([false, false, true, true]);
  const line = await database.statementLine.findFirst({ where: { symbol: gold.symbol } });
  await database.statementLine.create({ data: { ...line, accountId: "stray", boughtLots: 1n, soldLots: 0n } });
  expect((await operator.endOfDay.verify({ date })).positions.uneven).toEqual([gold.symbol]);
  await database.obligation.create({
    data: { ...(await database.obligation.findFirst()), memberId: "301", paisa: 1n },
  });
  expect(await holding()).toEqual([false, false, false, false]);
});

test("only operations runs the market, and only the exchange sees inside it", async () => {
  const { administrator, regulator, backOffice, anyone, date } = await demoExchange();
  const reason = "Test";
  const operating = (api) => [
    api.endOfDay.close({ date, key: key() }),
    api.operations.advanceSession({ symbol: null, to: "post-close", date, key: key() }),
    api.operations.halt({ symbol: null, reason, key: key() }),
    api.operations.resume({ symbol: null, reason, key: key() }),
    api.operations.announce({ title: reason, body: reason, key: key() }),
    api.operations.setDay({ date, kind: "holiday", reason, key: key() }),
    api.operations.changeHours({ date, symbol: null, hours: null, reason, key: key() }),
    api.operations.advanceClock({ to: 0, key: key() }),
    api.operations.switchTraders({ on: false }),
    api.members.suspend({ member: "201", reason, key: key() }),
    api.members.reinstate({ member: "201", reason, key: key() }),
  ];
  const requesting = (api) => [
    api.settings.requestChange({ change: { closingTrades: 5 }, reason, key: key() }),
    api.members.requestMarketMaker({ member: "201", enabled: true, reason, key: key() }),
    api.contracts.requestDelisting({ symbol: "ANY", reason, key: key() }),
  ];
  const overseeing = (api) => [
    api.endOfDay.readiness({ date }),
    api.endOfDay.report({ date }),
    api.endOfDay.verify({ date }),
    api.operations.today(),
    api.operations.calendar({ month: date.slice(0, 7) }),
    api.members.list({}),
    api.contracts.list({ show: "current" }),
    api.settings.current(),
  ];
  const codesOf = async (calls) => [...new Set((await Promise.all(calls.map(refusalOf))).map(({ code }) => code))];
  const everything = (api) => [...operating(api), ...requesting(api), ...overseeing(api)];

  expect(await codesOf(operating(administrator))).toEqual(["FORBIDDEN"]);
  expect(await codesOf([...operating(regulator), ...requesting(regulator)])).toEqual(["FORBIDDEN"]);
  expect(await codesOf(everything(backOffice))).toEqual(["FORBIDDEN"]);
  expect(await codesOf(everything(anyone))).toEqual(["UNAUTHORIZED"]);
});
