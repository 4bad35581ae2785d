import { expect, test } from "vitest";
import { ClearingMarket, tariff } from "../../testing/clearing-market";
import { enrolment, FIRST_DATE, lodging, ofType, order } from "../../testing/test-market";

const HELD = "P-CP1";

const appointment = (custodian, member = "A") => ({
  type: "clearing.appoint-custodian",
  member,
  account: "asha",
  custodian,
});

/** Asha trades through A, at 0.1%, and settles through P. The exchange charges 0.01%, and taxes sales 0.02%. */
function withCustodian(deposit = "10000000") {
  const market = new ClearingMarket({ cash: "1000000", settings: { bankFiles: false, morningStates: false } });
  const plan = { name: "Usual", futuresPercent: "0.1", optionsPercent: "1", perLot: "2" };
  for (const command of [
    enrolment("P", "clearing-participant"),
    enrolment("Q", "clearing-participant"),
    lodging("P", deposit),
    { type: "clearing.change-brokerage", member: "A", change: { action: "set-plan", plan, usual: true } },
    tariff(FIRST_DATE, { futuresChargePercent: "0.01", futuresTaxPercent: "0.02" }),
    appointment("P"),
  ])
    market.do(command);
  return market;
}

const waiting = (market) => [...market.exchange.custodyTrades.keys()];
const decide = (ids, decision = "confirmed", member = "P") => ({
  type: "clearing.decide-trades",
  member,
  ids,
  decision,
  note: "",
});
const lotsOf = (market, account) => market.account(account).positions[0]?.netLots ?? 0;

test("a confirmed trade's lots, margin, result and charges are the participant's, and its brokerage the broker's", () => {
  const market = withCustodian();
  market.trade("bela", "asha", 10, "1000");
  expect([market.clearing("A").used, market.clearing("P").used]).toEqual(["90000.00", "0.00"]);
  market.do(decide(waiting(market)));
  expect([market.clearing("A").used, market.clearing("P").used]).toEqual(["0.00", "90000.00"]);
  expect([lotsOf(market, "asha"), lotsOf(market, HELD), market.quote().volumeLots]).toEqual([0, -10, 10]);

  market.closeAt("1020");
  expect(market.obligation("P")).toMatchObject({
    markToMarketPaisa: -2_000_000n,
    chargesPaisa: -10_000n,
    taxPaisa: -20_000n,
  });
  expect(market.obligation("A").paisa).toBe(0n);
  expect([market.account("asha").cash, market.account(HELD).cash]).toEqual(["998980.00", "-20300.00"]);
  expect(market.book("brokerage-income", "A")).toBe(1020);
});

test("what is rejected, or unconfirmed at the close, stays with the broker", () => {
  const market = withCustodian();
  for (const lots of [1, 2, 4]) market.trade("asha", "bela", lots, "1000");
  const [confirmed, rejected, left] = waiting(market);
  market.do(decide([confirmed]));
  market.do(decide([rejected], "rejected"));
  expect(market.refusalOf(decide([rejected, left])).code).toBe("not-waiting");
  expect(ofType(market.nextDay(), "custody-trades-decided")).toMatchObject([{ ids: [left], status: "lapsed" }]);
  expect([lotsOf(market, "asha"), lotsOf(market, HELD)]).toEqual([6, 1]);
  expect(market.refusalOf(decide([left])).code).toBe("not-waiting");
});

test("a participant confirms only within its limit, though always what closes a position", () => {
  const market = withCustodian("125000");
  market.trade("asha", "bela", 10, "1000");
  market.trade("asha", "bela", 2, "1000");
  const [large, small] = waiting(market);
  expect(market.refusalOf(decide([large, small]))).toEqual({
    code: "member-margin",
    limit: "exposure",
    needed: "108000.00",
    free: "100000.00",
  });
  market.do(decide([large]));
  expect(market.refusalOf(decide([small])).code).toBe("member-margin");
  market.trade("bela", "asha", 10, "1000");
  market.do(decide(waiting(market).slice(1)));
  expect(lotsOf(market, HELD)).toBe(0);
});

test("only the client's own custodian decides, and a participant enters no orders", () => {
  const market = withCustodian();
  market.trade("asha", "bela", 1, "1000");
  market.trade("amin", "bela", 1, "1000");
  expect(waiting(market)).toHaveLength(1);
  for (const member of ["A", "Q"]) {
    expect(market.refusalOf(decide(waiting(market), "confirmed", member)).code).toBe("not-waiting");
  }
  expect(market.refusalOf(appointment("B")).code).toBe("not-a-custodian");
  expect(market.refusalOf(appointment("Q", "B")).code).toBe("unknown-account");
  expect(market.refusalOf({ ...order(HELD, "buy", 1, "1000"), member: "P" }).code).toBe("not-a-broker");
  market.do(appointment(null));
  market.trade("asha", "bela", 1, "1000");
  expect(waiting(market)).toHaveLength(1);
});
