// Turns a file's text into values, gathering every problem rather than stopping at the first.
import { Exact } from "@/server/core/formats/decimals";
import { readDate, readDecimal } from "@/server/core/formats/spellings";
import { addDays } from "@/server/core/formats/time";
import { UnreadableFile } from "@/server/platform/files/problem";
import { readTable, type ColumnSpec, type TableRow } from "@/server/platform/files/table";
import type { CellCause, ImportProblem } from "./import.schema";

const SHOWN_CHARACTERS = 40;

/** A date that has lost its format shows as Excel's count of days; five digits run from 1927 to 2173. */
export function readFileDate(text: string): string | null {
  const serial = /^(\d{5})(\.0+)?$/.exec(text);
  return serial
    ? addDays("1970-01-01", Number(serial[1]) - 25_569)
    : readDate(text.replace(/[T ]0?0:00(:00(\.0+)?)?Z?$/, ""));
}

/** Accountants write a negative amount in brackets. Past twelve decimals there is only a spreadsheet's rounding noise. */
export function readFileDecimal(text: string): string | null {
  const decimal = readDecimal(text.replace(/^\((.*)\)$/, "-$1"));
  return decimal !== null && /^-?\d{1,15}(\.|$)/.test(decimal)
    ? new Exact(decimal).toDecimalPlaces(12).toFixed()
    : null;
}

export class Cells<Name extends string> {
  constructor(
    private readonly source: TableRow<Name>,
    private readonly columns: Record<Name, ColumnSpec>,
    private readonly problems: ImportProblem[],
  ) {}

  get row(): number {
    return this.source.row;
  }

  text(name: Name): string {
    return this.source.cell(name);
  }

  /** Each reader gives null after noting why. */
  date(name: Name): string | null {
    return readFileDate(this.text(name)) ?? this.refuse(name, "date");
  }

  decimal(name: Name): string | null {
    return (
      readFileDecimal(this.text(name)) ??
      this.refuse(name, /^-?[\d.]+e[+-]?\d+$/i.test(this.text(name)) ? "exponent" : "number")
    );
  }

  positive(name: Name): string | null {
    const decimal = this.decimal(name);
    return decimal === null || new Exact(decimal).gt(0) ? decimal : this.refuse(name, "not-positive");
  }

  /** So that yesterday's file is never passed off as today's. */
  today(name: Name, businessDate: string): string | null {
    const date = this.date(name);
    return date === null || date === businessDate ? date : this.refuse(name, "not-today");
  }

  /** Someone's own words, with each run of spaces as one. */
  words(name: Name, mostCharacters: number): string | null {
    const words = this.text(name).replace(/\s+/g, " ");
    return words !== "" && words.length <= mostCharacters ? words : this.refuse(name, "too-long");
  }

  choice<Value extends string>(name: Name, values: readonly Value[]): Value | null {
    return values.find((value) => value === this.text(name).toLowerCase()) ?? this.refuse(name, "choice");
  }

  refuse(name: Name, cause: CellCause): null {
    const value = this.text(name).slice(0, SHOWN_CHARACTERS);
    this.problems.push({
      cause: value === "" ? "empty" : cause,
      row: this.row,
      column: this.columns[name].headers[0],
      value,
    });
    return null;
  }
}

/** Either every row or the problems, never some of each. */
export type Reading<Row> = { rows: Row[]; problems: null } | { rows: null; problems: ImportProblem[] };

/** `readRow` gives null for a row that it has refused, or that adds nothing. */
export function readRows<Name extends string, Row>(
  bytes: Buffer,
  columns: Record<Name, ColumnSpec>,
  readRow: (cells: Cells<Name>) => Row | null,
): Reading<Row> {
  const problems: ImportProblem[] = [];
  try {
    const rows = readTable(bytes, columns).flatMap((source) => readRow(new Cells(source, columns, problems)) ?? []);
    return problems.length > 0 ? { rows: null, problems } : { rows, problems: null };
  } catch (error) {
    if (error instanceof UnreadableFile) return { rows: null, problems: [error.problem] };
    throw error;
  }
}

const MOST_PROBLEMS = 100;

/** The part of a preview that says why the file cannot be taken. */
export function shownProblems(problems: ImportProblem[] | null) {
  return { problems: problems?.slice(0, MOST_PROBLEMS) ?? [], problemCount: problems?.length ?? 0 };
}

/** Finds things by any of their names, whatever the case, the spacing and the style of quotes and dashes. */
export function finderOf<Item>(items: Item[], namesOf: (item: Item) => string[]): (name: string) => Item | undefined {
  const plain = (name: string) =>
    name
      .normalize("NFKC")
      .replace(/[‘’]/g, "'")
      .replace(/[“”]/g, '"')
      .replace(/\p{Pd}/gu, "-")
      .replace(/\s+/g, " ")
      .toLowerCase();
  const byName = new Map(items.flatMap((item) => namesOf(item).map((name) => [plain(name), item])));
  return (name) => byName.get(plain(name));
}
