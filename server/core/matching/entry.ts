import { positionIn } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import { checkAccess } from "../members/own-trading";
import type { Refusal } from "../refusal";
import { checkMode } from "../risk/modes";
import { checkMoves, moveOf } from "../risk/pre-trade";
import { checkDealer } from "../risk/sub-limits";
import { runElected, runOrder } from "./execution";
import type { Order, OrderTerms } from "./order";
import { acceptOrder, restOrder } from "./order-life";
import type { Ticket } from "./order.schema";
import { elect } from "./triggers";
import { checkAuctionSelfTrade, checkSession, readTerms, tradedContract } from "./validation";
import { checkSecurityTicket } from "../securities/checks";

export interface CheckedTicket {
  account: Account;
  contract: Contract;
  terms: OrderTerms;
}

/** Every check on a new order. It changes nothing, so the ticket's preview uses it too. */
export function checkTicket(
  exchange: Exchange,
  member: string,
  userId: string,
  ticket: Ticket,
): CheckedTicket | Refusal {
  const contract = tradedContract(exchange, ticket.symbol);
  if (!contract) return { code: "unknown-contract", symbol: ticket.symbol };
  const account = accountOf(exchange, member, ticket.account);
  if (!account) return { code: "unknown-account", id: ticket.account };
  if (account.member.category === "clearing-participant") return { code: "not-a-broker" };
  if (contract.security) return checkSecurityTicket(exchange, userId, contract.security, { account, contract }, ticket);
  if (ticket.securities) return { code: "bad-order", reason: "not-for-commodities" };
  const terms = readTerms(exchange, contract, ticket);
  if ("code" in terms) return terms;
  const valuePaisa = terms.lots * contract.risk.valuePaisa;
  const refusal =
    checkAccess(account, userId) ??
    checkSession(exchange, contract, terms) ??
    checkAuctionSelfTrade(contract, account.owner, terms) ??
    checkMode(account, contract, terms) ??
    checkDealer(exchange.dealerLimits.get(userId), valuePaisa, valuePaisa) ??
    checkMoves(exchange, account, [moveOf(account, contract, [terms])]);
  return refusal ?? { account, contract, terms };
}

export function placeOrder(exchange: Exchange, member: string, ticket: Ticket): Refusal | null {
  const checked = checkTicket(exchange, member, exchange.origin.userId, ticket);
  if ("code" in checked) return checked;
  const { account, contract, terms } = checked;
  startOrder(exchange, acceptOrder(exchange, positionIn(account, contract), terms));
  return null;
}

/** What an order does once it has been accepted. */
export function startOrder(exchange: Exchange, order: Order): void {
  if (order.status === "waiting") {
    restOrder(exchange, order);
    elect(exchange, order.contract);
  } else {
    runOrder(exchange, order, order.minFillLots);
  }
  runElected(exchange);
}
