import { expect, test } from "vitest";
import { BIG_LOT, tariff } from "@/server/core/testing/clearing-market";
import { contractSpec, enrolment, FIRST_DATE, lodging, order, session } from "@/server/core/testing/test-market";
import { tradingExchange } from "@/server/engine/testing/durable-exchange";
import { verifyRecords } from "@/server/engine/verification/verify";
import { annulmentOf } from "./annulment";

const RATES = {
  futuresChargePercent: "0.01",
  futuresTaxPercent: "0.02",
  optionsChargePercent: "0.05",
  vatPercent: "15",
};
const PLAN = { name: "Usual", futuresPercent: "0.04", optionsPercent: "0.5", perLot: "0" };
const EXPIRY = "2027-01-11";
const CALL = {
  underlying: "BIG",
  right: "call",
  strike: "1000",
  style: "european",
  strikeInterval: "10",
  premiumTerms: "",
  settlement: "futures",
};

/** A market with charges and brokerage, in which Amin and Bela also make a trade that stands. */
async function market() {
  const exchange = await tradingExchange();
  let sent = 0;
  const attempt = (command) => exchange.send(command, `key-${sent++}`);
  async function run(...commands) {
    const events = [];
    for (const command of commands) {
      const reply = await attempt(command);
      expect(reply.refusal, command.type).toBeUndefined();
      events.push(...reply.events);
    }
    return events;
  }
  const today = async () => (await exchange.engine.read("market", undefined)).date;
  async function trade(buyer, seller, lots, price, symbol = "BIG") {
    const events = await run(
      order(seller, "sell", lots, price, { symbol }),
      order(buyer, "buy", lots, price, { symbol }),
    );
    return events.find(({ type }) => type === "trade").tradeId;
  }
  async function closeDay() {
    const date = await today();
    const basis = { method: "judgement", price: "1040" };
    if (date === EXPIRY) await run({ type: "price.set", symbol: "BIG", date, basis, reason: "No poll" });
    await run({ type: "day.close", date }, session("regular"));
  }
  const read = (tradeId) => annulmentOf(exchange.database, tradeId, "A wash trade");
  const annul = async (tradeId) => run({ type: "trade.annul", annulment: await read(tradeId) });

  /** Every balance that is not nil, and every position. */
  async function outcome() {
    await verifyRecords(exchange.database);
    return {
      balances: await exchange.sql(`SELECT book, holder, paisa FROM "LedgerBalance" WHERE paisa <> 0 ORDER BY 1, 2`),
      dues: await exchange.sql(`SELECT id, "brokerageDuePaisa", "taxDuePaisa" FROM "Account" ORDER BY 1`),
      positions: await exchange.sql(
        `SELECT "accountId", symbol, "carriedLots" FROM "Position" WHERE "carriedLots" <> 0 ORDER BY 1, 2`,
      ),
    };
  }

  const big = { ...BIG_LOT, symbol: "BIG", commodity: "BIG", expiryDate: EXPIRY };
  await run(
    tariff(FIRST_DATE, RATES),
    ...["A", "B"].map((member) => ({
      type: "clearing.change-brokerage",
      member,
      change: { action: "set-plan", plan: PLAN, usual: true },
    })),
    { type: "contract.list", spec: contractSpec(big) },
    { type: "contract.list", spec: contractSpec({ ...big, symbol: "CALL", basePrice: "20", option: CALL }) },
    {
      type: "contract.list",
      spec: contractSpec({ ...big, symbol: "NEAR", basePrice: "20", option: { ...CALL, strike: "1030" } }),
    },
    session("regular"),
  );
  return { ...exchange, attempt, run, trade, closeDay, read, annul, outcome };
}

/** Plays the same days twice: with the trade and its annulment, and without either. */
async function expectAsIfNeverMade({ make, daysBefore, prepare = () => {} }) {
  const outcomes = [];
  for (const made of [true, false]) {
    const one = await market();
    await prepare(one);
    const tradeId = made ? await make(one) : null;
    // These set the closing price, whatever else has traded.
    await one.run({ type: "clock.advance", to: (await one.engine.read("market", undefined)).now + 3_600_000 });
    await one.trade("amin", "bela", 2, "1020");
    for (let day = 0; day < daysBefore; day++) await one.closeDay();
    if (made) await one.annul(tradeId);
    await one.closeDay();
    outcomes.push(await one.outcome());
  }
  expect(outcomes[0]).toEqual(outcomes[1]);
  expect(outcomes[0].balances.map(({ book }) => book)).toContain("brokerage-income");
}

const future = (one) => one.trade("amin", "bela", 5, "1000");

test.each([
  ["on its own day", 0],
  ["after its day has settled", 1],
  ["after its contract has expired", 2],
])("a future's trade annulled %s leaves every book as if it had never been made", (_, daysBefore) =>
  expectAsIfNeverMade({ make: future, daysBefore }),
);

test.each([
  ["was exercised", "CALL"],
  ["lapsed at the money", "NEAR"],
])("so does the trade of an option that %s", (_, symbol) =>
  expectAsIfNeverMade({ make: (one) => one.trade("asha", "bela", 4, "25", symbol), daysBefore: 2 }),
);

test("it follows a corrected client code", () =>
  expectAsIfNeverMade({
    daysBefore: 1,
    async make(one) {
      const tradeId = await one.trade("asha", "bela", 5, "1000");
      const annulment = await one.read(tradeId);
      const fills = [{ tradeId, lots: 5, price: "1000", otherAccount: "bela" }];
      const accounts = { fromAccount: "asha", toAccount: "amin" };
      const correction = {
        member: "A",
        date: FIRST_DATE,
        symbol: "BIG",
        side: "buy",
        ...accounts,
        fills,
        reason: "A slip",
      };
      await one.run({ type: "membership.correct-client-code", ...correction });
      expect((await one.attempt({ type: "trade.annul", annulment })).refusal).toEqual({ code: "annulment-stale" });
      return tradeId;
    },
  }));

test("it waits for a custodian, and then follows the trade there", () =>
  expectAsIfNeverMade({
    daysBefore: 0,
    prepare: (one) =>
      one.run(enrolment("P", "clearing-participant"), lodging("P", "10000000"), {
        type: "clearing.appoint-custodian",
        ...{ member: "A", account: "asha", custodian: "P" },
      }),
    async make(one) {
      const tradeId = await one.trade("asha", "bela", 5, "1000");
      await expect(one.read(tradeId)).rejects.toMatchObject({ refusal: { code: "annulment-custodial" } });
      const ids = (await one.sql(`SELECT id::int FROM "CustodyTrade"`)).map(({ id }) => id);
      await one.run({ type: "clearing.decide-trades", member: "P", ids, decision: "confirmed", note: "" });
      return tradeId;
    },
  }));

test("brokerage that the broker has already taken comes back from its own bank, and a stale request is refused", async () => {
  const one = await market();
  const tradeId = await future(one);
  const annulment = await one.read(tradeId);
  await one.closeDay();
  expect((await one.attempt({ type: "trade.annul", annulment })).refusal).toEqual({ code: "annulment-stale" });
  const lines = [{ account: "amin", brokerage: "200", tax: "30", penalties: "0", debit: "0" }];
  await one.run({ type: "clearing.transfer-to-broker", member: "A", reference: "Cheque", lines });
  await one.annul(tradeId);
  await one.closeDay();
  const { balances, dues, positions } = await one.outcome();
  expect(balances.filter(({ book }) => /proprietary-bank|income|tax/.test(book))).toEqual([]);
  expect(balances).toContainEqual({ book: "account", holder: "amin", paisa: "100000000" });
  expect([dues[0], positions]).toEqual([{ id: "amin", brokerageDuePaisa: "0", taxDuePaisa: "0" }, []]);
});
