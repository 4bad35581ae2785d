import fc from "fast-check";
import { expect, test } from "vitest";
import { MarginTotals } from "./member-risk";
import { Total } from "./total";

const amounts = fc.array(fc.oneof(fc.integer(), fc.maxSafeInteger()), { maxLength: 12 });

test("a total is exact past the safe integers and back", () => {
  fc.assert(
    fc.property(amounts, (parts) => {
      const total = new Total();
      let sum = 0n;
      for (const paisa of [...parts, ...parts.map((each) => -each)]) {
        total.add(paisa);
        expect(total.paisa).toBe((sum += BigInt(paisa)));
        expect(total.atMost >= sum).toBe(true);
      }
    }),
  );
});

test("margin fits its limit to the paisa, at any size", () => {
  fc.assert(
    fc.property(amounts, amounts, fc.maxSafeInteger(), (used, ordered, needed) => {
      const totals = new MarginTotals();
      for (const paisa of used) totals.used.add(Math.abs(paisa));
      for (const paisa of ordered) totals.ordered.add(Math.abs(paisa));
      const limit = totals.usedPaisa + totals.orderPaisa + BigInt(needed);
      expect([totals.fits(needed, limit), totals.fits(needed, limit - 1n)]).toEqual([true, false]);
    }),
  );
});
