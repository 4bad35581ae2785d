import { afterEach, expect, test, vi } from "vitest";
import { Mailbox } from "./mailbox";

afterEach(() => vi.useRealTimers());

test("many readers are served a few at a time, and each gets all that came while it waited", async () => {
  await new Promise((resolve) => setTimeout(resolve, 10));
  vi.useFakeTimers();
  const mailboxes = Array.from({ length: 40 }, () => new Mailbox());
  const heard = [];
  for (const mailbox of mailboxes) {
    mailbox.put("first");
    void mailbox
      .deliveries()
      .next()
      .then(({ value }) => heard.push(value.items));
  }
  await vi.advanceTimersByTimeAsync(0);
  expect(heard.length).toBeLessThan(10);
  for (const mailbox of mailboxes) mailbox.put("second");
  await vi.runAllTimersAsync();
  expect(heard).toHaveLength(40);
  expect(heard.at(-1)).toEqual(["first", "second"]);
});
