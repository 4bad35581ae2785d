import { expect, test } from "vitest";
import { TestMarket } from "../testing/test-market";
import { Calendar } from "./calendar";
import { DEFAULT_HOURS, hoursSchema } from "./calendar.schema";

const [THURSDAY, FRIDAY, SATURDAY, SUNDAY, MONDAY] = [14, 15, 16, 17, 18].map((day) => `2027-01-${day}`);
const reason = "Test";

test("trading days skip the weekend and holidays, in both directions", () => {
  const calendar = new Calendar([5, 6]);
  expect(calendar.nextTradingDay(THURSDAY)).toBe(SUNDAY);
  calendar.setDay({ date: SUNDAY, kind: "holiday" });
  expect(calendar.nextTradingDay(THURSDAY)).toBe(MONDAY);
  expect([SUNDAY, FRIDAY, MONDAY].map((day) => calendar.tradingDayOnOrBefore(day))).toEqual([
    THURSDAY,
    THURSDAY,
    MONDAY,
  ]);
});

test("a weekend day can be opened, and made usual again", () => {
  const calendar = new Calendar([5, 6]);
  calendar.setDay({ date: SATURDAY, kind: "open" });
  expect(calendar.nextTradingDay(THURSDAY)).toBe(SATURDAY);
  calendar.setDay({ date: SATURDAY, kind: "usual" });
  expect(calendar.nextTradingDay(THURSDAY)).toBe(SUNDAY);
});

test("a change of weekend moves the next trading day", () => {
  const market = new TestMarket();
  market.do({ type: "settings.change", change: { weekend: [1, 2] } });
  expect(market.closeDay().at(-1).next).toBe("2027-01-13");
});

test("a day that has begun cannot become a holiday", () => {
  const outcome = new TestMarket().try({
    type: "calendar.set-day",
    day: { date: "2027-01-10", kind: "holiday", reason },
  });
  expect(outcome.refusal).toEqual({ code: "date-begun", date: "2027-01-10" });
});

test.each([
  ["2027-01-07", null, "date-past"],
  [FRIDAY, null, "not-trading-day"],
  [THURSDAY, "TEA", "unknown-contract"],
])("hours for %s and %s are refused as %s", (date, symbol, code) => {
  const change = { date, symbol, hours: DEFAULT_HOURS, reason };
  expect(new TestMarket().try({ type: "calendar.change-hours", change }).refusal.code).toBe(code);
});

test("each session must start after the one before", () => {
  const { error } = hoursSchema.safeParse({ ...DEFAULT_HOURS, regular: DEFAULT_HOURS["open-price"] });
  expect(error.issues).toMatchObject([{ path: ["regular"], message: "session-order" }]);
});
