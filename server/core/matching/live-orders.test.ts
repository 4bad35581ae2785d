import fc from "fast-check";
import { expect, test } from "vitest";
import { LiveOrders } from "./live-orders";

test("it finds what a Map finds, for ids that share a slot and ids past 32 bits", () => {
  const id = fc
    .tuple(fc.nat(40), fc.nat(5), fc.constantFrom(64, 1024, 2 ** 32))
    .map(([low, n, step]) => low + n * step);
  fc.assert(
    fc.property(fc.array(id, { maxLength: 400, size: "max" }), (ids) => {
      const [orders, model] = [new LiveOrders(), new Map()];
      for (const id of ids) {
        expect(orders.get(id)).toBe(model.get(id));
        const order = model.get(id) ?? { id, nextInSlot: null };
        if (model.delete(id)) orders.remove(order);
        else orders.add(model.set(id, order).get(id));
      }
      expect([orders.size, new Set(orders.all().map(({ id }) => id))]).toEqual([model.size, new Set(model.keys())]);
    }),
  );
});
