import { describe, expect, test } from "vitest";
import { ClearingMarket, intoFund } from "../testing/clearing-market";
import { reason } from "../testing/risk-market";
import { enrolment, ofType } from "../testing/test-market";

const newMarket = (settings = {}, contract = {}) =>
  new ClearingMarket({ contract, settings: { bankFiles: false, morningStates: false, ...settings } });

const imposing = (breach, more = {}) => ({
  type: "compliance.impose",
  member: "A",
  breaches: [breach].flat().map((one) => ({ grounds: reason, ...one })),
  ...more,
});
const relieving = (fineId, relief, more = {}) => ({
  type: "compliance.relieve",
  member: "A",
  fineId,
  relief,
  reason,
  ...more,
});

const finesIn = (events) => ofType(events, "fine-imposed").map(({ fine }) => fine);
const amountsIn = (events) => finesIn(events).map(({ assessment }) => Number(assessment.amount));
const owedAfter = (events) =>
  Object.fromEntries(ofType(events, "day-closed")[0].obligations.map(({ member, amount }) => [member, Number(amount)]));
const fundOf = (market) => Number(market.book("protection-fund"));

function runTo(market, date) {
  while (market.exchange.date < date) market.closeDay();
}

describe("a fine", () => {
  test("goes to the protection fund, and into the obligation of whoever clears for the member", () => {
    const market = newMarket();
    market.do(enrolment("F", "full-clearing"));
    market.do(enrolment("T", "trading", "F"));
    market.do(imposing({ violation: "market-abuse", amount: "250000" }, { member: "T" }));
    expect([fundOf(market), Number(market.book("guarantee-fund"))]).toEqual([250_000, 0]);
    expect(owedAfter(market.closeDay())).toEqual({ F: -250_000 });
    expect(market.exchange.changes.brokerObligations).toMatchObject([{ member: "T", penaltiesPaisa: -25_000_000n }]);
  });

  test("counts instances for each member, through the financial year", () => {
    const market = newMarket();
    const aml = (count, more) => amountsIn(market.do(imposing({ violation: "aml-records", count }, more)));
    expect([aml(2), aml(1), aml(3, { member: "B" }), aml(1)].flat()).toEqual([2500, 2500, 2500, 5000]);
    runTo(market, "2027-06-30");
    expect(aml(1)).toEqual([5000]);
    runTo(market, "2027-07-01");
    expect(aml(1)).toEqual([2500]);
  });

  test("of several breaches counts each toward the next, and is imposed whole or not at all", () => {
    const market = newMarket();
    const vouchers = { violation: "vouchers", count: 2 };
    expect(market.refusalOf(imposing([vouchers, { violation: "main-books", amount: "1" }])).code).toBe("fine-range");
    const sanctions = finesIn(market.do(imposing([vouchers, vouchers]))).map(({ id, assessment }) => [
      id,
      assessment.sanction,
    ]);
    expect(sanctions).toEqual([
      [1, "advice"],
      [2, "warning"],
    ]);
    expect(fundOf(market)).toBe(0);
  });

  test("is not imposed at another figure than the second person saw, nor twice for one matter", () => {
    const market = newMarket();
    const breach = { violation: "aml-records", count: 3 };
    market.do(imposing(breach, { quoted: "2500.00", matter: "one" }));
    expect(market.refusalOf(imposing(breach, { quoted: "2500.00" }))).toEqual({
      code: "fine-changed",
      amount: "5000.00",
    });
    expect(market.refusalOf(imposing(breach, { matter: "one" }))).toEqual({ code: "already-fined" });
    expect(market.refusalOf(imposing(breach, { matter: "two", date: "2027-01-07" })).code).toBe("not-business-date");
  });

  test("comes back when waived and still counts; reversed, it no longer does", () => {
    const market = newMarket();
    const aml = (count) => amountsIn(market.do(imposing({ violation: "aml-records", count })));
    aml(3);
    market.closeDay();
    market.do(relieving(1, "waiver", { amount: "1000" }));
    expect(market.refusalOf(relieving(1, "waiver", { amount: "1500.01" }))).toEqual({
      code: "more-than-fine",
      amount: "1500.00",
    });
    expect(market.refusalOf(relieving(1, "waiver", { member: "B" }))).toEqual({ code: "fine-closed" });
    expect(aml(1)).toEqual([5000]);
    market.do(relieving(1, "reversal"));
    expect(market.refusalOf(relieving(1, "reversal"))).toEqual({ code: "fine-closed" });
    expect(aml(1)).toEqual([2500]);
    expect(fundOf(market)).toBe(7500);
    expect(owedAfter(market.closeDay())).toEqual({ A: -5000 });
  });

  test("is not given back from a fund that has spent it, or after the next financial year", () => {
    const market = newMarket();
    market.do(imposing({ violation: "certification" }));
    market.do({ type: "clearing.levy", member: "B", levy: "penalty", amount: "400", refund: true, reason });
    expect(market.refusalOf(relieving(1, "reversal"))).toEqual({ code: "fund-short", free: "600.00" });
    market.do(intoFund("protection-fund", 5000));
    runTo(market, "2028-06-29");
    market.do(relieving(1, "waiver", { amount: "1" }));
    runTo(market, "2028-07-01");
    expect(market.refusalOf(relieving(1, "reversal"))).toEqual({ code: "fine-closed" });
  });
});

describe("a position over its limit at the close", () => {
  function breached(settings) {
    const market = newMarket(settings, { clientLimitLots: 30 });
    market.do({
      type: "risk.grant-hedge-limit",
      account: "bela",
      commodity: "GOLD",
      lots: 99,
      until: "2027-12-30",
      reason,
    });
    for (const account of ["amin", "asha"]) market.hold(account, 20);
    market.do({ type: "risk.club", name: "Family", accounts: ["amin", "asha"], reason });
    return market;
  }

  test("costs Tk 20,000, 50,000 and then 100,000 a day, and starts again with the month", () => {
    const market = breached();
    const first = market.closeDay();
    const sighting = { commodity: "GOLD", lots: 40, limitLots: 30 };
    expect(finesIn(first)).toMatchObject([
      {
        member: "A",
        sightings: [
          { account: "amin", ...sighting },
          { account: "asha", ...sighting },
        ],
      },
    ]);
    const days = [first, market.closeDay(), market.closeDay(), market.closeDay()];
    expect(days.map((events) => owedAfter(events).A)).toEqual([-20_000, -50_000, -100_000, -100_000]);
    expect(fundOf(market)).toBe(270_000);
    runTo(market, "2027-02-01");
    expect(amountsIn(market.closeDay())).toEqual([20_000]);
  });

  test("costs nothing once it is brought back to the limit", () => {
    const market = breached();
    market.hold("amin", -10);
    expect(finesIn(market.closeDay())).toEqual([]);
  });

  test("is fined by the system or by an officer, never by both", () => {
    const byHand = imposing({ violation: "position-limit" });
    expect(breached().refusalOf(byHand)).toEqual({ code: "fined-automatically" });
    const market = breached({ automaticFines: [] });
    expect([amountsIn(market.do(byHand)), amountsIn(market.closeDay())]).toEqual([[20_000], []]);
  });
});

test.each([
  [19, { automaticFines: ["client-code-modified"] }, [1000]],
  [18, { automaticFines: ["client-code-modified"] }, [2000]],
  [18, {}, []],
])("a lakh moved to another client code beside %i more, with %j, costs %j", (otherLots, settings, fines) => {
  const market = newMarket(settings);
  const [{ tradeId, lots, price }] = ofType(market.trade("asha", "bela", 1, "1000"), "trade");
  const trade = {
    date: market.exchange.date,
    symbol: "GOLD",
    side: "buy",
    fills: [{ tradeId, lots, price, otherAccount: "bela" }],
  };
  market.do({
    type: "membership.correct-client-code",
    member: "A",
    ...trade,
    fromAccount: "asha",
    toAccount: "amin",
    reason,
  });
  market.trade("asha", "bela", otherLots, "1000");
  expect([amountsIn(market.closeDay()), amountsIn(market.closeDay())]).toEqual([fines, []]);
});
