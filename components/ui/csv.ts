import { stringify } from "csv-stringify/browser/esm/sync";
import { CSV_OPTIONS } from "@/server/core/formats/spreadsheet";
import { downloadText } from "./download";

type Cell = string | number | null;

export function toCsv(rows: Cell[][]): string {
  return stringify(rows, CSV_OPTIONS);
}

export function downloadCsv(name: string, rows: Cell[][]): void {
  downloadText(`${name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.csv`, toCsv(rows));
}
