// Each check lists every refusal that applies. The rules do not rank them, so the core may give any one.
import { daysAfter } from "./sessions";
import { accepts, isHalted, isInBand, memberNamed, ordersIn, ticksOf } from "./state";

const PRICED = ["limit", "stop-limit", "quote"];
export const TRIGGERED = ["stop", "stop-limit", "market-if-touched"];

/** The codes whose conditions hold. */
export const faults = (conditions) => Object.keys(conditions).filter((code) => conditions[code]);

export const isTime = (until) => until.includes(":");
export const instantToday = (state, time) => Date.parse(`${state.date}T${time}+06:00`);

export function standingFaults(state, memberId, contract) {
  const member = memberNamed(state, memberId);
  return faults({
    "member-suspended": member.suspended || memberNamed(state, member.clearedBy)?.suspended,
    halted: isHalted(state, contract),
  });
}

export function priceFaults(state, contract, price) {
  if (price === undefined) return [];
  const ticks = ticksOf(contract, price);
  return faults({ tick: !Number.isInteger(ticks), "price-band": !isInBand(state, contract, ticks) });
}

export function sizeFaults(state, contract, lots, disclosed) {
  const tooLittle = disclosed * 100 < lots * state.settings.minDisclosedPercent;
  return faults({
    quantity: !Number.isInteger(lots) || lots < 1,
    "max-order": lots > contract.spec.maxOrderLots,
    disclosed: disclosed !== undefined && (!Number.isInteger(disclosed) || tooLittle),
  });
}

export function untilFaults(state, tif, until) {
  if (until === undefined) return faults({ "bad-order": tif === "gtd" || tif === "gtt" });
  if (tif !== (isTime(until) ? "gtt" : "gtd")) return ["bad-order"];
  if (isTime(until)) return faults({ validity: instantToday(state, until) <= state.now });
  const { maxOrderDays } = state.settings;
  const tooFar = maxOrderDays !== null && until > daysAfter(state.date, maxOrderDays);
  return faults({ validity: until < state.date || tooFar });
}

function fitsTogether({ type, tif, price, trigger, lots, disclosedLots, minFillLots }) {
  const immediate = tif === "ioc" || tif === "fok";
  return !(
    PRICED.includes(type) !== (price !== undefined) ||
    TRIGGERED.includes(type) !== (trigger !== undefined) ||
    (tif === "opg" && type !== "limit" && type !== "market") ||
    (type === "market-to-limit" && immediate) ||
    (type === "at-close" && tif !== "day" && !immediate) ||
    (disclosedLots !== undefined && type !== "limit") ||
    minFillLots > lots
  );
}

/** Reg. 8(3). */
export function sessionTakes(state, { session }, { type, tif, minFillLots }) {
  if (session === "regular") return type !== "at-close" && tif !== "opg";
  if (session === "closing-trade") return type === "at-close";
  const types = state.settings.marketOrdersInAuction ? ["limit", "quote", "market"] : ["limit", "quote"];
  return session === "opening-auction" && types.includes(type) && tif !== "ioc" && tif !== "fok" && !minFillLots;
}

export function ticketFaults(state, contract, ticket) {
  const { lots, disclosedLots, trigger } = ticket;
  return [
    ...faults({
      "bad-order": !fitsTogether(ticket),
      session: !sessionTakes(state, contract, ticket),
      disclosed: disclosedLots > lots,
      tick: trigger !== undefined && !Number.isInteger(ticksOf(contract, trigger)),
    }),
    ...priceFaults(state, contract, ticket.price),
    ...sizeFaults(state, contract, lots, disclosedLots),
    ...untilFaults(state, ticket.tif, ticket.until),
  ];
}

export function crossesOwnerInAuction(state, order, leaving = []) {
  const crosses = (other) =>
    other.side !== order.side &&
    other.account.ucc === order.account.ucc &&
    !other.waiting &&
    !leaving.includes(other) &&
    (other.price === null || accepts(order.side, order.price, other.price));
  return order.contract.session === "opening-auction" && ordersIn(state, order.contract).some(crosses);
}
