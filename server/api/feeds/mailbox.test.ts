import { expect, test } from "vitest";
import { Mailbox } from "./mailbox";

test("a reader that falls far behind is told of the gap instead of being kept everything", async () => {
  const mailbox = new Mailbox();
  for (let item = 0; item < 12_000; item++) mailbox.put(item);
  const { value } = await mailbox.deliveries(undefined).next();
  expect(value.gap).toBe(true);
  expect(value.items.length).toBeLessThanOrEqual(5000);
  expect(value.items.at(-1)).toBe(11_999);
});

test("a waiting reader ends when its subscription does", async () => {
  const subscription = new AbortController();
  const waiting = new Mailbox().deliveries(subscription.signal).next();
  subscription.abort();
  expect((await waiting).done).toBe(true);
});
