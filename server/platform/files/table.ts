// The one reader of files that users bring: CSV, TSV and xlsx, however they were saved. It gives text, and never guesses at it.
import { MAX_FILE_BYTES, MAX_ROWS, UnreadableFile, type SheetRow } from "./problem";
import { decodeText, DELIMITERS, textRows } from "./text-rows";
import { isWorkbook, workbookRows } from "./workbook-rows";

/** A title and notes may stand above the header, within this many rows. */
const HEADER_WITHIN_ROWS = 50;

export interface ColumnSpec {
  /** The header's spellings; the first is the template's. Case, spaces and punctuation do not count. */
  headers: readonly [string, ...string[]];
  optional?: boolean;
}

export interface TableRow<Name extends string> {
  row: number;
  /** Trimmed. Empty for a column that the file does not have. */
  cell(name: Name): string;
}

/** "Closing price (BDT)" and "closing_price" are one header. */
function bare(header: string): string {
  return header
    .replace(/\(.*\)\s*$/, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}

function placesOf({ headers }: ColumnSpec, { cells }: SheetRow): number[] {
  const names = cells.map(bare);
  // The first spelling that the file has wins, so "Price" is not confused by a "Close" beside it.
  const spelling = headers.map(bare).find((header) => names.includes(header));
  return names.flatMap((name, place) => (name === spelling ? place : []));
}

function missingFrom(columns: ColumnSpec[], row: SheetRow): ColumnSpec[] {
  return columns.filter((column) => !column.optional && placesOf(column, row).length === 0);
}

/** Each way of reading the file: its first rows, and how to get them all. */
function readingsOf(bytes: Buffer): { start: SheetRow[]; all: () => SheetRow[] }[] {
  if (isWorkbook(bytes))
    return workbookRows(bytes).map((rows) => ({ start: rows.slice(0, HEADER_WITHIN_ROWS), all: () => rows }));
  const text = decodeText(bytes);
  return DELIMITERS.map((delimiter) => ({
    start: textRows(text, delimiter, HEADER_WITHIN_ROWS),
    all: () => textRows(text, delimiter),
  }));
}

function findHeader(bytes: Buffer, columns: ColumnSpec[]): { header: SheetRow; below: SheetRow[] } {
  let missing = columns.filter((column) => !column.optional);
  for (const { start, all } of readingsOf(bytes)) {
    for (const header of start) {
      const lacking = missingFrom(columns, header);
      if (lacking.length === 0) return { header, below: all().filter(({ row }) => row > header.row) };
      if (lacking.length < missing.length) missing = lacking;
    }
  }
  throw new UnreadableFile({
    cause: "missing-columns",
    columns: missing.map((column) => column.headers[0]).join(", "),
  });
}

const isFilled = (cell: string) => cell.trim() !== "";

/** The rows under the header, empty ones left out. Columns may come in any order, among others. */
export function readTable<Name extends string>(bytes: Buffer, columns: Record<Name, ColumnSpec>): TableRow<Name>[] {
  if (bytes.length > MAX_FILE_BYTES) throw new UnreadableFile({ cause: "too-large" });
  const { header, below } = findHeader(bytes, Object.values(columns));
  const places = new Map<string, number | undefined>();
  for (const [name, column] of Object.entries<ColumnSpec>(columns)) {
    const [place, again] = placesOf(column, header);
    if (again !== undefined)
      throw new UnreadableFile({ cause: "repeated-column", row: header.row, column: column.headers[0] });
    places.set(name, place);
  }
  const rows = below.filter(({ cells }) => cells.some(isFilled));
  if (rows.length === 0) throw new UnreadableFile({ cause: "no-rows" });
  if (rows.length > MAX_ROWS) throw new UnreadableFile({ cause: "too-many-rows" });
  // An unquoted 1,234.50 spills into the next cell, and would otherwise be read as 1.
  const width = header.cells.findLastIndex(isFilled) + 1;
  const spilt = rows.find(
    ({ cells }) =>
      cells.slice(width).some(isFilled) ||
      (cells.length > header.cells.length && cells.length > (rows[0]?.cells.length ?? 0)),
  );
  if (spilt && !isWorkbook(bytes)) throw new UnreadableFile({ cause: "extra-cells", row: spilt.row });
  return rows.map(({ row, cells }) => ({ row, cell: (name) => cells[places.get(name) ?? -1]?.trim() ?? "" }));
}
