export const MAX_FILE_BYTES = 20 * 1024 * 1024;
export const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;
export const MAX_ROWS = 200_000;

/** What is wrong with a file as a whole, or with the shape of one row. Rows count from 1, as a spreadsheet shows them. */
export type FileProblem =
  | { cause: "too-large" | "too-many-rows" | "not-a-table" | "no-rows" }
  | { cause: "missing-columns"; columns: string }
  | { cause: "repeated-column"; row: number; column: string }
  | { cause: "open-quote" | "damaged-text" | "extra-cells"; row: number };

export class UnreadableFile extends Error {
  constructor(readonly problem: FileProblem) {
    super(`Unreadable file: ${problem.cause}`);
  }
}

/** One row's cells as text. */
export interface SheetRow {
  row: number;
  cells: string[];
}
