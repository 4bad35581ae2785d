import { expect, test } from "vitest";
import { auditDueOn } from "./audit.schema";
import { dueDateOf, isPeriodEnd, periodEnds } from "./filing-calendar.schema";

test.each([
  ["net-worth", "2026-12-31", "2027-02-14"],
  ["net-worth", "2027-06-30", "2027-08-14"],
  ["quarterly-statements", "2027-03-31", "2027-05-15"],
  ["annual-statements", "2027-06-30", "2027-12-31"],
  ["complaints", "2028-02-29", "2028-03-07"],
])("%s for the period to %s is due by %s", (kind, periodEnd, dueOn) => {
  expect([isPeriodEnd(kind, periodEnd), dueDateOf(kind, periodEnd)]).toEqual([true, dueOn]);
});

test("periods run from accreditation to the one that is under way", () => {
  expect(periodEnds("complaints", "2028-01-20", "2028-03-01")).toEqual([
    "2028-01-31",
    "2028-02-15",
    "2028-02-29",
    "2028-03-15",
  ]);
  expect(periodEnds("net-worth", "2026-12-20", "2027-06-30")).toEqual(["2026-12-31", "2027-06-30"]);
  expect([isPeriodEnd("net-worth", "2027-03-31"), isPeriodEnd("complaints", "2028-02-28")]).toEqual([false, false]);
});

test("an audit is due within the months of the last, and twice in a calendar year", () => {
  expect(auditDueOn("2026-12-20", [], "2026-12-21", 6)).toBe("2027-06-20");
  expect(auditDueOn("2026-12-20", ["2027-03-31"], "2027-11-01", 6)).toBe("2027-09-30");
  expect(auditDueOn("2027-02-01", ["2027-07-20"], "2027-08-01", 6)).toBe("2027-12-31");
  expect(auditDueOn("2027-02-01", ["2027-03-01", "2027-07-20"], "2027-08-01", 6)).toBe("2028-01-20");
});
