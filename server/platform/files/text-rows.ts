import { CsvError, parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { MAX_ROWS, UnreadableFile, type SheetRow } from "./problem";

export const DELIMITERS = [",", ";", "\t"];

/** Read as Windows text for the sake of a stray byte, every other name in a UTF-8 file would be garbled. */
function refuseDamagedUtf8(bytes: Buffer): void {
  const text = bytes.toString("utf8");
  const beyondAscii = text.replace(/\p{ASCII}+/gu, "");
  const whole = beyondAscii.replaceAll("\ufffd", "").length;
  if (2 * whole < beyondAscii.length) return;
  const row = text.slice(0, text.indexOf("\ufffd")).split(/\r\n|\r|\n/).length;
  throw new UnreadableFile({ cause: "damaged-text", row });
}

/** UTF-16 without a mark shows itself by its zero bytes. Text that is not UTF-8 comes from Windows. */
function encodingOf(bytes: Buffer): string {
  const mark = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  if (mark) return mark;
  const zeroAt = bytes.subarray(0, 4096).indexOf(0);
  if (zeroAt >= 0) return zeroAt % 2 === 1 ? "utf-16le" : "utf-16be";
  if (isUtf8(bytes)) return "utf-8";
  refuseDamagedUtf8(bytes);
  return "windows-1252";
}

export function decodeText(bytes: Buffer): string {
  const decoded = iconv.decode(bytes, encodingOf(bytes));
  // Old Windows programs end a file with Ctrl-Z.
  const text = decoded.endsWith("\u001a") ? decoded.slice(0, -1) : decoded;
  if (/(?![\t\r\n])\p{Cc}/u.test(text)) throw new UnreadableFile({ cause: "not-a-table" });
  return text;
}

/** Reads every row, or with `most`, the first rows only, giving up quietly where they stop making sense. */
export function textRows(text: string, delimiter: string, most?: number): SheetRow[] {
  const rows: SheetRow[] = [];
  const keep = (cells: string[]) => {
    if (rows.push({ row: rows.length + 1, cells }) > 2 * MAX_ROWS) throw new UnreadableFile({ cause: "too-many-rows" });
    return null;
  };
  // A quoted cell may be padded, but the parser knows a quotation mark only at a cell's very ends.
  const unpadded = text.replace(
    new RegExp(`(?<=^|${delimiter}) *("[^"]*(?:""[^"]*)*") *(?=$|${delimiter})`, "gm"),
    "$1",
  );
  try {
    parse(unpadded, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      to: most,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (most === undefined) throw new UnreadableFile({ cause: "open-quote", row: rows.length + 1 });
  }
  return rows;
}
