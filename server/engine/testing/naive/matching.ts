// Continuous matching, stops, and trading at the closing price.
import { Decimal } from "decimal.js";
import {
  accepts,
  bandOf,
  bookSide,
  end,
  lastPrice,
  openLots,
  otherSide,
  queue,
  sum,
  unpricedSide,
  waitingOrders,
  waitsForRise,
} from "./state";

export function elect(state, contract, price) {
  for (const order of waitingOrders(state, contract)) {
    if (waitsForRise(order) ? price < order.trigger : price > order.trigger) continue;
    order.waiting = false;
    order.turn = null;
    state.elected.push(order);
  }
}

export function trade(state, one, other, price, lots) {
  const { contract } = one;
  const [buy, sell] = one.side === "buy" ? [one, other] : [other, one];
  const { session } = contract;
  const parties = { buy: buy.id, sell: sell.id, buyer: buy.account, seller: sell.account };
  state.trades.push({ contract, price, lots, at: state.now, session, ...parties });
  for (const order of [buy, sell]) {
    order.filled += lots;
    if (openLots(order) === 0) end(state, order, "filled");
  }
  const band = bandOf(state, contract);
  const atEdge = band !== null && (price === band.low || price === band.high);
  if (atEdge && session !== "closing-trade") contract.edgeTradedAt ??= state.now;
  if (session === "regular") elect(state, contract, price);
}

/** Colombo 1.2.2: the touchline, plus or minus a percentage of its size. */
function limitOf(state, order) {
  if (order.type === "at-close") return order.contract.close;
  const { marketProtection } = state.settings;
  const [touchline] = bookSide(state, order.contract, otherSide(order.side));
  if (order.price !== null || marketProtection === null || !touchline) return order.price;
  const reach = new Decimal(Math.abs(touchline.price)).times(marketProtection).div(100).floor().toNumber();
  return order.side === "buy" ? touchline.price + reach : touchline.price - reach;
}

function counterparts(state, { contract, side, type }, limit) {
  const priced = bookSide(state, contract, otherSide(side)).filter((other) => accepts(side, limit, other.price));
  return type === "at-close" ? [...priced, ...unpricedSide(state, contract, otherSide(side))] : priced;
}

/** Walks copies of the other side, slice by slice, to see how much the order would get. */
function lotsWithinReach(state, order, limit) {
  const line = counterparts(state, order, limit).map((other) => ({ ...other }));
  const fills = [];
  while (line.length > 0 && line[0].account.ucc !== order.account.ucc) {
    const next = line.shift();
    fills.push(next.shown);
    next.filled += next.shown;
    if (openLots(next) === 0) continue;
    next.shown = Math.min(next.disclosed, openLots(next));
    line.splice(line.findLastIndex((other) => other.price === next.price) + 1, 0, next);
  }
  return sum(fills);
}

function restingPrice(state, { contract, side, type }) {
  const ownSide = type === "market-to-limit" ? undefined : bookSide(state, contract, side)[0]?.price;
  return ownSide ?? lastPrice(state, contract) ?? contract.base;
}

function rest(state, order) {
  if (order.tif === "ioc" || order.tif === "fok") return end(state, order, "not-filled-at-once");
  if (order.price === null && order.type !== "at-close") {
    const isProtected = state.settings.marketProtection !== null && order.type !== "market-to-limit";
    if (isProtected) return end(state, order, "market-protection");
    order.price = restingPrice(state, order);
  }
  queue(state, order);
}

/** Runs an order that is in no queue against the other side. A minimum fill applies only to its first run. */
function match(state, order) {
  const limit = limitOf(state, order);
  const least = order.tif === "fok" ? openLots(order) : Math.min(order.minFill, openLots(order));
  order.minFill = 0;
  if (lotsWithinReach(state, order, limit) < least) {
    return end(state, order, order.tif === "fok" ? "not-filled-at-once" : "minimum-not-met");
  }
  while (openLots(order) > 0) {
    const [resting] = counterparts(state, order, limit);
    if (!resting) return rest(state, order);
    if (resting.account.ucc === order.account.ucc) return end(state, order, "self-trade");
    const lots = Math.min(openLots(order), resting.shown);
    trade(state, order, resting, order.type === "at-close" ? limit : resting.price, lots);
    resting.shown -= lots;
    if (resting.shown === 0 && openLots(resting) > 0) queue(state, resting);
  }
}

export function runElected(state) {
  while (state.elected.length > 0) match(state, state.elected.shift());
}

/** Takes in a new or requeued order. The caller then runs what it elected. */
export function run(state, order) {
  const { contract } = order;
  order.turn = null;
  if (contract.session === "opening-auction") return queue(state, order);
  if (order.waiting) {
    queue(state, order);
    const last = lastPrice(state, contract);
    if (last !== null) elect(state, contract, last);
  } else {
    match(state, order);
  }
}
