// Freezing and closing an account, and what each stops.
import { checkNoGoods } from "../delivery/holdings";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";
import { liveOrdersOf } from "../matching/cancel";
import { endOrder } from "../matching/order-life";
import type { Refusal } from "../refusal";
import type { Move } from "../risk/position-limits";
import { checkedAccount } from "./checked";
import type { Account } from "./member";
import type { AccountStatus } from "./member.schema";
import { accountOf } from "./membership";
import { checkNoSecurities } from "../securities/holdings";

export interface StatusChange {
  member: string;
  account: string;
  status: AccountStatus;
  reason: string;
}

function onlyCloses({ after: { netLots, openBuyLots, openSellLots } }: Move): boolean {
  return openBuyLots <= Math.max(-netLots, 0) && openSellLots <= Math.max(netLots, 0);
}

/** For an account that is not active. */
export function checkStoppedAccount({ status, name }: Account, moves: readonly Move[]): Refusal | null {
  if (status === "closed") return { code: "account-closed", name };
  return moves.every(onlyCloses) ? null : { code: "account-frozen", name };
}

/** Today's trades count, since they have yet to be settled. */
export function checkEmpty(exchange: Exchange, account: Account): Refusal | null {
  const { name, positions, cashPaisa } = account;
  if ([...positions].some((position) => position.isActive)) return { code: "account-in-use", name };
  return cashPaisa === 0
    ? (checkNoGoods(exchange, account) ?? checkNoSecurities(exchange, account))
    : { code: "account-balance", name, amount: paisaToTaka(cashPaisa) };
}

export function checkStatusChange(exchange: Exchange, change: StatusChange): Refusal | null {
  const account = accountOf(exchange, change.member, change.account);
  if (account?.kind !== "client") return { code: "unknown-account", id: change.account };
  if (account.status === "closed") return { code: "account-closed", name: account.name };
  if (account.status === change.status) return { code: "same-status", name: account.name };
  return change.status === "closed" ? checkEmpty(exchange, account) : null;
}

export function changeStatus(exchange: Exchange, account: Account, status: AccountStatus): void {
  account.status = status;
  exchange.changes.accounts.add(account);
  exchange.emit({ type: "account-status", member: account.member.id, account: account.id, status });
  if (status === "active") return;
  for (const order of liveOrdersOf([account])) endOrder(exchange, order, "account-stopped");
}

export function setAccountStatus(exchange: Exchange, { account, status }: StatusChange): void {
  changeStatus(exchange, checkedAccount(exchange, account), status);
}
