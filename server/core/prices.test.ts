import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { PriceScale } from "./prices";
import { runs } from "./testing/seeds";

test.each([
  ["0.05", "99.95", 1999],
  ["0.05", "100", 2000],
  ["0.05", "100.500000", 2010],
  ["0.05", "-0.05", -1],
  ["0.05", "-0", 0],
  ["0.05", "007.10", 142],
  ["5", "1015.0", 203],
  ["0.1", "0.3", 3],
  ["0.05", "99.97", null],
  ["0.05", "100.050000000001", null],
  ["5", "1016", null],
  ["5", "1015.5", null],
])("with a tick of %s, %s is %s ticks", (tick, price, ticks) => {
  expect(new PriceScale(tick).toTicks(price)).toBe(ticks);
});

test.each([
  ["0.05", -1, "-0.05"],
  ["0.05", 0, "0.00"],
  ["0.10", 995, "99.5"],
  ["25", -3, "-75"],
])("with a tick of %s, %i ticks read %s", (tick, ticks, price) => {
  expect(new PriceScale(tick).toPrice(ticks)).toBe(price);
});

test("the nearest tick takes halves away from zero, and is never minus zero", () => {
  const scale = new PriceScale("0.5");
  const prices = ["1.24", "1.25", "-1.25", "-1.24", "-0.1"];
  expect(prices.map((price) => scale.nearestTicks(price))).toEqual([2, 3, -3, -2, 0]);
});

test("every allowed tick and price converts exactly, both ways", () => {
  const whole = (most) => fc.integer({ min: -most, max: most });
  const property = fc.property(
    fc.integer({ min: 1, max: 9_000_000 }),
    fc.nat(6),
    whole(1e9),
    (digits, places, ticks) => {
      const tick = new Decimal(digits).div(10 ** places);
      const scale = new PriceScale(tick.toFixed());
      const price = scale.toPrice(ticks);
      expect(new Decimal(price).eq(tick.times(ticks))).toBe(true);
      expect(scale.toTicks(price)).toBe(ticks);
    },
  );
  fc.assert(property, runs(1000));
});
