// The registers that are drawn from the ledger and the daily statements.
import { z } from "zod";
import { ENTRY_KINDS, LEDGER_BOOKS, type EntryKind, type LedgerBook } from "@/server/core/clearing/ledger";
import { Prisma } from "@/server/platform/database";
import { spanSql } from "../../ledger/sql";
import type { DraftTable } from "../../sheets/draft";
import { balance, column, money, sqlTable, type Keeper, type SqlColumn } from "./sql-table";

const DEPOSITS: LedgerBook[] = ["margin-deposit", "client-margin-deposit", "base-deposit"];
const BANKS: LedgerBook[] = ["proprietary-bank", "settlement-bank"];
const ALL_BOOKS: LedgerBook[] = [
  ...DEPOSITS,
  ...BANKS,
  "account",
  "client-bank",
  "settlement",
  "member-funds",
  "brokerage-income",
  "broker-tax",
  "guarantee-debt",
  "protection-debt",
];

const [bookSchema, kindSchema] = [z.enum(LEDGER_BOOKS), z.enum(ENTRY_KINDS)];

/** The member's postings in these books, up to the period's end. */
function postingsIn({ member, period }: Keeper, books: LedgerBook[]): Prisma.Sql {
  return Prisma.sql`(
    SELECT p.*, name FROM "Posting" AS p JOIN "Account" AS a ON a.id = holder AND "memberId" = ${member}
    WHERE book = 'account' AND ${books.includes("account")} AND date <= ${period.to}::date
    UNION ALL SELECT *, NULL FROM "Posting"
    WHERE book = ANY (${books.filter((book) => book !== "account")}) AND holder = ${member} AND date <= ${period.to}::date)`;
}

const bookColumn = ({ t }: Keeper) =>
  column("book", "prose", "book", (book) => t(`ledger.books.${bookSchema.parse(book)}`));
const ACCOUNT = [
  column("account", "text", "CASE book WHEN 'account' THEN holder END"),
  column("client", "prose", "name"),
];

interface Listing {
  title: Parameters<typeof sqlTable>[1]["title"];
  books: LedgerBook[];
  /** The columns that say whose each posting is. */
  whose: SqlColumn[];
  kinds?: EntryKind[];
  /** With a running balance, which is a credit's for 1 and a debit's for -1. Each book and holder is then listed together. */
  sign?: 1 | -1;
}

function postingTable(keeper: Keeper, { title, books, whose, kinds, sign }: Listing): Promise<DraftTable> {
  const { t, period } = keeper;
  return sqlTable(keeper, {
    title,
    columns: [
      column("date", "date", "p.date"),
      column("entry", "text", `"entryId"`),
      ...whose,
      column("particulars", "prose", "kind", (kind) => t(`ledger.kinds.${kindSchema.parse(kind)}`)),
      // A moved client's entry names an account at another broker.
      column("reference", "prose", "CASE WHEN kind <> 'client-moved' THEN reference END"),
      money("debit", "CASE WHEN paisa < 0 THEN -paisa END"),
      money("credit", "CASE WHEN paisa > 0 THEN paisa END"),
      ...(sign ? [balance("balance", `${sign} * running`)] : []),
    ],
    from: Prisma.sql`FROM (
        SELECT *, sum(paisa) OVER (PARTITION BY book, holder ORDER BY "entryId", line) AS running
        FROM ${postingsIn(keeper, books)} AS own) AS p
      LEFT JOIN "LedgerEntry" AS e ON e.id = "entryId"
      WHERE p.date >= ${period.from}::date ${kinds ? Prisma.sql`AND kind = ANY (${kinds})` : Prisma.empty}`,
    order: `${sign ? "book, holder, " : ""}"entryId", line`,
  });
}

/** It has no total: the other side of many entries is in the exchange's books. */
export function generalLedger(keeper: Keeper) {
  const { from } = keeper.period;
  return [
    sqlTable(keeper, {
      title: "books",
      columns: [
        bookColumn(keeper),
        balance("opening", "opening"),
        balance("debit", "debits"),
        balance("credit", "credits"),
        balance("closing", "closing"),
      ],
      from: Prisma.sql`FROM (
        SELECT book, sum(paisa) AS closing, coalesce(sum(paisa) FILTER (WHERE date < ${from}::date), 0) AS opening,
          coalesce(-sum(paisa) FILTER (WHERE date >= ${from}::date AND paisa < 0), 0) AS debits,
          coalesce(sum(paisa) FILTER (WHERE date >= ${from}::date AND paisa > 0), 0) AS credits
        FROM ${postingsIn(keeper, ALL_BOOKS)} AS own GROUP BY book) AS books`,
      order: "book",
    }),
  ];
}

export const clientLedger = (keeper: Keeper) => [
  postingTable(keeper, { title: "postings", books: ["account"], whose: ACCOUNT, sign: 1 }),
];

export const journal = (keeper: Keeper) => [
  postingTable(keeper, { title: "postings", books: ALL_BOOKS, whose: [bookColumn(keeper), ...ACCOUNT.slice(0, 1)] }),
];

export const cashBook = (keeper: Keeper) => [
  postingTable(keeper, { title: "clientBank", books: ["client-bank"], whose: [], sign: -1 }),
];

export const bankBook = (keeper: Keeper) => [
  postingTable(keeper, { title: "ownBank", books: ["proprietary-bank"], whose: [], sign: -1 }),
  postingTable(keeper, { title: "settlementBank", books: ["settlement-bank"], whose: [], sign: 1 }),
];

export const premiums = (keeper: Keeper) => [
  postingTable(keeper, {
    title: "postings",
    books: ["account"],
    whose: ACCOUNT,
    kinds: ["premium", "delivery-quality", "delivery-location"],
  }),
];

const STATEMENT = [
  column("date", "date", "date"),
  column("account", "text", `"accountId"`),
  column("client", "prose", "a.name"),
];

export function margins(keeper: Keeper) {
  const { member, period } = keeper;
  return [
    postingTable(keeper, { title: "deposits", books: DEPOSITS, whose: [bookColumn(keeper)], sign: 1 }),
    sqlTable(keeper, {
      title: "clientMargins",
      columns: [
        ...STATEMENT,
        balance("margin", `"marginPaisa"`),
        balance("money", `"closingCashPaisa"`),
        balance("free", `"closingCashPaisa" - "marginPaisa"`),
      ],
      from: Prisma.sql`FROM "Statement" AS s JOIN "Account" AS a ON a.id = "accountId"
        WHERE s."memberId" = ${member} AND ${spanSql("date", period)} AND "marginPaisa" > 0`,
      order: `date, "accountId"`,
    }),
  ];
}

export function brokerage(keeper: Keeper) {
  const { member, period } = keeper;
  return [
    sqlTable(keeper, {
      title: "brokerage",
      columns: [
        ...STATEMENT,
        column("contract", "text", "symbol"),
        column("lots", "count", `"boughtLots" + "soldLots"`),
        money("brokerage", `"brokeragePaisa"`),
        money("vat", `"brokerageVatPaisa"`),
      ],
      from: Prisma.sql`FROM "StatementLine" JOIN "Account" AS a ON a.id = "accountId"
        WHERE "memberId" = ${member} AND ${spanSql("date", period)} AND "brokeragePaisa" > 0`,
      order: `date, "accountId", symbol`,
    }),
  ];
}

export function settlement(keeper: Keeper) {
  const { member, period } = keeper;
  const parts = ["markToMarket", "premium", "charges", "tax", "penalties", "otherDues"] as const;
  const paisaOf = (part: string) => `"${part}Paisa"`;
  return [
    sqlTable(keeper, {
      title: "obligations",
      columns: [
        column("date", "date", "date"),
        ...parts.map((part) => money(part, paisaOf(part), "gain")),
        money("net", parts.map(paisaOf).join(" + "), "gain"),
      ],
      from: Prisma.sql`FROM "BrokerObligation" WHERE "memberId" = ${member} AND ${spanSql("date", period)}`,
      order: "date",
    }),
  ];
}
