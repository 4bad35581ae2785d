import { read, SSF, type CellObject, type WorkSheet } from "@e965/xlsx";
import { Unzip, UnzipInflate } from "fflate";
import { z } from "zod";
import { MAX_ROWS, MAX_UNPACKED_BYTES, UnreadableFile, type SheetRow } from "./problem";

const CHUNK_BYTES = 16 * 1024;
const MAX_COLUMNS = 200;

export function isWorkbook(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 4) === "504b0304";
}

/** An archive can misstate its sizes, so this counts what really comes out, a little at a time. */
function checkUnpackedSize(bytes: Buffer): void {
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    file.ondata = (_, data: Uint8Array | null) => void (unpacked += data?.length ?? 0);
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    unzip.push(bytes.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= bytes.length);
    if (unpacked > MAX_UNPACKED_BYTES) throw new UnreadableFile({ cause: "too-large" });
  }
}

/** The library declares its formats without a type. */
const formats = z.custom<{ is_date(format: string | number): boolean }>().parse(SSF);

/** A date comes out as 2027-01-28, and a number with the 15 digits that a spreadsheet keeps, whatever it shows. */
function textOf(cell: CellObject | undefined, epoch: number): string {
  if (cell?.v === undefined) return "";
  if (cell.t === "e") return cell.w ?? "#ERROR";
  if (typeof cell.v !== "number") return String(cell.v);
  if (cell.z !== undefined && formats.is_date(cell.z) && cell.v >= 0 && cell.v < 1e6) {
    return new Date(epoch + Math.round(cell.v * 86_400) * 1000).toISOString().replace(/(T00:00:00)?\.000Z$/, "");
  }
  // Past 15 digits the spreadsheet has already lost the number, and the exponent shows it.
  return Math.abs(cell.v) >= 1e15 ? cell.v.toExponential().toUpperCase() : String(Number(cell.v.toPrecision(15)));
}

function rowsOf(sheet: WorkSheet | undefined, epoch: number): SheetRow[] {
  const data = sheet?.["!data"] ?? [];
  return Array.from(data, (cells: CellObject[] | undefined, index) => ({
    row: index + 1,
    cells: Array.from(cells?.slice(0, MAX_COLUMNS) ?? [], (cell) => textOf(cell, epoch)),
  }));
}

/** Each sheet's rows, in the workbook's order. */
export function workbookRows(bytes: Buffer): SheetRow[][] {
  try {
    checkUnpackedSize(bytes);
    const book = read(bytes, {
      dense: true,
      cellNF: true,
      cellFormula: false,
      cellHTML: false,
      sheetRows: 2 * MAX_ROWS + 1,
    });
    const epoch = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const sheets = book.SheetNames.map((name) => rowsOf(book.Sheets[name], epoch));
    if (sheets.some((rows) => rows.length > 2 * MAX_ROWS)) throw new UnreadableFile({ cause: "too-many-rows" });
    return sheets;
  } catch (error) {
    throw error instanceof UnreadableFile ? error : new UnreadableFile({ cause: "not-a-table" });
  }
}
