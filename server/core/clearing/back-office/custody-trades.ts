// The trades that wait for a clearing participant, from the match to the close.
import type { Exchange } from "../../exchange";
import type { Side } from "../../matching/book";
import type { Order } from "../../matching/order";
import type { CustodyStatus } from "./back-office.schema";

/** One side of a trade, made for a client who settles through a clearing participant. */
export interface CustodyTrade {
  id: number;
  tradeId: number;
  date: string;
  at: number;
  symbol: string;
  side: Side;
  lots: number;
  price: string;
  /** The broker, and the client's account there. */
  member: string;
  account: string;
  /** The participant, and the client's account there. */
  custodian: string;
  custodyAccount: string;
  status: CustodyStatus;
  note: string;
}

/** Call once the trade has its number. */
export function awaitCustodian(exchange: Exchange, order: Order, lots: number, priceTicks: number): void {
  const { account, contract } = order.position;
  const custody = account.custodyAccount === null ? undefined : exchange.accounts.get(account.custodyAccount);
  if (!custody) return;
  const trade: CustodyTrade = {
    id: ++exchange.counters.record,
    tradeId: exchange.counters.trade,
    date: exchange.date,
    at: exchange.now,
    symbol: contract.symbol,
    side: order.side,
    lots,
    price: contract.day.scale.toPrice(priceTicks),
    member: account.member.id,
    account: account.id,
    custodian: custody.member.id,
    custodyAccount: custody.id,
    status: "waiting",
    note: "",
  };
  exchange.custodyTrades.set(trade.id, trade);
  exchange.changes.custodyTrades.add(trade);
}

/** Each broker is told once for each of its clients. */
export function endWaiting(
  exchange: Exchange,
  trades: readonly CustodyTrade[],
  status: Exclude<CustodyStatus, "waiting">,
  note: string,
): void {
  const byAccount = new Map<string, { member: string; account: string; ids: number[] }>();
  for (const trade of trades) {
    exchange.custodyTrades.delete(trade.id);
    exchange.changes.custodyTrades.add(Object.assign(trade, { status, note }));
    const group = byAccount.get(trade.account) ?? { member: trade.member, account: trade.account, ids: [] };
    group.ids.push(trade.id);
    byAccount.set(trade.account, group);
  }
  for (const group of byAccount.values()) exchange.emit({ type: "custody-trades-decided", ...group, status, note });
}

/** What has not been confirmed by the close stays with the broker. */
export function lapseCustodyTrades(exchange: Exchange): void {
  endWaiting(exchange, [...exchange.custodyTrades.values()], "lapsed", "");
}
