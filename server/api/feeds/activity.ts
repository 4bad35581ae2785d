import type { ExchangeEvent } from "@/server/core/events";
import type { Side } from "@/server/core/matching/book";
import { statusAfter, type EndReason } from "@/server/core/matching/order.schema";
import type { RiskAlert } from "@/server/core/risk/alert.schema";
import type { Scope } from "@/server/office/access/viewer";
import type { Reads } from "@/server/platform/database";
import type { Delivery } from "./mailbox";
import { sendersOf } from "./order-senders";
import { partiesToRecords } from "./private-records";

/** What happened to an order. It never names the other side. */
export type OrderNews = { orderId: number; symbol: string; account: string } & (
  | { kind: "fill"; tradeId: number; side: Side; price: string; lots: number; openLots: number }
  | { kind: "end"; reason: EndReason; filledLots: number }
);

const SIDES = ["buy", "sell"] as const;

export function isWithin(scope: Scope, party: { member: string; account?: string }): boolean {
  return party.member === scope.memberId && (scope.accountId === undefined || party.account === scope.accountId);
}

/** The part of the events that belongs to a scope. */
export function newsFor(scope: Scope, events: readonly ExchangeEvent[]): OrderNews[] {
  const news: OrderNews[] = [];
  for (const event of events) {
    if (event.type === "order-ended" && isWithin(scope, event)) {
      const { orderId, symbol, account, reason, filledLots } = event;
      news.push({ kind: "end", orderId, symbol, account, reason, filledLots });
    }
    if (event.type !== "trade") continue;
    const { tradeId, symbol, price, lots } = event;
    for (const side of SIDES) {
      if (!isWithin(scope, event[side])) continue;
      const { orderId, account, openLots } = event[side];
      news.push({ kind: "fill", orderId, symbol, account, tradeId, side, price, lots, openLots });
    }
  }
  return news;
}

export function partyTo({ member, alert }: { member: string; alert: RiskAlert }) {
  return { member, account: ("account" in alert && alert.account) || undefined };
}

function touches(scope: Scope, event: ExchangeEvent): boolean {
  if (event.type === "trade") return isWithin(scope, event.buy) || isWithin(scope, event.sell);
  if (event.type === "risk-alert") return isWithin(scope, partyTo(event));
  return "member" in event && isWithin(scope, event);
}

/** A dealer already knows of an order that filled or that they took back. */
function isWorthTelling(news: OrderNews): boolean {
  if (news.kind === "fill") return true;
  const asked = news.reason === "requested" || news.reason === "replaced" || news.reason.startsWith("quote-");
  return statusAfter(news.reason) !== "filled" && !asked;
}

/** A client hears only of their own account; a broker's staff hear everything that the broker is told. */
function alertsFor(scope: Scope, events: readonly ExchangeEvent[]): RiskAlert[] {
  const alerts = events.filter((event) => event.type === "risk-alert");
  return alerts.filter((event) => isWithin(scope, partyTo(event))).map(({ alert }) => alert);
}

/** Yields whenever the scope's orders, trades or money have changed, with news of the user's own orders and any alerts. */
export async function* activityOf(
  database: Reads,
  userId: string,
  scope: Scope,
  deliveries: AsyncIterable<Delivery<ExchangeEvent>>,
): AsyncGenerator<{ news: OrderNews[]; alerts: RiskAlert[] }> {
  for await (const { items, gap } of deliveries) {
    const touched = gap || items.some((event) => touches(scope, event));
    if (!touched && !(await partiesToRecords(database, items)).some((party) => isWithin(scope, party))) continue;
    const news = newsFor(scope, items).filter(isWorthTelling);
    const orderIds = news.map((item) => item.orderId);
    const senders = news.length > 0 ? await sendersOf(database, orderIds) : null;
    yield { news: news.filter((item) => senders?.get(item.orderId) === userId), alerts: alertsFor(scope, items) };
  }
}
