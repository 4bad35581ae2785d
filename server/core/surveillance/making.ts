// Tells market making by what an account does, whether or not its broker is a designated market maker.
import { MINUTE_MS } from "../formats/time";
import type { Dealer, TapeOrder } from "./tape";

/** A spoofer too has orders on both sides, but only for moments. */
const PROVING_MS = 5 * MINUTE_MS;

/** As one of its orders enters or leaves the book. */
export function noteSides({ showing, day }: Dealer, at: number): void {
  const lots = { buy: 0, sell: 0 };
  for (const { side, near, shownLots } of showing) if (near) lots[side] += shownLots;
  const twoSided = lots.buy > 0 && lots.sell > 0;
  const lastedMs = at - (day.twoSidedSince ?? at);
  day.twoSidedMs += lastedMs;
  day.shownLotMs += lastedMs * day.shownLots;
  day.twoSidedSince = twoSided ? at : null;
  if (twoSided) day.shownLots = lots.buy + lots.sell;
}

/** Its bids and offers together, on average over the time for which it has had both. */
export function usualShownLots({ day }: Dealer): number {
  return day.twoSidedMs > 0 ? day.shownLotMs / day.twoSidedMs : day.shownLots;
}

/** Whether it has had both a bid and an offer near the best prices for most of the time in which it has sent orders today. */
export function isMakingMarket({ day, knownMaker }: Dealer): boolean {
  const twoSidedMs = day.twoSidedMs + Math.max(day.lastAt - (day.twoSidedSince ?? day.lastAt), 0);
  const activeMs = day.lastAt - (day.first?.at ?? day.lastAt);
  return day.shownLots > 0 && 2 * twoSidedMs >= activeMs && (knownMaker || twoSidedMs >= PROVING_MS);
}

/** A market maker that takes, or sends more than it usually shows, is trading like anyone else. */
export function isMakingOrder(dealer: Dealer, { kind, lots }: TapeOrder): boolean {
  return kind === "quote" || (kind === "rests" && lots <= usualShownLots(dealer) && isMakingMarket(dealer));
}
