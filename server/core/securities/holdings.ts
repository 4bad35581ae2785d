// The only ways in which securities move, and the depository's word on who holds them.
import { assert } from "../assert";
import type { Plan } from "../delivery/depot";
import type { Exchange } from "../exchange";
import { percentOfPaisa } from "../formats/money";
import { endOrder } from "../matching/order-life";

import type { Account } from "../members/member";
import { accountOf } from "../members/membership";
import type { Refusal } from "../refusal";
import type { SecuritiesInputs } from "./command.schema";
import type { MovementCause } from "./events.schema";
import { keep } from "./register";
import { byAccount, type Holding, type Security } from "./security";
import { currencySchema } from "./security.schema";

export function moveLots(
  exchange: Exchange,
  security: Security,
  cause: MovementCause,
  reference: string,
  moves: Map<Account, number>,
): void {
  const made = [...moves].filter(([, lots]) => lots !== 0);
  if (made.length === 0) return;
  assert(
    cause === "depository" || made.reduce((sum, [, lots]) => sum + lots, 0) === 0,
    "securities are neither made nor lost",
  );
  for (const [account, lots] of made) {
    const holding = security.holdingOf(account);
    holding.heldLots += lots;
    assert(holding.heldLots >= holding.lockedLots, "no account gives up what it does not hold");
    holding.recount();
    exchange.changes.holdings.add(holding);
  }
  const spelt = made.map(([{ id }, lots]) => ({ account: id, lots }));
  exchange.emit({
    type: "securities-moved",
    symbol: security.symbol,
    date: exchange.date,
    cause,
    reference,
    moves: spelt,
  });
}

export interface Handover {
  security: Security;
  from: Account;
  to: Account;
  lots: number;
}

export function handOver(
  exchange: Exchange,
  { security, from, to, lots }: Handover,
  cause: MovementCause,
  reference: string,
): void {
  if (from !== to)
    moveLots(
      exchange,
      security,
      cause,
      reference,
      new Map([
        [from, -lots],
        [to, lots],
      ]),
    );
}

/** Negative lots unlock. */
export function lock(exchange: Exchange, holding: Holding, lots: number): void {
  holding.lockedLots += lots;
  assert(holding.lockedLots >= 0 && holding.lockedLots <= holding.heldLots, "only what is held is locked");
  exchange.changes.holdings.add(holding);
}

export function securityNamed({ securities }: Exchange, symbol: string): Security | Refusal {
  return securities.listed.get(symbol) ?? { code: "unknown-contract", symbol };
}

export function checkedSecurity({ securities }: Exchange, symbol: string): Security {
  const security = securities.listed.get(symbol);
  assert(security, "a security that is in use is listed");
  return security;
}

export function checkFree(security: Security, account: Account, lots: number, withPending = false): Refusal | null {
  const freeLots = security.freeLotsOf(account, withPending);
  return lots > freeLots ? { code: "short-holding", symbol: security.symbol, lots: Math.max(freeLots, 0) } : null;
}

/** Colombo 2.1. */
export function checkForeignRoom(
  exchange: Exchange,
  security: Security,
  account: Account,
  lots: number,
): Refusal | null {
  const { foreignLimitPercent, issuedLots } = security.terms;
  if (foreignLimitPercent === null || lots <= 0) return null;
  if (!exchange.securities.register.find("investor", account.id)?.foreign) return null;
  const roomLots = Number(percentOfPaisa(BigInt(issuedLots), foreignLimitPercent, "down")) - security.foreignLots;
  return lots > roomLots ? { code: "foreign-limit", symbol: security.symbol, lots: Math.max(roomLots, 0) } : null;
}

/** Colombo 2.1: cancels the sales that the holding no longer covers, the latest first. A short sale needs no cover. */
export function cancelUncovered(exchange: Exchange, holding: Holding): void {
  const sales = holding.orders().filter(({ side, extras }) => side === "sell" && !extras?.short);
  let lackingLots = sales.reduce((sum, order) => sum + order.openLots, 0) - holding.coverLots;
  for (const order of sales.reverse()) {
    if (lackingLots <= 0) return;
    lackingLots -= order.openLots;
    endOrder(exchange, order, "no-holding");
  }
}

export function planReconciliation(
  exchange: Exchange,
  { reference, differences }: SecuritiesInputs["reconcile"],
): Plan {
  const bySecurity = new Map<Security, Map<Account, number>>();
  for (const { account: id, symbol, from, to } of differences) {
    const [security, account] = [securityNamed(exchange, symbol), exchange.accounts.get(id)];
    if ("code" in security) return security;
    if (!account) return { code: "unknown-account", id };
    if (account.status === "closed") return { code: "account-closed", name: account.name };
    const { heldLots = 0, lockedLots = 0 } = security.holdings.get(account) ?? {};
    const moves = bySecurity.get(security) ?? new Map<Account, number>();
    if (heldLots !== from || moves.has(account)) return { code: "depository-stale", id, symbol };
    if (to < lockedLots) return { code: "holding-locked", id, symbol, lots: lockedLots };
    bySecurity.set(security, moves.set(account, to - from));
  }
  for (const [security, moves] of bySecurity) {
    const { symbol, issuedLots } = security.terms;
    const lots = [...moves.values()].reduce((sum, moved) => sum + moved, heldLotsOf(security));
    if (lots > issuedLots) return { code: "more-than-issued", symbol, lots };
  }
  return () => {
    for (const [security, moves] of bySecurity) {
      moveLots(exchange, security, "depository", reference, moves);
      for (const account of moves.keys()) cancelUncovered(exchange, security.holdingOf(account));
    }
  };
}

export function heldLotsOf({ holdings }: Security): number {
  let lots = 0;
  for (const { heldLots } of holdings.values()) lots += heldLots;
  return lots;
}

export function planInvestor(
  exchange: Exchange,
  { member, account: id, investor }: SecuritiesInputs["set-investor"],
): Plan {
  const account = accountOf(exchange, member, id);
  if (!account) return { code: "unknown-account", id };
  const { depositoryId } = investor;
  for (const other of depositoryId === null ? [] : exchange.securities.register.shelf("investor").values()) {
    if (other.depositoryId === depositoryId && other.id !== id) return { code: "depository-id-taken" };
  }
  return () => {
    keep(exchange, "investor", { ...investor, id });
    for (const holding of account.holdings ?? []) holding.recount();
  };
}

/** Checks carried sales each morning, and forgets the holdings that have nothing in them. */
export function reviewHoldings(exchange: Exchange, security: Security): void {
  const selling = [...security.holdings.values()].filter((holding) => holding.openLots("sell") > 0);
  for (const holding of byAccount(selling)) cancelUncovered(exchange, holding);
  for (const holding of security.holdings.values()) if (holding.isEmpty) forget(holding);
}

export function forget(holding: Holding): void {
  holding.security.holdings.delete(holding.account);
  holding.account.holdings?.delete(holding);
}

/** For closing an account. */
export function checkNoSecurities({ securities, ledger }: Exchange, { id, name, holdings }: Account): Refusal | null {
  const holds = [...(holdings ?? [])].some(
    ({ heldLots, pendingInLots, pendingOutLots }) => heldLots + pendingInLots + pendingOutLots > 0,
  );
  const hasMoney = currencySchema.options.some((currency) => ledger.paisaOf("securities-account", id, currency) !== 0n);
  const lent = (["loan", "repo"] as const).some(
    (kind) => securities.register.all(kind, ({ lender, borrower }) => lender === id || borrower === id).length > 0,
  );
  return holds || hasMoney || lent ? { code: "holds-securities", name } : null;
}
