// Reg. 104(2): the limits that clearing members set for their trading brokers, and brokers for accounts and dealers.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { paisaToTaka, takaToPaisa } from "../formats/money";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import type { SubLimit } from "./risk.schema";

/** Lots are valued as margin values them: at the last risk refresh, and an option at its underlying. */
export class DealerLimit {
  orderPaisa: number | null = null;
  dayPaisa: number | null = null;
  /** Today's trades, since the dealer first had a limit. */
  tradedPaisa = 0;
  private readonly openLots = new Map<Contract, number>();

  constructor(
    readonly userId: string,
    readonly member: string,
  ) {}

  addOpenLots(contract: Contract, lots: number): void {
    const openLots = (this.openLots.get(contract) ?? 0) + lots;
    if (openLots === 0) this.openLots.delete(contract);
    else this.openLots.set(contract, openLots);
  }

  get usedPaisa(): number {
    let paisa = this.tradedPaisa;
    for (const [contract, lots] of this.openLots) paisa += lots * contract.risk.valuePaisa;
    return paisa;
  }
}

/** `orderPaisa` is the value of the largest order sent, and `addedPaisa` what the dealer's open orders grow by. */
export function checkDealer(limit: DealerLimit | undefined, orderPaisa: number, addedPaisa: number): Refusal | null {
  if (limit === undefined) return null;
  if (limit.orderPaisa !== null && orderPaisa > limit.orderPaisa) {
    return {
      code: "dealer-limit",
      limit: "order",
      needed: paisaToTaka(BigInt(orderPaisa)),
      free: paisaToTaka(limit.orderPaisa),
    };
  }
  const freePaisa = (limit.dayPaisa ?? Infinity) - limit.usedPaisa;
  if (addedPaisa <= Math.max(freePaisa, 0)) return null;
  return {
    code: "dealer-limit",
    limit: "day",
    needed: paisaToTaka(BigInt(addedPaisa)),
    free: paisaToTaka(Math.max(freePaisa, 0)),
  };
}

export function checkSubLimit(exchange: Exchange, member: string, limit: SubLimit): Refusal | null {
  if (limit.of === "account")
    return accountOf(exchange, member, limit.account) ? null : { code: "unknown-account", id: limit.account };
  if (limit.of === "dealer") {
    const owner = exchange.dealerLimits.get(limit.userId)?.member ?? member;
    return owner === member && exchange.members.has(member) ? null : { code: "unknown-member", id: member };
  }
  const clears = limit.broker !== member && exchange.members.get(limit.broker)?.clearer.id === member;
  return clears ? null : { code: "unknown-member", id: limit.broker };
}

function dealerLimitOf(exchange: Exchange, member: string, userId: string): DealerLimit {
  const known = exchange.dealerLimits.get(userId);
  if (known) return known;
  const limit = new DealerLimit(userId, member);
  for (const order of exchange.orders.all()) {
    if (order.enteredBy === userId) limit.addOpenLots(order.contract, order.openLots);
  }
  exchange.dealerLimits.set(userId, limit);
  return limit;
}

const inPaisa = (taka: string | null) => (taka === null ? null : Number(takaToPaisa(taka)));

/** A lower limit refuses new orders and leaves those that stand. */
export function setSubLimit(exchange: Exchange, member: string, limit: SubLimit): Refusal | null {
  const refusal = checkSubLimit(exchange, member, limit);
  if (refusal) return refusal;
  const { changes } = exchange;
  if (limit.of === "dealer") {
    const figures = { orderPaisa: inPaisa(limit.orderValue), dayPaisa: inPaisa(limit.dayValue) };
    changes.dealerLimits.add(Object.assign(dealerLimitOf(exchange, member, limit.userId), figures));
  } else if (limit.of === "account") {
    const account = exchange.accounts.get(limit.account);
    if (account) changes.accounts.add(Object.assign(account, { limitPaisa: inPaisa(limit.margin) }));
  } else {
    const broker = exchange.members.get(limit.broker);
    if (broker) {
      broker.risk.state.subLimitPaisa = inPaisa(limit.margin);
      changes.members.add(broker);
    }
  }
  exchange.emit({ type: "sub-limit-set", member, limit });
  return null;
}
