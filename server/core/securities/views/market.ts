// The securities market as anyone may see it. Nothing here names a member or a client.
import type { Exchange } from "../../exchange";
import { paisaToTaka } from "../../formats/money";
import { quoteOf } from "../../views/market";
import { isBoardOpen } from "../boards/checks";
import { settlementDateOf } from "../clearing/bargain";
import { accruedInterest, yieldAtPrice } from "../debt";
import type { Call } from "../records.schema";
import type { Security } from "../security";
import type { Debt } from "../security.schema";
import { capitalisationPaisa, indexOf } from "../share-index";
import { shortSalesReport } from "../short-selling";
import { statisticsOf } from "../statistics";
import { dealFigures } from "./quotes";

/** Null on an exchange that trades only commodities. */
export function securitiesMarketView(exchange: Exchange) {
  const { securities, date } = exchange;
  if (!securities.isOpen) return null;
  const { rules, buyInStage } = securities.record;
  return {
    ...{ date, rules, buyInStage },
    index: indexOf(securities),
    previousIndex: indexOf(securities, "previous-close"),
    statistics: statisticsOf(securities),
    shortSales: shortSalesReport(exchange),
    calls: securities.register.all("call", ({ status }) => status === "open").map(publicCall),
  };
}

export function publicCall({
  id,
  board,
  symbol,
  date,
  status,
  side,
  lots,
  price,
  low,
  high,
  closesAt,
  tradedLots,
  extended,
}: Call) {
  return { id, board, symbol, date, status, side, lots, price, low, high, closesAt, tradedLots, extended };
}

/** Solving for a yield takes milliseconds of the engine's time, and every public page asks for it. */
const lastYields = new WeakMap<Debt, { at: string; percent: string | null }>();

function yieldOf(debt: Debt, settlesOn: string, price: string): string | null {
  const [last, at] = [lastYields.get(debt), `${settlesOn} ${price}`];
  const percent = last?.at === at ? last.percent : yieldAtPrice(debt, settlesOn, price);
  lastYields.set(debt, { at, percent });
  return percent;
}

function summaryOf(exchange: Exchange, security: Security) {
  const { terms, listing, main } = security;
  const { debt } = terms;
  // Perpetual debt has only its OTC board to make a price.
  const priced = security.boards.get("otc") ?? main;
  const price = priced.day.scale.toPrice(priced.day.closeTicks ?? priced.day.markTicks);
  const settlesOn = settlementDateOf(exchange, priced);
  return {
    ...{ terms, price, settlesOn, listedOn: listing.listedOn, resumesAt: listing.resumesAt },
    quote: quoteOf(exchange, main),
    capitalisation: debt ? null : paisaToTaka(capitalisationPaisa(security)),
    foreignLots: security.foreignLots,
    yield: debt && yieldOf(debt, settlesOn, price),
    accruedInterest: debt && accruedInterest(debt, settlesOn).toFixed(4),
  };
}

export function securityListView(exchange: Exchange) {
  return [...exchange.securities.listed.values()].map((security) => summaryOf(exchange, security));
}

/** With the day of each board that is open, or has traded. */
export function securityView(exchange: Exchange, { symbol }: { symbol: string }) {
  const security = exchange.securities.listed.get(symbol);
  if (!security) return null;
  const shown = [...security.boards].filter(
    ([board, { day }]) => day.tradeCount > 0 || isBoardOpen(exchange, security, board),
  );
  const boards = shown.map(([board, contract]) => {
    const { symbol: bookSymbol, bid, ask, last, high, low, volumeLots, turnover } = quoteOf(exchange, contract);
    const { scale, lowLimitTicks, highLimitTicks, ceilingTicks, tradeCount } = contract.day;
    const lowLimit = lowLimitTicks > 1 ? scale.toPrice(lowLimitTicks) : null;
    const highLimit = highLimitTicks < ceilingTicks ? scale.toPrice(highLimitTicks) : null;
    const settlesOn = settlementDateOf(exchange, contract);
    return {
      board,
      symbol: bookSymbol,
      bid,
      ask,
      last,
      high,
      low,
      volumeLots,
      turnover,
      tradeCount,
      lowLimit,
      highLimit,
      settlesOn,
    };
  });
  return { ...summaryOf(exchange, security), boards };
}

/** `symbol` is a board's. */
export function dealFiguresView(
  exchange: Exchange,
  { symbol, price, lots }: { symbol: string; price: string; lots: number },
) {
  const contract = exchange.securities.books.get(symbol);
  if (!contract?.security) return null;
  const ticks = Math.min(Math.max(contract.day.scale.nearestTicks(price), 1), contract.day.ceilingTicks);
  return dealFigures(exchange, contract.security, contract, ticks, lots);
}
