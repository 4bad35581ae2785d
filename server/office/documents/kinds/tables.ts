// The tables that several kinds of document share.
import { entryName } from "@/components/messages/ledger-words";
import type { Translator } from "@/components/messages/translator";
import { Exact } from "@/server/core/formats/decimals";
import { timeOf } from "@/server/core/formats/time";
import type { Line } from "../../clearing/statement-lines";
import { findTrades, sumTrades, type TradeFilter, type TradeSide } from "../../ledger/dealing";
import { findPostings, sumPostings, type PostingFilter, type PostingRow } from "../../ledger/postings";
import { tracesOf } from "../../ledger/trace.schema";
import { table, traced, type DraftColumn, type DraftTable } from "../../sheets/draft";
import type { Request } from "./body";

export type Traces = ReturnType<typeof tracesOf>;

export const CHARGES = ["brokerage", "transactionCharge", "transactionTax", "vat"] as const;

export function sumOf<Field extends string>(rows: readonly Record<Field, string>[], field: Field): string {
  return rows.reduce((sum, row) => sum.plus(row[field]), new Exact(0)).toFixed(2);
}

export function negated(taka: string): string {
  return new Exact(0).minus(taka).toFixed(2);
}

/** `leading` columns say whose trade or which day's it is, where the heading does not. */
export async function tradeTable(
  { database, t }: Request,
  filter: TradeFilter,
  leading: DraftColumn<TradeSide>[] = [],
) {
  const { count, lots, value } = await sumTrades(database, filter);
  return table<TradeSide>(t, {
    title: t("accounts.trades"),
    note: t("documents.tradesNote"),
    empty: t("documents.noTrades"),
    rows: { count, load: (range) => findTrades(database, filter, range) },
    columns: [
      ...leading,
      { header: t("accounts.time"), type: "text", secondary: true, cell: (trade) => timeOf(trade.at) },
      { header: t("accounts.tradeNumber"), type: "text", secondary: true, cell: (trade) => trade.id },
      { header: t("accounts.orderNumber"), type: "text", secondary: true, cell: (trade) => trade.orderId },
      { header: t("accounts.contract"), type: "text", cell: (trade) => trade.symbol },
      {
        header: t("accounts.board"),
        type: "text",
        secondary: true,
        cell: (trade) => t(`accounts.boards.${trade.board}`),
      },
      { header: t("accounts.side"), type: "text", cell: (trade) => t(`sides.${trade.side}`) },
      { header: t("accounts.lots"), type: "count", total: { of: lots }, cell: (trade) => trade.lots },
      { header: t("accounts.price"), type: "price", cell: (trade) => trade.price },
      {
        header: t("accounts.value"),
        type: "money",
        secondary: true,
        total: { of: value },
        cell: (trade) => trade.value,
      },
    ],
  });
}

type Dealt = Pick<Line, "symbol" | "boughtLots" | "boughtValue" | "soldLots" | "soldValue">;

export function dealtColumns(t: Translator, { traded }: Traces): DraftColumn<Dealt>[] {
  return (
    [
      ["bought", "buy"],
      ["sold", "sell"],
    ] as const
  ).flatMap(([way, side]): DraftColumn<Dealt>[] => [
    {
      header: t(`documents.${way}Lots`),
      type: "count",
      total: "sum",
      secondary: true,
      cell: (line) => line[`${way}Lots`],
    },
    {
      header: t(`documents.${way}Value`),
      type: "money",
      total: "sum",
      secondary: true,
      cell: (line) => traced(line[`${way}Value`], traded(line.symbol, side)),
    },
  ]);
}

type Charged = Pick<Line, "symbol" | "charges" | (typeof CHARGES)[number]>;

/** NCCL 9(b)(iv): the transaction tax is shown by itself, with its total. */
export function chargeTable(t: Translator, lines: readonly Charged[], { posted }: Traces): DraftTable {
  return table(t, {
    title: t("statement.charges"),
    empty: t("statement.noCharges"),
    rows: lines.filter((line) => !new Exact(line.charges).isZero()),
    columns: [
      { header: t("statement.contract"), type: "text", cell: (line) => line.symbol },
      ...([...CHARGES, "charges"] as const).map((charge): DraftColumn<Charged> => ({
        header: t(`statement.${charge === "charges" ? "total" : charge}`),
        type: "money",
        secondary: charge !== "charges",
        total: { of: traced(sumOf(lines, charge), posted("charges")) },
        cell: (line) => traced(line[charge], posted("charges", line.symbol)),
      })),
    ],
  });
}

/** One holder's postings in one book, with the balance after each. A credit raises the balance. */
export async function postingTable({ database, t }: Request, title: string, filter: PostingFilter, opening: string) {
  const { count, debits, credits } = await sumPostings(database, filter);
  const { from, to, book, holder } = filter;
  const traceOf = ({ date, kind }: PostingRow) =>
    book === "account" && holder !== undefined
      ? tracesOf(holder, { from: date, to: date }).posted(kind)
      : { from: date, to: date, postings: { book, holder, kinds: [kind] } };
  const moved = (side: "debit" | "credit", total: string): DraftColumn<PostingRow> => ({
    header: t(`documents.${side}`),
    type: "money",
    total: { of: traced(total, { from, to, postings: { book, holder, side } }) },
    cell: (row) =>
      row.amount.startsWith("-") === (side === "debit") ? traced(row.amount.replace("-", ""), traceOf(row)) : null,
  });
  return table<PostingRow>(t, {
    title,
    empty: t("documents.noPostings"),
    rows: { count, load: (range) => findPostings(database, filter, range) },
    columns: [
      { header: t("statement.date"), type: "date", cell: (row) => row.date },
      { header: t("documents.entry"), type: "text", secondary: true, cell: (row) => row.entry },
      { header: t("documents.particulars"), type: "prose", cell: (row) => entryName(t, row.kind, row.reference) },
      moved("debit", debits),
      moved("credit", credits),
      {
        header: t("documents.balance"),
        type: "money",
        secondary: true,
        cell: (row) =>
          traced(new Exact(opening).plus(row.running).toFixed(2), { to: row.date, postings: { book, holder } }),
      },
    ],
  });
}
