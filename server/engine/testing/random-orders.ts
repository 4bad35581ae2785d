// Brokers' commands, drawn to suit the state that they will meet. A few are wrong on purpose.
import { Decimal } from "decimal.js";
import { addDays, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { ordersOf } from "@/server/core/testing/snapshot";
import { ACCOUNTS } from "./random-market";

const TYPES = {
  regular: { limit: 50, market: 8, "market-to-limit": 5, stop: 7, "stop-limit": 7, "market-if-touched": 6 },
  "opening-auction": { limit: 85, market: 15 },
  "closing-trade": { "at-close": 100 },
};
const ANY_TYPE = { ...TYPES.regular, "at-close": 20 };

const TIFS = {
  regular: { day: 35, gtc: 25, gtd: 10, gtt: 10, ioc: 10, fok: 10 },
  "opening-auction": { day: 40, gtc: 25, gtd: 10, gtt: 10, opg: 15 },
  "closing-trade": { day: 70, ioc: 15, fok: 15 },
};
const ANY_TIF = { ...TIFS.regular, opg: 20 };

/** Most orders go to the first contract, so that its book is deep. */
function drawContract(dice, { contracts }) {
  return dice.percent(35) ? contracts[0] : dice.pick(contracts);
}

function drawPrice(dice, { spec, baseTicks }, lean = 0) {
  const spread = dice.percent(12) ? 7 : 3;
  const ticks = baseTicks + lean + dice.between(-spread, spread) + (dice.percent(1) ? 0.5 : 0);
  return new Decimal(spec.tick).times(ticks).toFixed();
}

const passive = (side) => (side === "buy" ? -1 : 1);

function drawLots(dice) {
  return dice.percent(2) ? dice.pick([0, -1, 2.5, 41]) : dice.between(1, dice.percent(30) ? 25 : 6);
}

function drawUntil(dice, { date, now }, tif) {
  if (tif === "gtd") return addDays(date, dice.between(-1, 6));
  return timeOf(now + dice.between(-2, 30) * MINUTE_MS);
}

export function drawOrder(dice, snapshot) {
  const contract = drawContract(dice, snapshot);
  const { id: account, member } = dice.pick(ACCOUNTS);
  const side = dice.pick(["buy", "sell"]);
  const type = dice.weighted((dice.percent(96) && TYPES[contract.session]) || ANY_TYPE);
  const tif = dice.weighted((dice.percent(96) && TIFS[contract.session]) || ANY_TIF);
  const ticket = { account, symbol: contract.symbol, side, type, tif, lots: drawLots(dice) };
  const slip = () => dice.below(200) === 0;
  if (type.endsWith("limit") && type !== "market-to-limit" ? !slip() : slip()) {
    ticket.price = drawPrice(dice, contract, contract.session === "regular" ? passive(side) : 0);
  }
  if (/stop|touched/.test(type) ? !slip() : slip()) ticket.trigger = drawPrice(dice, contract);
  if (tif === "gtd" || tif === "gtt" ? !slip() : slip()) ticket.until = drawUntil(dice, snapshot, tif);
  if (type === "limit" ? dice.percent(30) : slip()) ticket.disclosedLots = dice.between(1, 4);
  if (dice.percent(contract.session === "opening-auction" ? 1 : 10)) ticket.minFillLots = dice.between(1, 5);
  if (slip()) ticket.symbol = "TEA";
  return { type: "order.place", member: slip() ? "T" : member, ticket };
}

function drawLiveOrder(dice, snapshot) {
  const orders = snapshot.contracts.flatMap(ordersOf);
  const stale = { id: dice.between(1, snapshot.counters.order + 1), member: "A", symbol: "", lots: 1 };
  return orders.length === 0 || dice.percent(4) ? stale : dice.pick(orders);
}

export function drawAmendment(dice, snapshot) {
  const order = drawLiveOrder(dice, snapshot);
  const contract = snapshot.contracts.find(({ symbol }) => symbol === order.symbol) ?? snapshot.contracts[0];
  const amendment = { orderId: order.id };
  const dated = order.tif === "gtd" || order.tif === "gtt";
  if (dice.percent(order.priceTicks === null ? 3 : 35)) amendment.price = drawPrice(dice, contract);
  if (dice.percent(30)) amendment.lots = drawLots(dice);
  if (dice.percent(order.disclosedLots > 0 ? 60 : 8)) amendment.disclosedLots = dice.between(1, 5);
  if (dice.percent(dated ? 50 : 2)) amendment.until = drawUntil(dice, snapshot, order.tif);
  if (dice.percent(20)) {
    amendment.account = dice.pick(ACCOUNTS.filter(({ member }) => member === order.member || dice.percent(5))).id;
  }
  return { type: "order.amend", member: order.member, amendment };
}

export function drawCancellation(dice, snapshot) {
  const { id, member } = drawLiveOrder(dice, snapshot);
  return { type: "order.cancel", member: dice.percent(10) ? "B" : member, orderId: id };
}

export function drawCancelAll(dice, snapshot) {
  const { id, member } = dice.pick(ACCOUNTS);
  const filter = {};
  if (dice.percent(60)) filter.account = dice.percent(95) ? id : "b2";
  if (dice.percent(60)) filter.symbol = dice.pick(snapshot.contracts).symbol;
  if (dice.percent(60)) filter.side = dice.pick(["buy", "sell"]);
  return { type: "order.cancel-all", member, filter };
}

export function drawQuotes(dice, snapshot) {
  const { id: account, member } = dice.pick([...ACCOUNTS, ACCOUNTS[0], ACCOUNTS[2]]);
  const contracts = [drawContract(dice, snapshot), ...snapshot.contracts.slice(1).filter(() => dice.percent(20))];
  const quotes = contracts.map((contract) => {
    const quote = { symbol: contract.symbol };
    if (dice.percent(80)) quote.bid = { price: drawPrice(dice, contract, -1), lots: drawLots(dice) };
    if (dice.percent(80)) quote.ask = { price: drawPrice(dice, contract, 1), lots: drawLots(dice) };
    return quote;
  });
  return { type: "order.quote", member, massQuote: { account, quotes } };
}
