import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { Exchange } from "@/server/core/exchange";
import { formatInstant, instantOf, MINUTE_MS } from "@/server/core/formats/time";
import { founding } from "@/server/core/testing/test-market";
import { runningClock } from "./clock";

afterEach(() => vi.useRealTimers());

function mockClock() {
  const exchange = new Exchange(founding());
  let elapsedMs = 123.456;
  const clock = runningClock(() => elapsedMs);
  clock(exchange);
  const after = (minutes) => {
    elapsedMs += minutes * MINUTE_MS;
    return clock(exchange);
  };
  return { exchange, after };
}

test("a mock exchange runs on from where it was left, in whole milliseconds", () => {
  const { exchange, after } = mockClock();
  expect(after(1.000001)).toBe(exchange.now + MINUTE_MS);
});

test("it runs on from where the operator has moved it", () => {
  const { exchange, after } = mockClock();
  exchange.now = instantOf(exchange.date, "16:00:00");
  expect([after(1), after(5)].map(formatInstant)).toEqual(["10 Jan 2027 16:00:00", "10 Jan 2027 16:05:00"]);
});

test("it waits at midnight, and the wait does not count on the next day", () => {
  const { exchange, after } = mockClock();
  expect(after(3 * 24 * 60)).toBe(instantOf("2027-01-11") - 1);
  exchange.date = "2027-01-11";
  exchange.now = instantOf(exchange.date, "09:00:00");
  expect([after(1), after(1)].map(formatInstant)).toEqual(["11 Jan 2027 09:00:00", "11 Jan 2027 09:01:00"]);
});

test("a live exchange follows the wall clock, past midnight too", () => {
  const now = instantOf("2027-01-12", "03:00:00");
  vi.useFakeTimers({ now });
  onTestFinished(() => void vi.useRealTimers());
  expect(runningClock()(new Exchange(founding({}, "live")))).toBe(now);
});
