// The auction, the closing price and the end of the day.
import { review } from "./members";
import { Decimal } from "decimal.js";
import { elect, runElected, trade } from "./matching";
import { netLots, resultPaisa } from "./money";
import {
  accepts,
  bookSide,
  endAll,
  isHalted,
  isInBand,
  lastPrice,
  memberNamed,
  newDay,
  openLots,
  SESSIONS,
  sum,
  tradesIn,
  unpricedSide,
} from "./state";

function takersAt(state, contract, side, price) {
  const priced = bookSide(state, contract, side).filter((order) => accepts(side, order.price, price));
  return [...unpricedSide(state, contract, side), ...priced];
}

/** Colombo 4.1, steps 1 to 3. */
export function auctionPoint(state, contract) {
  const prices = ["buy", "sell"].flatMap((side) => bookSide(state, contract, side).map((order) => order.price));
  let points = prices.map((price) => {
    const [buys, sells] = ["buy", "sell"].map((side) => sum(takersAt(state, contract, side, price).map(openLots)));
    return { price, lots: Math.min(buys, sells), surplus: buys - sells };
  });
  const most = Math.max(0, ...points.map((point) => point.lots));
  if (most === 0) return null;
  points = points.filter((point) => point.lots === most);
  const least = Math.min(...points.map((point) => Math.abs(point.surplus)));
  points = points.filter((point) => Math.abs(point.surplus) === least).sort((a, b) => a.price - b.price);
  if (least > 0) {
    points = [points.findLast((point) => point.surplus > 0), points.find((point) => point.surplus < 0)].filter(Boolean);
  }
  const distance = (point) => Math.abs(point.price - contract.base);
  return points.sort((a, b) => distance(a) - distance(b) || b.price - a.price)[0];
}

function uncross(state, contract) {
  const point = isHalted(state, contract) ? null : auctionPoint(state, contract);
  contract.open = point?.price ?? contract.base;
  while (point) {
    const [[buy], [sell]] = ["buy", "sell"].map((side) => takersAt(state, contract, side, point.price));
    if (!buy || !sell) break;
    trade(state, buy, sell, point.price, Math.min(openLots(buy), openLots(sell)));
    for (const order of [buy, sell]) order.shown = Math.min(order.disclosed || Infinity, openLots(order));
  }
  const carries = (order) => state.settings.auctionRemainder === "carry" && order.tif !== "opg" && order.price !== null;
  endAll(state, "auction-ended", (order) => order.contract === contract && order.inAuction && !carries(order));
  for (const order of state.orders) order.inAuction &&= order.contract !== contract;
}

function averagePrice(trades) {
  const value = new Decimal(sum(trades.map(({ price, lots }) => price * lots)));
  const average = value.div(sum(trades.map(({ lots }) => lots)));
  return average.toDecimalPlaces(0, Decimal.ROUND_HALF_UP).toNumber() + 0;
}

/** Reg. 28(1)(b). */
function closingPrice(state, contract) {
  const { closingWindowMinutes, closingTrades } = state.settings;
  const trades = tradesIn(state, contract);
  const from = state.now - closingWindowMinutes * 60_000;
  const late = trades.filter(({ session, at }) => session === "regular" && at >= from);
  if (late.length > 0) return averagePrice(late);
  return trades.length >= closingTrades ? averagePrice(trades.slice(-closingTrades)) : contract.open;
}

function enter(state, contract, session) {
  contract.session = session;
  if (session === "open-price") uncross(state, contract);
  if (session === "regular" && !isHalted(state, contract) && lastPrice(state, contract) !== null) {
    elect(state, contract, contract.open);
    runElected(state);
  }
  if (session === "closing-price")
    Object.assign(contract, { close: closingPrice(state, contract), closedAt: state.now });
  if (session === "post-close") {
    endAll(state, "day-ended", (order) => order.contract === contract && !["gtc", "gtd"].includes(order.tif));
  }
}

/** A halted auction waits until it is resumed or regular trading ends. */
export function waitsInAuction(state, contract, to) {
  const unopened = ["pre-trading", "opening-auction"].includes(contract.session);
  return unopened && isHalted(state, contract) && ["open-price", "regular"].includes(to);
}

/** Every contract enters a session before any enters the next. */
export function advance(state, contracts, to) {
  for (let index = 1; index <= SESSIONS.indexOf(to); index++) {
    for (const contract of contracts.filter(({ session }) => session === SESSIONS[index - 1])) {
      if (index > 1 && waitsInAuction(state, contract, to)) continue;
      enter(state, contract, SESSIONS[index]);
    }
  }
}

export function daysAfter(date, days) {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

function settle(state) {
  const dues = {};
  for (const account of state.accounts) {
    const paisa = sum(state.contracts.map((contract) => resultPaisa(state, account, contract, contract.close)));
    const clearer = memberNamed(state, account.member).clearedBy ?? account.member;
    account.cash += paisa;
    dues[clearer] = (dues[clearer] ?? 0) + paisa;
    account.carried = Object.fromEntries(
      state.contracts.map((contract) => [contract.symbol, netLots(state, account, contract)]),
    );
  }
  state.obligations = Object.fromEntries(Object.entries(dues).filter(([, paisa]) => paisa !== 0));
}

export function closeDay(state) {
  advance(state, state.contracts, "post-close");
  review(state);
  settle(state);
  do state.date = daysAfter(state.date, 1);
  while (state.settings.weekend.includes(new Date(state.date).getUTCDay()));
  state.now = Date.parse(`${state.date}T09:00:00+06:00`);
  state.trades = [];
  for (const contract of state.contracts) Object.assign(contract, newDay(contract.close));
  endAll(state, "date-reached", (order) => order.untilDate !== null && order.untilDate < state.date);
  endAll(state, "outside-band", (order) => order.price !== null && !isInBand(state, order.contract, order.price));
}
