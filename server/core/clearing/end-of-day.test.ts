import { describe, expect, test } from "vitest";
import { instantOf } from "../formats/time";
import { snapshotOf } from "../testing/snapshot";
import {
  cashMovement,
  enrolment,
  FIRST_DATE,
  lodging,
  ofType,
  opening,
  order,
  session,
  TestMarket,
} from "../testing/test-market";

function openMarket(options) {
  const market = new TestMarket(options);
  market.do(session("regular"));
  return market;
}

/** Closes the day, and gives its event with the records that it made. */
function settle(market) {
  market.exchange.takeChanges();
  const [closed] = ofType(market.closeDay(), "day-closed");
  return { closed, ...market.exchange.takeChanges() };
}

const amounts = ({ obligations }) => Object.fromEntries(obligations.map(({ member, amount }) => [member, amount]));

describe("settlement", () => {
  test("marks trades from their price and carried lots from the last close, on statements that join up", () => {
    const market = openMarket({ contract: { contractSize: "10" } });
    market.trade("amin", "bela", 3, "1000");
    market.at("12:00:00");
    market.trade("bela", "amin", 1, "1020");
    const first = settle(market);
    expect(first.closed).toMatchObject({ next: "2027-01-11", prices: [{ symbol: "GOLD", price: "1020" }] });
    expect(amounts(first.closed)).toEqual({ A: "600.00", B: "-600.00" });
    expect(first.statementLines.find((line) => line.account === "amin")).toMatchObject({
      carriedLots: 0,
      boughtPaisa: 3_000_000,
      soldPaisa: 1_020_000,
      markToMarketPaisa: 60_000,
    });

    market.do(session("regular"));
    market.do(cashMovement("A", "amin", "deposit", "5"));
    market.trade("asha", "bela", 1, "990");
    expect(settle(market).statements.find((statement) => statement.account === "amin")).toEqual({
      date: "2027-01-11",
      account: "amin",
      member: "A",
      openingCashPaisa: 100_060_000,
      markToMarketPaisa: -60_000n,
      premiumPaisa: 0n,
      closingCashPaisa: 100_000_500,
      chargesPaisa: 0n,
      initialMarginPaisa: 158_400,
      extremeLossMarginPaisa: 19_800,
      marginPaisa: 2 * 89_100,
    });
  });

  test("nets a trading broker's clients into its clearing member's obligation, due on the next trading day", () => {
    const market = openMarket();
    market.do(enrolment("C", "clearing-participant"));
    market.do(lodging("C", "5000"));
    for (const id of ["T", "U"]) {
      market.do(enrolment(id, "trading", "C"));
      market.do(opening(id, id));
      market.do(cashMovement(id, id, "deposit", "5000"));
    }
    market.trade("T", "bela", 5, "1000");
    market.trade("bela", "U", 2, "1000");
    market.at("12:00:00");
    market.trade("amin", "asha", 1, "1010");
    const { closed, obligations, ledgerEntries } = settle(market);
    expect(amounts(closed)).toEqual({ A: "0.00", B: "-30.00", C: "30.00" });
    expect(obligations.at(-1)).toMatchObject({ date: FIRST_DATE, dueDate: "2027-01-11", member: "C", paisa: 3000n });
    const marked = ledgerEntries.filter(({ kind }) => kind === "mark-to-market").flatMap(({ postings }) => postings);
    expect(marked.slice(-4)).toEqual([
      { book: "account", holder: "T", paisa: 5000n },
      { book: "settlement", holder: "C", paisa: -5000n },
      { book: "account", holder: "U", paisa: -2000n },
      { book: "settlement", holder: "C", paisa: 2000n },
    ]);
    expect(market.exchange.ledger.paisaOf("settlement-bank", "C")).toBe(-3000n);
    expect(market.view("memberRisk", { member: "C" }).clearing).toMatchObject({ shortfall: "0.00", blocked: "0.00" });
  });

  test.each([
    ["10.00", "10.05", "10.05", "0.05"],
    ["-10.00", "-10.05", "-10.05", "-0.05"],
    ["-0.05", "0.05", "0.00", "0.00"],
  ])("the average of %s and %s settles at %s, and the buyer gets %s", (one, other, price, gain) => {
    const market = openMarket({ contract: { basePrice: one, tick: "0.05", band: null } });
    market.trade("amin", "bela", 1, one);
    market.trade("amin", "bela", 1, other);
    const { closed } = settle(market);
    expect([closed.prices[0].price, amounts(closed).A]).toEqual([price, gain]);
  });

  test("a loss beyond a client's money leaves it owing, able to close out but not to add", () => {
    const market = openMarket({ cash: "100", contract: { band: null } });
    market.do(cashMovement("A", "asha", "deposit", "1000"));
    market.do(cashMovement("B", "bela", "deposit", "1000"));
    market.trade("amin", "bela", 1, "1000");
    market.at("12:00:00");
    market.trade("asha", "bela", 1, "0");
    market.closeDay();
    market.do(session("regular"));
    expect(market.account("amin")).toMatchObject({ cash: "-900.00", positionMargin: "0.00" });
    const refusal = { code: "client-margin", needed: "0.00", free: "-900.00" };
    expect(market.try(order("amin", "buy", 1, "0")).refusal).toEqual(refusal);
    expect(market.try(order("amin", "sell", 1, "0")).ok).toBe(true);
  });
});

describe("large values", () => {
  const contract = {
    basePrice: "99999.99",
    tick: "0.01",
    contractSize: "7",
    band: null,
    maxOrderLots: 1_000_000_000,
    initialMarginPercent: "0",
    extremeLossPercent: "0",
  };

  test("the largest position settles to the paisa across the widest move", () => {
    const market = openMarket({ contract });
    const { refusal } = market.try(order("amin", "buy", 1_000_000_000, "1"));
    expect(refusal).toEqual({ code: "max-order", most: 3_216_857 });
    market.trade("amin", "bela", refusal.most - 1, "-999999.89");
    market.at("12:00:00");
    market.trade("asha", "bela", 1, "999999.88");
    const gainPaisa = 3_216_856n * (99_999_989n + 99_999_988n) * 7n;
    settle(market);
    expect(snapshotOf(market.exchange).balances).toMatchObject({
      "account amin": 100_000_000n + gainPaisa,
      "account bela": 100_000_000n - gainPaisa,
    });
  });

  test("a price is bounded even without a band", () => {
    const { refusal } = openMarket({ contract }).try(order("amin", "buy", 1, "999999999999999"));
    expect(refusal).toEqual({ code: "price-band", low: "-999999.90", high: "999999.90" });
  });
});

describe("closing the day", () => {
  test("names its date, so a second run changes nothing", () => {
    const market = openMarket();
    market.trade("amin", "bela", 1, "1000");
    market.closeDay();
    const before = snapshotOf(market.exchange);
    const { refusal } = market.try({ type: "day.close", date: FIRST_DATE });
    expect(refusal).toEqual({ code: "not-business-date", date: "2027-01-11" });
    expect(snapshotOf(market.exchange)).toEqual(before);
  });

  test("in a live exchange waits for post-close, leaves the clock alone, and cannot run ahead of it", () => {
    const market = new TestMarket({ mode: "live", settings: { followTimetable: true } });
    market.at("17:14:59");
    const { refusal } = market.try({ type: "day.close", date: FIRST_DATE });
    expect(refusal).toEqual({ code: "still-trading", symbol: "GOLD", session: "closing-trade" });
    market.at("17:15:00");
    market.closeDay();
    expect(market.exchange.now).toBe(instantOf(FIRST_DATE, "17:15:00"));
    expect(market.try({ type: "day.close", date: "2027-01-11" }).refusal.code).toBe("day-not-begun");
  });
});
