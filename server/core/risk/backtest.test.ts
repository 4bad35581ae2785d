import { expect, test } from "vitest";
import { addDays } from "../formats/time";
import { backtest } from "./backtest";

const MODEL = { sigmas: 3.5, mporDays: 2, floorRate: 0.04 };
const run = (...prices) =>
  backtest(
    prices.map((price, day) => ({ date: addDays("2027-01-01", day), price: String(price) })),
    MODEL,
    0.94,
  );

test("a quiet market holds the floor, and a jump is counted against the two closes before it", () => {
  const { days, tested, exceeded, coveredPercent } = run(100, 100, 100, 100, 100, 110, 110, 110);
  expect(days.slice(0, 4).map((day) => [day.margin, day.move, day.exceeded])).toEqual([
    [4, 0, false],
    [4, 0, false],
    [4, 10, true],
    [4, 10, true],
  ]);
  expect([tested, exceeded, coveredPercent]).toEqual([5, 2, 60]);
  // σ = √0.06 × ln 1.1 = 0.023346, and √2 × (e^0.081711 − 1) = 0.12041.
  expect(days[4].rate).toBeCloseTo(0.12041, 5);
  expect(days.slice(-2).map((day) => day.move)).toEqual([null, null]);
});

test("a day's margin knows nothing of later prices", () => {
  expect(run(100, 101, 99, 500).days[1].margin).toBe(run(100, 101, 99, 1).days[1].margin);
});

test("margins stay finite and positive through zero and negative prices", () => {
  const { days } = run(20, 19, 18, -37, 0, 9, 14, 15);
  expect(days.every(({ margin }) => Number.isFinite(margin) && margin > 0)).toBe(true);
  expect(days.map((day) => day.rate === null)).toEqual([false, false, true, true, true, true, true]);
});

test("too few closes test nothing", () => {
  expect(run(100, 101, 102).coveredPercent).toBeNull();
});
