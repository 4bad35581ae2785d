import { stringify } from "csv-stringify/browser/esm/sync";
import { downloadText } from "./download";

type Cell = string | number | null;

/** A spreadsheet would run text that starts like a formula. A negative number is not one. */
function asText(text: string): string {
  return /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) && !/^-\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
}

/** With a byte-order mark, so that Excel reads Bengali and the taka sign. */
export function toCsv(rows: Cell[][]): string {
  return stringify(rows, {
    bom: true,
    record_delimiter: "windows",
    quoted_match: /[;\t\r\n]/,
    cast: { string: asText },
  });
}

export function downloadCsv(name: string, rows: Cell[][]): void {
  downloadText(`${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.csv`, toCsv(rows));
}
