import { expect, test } from "vitest";
import { BIG_LOT, ClearingMarket } from "../../testing/clearing-market";
import { optionSpec } from "../../testing/risk-market";
import { cashMovement, contractSpec, FIRST_DATE, ofType } from "../../testing/test-market";

function reporting(options = {}) {
  return new ClearingMarket({
    ...options,
    settings: { bankFiles: false, morningStates: false, marginReporting: true },
  });
}

const report = (date, member = "A") => ({ type: "clearing.report-margins", member, date });

function correction(date, upfront, other = "0") {
  return { type: "clearing.correct-margin", member: "A", date, account: "asha", collected: { upfront, other } };
}

/** Closes days until A's report for a day is assessed, and gives its penalty. */
function penaltyFor(market, date) {
  for (let day = 0; day < 5; day++) {
    const assessed = ofType(market.nextDay(), "margins-assessed").find(
      (one) => one.member === "A" && one.date === date,
    );
    if (assessed) return assessed.amount;
  }
  return null;
}

test.each([
  ["in full", 100, "900000", "0.00"],
  ["short by under a lakh and under a tenth", 100, "810000.01", "450.00"],
  ["short by just a tenth", 100, "810000", "900.00"],
  ["short by just under a lakh of a large margin", 1000, "8900000.01", "500.00"],
  ["short by just a lakh of a large margin", 1000, "8900000", "1000.00"],
])("margin collected %s", (_, lots, collected, penalty) => {
  const market = reporting();
  market.hold("asha", lots);
  market.nextDay();
  market.do(correction(FIRST_DATE, collected));
  market.do(report(FIRST_DATE));
  market.do(report(FIRST_DATE, "B"));
  expect(penaltyFor(market, FIRST_DATE)).toBe(penalty);
  expect(market.book("protection-fund")).toBe(Number(penalty));
});

test("a day that is not reported by the close of T+5 is fined once as nothing collected, after a reminder", () => {
  const market = reporting();
  market.hold("asha", 10);
  const closes = Array.from({ length: 5 }, () => market.nextDay());
  expect(ofType(closes.flat(), "margins-assessed")).toEqual([]);
  expect(ofType(closes.flat(), "margin-report-due")[0]).toMatchObject({ date: FIRST_DATE, dueOn: "2027-01-17" });
  expect(market.exchange.date).toBe("2027-01-17");
  market.do(report(FIRST_DATE, "B"));
  market.nextDay();
  expect(market.obligation().penaltiesPaisa).toBe(-90_000n);
  expect(market.book("protection-fund")).toBe(900);
  expect(market.refusalOf(report(FIRST_DATE))).toEqual({ code: "no-open-report", date: FIRST_DATE });
  expect(market.refusalOf(correction(FIRST_DATE, "90000")).code).toBe("no-open-report");
});

test("a client's fourth short day in a month costs 5%, and the count starts again with the month", () => {
  const market = reporting();
  market.hold("asha", 10);
  const events = Array.from({ length: 22 }, () => market.nextDay()).flat();
  const own = ofType(events, "margins-assessed").filter(({ member }) => member === "A");
  expect(own.slice(0, 5).map(({ amount }) => amount)).toEqual(["900.00", "900.00", "900.00", "4500.00", "4500.00"]);
  expect(own.slice(-2)).toMatchObject([
    { date: "2027-01-31", amount: "4500.00" },
    { date: "2027-02-01", amount: "900.00" },
  ]);
});

test.each([
  [1, "0.00"],
  [2, "0.00"],
  [3, "400.00"],
])("a loss that the client pays on T+%i", (days, penalty) => {
  const market = reporting({ cash: "95500" });
  market.hold("asha", 10);
  // The day loses Tk 50,000, and leaves Tk 85,500 of upfront margin: Tk 40,000 more than the client had.
  market.closeAt("950");
  market.open();
  market.do(report(FIRST_DATE));
  for (let day = 1; day < days; day++) market.nextDay();
  market.do(cashMovement("A", "asha", "deposit", "40000"));
  expect(penaltyFor(market, FIRST_DATE)).toBe(penalty);
});

test("money that comes after the day does not make good its upfront margin", () => {
  const market = reporting({ cash: "90000" });
  market.hold("asha", 10);
  const { spec } = market.exchange.contracts.get("GOLD");
  market.do({ type: "contract.amend", spec: { ...spec, initialMarginPercent: "10" }, reason: "Test" });
  market.nextDay();
  market.do(cashMovement("A", "asha", "deposit", "20000"));
  market.do(report(FIRST_DATE));
  expect(penaltyFor(market, FIRST_DATE)).toBe("200.00");
});

test("margin that devolvement adds is not fined on the first day, and is on the second", () => {
  const market = reporting({ cash: "50000" });
  for (const strike of ["900", "1000"]) {
    const spec = optionSpec(contractSpec(BIG_LOT), "call", strike, { expiryDate: FIRST_DATE, basePrice: "100" });
    market.do({ type: "contract.list", spec });
  }
  market.do({ type: "session.advance", symbol: "C900", to: "regular" });
  market.do(cashMovement("B", "bela", "deposit", "10000000"));
  market.trade("asha", "bela", 5, "100", { symbol: "C900" });
  market.nextDay();
  market.nextDay();
  const [first, second] = market.exchange.marginReports.filter(({ member }) => member === "A");
  const { upfrontPaisa, excusedPaisa } = first.lines.get("asha");
  expect([upfrontPaisa, excusedPaisa, second.lines.get("asha").excusedPaisa]).toEqual([4_500_000, 4_500_000, 0]);
  for (const { date } of [first, second]) market.do(correction(date, "0"));
  for (const { date } of [first, second]) market.do(report(date));
  expect([penaltyFor(market, first.date), penaltyFor(market, second.date)]).toEqual(["0.00", "450.00"]);
});

test("a report is sent once, claims no more than was due, and is only its own member's", () => {
  const market = reporting();
  market.hold("asha", 10);
  market.nextDay();
  market.do(report(FIRST_DATE));
  expect(market.refusalOf(report(FIRST_DATE)).code).toBe("already-reported");
  expect(market.refusalOf(correction(FIRST_DATE, "90000.01"))).toEqual({ code: "more-than-due", amount: "90000.00" });
  expect(market.refusalOf({ ...correction(FIRST_DATE, "1"), member: "B" }).code).toBe("unknown-account");
});

test("a broker passes on no more than the client's own fine, and may then transfer it", () => {
  const market = reporting({ cash: "100000" });
  const passing = (account, amount) => ({ type: "clearing.pass-on-penalty", member: "A", account, amount });
  market.hold("asha", 10);
  market.nextDay();
  expect(penaltyFor(market, FIRST_DATE)).toBe("900.00");
  expect(market.refusalOf(passing("amin", "1"))).toEqual({ code: "more-than-fined", amount: "0.00" });
  market.do(passing("asha", "600"));
  expect(market.refusalOf(passing("asha", "300.01"))).toEqual({ code: "more-than-fined", amount: "300.00" });
  expect([market.account("asha").cash, market.book("member-funds", "A")]).toEqual(["99400.00", -300]);
  expect(market.view("clientMoney", { member: "A" }).transferable).toBe("600.00");
});
