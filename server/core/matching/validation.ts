// The checks of reg. 9(2), in the order in which they refuse.
import type { Contract } from "../contracts/contract";
import type { ContractDay } from "../contracts/contract-day";
import type { Exchange } from "../exchange";
import { addDays, instantOf, timeOf } from "../formats/time";
import type { Owner } from "../members/member";
import type { BadOrderReason, Refusal } from "../refusal";
import type { Side } from "./book";
import type { Order, OrderTerms } from "./order";
import { ORDER_TYPES, type OrderType, type Ticket, type TimeInForce } from "./order.schema";

export type OrderRequest = Omit<Ticket, "account" | "symbol" | "type"> & { type: OrderType };

export function liveContract(exchange: Exchange, symbol: string): Contract | null {
  const contract = exchange.contracts.get(symbol);
  return contract?.status === "live" ? contract : null;
}

/** A live contract, or any board of a security. */
export function tradedContract(exchange: Exchange, symbol: string): Contract | null {
  return liveContract(exchange, symbol) ?? exchange.securities.books.get(symbol) ?? null;
}

/** A live contract, or a security's main board, which its other boards follow through sessions and halts. */
export function leadingContract(exchange: Exchange, symbol: string): Contract | null {
  return liveContract(exchange, symbol) ?? exchange.securities.listed.get(symbol)?.main ?? null;
}

export function misfitUntil(tif: TimeInForce, until: string | undefined): BadOrderReason | null {
  if (tif === "gtd") return until?.includes("-") ? null : "date-needed";
  if (tif === "gtt") return until?.includes(":") ? null : "time-needed";
  return until === undefined ? null : "until-not-taken";
}

function misfit(request: OrderRequest): BadOrderReason | null {
  const takes = ORDER_TYPES[request.type];
  if (takes.price !== (request.price !== undefined)) return takes.price ? "price-needed" : "price-not-taken";
  if (takes.trigger !== (request.trigger !== undefined)) return takes.trigger ? "trigger-needed" : "trigger-not-taken";
  if (!takes.tifs.includes(request.tif)) return "validity-not-taken";
  if (request.disclosedLots !== undefined && request.type !== "limit") return "disclosed-not-taken";
  if (request.minFillLots !== undefined && request.minFillLots > request.lots && request.lots > 0) {
    return "minimum-above-quantity";
  }
  return misfitUntil(request.tif, request.until);
}

export function checkLots(contract: Contract, lots: number, filledLots: number): Refusal | null {
  if (!Number.isInteger(lots) || lots <= filledLots) return { code: "quantity", least: filledLots + 1 };
  const most = contract.spec.maxOrderLots;
  return lots > most ? { code: "max-order", most } : null;
}

function outside(day: ContractDay, lowTicks: number, highTicks: number): Refusal {
  return { code: "price-band", low: day.scale.toPrice(lowTicks), high: day.scale.toPrice(highTicks) };
}

export function readPrice(day: ContractDay, price: string): number | Refusal {
  const ticks = day.scale.toTicks(price);
  if (ticks === null) return { code: "tick", tick: day.scale.tick };
  return day.allows(ticks) ? ticks : outside(day, day.lowLimitTicks, day.highLimitTicks);
}

/** A trigger is not a price to trade at, so it may lie outside today's band. */
function readTrigger(day: ContractDay, trigger: string): number | Refusal {
  const ticks = day.scale.toTicks(trigger);
  if (ticks === null) return { code: "tick", tick: day.scale.tick };
  return Math.abs(ticks) <= day.ceilingTicks ? ticks : outside(day, -day.ceilingTicks, day.ceilingTicks);
}

export function checkDisclosed(
  exchange: Exchange,
  { security }: Contract,
  disclosedLots: number,
  lots: number,
): Refusal | null {
  const least = security
    ? Math.floor((lots * security.rules.disclosedAbovePercent) / 100) + 1
    : Math.ceil((lots * exchange.settings.minDisclosedPercent) / 100);
  const fits = Number.isInteger(disclosedLots) && disclosedLots >= least && disclosedLots <= lots;
  return fits ? null : { code: "disclosed", least, most: lots };
}

export type Validity = Pick<OrderTerms, "untilDate" | "untilAt">;

const FOR_THE_DAY: Validity = { untilDate: null, untilAt: null };

function latestDate({ calendar, date, settings }: Exchange, { security }: Contract): string | null {
  if (!security) return settings.maxOrderDays === null ? null : addDays(date, settings.maxOrderDays);
  const { orderDays, orderDaysCounted } = security.rules;
  return orderDaysCounted === "trading" ? calendar.addTradingDays(date, orderDays - 1) : addDays(date, orderDays - 1);
}

export function readValidity(
  exchange: Exchange,
  contract: Contract,
  tif: TimeInForce,
  until: string | undefined,
): Validity | Refusal {
  if (tif === "gtt") {
    const untilAt = instantOf(exchange.date, until);
    if (untilAt > exchange.now) return { untilDate: null, untilAt };
    return { code: "validity", reason: "time-past", limit: timeOf(exchange.now) };
  }
  if (tif !== "gtc" && tif !== "gtd") return FOR_THE_DAY;
  const latest = latestDate(exchange, contract);
  if (until === undefined) return { untilDate: latest, untilAt: null };
  if (until < exchange.date) return { code: "validity", reason: "date-past", limit: exchange.date };
  if (latest !== null && until > latest) return { code: "validity", reason: "date-too-far", limit: latest };
  return { untilDate: until, untilAt: null };
}

/** Checks a request against the contract and puts it in the contract's units. */
export function readTerms(exchange: Exchange, contract: Contract, request: OrderRequest): OrderTerms | Refusal {
  const { side, type, tif, lots, disclosedLots, minFillLots } = request;
  const reason = misfit(request);
  if (reason) return { code: "bad-order", reason };
  const wrongLots =
    checkLots(contract, lots, 0) ?? (minFillLots === undefined ? null : checkLots(contract, minFillLots, 0));
  if (wrongLots) return wrongLots;
  const triggerTicks = request.trigger === undefined ? null : readTrigger(contract.day, request.trigger);
  if (triggerTicks !== null && typeof triggerTicks === "object") return triggerTicks;
  const priceTicks = request.price === undefined ? null : readPrice(contract.day, request.price);
  if (priceTicks !== null && typeof priceTicks === "object") return priceTicks;
  const wrongDisclosed = disclosedLots === undefined ? null : checkDisclosed(exchange, contract, disclosedLots, lots);
  if (wrongDisclosed) return wrongDisclosed;
  const validity = readValidity(exchange, contract, tif, request.until);
  if ("code" in validity) return validity;
  return {
    side,
    type,
    tif,
    lots,
    priceTicks,
    triggerTicks,
    disclosedLots: disclosedLots ?? 0,
    minFillLots: minFillLots ?? 0,
    untilDate: validity.untilDate,
    untilAt: validity.untilAt,
  };
}

type SessionTerms = Pick<OrderTerms, "type" | "tif" | "minFillLots">;

/** Reg. 8(3). */
function sessionTakes(exchange: Exchange, contract: Contract, { type, tif, minFillLots }: SessionTerms): boolean {
  switch (contract.day.session) {
    case "regular":
      return type !== "at-close" && tif !== "opg";
    case "opening-auction":
      if (tif === "ioc" || tif === "fok" || minFillLots > 0) return false;
      return type === "limit" || type === "quote" || (type === "market" && exchange.settings.marketOrdersInAuction);
    case "closing-trade":
      return type === "at-close";
    default:
      return false;
  }
}

export function checkSession(exchange: Exchange, contract: Contract, terms: SessionTerms): Refusal | null {
  const haltReason = exchange.haltOf(contract);
  if (haltReason !== null) return { code: "halted", symbol: contract.symbol, reason: haltReason };
  if (sessionTakes(exchange, contract, terms)) return null;
  return { code: "session", symbol: contract.symbol, session: contract.day.session };
}

function crosses(side: Side, priceTicks: number | null, other: Order): boolean {
  if (other.side === side || other.status === "waiting") return false;
  if (priceTicks === null || other.priceTicks === null) return true;
  return side === "buy" ? priceTicks >= other.priceTicks : priceTicks <= other.priceTicks;
}

/** An auction has no incoming order to cancel, so one that crosses its owner's is refused. */
export function checkAuctionSelfTrade(
  contract: Contract,
  owner: Owner,
  { side, priceTicks }: Pick<OrderTerms, "side" | "priceTicks">,
  replaced: readonly Order[] = [],
): Refusal | null {
  if (contract.day.session !== "opening-auction") return null;
  for (const account of owner.accounts) {
    const held = contract.security?.holdings.get(account) ?? account.positionIn(contract);
    const orders = held?.orders().filter((order) => order.contract === contract) ?? [];
    if (orders.some((order) => crosses(side, priceTicks, order) && !replaced.includes(order))) {
      return { code: "self-trade" };
    }
  }
  return null;
}
