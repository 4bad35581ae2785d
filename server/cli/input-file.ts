import { readFile } from "node:fs/promises";
import type { Reading } from "@/server/office/imports/cells";
import type { ImportProblem } from "@/server/office/imports/import.schema";
import { errorMessage, Failure } from "@/server/platform/failure";

const MOST_PROBLEMS = 20;

const CELL_CAUSES: Partial<Record<ImportProblem["cause"], string>> = {
  empty: "is empty",
  date: "is not a date such as 2027-01-28, 28/01/2027 (day first) or 28-Jan-27",
  number: "is not a number such as 1,23,456.50, with a point before the decimals",
  exponent: "has been shortened by a spreadsheet, and may have lost digits",
  conflict: "comes again with another price",
  "not-past": "is not before the business date",
  "not-today": "is not the business date",
  "not-positive": "must be above zero",
  "too-long": "is too long",
  commodity: "is not the code or name of a commodity that is trading",
  currency: "is not a currency's three letters, such as USD",
  "taka-rate": "cannot be the rate of a price in taka",
  choice: "is not one of the allowed words",
};

function describe(problem: ImportProblem): string {
  switch (problem.cause) {
    case "too-large":
      return "the file is over 20 MB, or over 200 MB unpacked";
    case "too-many-rows":
      return "the file has more than 200,000 rows";
    case "not-a-table":
      return "this is not a CSV, TSV or xlsx file";
    case "no-rows":
      return "there are no rows under the header";
    case "missing-columns":
      return `no header row has the columns: ${problem.columns}`;
    case "repeated-column":
      return `row ${problem.row}: the column ${problem.column} comes twice`;
    case "open-quote":
      return `row ${problem.row}: a quotation mark is never closed`;
    case "damaged-text":
      return `line ${problem.row} has a character that is not UTF-8, unlike the rest of the file`;
    case "extra-cells":
      return `row ${problem.row} has more cells than the header; put quotation marks around a number that has commas`;
    case "field":
      return `row ${problem.row}, ${problem.column}: "${problem.value}" cannot be taken (${problem.problem})`;
    default:
      return `row ${problem.row}, ${problem.column}: ${problem.value && `"${problem.value}" `}${CELL_CAUSES[problem.cause] ?? "cannot be taken"}`;
  }
}

/** Reads a file whole, or fails with a line for each problem. */
export async function readInputFile<Row>(path: string, read: (bytes: Buffer) => Reading<Row>): Promise<Row[]> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new Failure(`Cannot read ${path}: ${errorMessage(error)}`);
  });
  const { rows, problems } = read(bytes);
  if (rows) return rows;
  const lines = problems.slice(0, MOST_PROBLEMS).map((problem) => `${path}: ${describe(problem)}.`);
  if (problems.length > MOST_PROBLEMS) lines.push(`…and ${problems.length - MOST_PROBLEMS} more.`);
  throw new Failure(lines.join("\n"));
}
