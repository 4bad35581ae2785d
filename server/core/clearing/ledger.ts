// The one double-entry ledger. A credit is positive and a debit negative, so every entry sums to zero.
import { assert } from "../assert";
import type { Exchange } from "../exchange";
import { paisaToTaka, TAKA } from "../formats/money";
import { fundEntryKindSchema } from "./funds/funds.schema";
import { levyKindSchema } from "./levy.schema";

export const LEDGER_BOOKS = [
  /** What a broker owes one account. Held by the account. */
  "account",
  /** A broker's bank account for its clients' money. */
  "client-bank",
  /** A broker's bank account for its own money, which never mixes with its clients'. */
  "proprietary-bank",
  /** A clearing member's standing with the clearing house: a credit is a pay-in due, a debit a pay-out. */
  "settlement",
  /** A clearing member's settlement account: a credit is what it has paid in, less its pay-outs. */
  "settlement-bank",
  /** A member's own resources: debited with its fees and penalties, and credited with what is taken from its deposits. */
  "member-funds",
  /** A broker's brokerage, and the VAT on it. */
  "brokerage-income",
  "broker-tax",
  /** What a member owes the two funds for what they have paid on its behalf. */
  "guarantee-debt",
  "protection-debt",
  /** What the exchange holds for a member: as margin, from its own money and from its clients'; and as its base deposit. */
  "margin-deposit",
  "client-margin-deposit",
  "base-deposit",
  /** What it holds for a warehouse provider: its security deposit, its financial security deposit, and its rent. */
  "provider-deposit",
  "provider-cover",
  "provider-rent",
  /** The securities market's, in any of its currencies: what a broker owes an account, and its bank account for that. */
  "securities-account",
  "securities-client-bank",
  /** What the clearing house holds for a broker to settle securities with, and as its TREC holder's margin. */
  "securities-funds",
  "trec-margin",
  /** The rest are held by the exchange. */
  "securities-bank",
  "securities-income",
  "guarantee-fund",
  "protection-fund",
  "exchange-income",
  /** The taxes that it has collected. */
  "exchange-tax",
  /** One party's money on its way to the other in a delivery, and the mark-to-market that it carries for farmers. */
  "delivery-money",
  "deferred-settlement",
  /** What the members, together, have yet to pay in. */
  "exchange-receivable",
  "exchange-bank",
] as const;
export type LedgerBook = (typeof LEDGER_BOOKS)[number];

export const EXCHANGE_HOLDER = "exchange";

/** Ten lakh crore taka, which leaves room for gains within a safe integer. */
export const MAX_BALANCE_PAISA = 10n ** 15n;

/** These follow from events of their own, or from the day's statement lines. The journal spells out all others. */
export const DERIVED_KINDS = [
  "deposit",
  "withdrawal",
  "collateral-deposit",
  "collateral-withdrawal",
  "mark-to-market",
  "premium",
  "charges",
] as const;

const DELIVERY_KINDS = [
  "delivery",
  "delivery-withheld",
  "delivery-quantity",
  "delivery-quality",
  "delivery-location",
  "delivery-tax",
  "delivery-fine",
  "delivery-compensation",
  "invoice-late-fee",
  "deferred-settlement",
  "warehouse-rent",
  "warehouse-loss",
] as const;
export type DeliveryEntryKind = (typeof DELIVERY_KINDS)[number];

export const ENTRY_KINDS = [
  ...DERIVED_KINDS,
  "tear-up",
  "annulment",
  "charges-refunded",
  "pay-in",
  "pay-out",
  "margin-paid",
  "realisation",
  "waterfall",
  "recovery",
  "client-moved",
  "dues-moved",
  "compensation",
  "client-transfer",
  "debit-met",
  "penalty-passed-on",
  ...DELIVERY_KINDS,
  "provider-deposit",
  "rent-paid",
  "securities-deposit",
  "securities-withdrawal",
  "securities-settlement",
  "securities-fee",
  "trec-margin",
  "trec-realisation",
  ...levyKindSchema.options,
  ...fundEntryKindSchema.options,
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
  currency: string;
  postings: Posting[];
}

export interface Balance extends Posting {
  currency: string;
}

const keyOf = (book: LedgerBook, holder: string, currency: string) =>
  currency === TAKA ? `${book} ${holder}` : `${book} ${holder} ${currency}`;

export class Ledger {
  private readonly balances = new Map<string, Balance>();

  /** The running balance of one holder in one book. */
  balance(book: LedgerBook, holder: string, currency = TAKA): Balance {
    const key = keyOf(book, holder, currency);
    let balance = this.balances.get(key);
    if (!balance) {
      balance = { book, holder, currency, paisa: 0n };
      this.balances.set(key, balance);
    }
    return balance;
  }

  paisaOf(book: LedgerBook, holder: string, currency = TAKA): bigint {
    return this.balances.get(keyOf(book, holder, currency))?.paisa ?? 0n;
  }

  all(): Balance[] {
    return [...this.balances.values()];
  }
}

export type Place = [book: LedgerBook, holder: string];

/** Credits one place and debits another. */
export function postingsOf(paisa: bigint, credited: Place, debited: Place): Posting[] {
  return [
    { book: credited[0], holder: credited[1], paisa },
    { book: debited[0], holder: debited[1], paisa: -paisa },
  ];
}

export function sumPaisa(postings: readonly { paisa: bigint }[]): bigint {
  return postings.reduce((sum, posting) => sum + posting.paisa, 0n);
}

/** Adds to a balance, and to the account's own copy of it. */
export function addToBalance(exchange: Exchange, { book, holder, paisa }: Posting, currency = TAKA): Balance {
  const balance = exchange.ledger.balance(book, holder, currency);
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
export function post(exchange: Exchange, kind: EntryKind, reference: string, lines: Posting[], currency = TAKA): void {
  assert(sumPaisa(lines) === 0n, "a ledger entry balances");
  const postings = lines.filter((posting) => posting.paisa !== 0n);
  if (postings.length === 0) return;
  for (const posting of postings) exchange.changes.balances.add(addToBalance(exchange, posting, currency));
  const { date, now } = exchange;
  const id = ++exchange.counters.ledgerEntry;
  exchange.changes.ledgerEntries.push({ id, date, at: now, kind, reference, currency, postings });
  if (DERIVED_KINDS.some((derived) => derived === kind)) return;
  const spelt = postings.map(({ book, holder, paisa }) => ({ book, holder, amount: paisaToTaka(paisa) }));
  exchange.emit({ type: "posted", entryId: id, date, kind, postings: spelt, ...(currency !== TAKA && { currency }) });
}
