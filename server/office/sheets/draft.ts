// How a sheet is written. A draft's tables fetch their rows only when asked, so one of any length can be paged.
import type { Translator } from "@/components/messages/translator";
import { Exact } from "@/server/core/formats/decimals";
import type { Trace } from "../ledger/trace.schema";
import { paging } from "../lists";
import {
  FIRST_ROWS,
  valueOf,
  type Cell,
  type FiguresBlock,
  type Part,
  type Sheet,
  type SheetColumn,
  type TableBlock,
  type TextBlock,
} from "./sheet.schema";

export interface Range {
  skip: number;
  take: number;
}

/** Rows that are too many to hold at once. */
export interface Paged<Row> {
  count: number;
  load: (range: Range) => Promise<Row[]>;
}

export interface DraftColumn<Row> extends SheetColumn {
  cell: (row: Row) => Cell | number;
  /** "sum" adds up the rows, which must then be an array. */
  total?: { of: Cell | number } | "sum";
}

export type DraftTable = Omit<TableBlock, "rows"> & { load: (range: Range) => Promise<Cell[][]> };
export type DraftBlock = TextBlock | FiguresBlock | DraftTable;
export type Draft = Omit<Sheet, "blocks"> & { blocks: DraftBlock[] };

interface TableTerms<Row> {
  title: string;
  note?: string;
  empty?: string;
  rows: readonly Row[] | Paged<Row>;
  columns: DraftColumn<Row>[];
}

/** A figure that opens to what is behind it. */
export function traced(value: string | number, trace: Trace | undefined): Cell {
  return trace ? { value: String(value), trace } : String(value);
}

function asCell(cell: Cell | number): Cell {
  return typeof cell === "number" ? String(cell) : cell;
}

function totalOf<Row>({ total, cell, type }: DraftColumn<Row>, rows: TableTerms<Row>["rows"]): Cell {
  if (total !== "sum") return total ? asCell(total.of) : null;
  if ("load" in rows) throw new Error("A paged table is given its totals.");
  const sum = rows.reduce((sum, row) => sum.plus(valueOf(asCell(cell(row))) ?? 0), new Exact(0));
  return type === "money" || type === "gain" ? sum.toFixed(2) : sum.toFixed();
}

export function table<Row>(t: Translator, { rows, columns, empty, ...titled }: TableTerms<Row>): DraftTable {
  const totals = [t("sheet.total"), ...columns.slice(1).map((column) => totalOf(column, rows))];
  return {
    kind: "table",
    ...titled,
    empty: empty ?? t("sheet.empty"),
    columns: columns.map(({ header, type, secondary }) => ({ header, type, secondary })),
    count: "load" in rows ? rows.count : rows.length,
    totals: columns.some((column) => column.total) ? totals : null,
    async load(range) {
      const found = "load" in rows ? await rows.load(range) : rows.slice(range.skip, range.skip + range.take);
      return found.map((row) => columns.map((column) => asCell(column.cell(row))));
    },
  };
}

/** Fills in the first rows of each table or, with a part, that page of that table alone. */
export async function sheetOf(drafting: Draft | Promise<Draft>, part?: Part): Promise<Sheet> {
  const draft = await drafting;
  const blocks = draft.blocks.map(async (block, index) => {
    if (block.kind !== "table") return block;
    const { load, ...rest } = block;
    if (!part) return { ...rest, rows: await load({ skip: 0, take: FIRST_ROWS }) };
    return { ...rest, rows: part.block === index ? await load(paging({ ...part, search: "" })) : [] };
  });
  return { ...draft, blocks: await Promise.all(blocks) };
}
