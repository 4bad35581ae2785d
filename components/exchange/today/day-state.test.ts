import { expect, test } from "vitest";
import { DEFAULT_HOURS } from "@/server/core/calendar/calendar.schema";
import { instantOf } from "@/server/core/formats/time";
import { expiringWithInterest, isEndOfDayDue } from "./day-state";

const date = "2027-01-21";
const market = (contracts, now = instantOf(date, "18:00:00")) => ({ date, nextDate: "2027-01-24", now, contracts });
const trading = { session: "regular", hours: DEFAULT_HOURS };
const finished = { session: "post-close", hours: DEFAULT_HOURS };
const notToday = { session: "pre-trading", hours: null };

test("the end of day is due once every contract that trades today has finished, or the date has passed", () => {
  expect(isEndOfDayDue(market([finished, trading]))).toBe(false);
  expect(isEndOfDayDue(market([finished, notToday]))).toBe(true);
  expect(isEndOfDayDue(market([trading], instantOf("2027-01-22")))).toBe(true);
  expect(isEndOfDayDue(market([], instantOf("2027-01-20", "18:00:00")))).toBe(false);
});

test("the end of day waits for securities too", () => {
  expect(isEndOfDayDue({ ...market([finished]), securities: { quotes: [trading] } })).toBe(false);
  expect(isEndOfDayDue({ ...market([]), securities: { quotes: [finished] } })).toBe(true);
});

test("an expiry needs attention within a week, and only with open interest", () => {
  const near = { expiry: "2027-01-28", openInterestLots: 1 };
  const others = [
    { expiry: "2027-01-29", openInterestLots: 1 },
    { expiry: date, openInterestLots: 0 },
  ];
  expect(expiringWithInterest(market([near, ...others]))).toEqual([near]);
});
