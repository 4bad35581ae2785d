// Colombo 2.1 and 1998 9: what an order for a security must pass, whether it is new or amended.
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { TAKA } from "../formats/money";
import type { Order, OrderTerms } from "../matching/order";
import { checkAuctionSelfTrade } from "../matching/validation";
import type { Account } from "../members/member";
import { checkAccess } from "../members/own-trading";
import type { Refusal } from "../refusal";
import { checkDealer } from "../risk/sub-limits";
import { checkBoard } from "./boards/checks";
import { checkTrader } from "./clearing/standing";
import { checkForeignRoom, checkFree } from "./holdings";
import type { Qualification } from "./records.schema";
import { investorOf } from "./register";
import type { Security } from "./security";
import { checkShortSale } from "./short-selling";
import type { CheckedTicket } from "../matching/entry";
import type { Ticket } from "../matching/order.schema";
import { readSecurityTerms } from "./tickets";

export interface Proposal {
  security: Security;
  contract: Contract;
  account: Account;
  /** Its lots are those that would be open. */
  terms: OrderTerms;
  /** The order that it amends. */
  replaced: Order | null;
}

/** Colombo 8.2 and 9. The rules cancel such a trade afterwards; an account that is not marked cannot make one. */
export function checkQualified(
  exchange: Exchange,
  { terms }: Security,
  account: Account,
  also: Qualification[] = [],
): Refusal | null {
  const needed = [...also];
  if (terms.debt?.baselIII) needed.push("basel-iii");
  if (terms.currency !== TAKA) needed.push("foreign-currency");
  const { qualified } = investorOf(exchange, account);
  return needed.every((each) => qualified.includes(each)) ? null : { code: "not-qualified", name: account.name };
}

/** A frozen account may still sell what it holds. */
export function checkAccountStatus({ status, name }: Account, onlyGivesUp: boolean): Refusal | null {
  if (status === "closed") return { code: "account-closed", name };
  return status === "active" || onlyGivesUp ? null : { code: "account-frozen", name };
}

function checkHolding(exchange: Exchange, { security, contract, account, terms, replaced }: Proposal): Refusal | null {
  const addedLots = terms.lots - (replaced?.position.account === account ? replaced.openLots : 0);
  if (terms.side === "buy") return checkForeignRoom(exchange, security, account, addedLots);
  if (terms.extras?.short || addedLots <= 0) return null;
  const settledOnly =
    security.terms.debt !== null ||
    security.terms.currency !== TAKA ||
    contract.board === "block" ||
    contract.board === "buy-in";
  return checkFree(security, account, addedLots, !settledOnly);
}

export function checkSecurityOrder(exchange: Exchange, userId: string, proposal: Proposal): Refusal | null {
  const { security, contract, account, terms, replaced } = proposal;
  const { side, lots, extras } = terms;
  const haltReason = exchange.haltOf(contract);
  const { maxAccountLots } = contract.day;
  const { valuePaisa } = contract.risk;
  return (
    checkAccess(account, userId) ??
    checkAccountStatus(account, side === "sell" && !extras?.short) ??
    checkTrader(exchange, account.member) ??
    (haltReason === null ? null : { code: "halted", symbol: security.symbol, reason: haltReason }) ??
    (lots > maxAccountLots ? { code: "max-order", most: maxAccountLots } : null) ??
    checkBoard(exchange, proposal) ??
    checkAuctionSelfTrade(contract, account.owner, terms) ??
    checkQualified(exchange, security, account) ??
    (extras?.short ? checkShortSale(exchange, proposal) : null) ??
    checkHolding(exchange, proposal) ??
    checkDealer(exchange.dealerLimits.get(userId), lots * valuePaisa, (lots - (replaced?.openLots ?? 0)) * valuePaisa)
  );
}

export function checkSecurityTicket(
  exchange: Exchange,
  userId: string,
  security: Security,
  { account, contract }: Omit<CheckedTicket, "terms">,
  ticket: Ticket,
): CheckedTicket | Refusal {
  const terms = readSecurityTerms(exchange, security, contract, ticket);
  if ("code" in terms) return terms;
  return (
    checkSecurityOrder(exchange, userId, { security, contract, account, terms, replaced: null }) ?? {
      account,
      contract,
      terms,
    }
  );
}
