// Puts the model's answers and the engine's in one shape.
import { Decimal } from "decimal.js";
import { exposurePaisa, lossPaisa, usedPaisa } from "./members";
import { freePaisa, marginPaisa, netLots } from "./money";
import { auctionPoint } from "./sessions";
import { bandOf, bookSide, lastPrice, openLots, sum, tradesIn, unpricedSide, waitingOrders } from "./state";

const byOrder = (endings) => endings.toSorted((a, b) => a.orderId - b.orderId);
const paisaOf = (taka) => Math.round(taka * 100);
const priceOf = (contract, ticks) => new Decimal(contract.spec.tick).times(ticks).toNumber() + 0;
const nonZero = (entries) => Object.fromEntries(entries.filter(([, figure]) => figure !== 0));

export function modelEffects({ trades, endings, obligations }) {
  return {
    trades: trades.map(({ contract, buy, sell, buyer, seller, price, lots }) => ({
      orders: [buy, sell],
      accounts: [buyer.id, seller.id],
      price: priceOf(contract, price),
      lots,
      valuePaisa: Math.abs(price) * lots * contract.tickPaisa,
    })),
    endings: byOrder(endings),
    obligations,
  };
}

export function engineEffects(events) {
  const ofType = (type) => events.filter((event) => event.type === type);
  const [closed] = ofType("day-closed");
  return {
    trades: ofType("trade").map(({ buy, sell, price, lots, value }) => ({
      orders: [buy.orderId, sell.orderId],
      accounts: [buy.account, sell.account],
      price: Number(price),
      lots,
      valuePaisa: paisaOf(value),
    })),
    endings: byOrder(ofType("order-ended").map(({ orderId, reason, filledLots }) => ({ orderId, reason, filledLots }))),
    obligations: closed ? nonZero(closed.obligations.map(({ member, amount }) => [member, paisaOf(amount)])) : null,
  };
}

function modelContract(state, contract) {
  const line = (order) => [order.id, order.account.id, order.price, openLots(order), order.shown];
  const level = (side) => {
    const orders = bookSide(state, contract, side);
    const best = orders.filter((order) => order.price === orders[0].price);
    return best.length === 0 ? null : { lots: sum(best.map((order) => order.shown)), orders: best.length };
  };
  const band = bandOf(state, contract);
  const point = contract.session === "opening-auction" ? auctionPoint(state, contract) : null;
  return {
    session: contract.session,
    prices: [contract.base, contract.open, lastPrice(state, contract), contract.close],
    band: band && [band.low, band.high],
    volumeLots: sum(tradesIn(state, contract).map(({ lots }) => lots)),
    indicative: point && [priceOf(contract, point.price), point.lots, point.surplus],
    best: [level("buy"), level("sell")],
    bids: [...unpricedSide(state, contract, "buy"), ...bookSide(state, contract, "buy")].map(line),
    asks: [...unpricedSide(state, contract, "sell"), ...bookSide(state, contract, "sell")].map(line),
    waiting: waitingOrders(state, contract).map(line),
  };
}

function engineContract(contract, { indicative, bid, ask }) {
  const line = (order) => [order.id, order.account, order.priceTicks, order.openLots, order.shownLots];
  return {
    session: contract.session,
    prices: [contract.baseTicks, contract.openTicks, contract.lastTicks, contract.closeTicks],
    band: contract.spec.band && [contract.lowLimitTicks, contract.highLimitTicks],
    volumeLots: contract.volumeLots,
    indicative: indicative && [Number(indicative.price), indicative.lots, indicative.imbalanceLots],
    best: [bid, ask].map((level) => level && { lots: level.lots, orders: level.orders }),
    bids: [...contract.unpricedBids, ...contract.bids].map(line),
    asks: [...contract.unpricedAsks, ...contract.asks].map(line),
    waiting: contract.waiting.map(line),
  };
}

export function modelPicture(state) {
  return {
    clock: [state.date, state.now],
    contracts: state.contracts.map((contract) => modelContract(state, contract)),
    members: state.members
      .filter((member) => member.clearedBy === null)
      .map((member) => ({
        mode: member.mode,
        paisa: [exposurePaisa(member.deposit), usedPaisa(state, member, []), lossPaisa(state, member)],
      })),
    accounts: state.accounts.map((account) => ({
      id: account.id,
      cash: account.cash,
      positionMargin: marginPaisa(state, account, []),
      margin: marginPaisa(state, account, state.orders),
      free: freePaisa(state, account),
      lots: nonZero(state.contracts.map((contract) => [contract.symbol, netLots(state, account, contract)])),
    })),
  };
}

export async function enginePicture(engine, snapshot) {
  const [market, board, ...views] = await Promise.all([
    engine.read("market", undefined),
    engine.read("riskBoard", undefined),
    ...snapshot.accounts.map(({ id, member }) => engine.read("accounts", { member, ids: [id] })),
  ]);
  return {
    clock: [market.date, market.now],
    contracts: snapshot.contracts.map((contract, index) => engineContract(contract, market.contracts[index])),
    members: board.members
      .sort((a, b) => (a.id < b.id ? -1 : 1))
      .map(({ mode, exposure, used, loss }) => ({ mode, paisa: [exposure, used, loss].map(paisaOf) })),
    accounts: views.flat().map(({ id, cash, positionMargin, orderMargin, free, positions }) => ({
      id,
      cash: paisaOf(cash),
      positionMargin: paisaOf(positionMargin),
      margin: paisaOf(positionMargin) + paisaOf(orderMargin),
      free: paisaOf(free),
      lots: nonZero(positions.map((position) => [position.symbol, position.netLots])),
    })),
  };
}
