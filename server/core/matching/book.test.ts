import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../testing/seeds";
import { ANY_PRICE_TICKS, Book, fullSlice, Ladder } from "./book";

function order(id, openLots, { disclosedLots = 0, owner = id } = {}) {
  const shownLots = fullSlice({ openLots, disclosedLots });
  return { id, owner, openLots, disclosedLots, shownLots, level: null, previous: null, next: null };
}

function asks(...entries) {
  const ladder = new Ladder("lowest");
  for (const [priceTicks, resting] of entries) ladder.add(resting, priceTicks);
  return ladder;
}

function sweep(ladder, incoming, limitTicks) {
  const events = [];
  const metOwner = ladder.sweep(incoming, limitTicks, {
    traded: (resting, _, lots, priceTicks) => events.push(`${resting.id} ${lots}@${priceTicks}`),
    refilled: (resting) => events.push(`${resting.id} shows ${resting.shownLots}`),
  });
  return metOwner ? [...events, "met owner"] : events;
}

const ids = (ladder) => [...ladder.orders()].map(({ id }) => id);
const depth = (ladder) =>
  [...ladder.levels()].map((level) => [level.priceTicks, level.orderCount, level.shownLots, level.openLots]);

describe("a sweep", () => {
  test("takes the best price first, then the oldest, and stops at its limit", () => {
    const ladder = asks([101, order("a", 2)], [100, order("b", 1)], [101, order("c", 3)], [102, order("d", 9)]);
    const incoming = order("in", 10);
    expect(sweep(ladder, incoming, 101)).toEqual(["b 1@100", "a 2@101", "c 3@101"]);
    expect(incoming.openLots).toBe(4);
    expect(depth(ladder)).toEqual([[102, 1, 9, 9]]);
  });

  test("leaves a part-filled order at the front", () => {
    const ladder = asks([100, order("a", 5)], [100, order("b", 5)]);
    expect(sweep(ladder, order("in", 3), 100)).toEqual(["a 3@100"]);
    expect(sweep(ladder, order("in", 3), 100)).toEqual(["a 2@100", "b 1@100"]);
  });

  test("runs down the bids through zero", () => {
    const book = new Book();
    for (const priceTicks of [-2, 1, 0, -1]) book.own("buy").add(order(`at${priceTicks}`, 1), priceTicks);
    expect(sweep(book.opposite("sell"), order("in", 9), -1)).toEqual(["at1 1@1", "at0 1@0", "at-1 1@-1"]);
    expect(sweep(book.opposite("sell"), order("in", 9), -ANY_PRICE_TICKS)).toEqual(["at-2 1@-2"]);
    expect(book.bids.best).toBeNull();
  });

  test("sends each new slice of an iceberg to the back, and its last slice is what is left", () => {
    const ladder = asks([100, order("ice", 7, { disclosedLots: 3 })], [100, order("b", 2)]);
    expect(depth(ladder)).toEqual([[100, 2, 5, 9]]);
    expect(sweep(ladder, order("in", 20), 100)).toEqual([
      "ice 3@100",
      "ice shows 3",
      "b 2@100",
      "ice 3@100",
      "ice shows 1",
      "ice 1@100",
    ]);
  });

  test("stops at its owner's order and leaves it there", () => {
    const ladder = asks([100, order("a", 1)], [100, order("own", 1, { owner: "me" })], [100, order("c", 1)]);
    expect(sweep(ladder, order("in", 3, { owner: "me" }), 100)).toEqual(["a 1@100", "met owner"]);
    expect(ids(ladder)).toEqual(["own", "c"]);
  });
});

describe("reach", () => {
  const ladder = asks(
    [100, order("ice", 10, { disclosedLots: 2 })],
    [101, order("ice2", 10, { disclosedLots: 3 })],
    [101, order("own", 5, { owner: "me" })],
  );

  test("counts hidden lots within the limit", () => {
    expect(ladder.reach("other", 100, 99)).toEqual({ lots: 10, meetsOwner: false });
    expect(ladder.reach("other", 101, 99)).toEqual({ lots: 25, meetsOwner: false });
  });

  test("leaves out the slices that would queue behind the owner's order", () => {
    expect(ladder.reach("me", 101, 99)).toEqual({ lots: 13, meetsOwner: true });
  });
});

describe("removal", () => {
  test.each([
    [0, ["b", "c", "d"]],
    [1, ["a", "c", "d"]],
    [2, ["a", "b", "d"]],
  ])("of order %i keeps the others in line", (index, left) => {
    const orders = ["a", "b", "c"].map((id) => order(id, 1));
    const ladder = asks(...orders.map((resting) => [100, resting]));
    ladder.remove(orders[index]);
    ladder.remove(orders[index]);
    ladder.add(order("d", 1), 100);
    expect(ids(ladder)).toEqual(left);
    expect(depth(ladder)).toEqual([[100, 3, 3, 3]]);
  });

  test.each([
    ["best first", (orders) => orders],
    ["worst first", (orders) => orders.toReversed()],
  ])("of thousands of levels, %s, frees them and leaves their prices usable", (_, arrange) => {
    const orders = Array.from({ length: 10_000 }, (_, index) => order(index, 1));
    const ladder = asks(...orders.map((resting) => [resting.id, resting]));
    for (const resting of arrange(orders)) if (resting.id !== 5000) ladder.remove(resting);
    expect(ladder.byPrice.size).toBeLessThan(2100);
    for (const id of [9999, 0, 5001, 4999]) ladder.add(orders[id], id);
    expect(ids(ladder)).toEqual([0, 4999, 5000, 5001, 9999]);
  });
});

test("any run of additions and removals leaves the order of a stable sort", () => {
  const steps = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: -6, max: 6 }), fc.nat()), {
    maxLength: 120,
    size: "max",
  });
  const property = fc.property(fc.constantFrom("highest", "lowest"), steps, (best, steps) => {
    const ladder = new Ladder(best);
    const live = [];
    for (const [id, [adds, priceTicks, choice]] of steps.entries()) {
      if (adds || live.length === 0) {
        live.push(Object.assign(order(id, 1), { priceTicks }));
        ladder.add(live.at(-1), priceTicks);
      } else {
        ladder.remove(live.splice(choice % live.length, 1)[0]);
      }
      const sorted = live.toSorted((a, b) => (a.priceTicks - b.priceTicks) * (best === "lowest" ? 1 : -1));
      expect(ids(ladder)).toEqual(sorted.map(({ id }) => id));
      expect(ladder.best?.priceTicks).toBe(sorted[0]?.priceTicks);
    }
  });
  fc.assert(property, runs(100));
});
