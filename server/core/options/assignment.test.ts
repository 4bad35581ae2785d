import fc from "fast-check";
import { expect, test } from "vitest";
import { assign } from "./assignment";

test("lots left over go to the largest remainders", () => {
  const assigned = assign(new Map(Object.entries({ a: 50, b: 33, c: 17 })), 42, "seed");
  expect(Object.fromEntries(assigned)).toEqual({ a: 21, b: 14, c: 7 });
});

test("every exercised lot is assigned, and nobody is a whole lot from their share", () => {
  const shorts = fc.array(fc.integer({ min: 1, max: 1_000_000_000 }), { minLength: 1, maxLength: 12 });
  const property = fc.property(shorts, fc.nat(), fc.string(), (lots, pick, seed) => {
    const open = lots.reduce((total, each) => total + each);
    const exercised = pick % (open + 1);
    const assigned = assign(new Map(lots.map((each, index) => [`w${index}`, each])), exercised, seed);
    expect([...assigned.values()].reduce((total, each) => total + each)).toBe(exercised);
    for (const [index, each] of lots.entries()) {
      const off = BigInt(assigned.get(`w${index}`)) * BigInt(open) - BigInt(each) * BigInt(exercised);
      expect(off < BigInt(open) && -off < BigInt(open)).toBe(true);
    }
  });
  fc.assert(property, { seed: 14 });
});

test("a tie falls to each writer about equally often, and the seed alone decides it", () => {
  const writers = ["001-101-C1", "001-101-C2", "001-101-C3"].map((account) => [account, 1]);
  const chosen = (order, seed) => [...assign(new Map(order), 1, seed)].find(([, lots]) => lots === 1)[0];
  const counts = new Map();
  for (let draw = 0; draw < 3000; draw++) {
    const account = chosen(writers, `seed ${draw}`);
    expect(chosen(writers.toReversed(), `seed ${draw}`)).toBe(account);
    counts.set(account, (counts.get(account) ?? 0) + 1);
  }
  expect([...counts.values()].map((count) => Math.abs(count - 1000) < 100)).toEqual([true, true, true]);
});
