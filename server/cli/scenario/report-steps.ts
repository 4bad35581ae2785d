// The steps whose results carry figures.
import { assert } from "@/server/core/assert";
import { Exact } from "@/server/core/formats/decimals";
import { statusAfter } from "@/server/core/matching/order.schema";
import type { AccountView } from "@/server/core/views/accounts";
import type { DepthLevel } from "@/server/core/views/market";
import { showGoods } from "./delivery-steps";
import { namedOrder } from "./order-steps";
import { ensureAccount } from "./setup-steps";
import { StepRefused, type Stage } from "./stage";
import type { StepOf } from "./steps";
import { showHoldings, showSecuritiesMarket, showTrader } from "./securities-steps";

export type Fields = Record<string, unknown>;

async function readAccount(stage: Stage, id: string): Promise<AccountView> {
  const [account] = await stage.engine.read("accounts", { member: await ensureAccount(stage, id), ids: [id] });
  assert(account, "a scenario's account is open");
  return account;
}

async function showBook(stage: Stage, symbol: string): Promise<Fields> {
  const depth = await stage.engine.read("depth", { symbol, levels: null });
  if (!depth) throw new StepRefused({ code: "unknown-contract", symbol });
  const pairs = (levels: DepthLevel[]) => levels.map(({ price, lots }) => [price, lots]);
  return { bids: pairs(depth.bids), asks: pairs(depth.asks) };
}

async function showContract(stage: Stage, symbol: string): Promise<Fields> {
  const { contracts, securities } = await stage.engine.read("market", undefined);
  const quote = [...contracts, ...(securities?.quotes ?? [])].find((contract) => contract.symbol === symbol);
  if (!quote) throw new StepRefused({ code: "unknown-contract", symbol });
  const { last, open, close, band, expiry, session } = quote;
  const indicative = quote.indicative && { price: quote.indicative.price, qty: quote.indicative.lots };
  return {
    last,
    open,
    close,
    band: band && [band.low, band.high],
    openInterest: quote.openInterestLots,
    expiry,
    session,
    indicative,
    ...(quote.security && {
      high: quote.high,
      low: quote.low,
      volume: quote.volumeLots,
      halted: quote.haltReason !== null,
    }),
  };
}

async function showOrder(stage: Stage, name: string): Promise<Fields> {
  const { orderId, ended } = namedOrder(stage, name);
  const live = await stage.engine.read("liveOrder", { orderId });
  if (live) return { status: live.status, filled: live.filledLots, price: live.price };
  assert(ended, "an order that is not live has ended");
  return { status: statusAfter(ended.reason), filled: ended.filledLots, price: ended.price };
}

async function showAccount(stage: Stage, id: string): Promise<Fields> {
  const { positions, cash, positionMargin, realisedLoss, free } = await readAccount(stage, id);
  const held = positions.filter((position) => position.netLots !== 0);
  return {
    positions: Object.fromEntries(held.map(({ symbol, netLots }) => [symbol, netLots])),
    cash,
    margin: positionMargin,
    realisedLoss,
    free,
  };
}

/** A trading broker has its clearing member's limit and mode, and its own margin used. */
async function showMember(stage: Stage, id: string): Promise<Fields> {
  const own = await stage.engine.read("memberRisk", { member: id });
  const clearing = own && (await stage.engine.read("memberRisk", { member: own.clearer.id }))?.clearing;
  if (!own || !clearing) throw new StepRefused({ code: "unknown-member", id });
  return { exposure: clearing.exposure, used: (own.clearing ?? own).used, loss: clearing.loss, mode: clearing.mode };
}

export function show(stage: Stage, { what, id = "", symbol = stage.firstSymbol }: StepOf<"show">): Promise<Fields> {
  switch (what) {
    case "book":
      return showBook(stage, symbol);
    case "contract":
      return showContract(stage, symbol);
    case "order":
      return showOrder(stage, id);
    case "member":
      return showMember(stage, id);
    case "goods":
      return Promise.resolve(showGoods(stage, id));
    case "holdings":
      return showHoldings(stage, id);
    case "trader":
      return showTrader(stage, id);
    case "securities":
      return showSecuritiesMarket(stage);
    case "account":
      return showAccount(stage, id);
  }
}

export async function endDay(stage: Stage): Promise<Fields> {
  const readAll = () => Promise.all([...stage.accounts.keys()].map((id) => readAccount(stage, id)));
  const before = new Map((await readAll()).map(({ id, cash }) => [id, cash]));
  const { date } = await stage.engine.read("market", undefined);
  const closed = (await stage.send({ type: "day.close", date })).find((event) => event.type === "day-closed");
  assert(closed, "closing the day says so");
  const received = (await readAll()).map(({ id, cash }) => [id, new Exact(cash).minus(before.get(id) ?? 0).toFixed(2)]);
  const owed = new Map(closed.obligations.map(({ member, amount }) => [member, amount]));
  return {
    prices: Object.fromEntries(closed.prices.map(({ symbol, price }) => [symbol, price])),
    accounts: Object.fromEntries(received),
    members: Object.fromEntries([...stage.clearingMembers].map((id) => [id, owed.get(id) ?? "0.00"])),
    next: closed.next,
  };
}
