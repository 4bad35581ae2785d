// The naive model's state: plain arrays, with everything else worked out afresh each time it is needed.
// The model shares no code with the core. It follows docs/matching.md, and does not follow timetables.
import { Decimal } from "decimal.js";

export const SESSIONS = [
  "pre-trading",
  "opening-auction",
  "open-price",
  "regular",
  "closing-price",
  "closing-trade",
  "post-close",
];

export function newState({ date, now, settings }) {
  return {
    date,
    now,
    settings,
    halted: false,
    contracts: [],
    members: [],
    accounts: [],
    orders: [],
    /** Today's trades. */
    trades: [],
    lastOrderId: 0,
    lastTurn: 0,
    // These belong to the command in hand.
    elected: [],
    endings: [],
    obligations: null,
  };
}

export function newContract(spec) {
  const tickPaisa = new Decimal(spec.tick).times(spec.contractSize).times(100).div(spec.quotationBase).toNumber();
  const contract = { spec, symbol: spec.symbol, tickPaisa, halted: false };
  return Object.assign(contract, newDay(ticksOf(contract, spec.basePrice)));
}

export function newDay(base) {
  return { base, session: "pre-trading", open: null, close: null, closedAt: null, edgeTradedAt: null };
}

export const ticksOf = (contract, price) => new Decimal(price).div(contract.spec.tick).toNumber() + 0;
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const openLots = (order) => order.lots - order.filled;
export const otherSide = (side) => (side === "buy" ? "sell" : "buy");
export const isHalted = (state, contract) => state.halted || contract.halted;
export const contractNamed = (state, symbol) => state.contracts.find((contract) => contract.symbol === symbol);
export const memberNamed = (state, id) => state.members.find((member) => member.id === id);
export const tradesIn = (state, contract) => state.trades.filter((trade) => trade.contract === contract);
export const ordersIn = (state, contract) => state.orders.filter((order) => order.contract === contract);
export const lastPrice = (state, contract) => tradesIn(state, contract).at(-1)?.price ?? null;

export function accountAt(state, member, id) {
  return state.accounts.find((account) => account.id === id && account.member === member);
}

export function end(state, order, reason) {
  state.orders = state.orders.filter((other) => other !== order);
  state.endings.push({ orderId: order.id, reason, filledLots: order.filled });
}

export function endAll(state, reason, applies) {
  for (const order of state.orders.filter(applies)) end(state, order, reason);
}

/** Sends an order to the back of its queue with a full slice showing. */
export function queue(state, order) {
  order.turn = ++state.lastTurn;
  order.shown = Math.min(order.disclosed || Infinity, openLots(order));
}

/** One side's priced orders, in price-time order. */
export function bookSide(state, contract, side) {
  const sign = side === "buy" ? -1 : 1;
  return ordersIn(state, contract)
    .filter((order) => order.side === side && order.turn !== null && !order.waiting && order.price !== null)
    .sort((a, b) => sign * (a.price - b.price) || a.turn - b.turn);
}

/** Market orders in the auction, or at-close orders, in time order. */
export function unpricedSide(state, contract, side) {
  return ordersIn(state, contract)
    .filter((order) => order.side === side && order.turn !== null && !order.waiting && order.price === null)
    .sort((a, b) => a.turn - b.turn);
}

export const waitsForRise = (order) => (order.side === "buy") !== (order.type === "market-if-touched");

/** Waiting orders, in the order in which one trade would elect them. */
export function waitingOrders(state, contract) {
  const waiting = ordersIn(state, contract).filter((order) => order.waiting);
  const rise = waiting.filter(waitsForRise).sort((a, b) => a.trigger - b.trigger || a.turn - b.turn);
  const fall = waiting.filter((order) => !waitsForRise(order)).sort((a, b) => b.trigger - a.trigger || a.turn - b.turn);
  return [...rise, ...fall];
}

/** Whether an order with this limit would trade at this price. Null is no limit. */
export function accepts(side, limit, price) {
  return limit === null || (side === "buy" ? price <= limit : price >= limit);
}

export function bandOf(state, contract) {
  const { band } = contract.spec;
  if (!band) return null;
  const { edgeTradedAt, base } = contract;
  // The band stands still once regular trading has ended.
  const until = contract.closedAt ?? state.now;
  const widened = edgeTradedAt !== null && until >= edgeTradedAt + state.settings.coolOffMinutes * 60_000;
  const percent = new Decimal(band.initialPercent).plus(widened ? band.enhancedPercent : 0);
  const least = band.minimum === null ? 0 : ticksOf(contract, band.minimum);
  const reach = Decimal.max(percent.times(Math.abs(base)).div(100), least)
    .floor()
    .toNumber();
  return { low: base - reach, high: base + reach, widened };
}

export function isInBand(state, contract, price) {
  const band = bandOf(state, contract);
  return band === null || (price >= band.low && price <= band.high);
}
