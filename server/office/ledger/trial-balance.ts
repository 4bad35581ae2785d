// Every book of the ledger over a period, added up from the postings themselves.
import { bookName } from "@/components/messages/ledger-words";
import type { Translator } from "@/components/messages/translator";
import { EXCHANGE_HOLDER, LEDGER_BOOKS, type LedgerBook } from "@/server/core/clearing/ledger";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { addDays } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import { memberNames } from "../members/members";
import { table, traced, type Draft, type DraftColumn } from "../sheets/draft";
import { closedPeriod, exchangeHeading, type Period } from "../sheets/periods";
import { takaSql } from "./sql";

interface Balance {
  book: LedgerBook;
  /** Null for the whole book. */
  holder: string | null;
  opening: string;
  debits: string;
  credits: string;
  closing: string;
}

async function balancesOf(database: Reads, { from, to }: Period): Promise<Balance[]> {
  // Accounts are too many to list, so their book has no holders here.
  const balances = await database.$queryRaw<(Balance & { whole: boolean })[]>`
    SELECT book, holder, grouping(holder) = 1 AS whole,
      ${takaSql("sum(paisa) FILTER (WHERE earlier)")} AS opening,
      ${takaSql("sum(-paisa) FILTER (WHERE NOT earlier AND paisa < 0)")} AS debits,
      ${takaSql("sum(paisa) FILTER (WHERE NOT earlier AND paisa > 0)")} AS credits,
      ${takaSql("sum(paisa)")} AS closing
    FROM (
      SELECT book, CASE WHEN book NOT IN ('account', 'securities-account') THEN holder END AS holder,
        date < ${from}::date AS earlier, sum(paisa) AS paisa
      FROM "Posting" WHERE date <= ${to}::date AND currency = 'BDT' GROUP BY 1, 2, 3, "Posting".paisa < 0
    ) AS posted
    GROUP BY GROUPING SETS ((book), (book, holder))
    ORDER BY holder`;
  return balances
    .filter(({ whole, holder }) => whole || (holder !== null && holder !== EXCHANGE_HOLDER))
    .sort((a, b) => LEDGER_BOOKS.indexOf(a.book) - LEDGER_BOOKS.indexOf(b.book));
}

function balanceColumns(t: Translator, { from, to }: Period, total?: "sum"): DraftColumn<Balance>[] {
  const postings = ({ book, holder }: Balance) => ({ book, holder: holder ?? undefined });
  const moved = (side: "debit" | "credit"): DraftColumn<Balance> => ({
    header: t(`trialBalance.${side}s`),
    type: "money",
    secondary: true,
    total,
    cell: (row) => traced(row[`${side}s`], { from, to, postings: { ...postings(row), side } }),
  });
  const closing = (side: "debit" | "credit"): DraftColumn<Balance> => ({
    header: t(`trialBalance.${side}Balance`),
    type: "money",
    total,
    cell: (row) =>
      row.closing.startsWith("-") === (side === "debit")
        ? traced(row.closing.replace("-", ""), { to, postings: postings(row) })
        : null,
  });
  const opening: DraftColumn<Balance> = {
    header: t("trialBalance.opening"),
    type: "money",
    secondary: true,
    total,
    cell: (row) => traced(row.opening, { to: addDays(from, -1), postings: postings(row) }),
  };
  return [opening, moved("debit"), moved("credit"), closing("debit"), closing("credit")];
}

export async function trialBalance(database: Reads, t: Translator, asked: Period): Promise<Draft> {
  const period = await closedPeriod(database, asked);
  const [heading, balances, memberName] = await Promise.all([
    exchangeHeading(database, t, "trial-balance", t("pages.trialBalance"), period),
    balancesOf(database, period),
    memberNames(database),
  ]);
  const books = balances.filter(({ holder }) => holder === null);
  const difference = Exact.sum(0, ...books.map(({ closing }) => closing));
  const result = difference.isZero()
    ? t("trialBalance.agrees")
    : t("trialBalance.differs", { amount: formatTaka(difference.abs().toFixed()) });
  const book: DraftColumn<Balance> = {
    header: t("trialBalance.book"),
    type: "prose",
    cell: (row) => bookName(t, row.book),
  };
  return {
    ...heading,
    facts: [...heading.facts, { label: t("trialBalance.result"), value: result }],
    landscape: true,
    blocks: [
      table(t, {
        title: t("trialBalance.byBook"),
        note: t("trialBalance.signs"),
        rows: books,
        columns: [book, ...balanceColumns(t, period, "sum")],
      }),
      table(t, {
        title: t("trialBalance.byMember"),
        rows: balances.filter(({ holder }) => holder !== null),
        columns: [
          book,
          { header: t("trialBalance.member"), type: "prose", cell: ({ holder }) => holder && memberName(holder) },
          ...balanceColumns(t, period),
        ],
      }),
    ],
  };
}
