import type { Exchange } from "@/server/core/exchange";
import { lastInstantOf } from "@/server/core/matching/timetable";

/** Tells the time for the next command. The engine never lets it run backwards. */
export type Clock = (exchange: Exchange) => number;

/** Moves only by commands: for scenarios, tests and making the demo's history. */
export const steppedClock: Clock = (exchange) => exchange.now;

/** A live exchange follows the wall clock. A mock one runs on from where it was left, and waits at midnight. */
export function runningClock(elapsedMs: () => number = () => performance.now()): Clock {
  let anchor = { date: "", exchangeAt: 0, elapsedMs: 0 };
  return (exchange) => {
    if (exchange.mode === "live") return Date.now();
    let now = anchor.exchangeAt + Math.floor(elapsedMs() - anchor.elapsedMs);
    if (anchor.date !== exchange.date || now < exchange.now) {
      anchor = { date: exchange.date, exchangeAt: exchange.now, elapsedMs: elapsedMs() };
      now = exchange.now;
    }
    return Math.min(now, lastInstantOf(exchange.date));
  };
}
