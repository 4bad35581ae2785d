// One board across the securities for which it is open, as a dealer sees it.
import type { Contract } from "../../contracts/contract";
import type { Exchange } from "../../exchange";
import { quoteOf } from "../../views/market";
import { isBoardOpen } from "../boards/checks";
import { settlementDateOf } from "../clearing/bargain";
import { accruedInterest, yieldAtPrice } from "../debt";
import type { SecurityBoard } from "../rules.schema";

const MOST_PARCELS = 50;

/** 1998 7.8 to 7.10: an order trades only with one of its own size, so each is shown singly. */
function parcelsOn({ board, book }: Contract) {
  if (board !== "odd-lot" && board !== "bulk-lot" && board !== "big-lot") return [];
  return [book.asks, book.bids].flatMap((ladder) =>
    [...ladder.orders()].slice(0, MOST_PARCELS).map(({ side, openLots: lots, price }) => ({ side, lots, price })),
  );
}

export function securitiesBoardView(exchange: Exchange, { board }: { board: SecurityBoard }) {
  const { securities, calendar, date } = exchange;
  const open = [...securities.listed.values()].filter((security) => isBoardOpen(exchange, security, board));
  const books = open.map((security) => {
    const [contract, { day }, { debt, spotPeriod }] = [security.board(board), security.main, security.terms];
    const [quote, settlesOn] = [quoteOf(exchange, contract), settlementDateOf(exchange, contract)];
    const yieldAt = (price: string | undefined) => (debt && price ? yieldAtPrice(debt, settlesOn, price) : null);
    return {
      ...{ quote, settlesOn, security: security.symbol },
      mainPrice: day.scale.toPrice(day.closeTicks ?? day.markTicks),
      spotUntil: spotPeriod?.to ?? null,
      bidYield: yieldAt(quote.bid?.price),
      askYield: yieldAt(quote.ask?.price),
      accrued: debt && accruedInterest(debt, settlesOn).toFixed(4),
      parcels: parcelsOn(contract),
    };
  });
  // Colombo 6: a crossing of debt settles on the day, or on one of the next two.
  return { books, settlementDates: [date, calendar.addTradingDays(date, 1), calendar.addTradingDays(date, 2)] };
}
