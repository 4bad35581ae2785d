import { expect, test } from "vitest";
import { addDays, addMonths, dateOf, formatInstant, instantOf, timeOf, weekdayOf } from "./time";

test("Dhaka's day begins at 18:00 UTC, whatever the machine's zone", () => {
  const midnight = Date.UTC(2027, 0, 9, 18);
  expect(instantOf("2027-01-10")).toBe(midnight);
  expect([dateOf(midnight), timeOf(midnight)]).toEqual(["2027-01-10", "00:00:00"]);
  expect(formatInstant(midnight - 1)).toBe("9 Jan 2027 23:59:59");
  expect(weekdayOf("2027-01-10")).toBe(0);
});

test.each([
  ["2027-12-31", 1, "2028-01-01"],
  ["2028-03-01", -1, "2028-02-29"],
  ["2027-03-13", 2, "2027-03-15"],
])("%s plus %i days is %s", (date, days, later) => {
  expect(addDays(date, days)).toBe(later);
});

test.each([
  ["2027-01-31", 1, "2027-02-28"],
  ["2028-02-29", 12, "2029-02-28"],
  ["2027-11-15", 3, "2028-02-15"],
])("%s plus %i months is %s", (date, months, later) => {
  expect(addMonths(date, months)).toBe(later);
});
