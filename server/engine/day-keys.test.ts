import { expect, test } from "vitest";
import { DayKeys } from "./day-keys";

test("every key keeps its entry as the table grows, and no other key is found", () => {
  // Among so many, some of the used keys share a hash with unused ones.
  const count = 200_000;
  const keyOf = (number) => (number % 1000 === 0 ? `অর্ডার ${"x".repeat(number / 100)}` : `order-${number}`);
  const keys = new DayKeys();
  for (let number = 0; number < count; number++) keys.add("A", keyOf(2 * number), 2 ** 40 + number);
  const wrong = Array.from({ length: 2 * count }, (_, number) => number).filter(
    (number) =>
      keys.seqOf("A", number % 2 ? `order-${number}` : keyOf(number)) !==
      (number % 2 ? undefined : 2 ** 40 + number / 2),
  );
  expect(wrong).toEqual([]);
  expect(keys.seqOf("B", keyOf(2))).toBeUndefined();
  keys.clear();
  expect(keys.seqOf("A", keyOf(2))).toBeUndefined();
});
