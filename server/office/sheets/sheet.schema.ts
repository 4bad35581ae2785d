// A document's content, in words and exact figures. The screen, the PDF and the CSV are three views of one sheet.
import { z } from "zod";
import { formatNumber } from "@/server/core/formats/decimals";
import { dateField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import type { DateFormats } from "@/server/core/formats/time";
import type { Trace } from "../ledger/trace.schema";
import { MOST_ROWS } from "../list.schema";

/** `prose` may wrap and `text` does not. `position` and `gain` carry their sign. */
export type CellType = "text" | "prose" | "date" | "count" | "position" | "price" | "money" | "gain";

/** Figures are decimal strings, and dates are "2027-01-28". */
export type Cell = string | null | { value: string; trace: Trace };

export interface Party {
  name: string;
  lines: string[];
}

export interface Figure {
  label: string;
  type: CellType;
  cell: Cell;
  total?: boolean;
}

export interface SheetColumn {
  header: string;
  type: CellType;
  /** Left off a phone's screen. */
  secondary?: boolean;
}

interface Titled {
  title: string;
  note?: string;
}

export type TextBlock = Titled & { kind: "text"; paragraphs: string[] };
export type FiguresBlock = Titled & { kind: "figures"; rows: Figure[] };
export type TableBlock = Titled & {
  kind: "table";
  columns: SheetColumn[];
  /** How many rows it has in all; `rows` are those that were asked for. */
  count: number;
  rows: Cell[][];
  totals: Cell[] | null;
  empty: string;
};
export type Block = TextBlock | FiguresBlock | TableBlock;

export interface Heading {
  title: string;
  /** Without an extension. */
  fileName: string;
  issuer: Party;
  addressee: Party | null;
  facts: { label: string; value: string }[];
  signature: Party | null;
  /** What names it at the foot of each page. */
  footer: string;
  mock: boolean;
  madeAt: number;
}

export interface Sheet extends Heading {
  landscape?: boolean;
  blocks: Block[];
}

/** For the answer of a procedure that was called by its name. */
export const sheetField = z.custom<Sheet>((value) => typeof value === "object" && value !== null && "blocks" in value);

/** The rows of each table that a sheet comes with. */
export const FIRST_ROWS = 50;

/** Setting a PDF takes over 100 kB of memory a row, so it holds no more than this. A CSV has no limit. */
export const MOST_PRINTED_ROWS = 3000;

const partSchema = z.strictObject({
  block: z.int().min(0).max(100),
  page: z.int().min(1).max(1_000_000),
  pageSize: z.int().min(1).max(MOST_ROWS),
});
export type Part = z.infer<typeof partSchema>;

/** What every sheet's input extends. `part` asks for one page of one table, in place of the first rows of each. */
export const sheetInputSchema = z.strictObject({ part: partSchema.optional() });

export const periodInputSchema = sheetInputSchema.extend({ from: dateField, to: dateField });

export const SHEET_FORMATS = ["pdf", "csv"] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

export function countRows({ blocks }: Sheet): number {
  return blocks.reduce((sum, block) => sum + (block.kind === "table" ? block.count : 0), 0);
}

export function isNumeric(type: CellType): boolean {
  return type !== "text" && type !== "prose" && type !== "date";
}

export function valueOf(cell: Cell): string | null {
  return typeof cell === "object" && cell !== null ? cell.value : cell;
}

const FORMATS: Record<CellType, (value: string, dates: DateFormats) => string> = {
  text: (value) => value,
  prose: (value) => value,
  date: (value, dates) => dates.formatDate(value),
  count: (value) => formatNumber(value),
  position: (value) => formatNumber(value, { signed: true }),
  price: (value) => formatNumber(value, { decimals: 2 }),
  money: (value) => formatTaka(value),
  gain: (value) => formatTaka(value, { signed: true }),
};

export function formatCell(type: CellType, cell: Cell, dates: DateFormats): string {
  const value = valueOf(cell);
  return value === null ? "" : FORMATS[type](value, dates);
}

/** A row of totals begins with its label, whatever the first column holds. */
export function totalType(columns: readonly SheetColumn[], index: number): CellType {
  return index === 0 ? "text" : (columns[index]?.type ?? "text");
}
