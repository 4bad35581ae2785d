// Where the business day stands, read off the live market.
import { addDays, dateOf } from "@/server/core/formats/time";
import type { ContractQuote, Market } from "@/server/core/views/market";

const EXPIRY_WARNING_DAYS = 7;

/** The contracts, and each security's main board. */
export function everyQuote({ contracts, securities }: Market): ContractQuote[] {
  return [...contracts, ...(securities?.quotes ?? [])];
}

/** The earliest change of session on any contract's timetable. */
export function nextMove(market: Market): ContractQuote["nextSession"] {
  return (
    everyQuote(market)
      .flatMap((quote) => quote.nextSession ?? [])
      .sort((a, b) => a.at - b.at)[0] ?? null
  );
}

/** Securities keep hours of their own, so the next change may pass every contract by. */
export function movesSecuritiesAlone(market: Market): boolean {
  const next = nextMove(market);
  return next !== null && market.contracts.every(({ nextSession }) => nextSession?.at !== next.at);
}

/** The contracts and securities that trade today and have not finished. */
export function stillOpen(market: Market): ContractQuote[] {
  return everyQuote(market).filter(
    ({ session, hours }) => session !== "post-close" && (hours !== null || session !== "pre-trading"),
  );
}

/** Trading is over, or the wall clock has left the business date behind. */
export function isEndOfDayDue(market: Market): boolean {
  const today = dateOf(market.now);
  return (
    today > market.date || (today === market.date && everyQuote(market).length > 0 && stillOpen(market).length === 0)
  );
}

export function expiringWithInterest({ contracts, date, nextDate }: Market): ContractQuote[] {
  const horizon = addDays(date, EXPIRY_WARNING_DAYS);
  return contracts.filter(
    ({ expiry, openInterestLots, option }) =>
      !option && openInterestLots > 0 && (expiry <= horizon || expiry <= nextDate),
  );
}
