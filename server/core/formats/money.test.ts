import { expect, test } from "vitest";
import { divideToNearest, groupDigits } from "./decimals";
import { formatTaka, paisaToTaka, takaToPaisa } from "./money";

test.each([
  ["999", "999"],
  ["1000", "1,000"],
  ["100000", "1,00,000"],
  ["-1234567.12345", "-12,34,567.12345"],
  ["100000000000", "1,00,00,00,00,000"],
])("%s groups as %s", (decimal, grouped) => {
  expect(groupDigits(decimal)).toBe(grouped);
});

test.each([
  ["1234567.5", "৳12,34,567.50", "+৳12,34,567.50"],
  ["-270000", "−৳2,70,000.00", "−৳2,70,000.00"],
  ["0", "৳0.00", "৳0.00"],
  ["-0.004", "৳0.00", "৳0.00"],
  ["-0.005", "−৳0.01", "−৳0.01"],
  ["90071992547409.93", "৳9,00,71,99,25,47,409.93", "+৳9,00,71,99,25,47,409.93"],
])("%s taka show as %s, or signed as %s", (taka, plain, signed) => {
  expect([formatTaka(taka), formatTaka(taka, { signed: true })]).toEqual([plain, signed]);
});

test("taka round to the paisa with halves away from zero, exactly at any size", () => {
  const amounts = ["1.005", "-1.005", "1.0049", "-0.001", "999999999999999.99"];
  expect(amounts.map(takaToPaisa)).toEqual([101n, -101n, 100n, 0n, 99999999999999999n]);
});

test("paisa are written with two decimals", () => {
  expect([5, -5, -0, 12300, 10n ** 20n + 1n].map(paisaToTaka)).toEqual([
    "0.05",
    "-0.05",
    "0.00",
    "123.00",
    "1000000000000000000.01",
  ]);
});

test("whole division takes halves away from zero", () => {
  expect([14n, 15n, -14n, -15n, 0n].map((dividend) => divideToNearest(dividend, 10n))).toEqual([1n, 2n, -1n, -2n, 0n]);
});
