import { expect, test } from "vitest";
import { assess } from "./assessment";
import { breachSchema } from "./fine.schema";
import { violationSchema } from "./schedule.schema";

function actionFor(violation, facts = {}, earlier = 0) {
  const result = assess({ violation, ...facts }, earlier, 3);
  if (result.code) return result;
  return result.sanction === "fine" ? Number(result.amount) : result.sanction;
}

/** For one or a few instances, and for more. */
const REPEATED = {
  vouchers: ["advice", "warning"],
  "bank-reconciliation": ["advice", "warning"],
  "register-information": ["advice", "warning"],
  "aml-records": [2500, 5000],
  "order-records": [2500, 5000],
  "no-client-bank-account": [10_000, 15_000],
  "client-bank-account-misused": ["warning", 5000],
  "commodities-diverted": [2500, 5000],
  "partial-statements": ["advice", 5000],
  "brokerage-shared": [2500, 5000],
  "unregistered-intermediaries": [2500, 5000],
  "excess-brokerage": [2500, 5000],
  "prohibited-dealing": [2500, 5000],
  "contract-note-form": [2500, 5000],
};

test.each(Object.entries(REPEATED))("%s draws %j", (violation, [few, multiple]) => {
  const at = (count, earlier) => actionFor(violation, { count }, earlier);
  expect([at(1, 0), at(3, 0), at(1, 2)]).toEqual([few, few, few]);
  expect([at(4, 0), at(1, 3), at(2, 2)]).toEqual([multiple, multiple, multiple]);
});

const outside = (least, most) => ({ code: "fine-range", needed: least, most });

const FIGURES = [
  ["position-limit", {}, 20_000, 0],
  ["position-limit", {}, 50_000, 1],
  ["position-limit", {}, 100_000, 2],
  ["position-limit", {}, 100_000, 9],
  ["main-books", { amount: "5000" }, 5000],
  ["main-books", { amount: "50000" }, 50_000],
  ["main-books", { amount: "4999.99" }, outside("5000.00", "50000.00")],
  ["main-books", { amount: "50000.01" }, outside("5000.00", "50000.00")],
  ["other-books", {}, 5000],
  ["registers", { count: 1 }, 1000],
  ["registers", { count: 2 }, 5000],
  ["registers", { count: 3 }, { code: "fine-facts" }],
  ["kyc", { count: 3 }, 30_000],
  ["no-client-agreement", { count: 2 }, 20_000],
  ["agreement-deviation", { count: 3 }, 15_000],
  ["funds-not-segregated", { base: "2499999" }, 25_000],
  ["funds-not-segregated", { base: "2600000.50" }, 26_000.01],
  ["client-funds-used", { base: "2000000", months: 2 }, 50_000],
  ["client-funds-used", { base: "2000000", months: 3 }, 60_000],
  ["payment-delayed", { count: 2, amount: "50000" }, 50_000],
  ["payment-delayed", { count: 2, amount: "9999" }, outside("10000.00", "50000.00")],
  ["payment-long-delayed", { base: "100000" }, 50_000],
  ["payment-long-delayed", { base: "7000000" }, 70_000],
  ["no-client-code", { count: 4 }, 40_000],
  ["no-contract-note", { count: 2 }, 20_000],
  ["late-contract-note", { count: 2 }, 10_000],
  ["complaints-register", { count: 3 }, 30_000],
  ["margin-not-collected", { base: "1234567" }, 1234.57],
  ["net-worth-certificate", { count: 12 }, 2400],
  ["statutory-dues", { amount: "7500" }, 7500],
  ["trade-rate", { base: "12000" }, 25_000],
  ["trade-rate", { base: "13000" }, 26_000],
  ["periodic-settlement", { count: 6 }, 30_000],
  ["client-code-modified", { base: "50000", turnover: "1000000" }, 500],
  ["client-code-modified", { base: "50000.01", turnover: "1000000" }, 1000],
  ["false-margin-report", { base: "80000", amount: "80000" }, 80_000],
  ["false-margin-report", { base: "80000", amount: "80000.01" }, outside("0.01", "80000.00")],
  ["shareholding-records", {}, 5000],
  ["promoters-diluted", {}, 10_000],
  ["shareholding-changed", {}, 2500],
  ["net-worth-short", { count: 3 }, 3000],
  ["net-worth-short", { count: 2 }, 10_000, 2],
  ["certification", {}, 1000],
  ["market-abuse", { amount: "250000" }, 250_000],
  ["market-abuse", {}, { code: "fine-facts" }],
];

test.each(FIGURES)("%s with %j gives %j", (...[violation, facts, expected, earlier]) => {
  expect(actionFor(violation, facts, earlier)).toEqual(expected);
});

test("every item of the schedule has its figures above", () => {
  const tested = new Set([...Object.keys(REPEATED), ...FIGURES.map(([violation]) => violation)]);
  expect([...tested].toSorted()).toEqual(violationSchema.options.toSorted());
});

test("an amount given under reg. 107 takes the schedule's place, and both are kept", () => {
  const varied = { sanction: "fine", amount: "4000.00", scheduled: "20000.00", instance: 1 };
  expect(assess({ violation: "kyc", count: 2, amount: "4000" }, 0, 3)).toEqual(varied);
  expect(assess({ violation: "kyc", count: 2, amount: "20000" }, 0, 3).scheduled).toBeNull();
});

test("a breach gives its item's facts, and no others", () => {
  const problemsOf = (breach) =>
    breachSchema
      .safeParse({ grounds: "Seen", ...breach })
      .error?.issues.map(({ path, message }) => `${path} ${message}`);
  expect(problemsOf({ violation: "kyc", months: 2 })).toEqual(["count required", "months not-taken"]);
  expect(problemsOf({ violation: "kyc", count: 2 })).toBeUndefined();
});
