// The one double-entry ledger. A credit is positive and a debit negative, so every entry sums to zero.
import { assert } from "../assert";
import type { Exchange } from "../exchange";
import { TAKA } from "../formats/money";

export const LEDGER_BOOKS = [
  /** What a broker owes one account. Held by the account. */
  "account",
  /** A broker's bank account for its clients' money. */
  "client-bank",
  /** A broker's bank account for its own money, which never mixes with its clients'. */
  "proprietary-bank",
  /** A clearing member's standing with the clearing house: a credit is a pay-in due, a debit a pay-out. */
  "settlement",
  /** What the exchange holds for a member: as margin, from its own money and from its clients'; and as its base deposit. */
  "margin-deposit",
  "client-margin-deposit",
  "base-deposit",
  /** Held by the exchange, with what members owe it for the fund. */
  "guarantee-fund",
  "exchange-receivable",
  /** The exchange's own bank account. Held by the exchange. */
  "exchange-bank",
] as const;
export type LedgerBook = (typeof LEDGER_BOOKS)[number];

export const EXCHANGE_HOLDER = "exchange";

/** Ten lakh crore taka, which leaves room for gains within a safe integer. */
export const MAX_BALANCE_PAISA = 10n ** 15n;

export const ENTRY_KINDS = [
  "deposit",
  "withdrawal",
  "collateral-deposit",
  "collateral-withdrawal",
  "mark-to-market",
  "premium",
  "tear-up",
] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export interface Posting {
  book: LedgerBook;
  holder: string;
  paisa: bigint;
}

export interface LedgerEntry {
  id: number;
  date: string;
  at: number;
  kind: EntryKind;
  reference: string;
  currency: typeof TAKA;
  postings: Posting[];
}

export class Ledger {
  private readonly balances = new Map<string, Posting>();

  /** The running balance of one holder in one book. */
  balance(book: LedgerBook, holder: string): Posting {
    const key = `${book} ${holder}`;
    let balance = this.balances.get(key);
    if (!balance) {
      balance = { book, holder, paisa: 0n };
      this.balances.set(key, balance);
    }
    return balance;
  }

  paisaOf(book: LedgerBook, holder: string): bigint {
    return this.balances.get(`${book} ${holder}`)?.paisa ?? 0n;
  }

  all(): Posting[] {
    return [...this.balances.values()];
  }
}

export function sumPaisa(postings: readonly { paisa: bigint }[]): bigint {
  return postings.reduce((sum, posting) => sum + posting.paisa, 0n);
}

/** Adds to a balance, and to the account's own copy of it. */
export function addToBalance(exchange: Exchange, { book, holder, paisa }: Posting): Posting {
  const balance = exchange.ledger.balance(book, holder);
  balance.paisa += paisa;
  if (book === "account") {
    const account = exchange.accounts.get(holder);
    assert(account, "a posting names an open account");
    account.cashPaisa = Number(balance.paisa);
    assert(Number.isSafeInteger(account.cashPaisa), "an account's money is a safe integer");
  }
  return balance;
}

/** The only way in which money moves. */
export function post(exchange: Exchange, kind: EntryKind, reference: string, lines: Posting[]): void {
  assert(sumPaisa(lines) === 0n, "a ledger entry balances");
  const postings = lines.filter((posting) => posting.paisa !== 0n);
  if (postings.length === 0) return;
  for (const posting of postings) exchange.changes.balances.add(addToBalance(exchange, posting));
  const { date, now } = exchange;
  const id = ++exchange.counters.ledgerEntry;
  exchange.changes.ledgerEntries.push({ id, date, at: now, kind, reference, currency: TAKA, postings });
}
