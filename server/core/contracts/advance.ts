// Reg. 20(5)(c) and 27(2): bringing a running contract's expiry forward.
import type { Exchange } from "../exchange";
import { addDays } from "../formats/time";
import type { Refusal } from "../refusal";
import { NOTICE_DAYS, type Advance } from "./advance.schema";
import type { Contract } from "./contract";
import type { ContractSpec } from "./contract.schema";
import { deliveryFor, lastTradingDay } from "./expiry";

/** The contract's terms with an earlier expiry, and its delivery period advanced accordingly. */
export function advancedSpec(
  exchange: Exchange,
  { symbol, expiryDate }: Pick<ContractSpec, "symbol" | "expiryDate">,
): ContractSpec | Refusal {
  const contract = exchange.contracts.get(symbol);
  if (contract?.status !== "live") return { code: "unknown-contract", symbol };
  const { spec } = contract;
  const date = lastTradingDay(exchange, spec);
  if (expiryDate >= date) return { code: "not-earlier", date };
  return { ...spec, expiryDate, delivery: deliveryFor(exchange.calendar, spec, expiryDate, spec.launchDate) };
}

/** A series has one expiry, and none outlives its future. So these live options move to the new date too. */
export function advancedWith(contract: Contract, { expiryDate }: ContractSpec): Contract[] {
  const { spec, underlying, options } = contract;
  if (expiryDate >= spec.expiryDate || contract.status !== "live") return [];
  const moved = underlying
    ? underlying.options.filter((other) => other !== contract && other.spec.expiryDate === spec.expiryDate)
    : options.filter((option) => option.spec.expiryDate > expiryDate);
  return moved.filter((option) => option.status === "live");
}

/** Null unless the amendment takes trading days from a live contract. */
export function advanceOf(
  exchange: Exchange,
  contract: Contract,
  spec: ContractSpec,
  commissionApproval: string | null,
): Advance | null {
  const [from, to] = [lastTradingDay(exchange, contract.spec), lastTradingDay(exchange, spec)];
  if (contract.status !== "live" || to >= from) return null;
  return { from, to, options: advancedWith(contract, spec).length, commissionApproval };
}

/** The notice runs from the announcement, which is today, to the last trading day. */
export function checkAdvance(
  exchange: Exchange,
  contract: Contract,
  spec: ContractSpec,
  commissionApproval: string | null,
): Refusal | null {
  const future = contract.underlying ?? contract;
  const moved = advancedWith(contract, spec);
  const meeting = [...moved, ...future.options.filter((option) => option.spec.expiryDate === spec.expiryDate)];
  if (moved.length > 0 && new Set(meeting.map((option) => option.spec.expiryDate)).size > 1)
    return { code: "series-merge", symbol: future.symbol };
  const advance = advanceOf(exchange, contract, spec, commissionApproval);
  const date = exchange.calendar.nextTradingDay(addDays(exchange.date, NOTICE_DAYS - 1));
  const short = advance !== null && advance.to < date && commissionApproval === null;
  return short ? { code: "short-notice", days: NOTICE_DAYS, date } : null;
}
