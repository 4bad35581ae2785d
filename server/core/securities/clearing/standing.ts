// Whether a broker may trade securities: 1998 11.3, and TREC 4(1) and 6(6). None of it touches its commodity trading.
import type { Plan } from "../../delivery/depot";
import type { Exchange } from "../../exchange";
import { paisaToTaka, takaToPaisa } from "../../formats/money";
import { MINUTE_MS, timeOf } from "../../formats/time";
import { liveOrdersOf } from "../../matching/cancel";
import { endOrder } from "../../matching/order-life";
import type { Member } from "../../members/member";
import { brokerNamed } from "../../members/membership";
import type { Refusal } from "../../refusal";
import type { SecuritiesInputs } from "../command.schema";
import type { SuspensionCause } from "../events.schema";
import type { Trader } from "../records.schema";
import { keep, tell, traderOf } from "../register";
import { demandsOn } from "./default";
import { coverPaisa, requiredPaisa } from "./margin";
import { fundsPaisa } from "./money";

export function suspensionOf({ inDefault, marginOverdue, overNetLimit }: Trader): SuspensionCause | null {
  if (inDefault) return "default";
  if (marginOverdue) return "margin";
  return overNetLimit ? "net-limit" : null;
}

export function checkTrader(exchange: Exchange, member: Member): Refusal | null {
  const trader = exchange.securities.register.find("trader", member.id);
  const cause = trader && suspensionOf(trader);
  return cause ? { code: "securities-suspended", cause } : null;
}

/** The figure that a net limit is held against. */
export function netLimitUsePaisa({ securities }: Exchange, member: Member, basis: "net" | "buy" | "sell"): bigint {
  const { boughtPaisa = 0n, soldPaisa = 0n } = securities.totals.get(member) ?? {};
  if (basis !== "net") return basis === "buy" ? boughtPaisa : soldPaisa;
  return boughtPaisa > soldPaisa ? boughtPaisa - soldPaisa : soldPaisa - boughtPaisa;
}

function reviewMargin(
  exchange: Exchange,
  member: Member,
  trader: Trader,
): Pick<Trader, "marginDueAt" | "marginOverdue"> {
  const neededPaisa = requiredPaisa(exchange, member);
  const shortPaisa = neededPaisa === 0n ? 0n : neededPaisa - coverPaisa(exchange, member);
  if (shortPaisa <= 0n) return { marginDueAt: null, marginOverdue: false };
  if (trader.marginDueAt !== null)
    return { marginDueAt: trader.marginDueAt, marginOverdue: exchange.now >= trader.marginDueAt };
  const marginDueAt = exchange.now + exchange.securities.rules.marginMinutes * MINUTE_MS;
  tell(exchange, member, {
    kind: "trec-margin-due",
    amount: paisaToTaka(shortPaisa),
    time: timeOf(marginDueAt).slice(0, 5),
  });
  return { marginDueAt, marginOverdue: false };
}

function reviewDemands(exchange: Exchange, member: Member): boolean {
  for (const demand of demandsOn(exchange, member)) {
    if (fundsPaisa(exchange, member, demand.currency) >= 0n) keep(exchange, "demand", { ...demand, status: "paid" });
  }
  return demandsOn(exchange, member).length > 0;
}

/** A suspension cancels the broker's orders, but for those that it could not cancel itself. */
export function reviewTrader(exchange: Exchange, member: Member): void {
  const before = traderOf(exchange, member);
  const { netLimit } = before;
  const overNetLimit =
    netLimit !== null && netLimitUsePaisa(exchange, member, netLimit.basis) > takaToPaisa(netLimit.amount);
  const after = {
    ...before,
    overNetLimit,
    ...reviewMargin(exchange, member, before),
    inDefault: reviewDemands(exchange, member),
  };
  if (
    (["overNetLimit", "marginDueAt", "marginOverdue", "inDefault"] as const).every(
      (field) => after[field] === before[field],
    )
  )
    return;
  keep(exchange, "trader", after);
  const cause = suspensionOf(after);
  if (cause === suspensionOf(before)) return;
  tell(exchange, member, cause ? { kind: "securities-suspended", cause } : { kind: "securities-resumed" });
  for (const order of cause ? liveOrdersOf(member.accounts) : []) {
    if (order.contract.security && !order.extras?.bound) endOrder(exchange, order, "member-suspended");
  }
}

export function planNetLimit(exchange: Exchange, { member: id, limit }: SecuritiesInputs["set-net-limit"]): Plan {
  const member = brokerNamed(exchange, id);
  if ("code" in member) return member;
  return () => {
    keep(exchange, "trader", { ...traderOf(exchange, member), netLimit: limit });
    exchange.securities.toReview.add(member);
  };
}
