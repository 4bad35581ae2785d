import { expect, test } from "vitest";
import { priceFrom, trimmedMean, withinTwoSigma } from "./methods";

const times = (count, price) => Array.from({ length: count }, () => price);

test("a poll drops a fifth from each end, so one mistyped quote does no harm", () => {
  const quotes = ["4431", "428", ...times(6, "430"), ...times(8, "431"), ...times(4, "432"), "433"];
  expect(trimmedMean(quotes, 20).toFixed(4)).toBe("430.9231");
});

test("the share dropped is rounded down, and quotes sort as numbers", () => {
  expect(trimmedMean(["1", "2", "3", "10"], 20).toFixed()).toBe("4");
  expect(trimmedMean(["100", "9", "10", "11", "-5"], 20).toFixed()).toBe("10");
});

test("two sigma is taken over the distinct prices, and the average over their lots", () => {
  const traded = ["100", "101", "102", "103", "104", "105", "150"].map((price, index) => ({ price, lots: index + 1 }));
  expect(withinTwoSigma(traded)).toEqual({ value: "2170", lots: 21 });
  expect(withinTwoSigma([{ price: "-3.5", lots: 2 }])).toEqual({ value: "-7", lots: 2 });
});

test("a price at exactly two population deviations stays, and one beyond goes", () => {
  // The mean is 100 and the deviation 6, so 112 is on the edge.
  const around = (last) => ["93", "96", "97", "98", "104", last].map((price) => ({ price, lots: 1 }));
  expect(withinTwoSigma(around("112")).lots).toBe(6);
  expect(withinTwoSigma(around("118")).lots).toBe(5);
});

test.each([
  [{ method: "benchmark", price: "3110.34768", rate: "122.5", units: "31.1034768" }, "122500.00"],
  [{ method: "carry", spot: "1000", interestPercent: "10", days: 73 }, "1020.20"],
  [{ method: "spread", price: "1010", spread: "-6" }, "1004.00"],
  [{ method: "adjusted-spot", spot: "1000", adjustment: "-12.5" }, "987.50"],
  [
    {
      method: "two-sigma",
      days: [
        { value: "1000", lots: 10 },
        { value: "110", lots: 1 },
      ],
    },
    "105.00",
  ],
])("%j comes to %s for ten units", (basis, price) => {
  expect(priceFrom(basis, "10").toFixed(2)).toBe(price);
});
