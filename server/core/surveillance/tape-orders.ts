// Keeps the tape's orders, books and positions in step with the journal.
import type { OrderAccepted, OrderAmended, OrderEnded, TradeEvent, TradeParty } from "../events";
import { MINUTE_MS } from "../formats/time";
import type { Side } from "../matching/book";
import { addDepth, isNear, signOf } from "./depth";
import { ticksOf } from "./figures";
import { isMakingOrder, noteSides } from "./making";
import { momentOf, remember, type Print, type Tape, type TapeContract, type TapeOrder } from "./tape";
import { dealerIn } from "./tape-contracts";

const KEPT_SHOWING = 100;
const KEPT_FILLS = 200;
const KEPT_PRINTS = 1000;
/** The trades over which a contract's usual trade is averaged, and the most that one of them counts for. */
const USUAL_TRADES = 500;
const MOST_TIMES_USUAL = 4;
/** For this long, the last price is taken to be the market's. */
const FRESH_MS = 5 * MINUTE_MS;

function show(tape: Tape, contract: TapeContract, order: TapeOrder, lots: number): void {
  if (order.ticks === null || lots === order.shownLots) return;
  const depth = contract.depth[order.side];
  const appears = order.shownLots === 0;
  addDepth(depth, order.ticks, lots - order.shownLots);
  order.shownLots = lots;
  if (!appears && lots > 0) return;
  const dealer = dealerIn(contract, order.account);
  if (appears) {
    order.near = isNear(depth, order.ticks);
    remember(dealer.showing, order, KEPT_SHOWING);
  } else {
    dealer.showing = dealer.showing.filter((other) => other !== order);
  }
  noteSides(dealer, tape.at);
}

/** The two sides of a transfer are no one's orders, and stay off the tape. */
export function noteAccepted(tape: Tape, event: OrderAccepted) {
  const { orderId: id, account, side, lots, disclosedLots } = event;
  const contract = tape.contracts.get(event.symbol);
  if (!contract || event.orderType === "transfer") return undefined;
  const state = { ticks: null, shownLots: 0, near: false, placed: momentOf(tape), end: null, endSeq: null };
  const takes = event.price === null || event.tif === "ioc" || event.tif === "fok";
  const kind = event.orderType === "quote" ? "quote" : takes ? "takes" : "rests";
  if (kind === "quote") dealerIn(contract, account).knownMaker = true;
  const order: TapeOrder = { id, account, side, kind, lots, openLots: lots, disclosedLots, ...state };
  tape.orders.set(id, { order, contract });
  return { order, contract };
}

export function noteQueued(tape: Tape, event: { orderId: number; price: string | null; shownLots: number }): void {
  const live = tape.orders.get(event.orderId);
  if (!live) return;
  show(tape, live.contract, live.order, 0);
  live.order.ticks = event.price === null ? null : ticksOf(live.contract, event.price);
  show(tape, live.contract, live.order, event.shownLots);
}

export function noteAmended(tape: Tape, { orderId, account, lots, disclosedLots, shownLots, requeued }: OrderAmended) {
  const live = tape.orders.get(orderId);
  if (!live) return undefined;
  const { order, contract } = live;
  show(tape, contract, order, requeued ? 0 : shownLots);
  const openLots = order.openLots + lots - order.lots;
  Object.assign(order, { account, lots, openLots, disclosedLots, placed: momentOf(tape) });
  return live;
}

export function noteEnded(tape: Tape, { orderId, reason }: OrderEnded) {
  const live = tape.orders.get(orderId);
  if (!live) return undefined;
  show(tape, live.contract, live.order, 0);
  live.order.end = reason;
  live.order.endSeq = tape.seq;
  tape.orders.delete(orderId);
  return live;
}

function movePosition(contract: TapeContract, { account }: TradeParty, lots: number): void {
  const dealer = dealerIn(contract, account);
  contract.openLots += Math.max(dealer.netLots + lots, 0) - Math.max(dealer.netLots, 0);
  dealer.netLots += lots;
}

/** How far a trade moves the price its taker's way. What the market had moved by itself since the last trade is left out. */
function stepTicks({ day, depth, lastTicks }: TapeContract, side: Side, { at, ticks }: Print): number {
  const isFresh = at - (day.prints.at(-1)?.at ?? -Infinity) <= FRESH_MS;
  const lastRank = isFresh ? signOf(side) * lastTicks : -Infinity;
  const fromRank = Math.max(lastRank, depth[side].levels.at(-1)?.rank ?? -Infinity);
  return fromRank === -Infinity ? 0 : Math.max(signOf(side) * ticks - fromRank, 0);
}

function noteFill(tape: Tape, contract: TapeContract, order: TapeOrder, print: Print, event: TradeEvent): void {
  const { id: orderId, account, side, placed } = order;
  const dealer = dealerIn(contract, account);
  const { fills, day } = dealer;
  order.openLots -= print.lots;
  // An iceberg that trades in an auction shows a full slice afterwards, and no event says so.
  const slice = Math.min(order.disclosedLots || order.openLots, order.openLots);
  const left = event.aggressor === null ? slice : Math.max(order.shownLots - print.lots, 0);
  if (order.shownLots > 0) show(tape, contract, order, left);
  let fill = fills.at(-1);
  if (fill?.orderId !== orderId || fill.seq !== tape.seq) {
    const prices = { valueTicks: 0, fromTicks: contract.lastTicks, toTicks: 0, pushTicks: 0 };
    fill = {
      seq: tape.seq,
      at: tape.at,
      account,
      side,
      lots: 0,
      ...prices,
      making: isMakingOrder(dealer, order),
      orderId,
      placed,
      tradeIds: [],
    };
    remember(fills, fill, KEPT_FILLS);
  }
  fill.lots += print.lots;
  fill.valueTicks += print.lots * print.ticks;
  fill.toTicks = print.ticks;
  if (event.aggressor === side) fill.pushTicks += stepTicks(contract, side, print);
  remember(fill.tradeIds, print.id, KEPT_FILLS);
  day.trades++;
  day.tradedLots += print.lots;
  day.tradedTicks += print.lots * Math.abs(print.ticks);
}

function notePrint(contract: TapeContract, print: Print): void {
  const { day, usual } = contract;
  const { seq, at, ticks, lots } = print;
  let bar = day.bars.at(-1);
  if (!bar || Math.floor(bar.at / MINUTE_MS) < Math.floor(at / MINUTE_MS)) {
    const fromTicks = bar ? contract.lastTicks : ticks;
    day.bars.push((bar = { seq, at, fromTicks, lowTicks: ticks, highTicks: ticks, lastTicks: ticks, lots: 0 }));
  }
  bar.lowTicks = Math.min(bar.lowTicks, ticks);
  bar.highTicks = Math.max(bar.highTicks, ticks);
  bar.lastTicks = contract.lastTicks = ticks;
  bar.lots += lots;
  day.volumeLots = print.volumeLots;
  remember(day.prints, print, KEPT_PRINTS);
  const counted = usual.trades === 0 ? lots : Math.min(lots, MOST_TIMES_USUAL * usual.lots);
  usual.lots += (counted - usual.lots) / Math.min(++usual.trades, USUAL_TRADES);
}

/** Every trade moves positions. Only one in the book is anybody's conduct, and gives a print. */
export function noteTrade(tape: Tape, contract: TapeContract, event: TradeEvent): Print | null {
  const { tradeId: id, lots } = event;
  movePosition(contract, event.buy, lots);
  movePosition(contract, event.sell, -lots);
  const [buy, sell] = [tape.orders.get(event.buy.orderId)?.order, tape.orders.get(event.sell.orderId)?.order];
  if (event.board !== "book" || !buy || !sell) return null;
  const volumeLots = contract.day.volumeLots + lots;
  const print = { seq: tape.seq, at: tape.at, id, ticks: ticksOf(contract, event.price), lots, buy, sell, volumeLots };
  for (const order of [buy, sell]) noteFill(tape, contract, order, print, event);
  notePrint(contract, print);
  return print;
}
