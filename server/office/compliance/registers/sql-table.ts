// A register's table, paged and totalled by the database, so that it can be of any length.
import type { Messages } from "@/components/messages/catalogue";
import type { Translator } from "@/components/messages/translator";
import { Prisma, type Reads } from "@/server/platform/database";
import { onlyRow } from "../../ledger/sql";
import { table, type DraftTable } from "../../sheets/draft";
import type { Period } from "../../sheets/periods";
import type { CellType } from "../../sheets/sheet.schema";

export interface Keeper {
  database: Reads;
  t: Translator;
  member: string;
  period: Period;
}

type Words = Messages["registers"];
type Row = Partial<Record<string, string | null>>;

export interface SqlColumn {
  name: keyof Words["columns"];
  type: CellType;
  /** Written in the source, never a user's text. */
  sql: string;
  /** Puts a code into words. */
  words?: (value: string) => string;
  /** The paisa to add up, for a column with a total. */
  total?: string;
}

export function column(name: SqlColumn["name"], type: CellType, sql: string, words?: SqlColumn["words"]): SqlColumn {
  return { name, type, sql, words };
}

/** `paisa` is shown as taka, and totalled. */
export function money(name: SqlColumn["name"], paisa: string, type: "money" | "gain" = "money"): SqlColumn {
  return { name, type, sql: `(${paisa}) * 0.01`, total: paisa };
}

export function balance(name: SqlColumn["name"], paisa: string): SqlColumn {
  return { name, type: "money", sql: `(${paisa}) * 0.01` };
}

export function instant(name: SqlColumn["name"], at: string): SqlColumn {
  return column(name, "text", `to_char(${at} AT TIME ZONE 'Asia/Dhaka', 'FMDD Mon YYYY HH24:MI:SS')`);
}

interface SqlTable {
  title: keyof Words["tables"];
  columns: SqlColumn[];
  /** From FROM to the end of WHERE. */
  from: Prisma.Sql;
  /** Must give every row its own place. */
  order: string;
  /** A further condition, which the first so many rows all meet. It spares sorting the rest. */
  foremost?: (rows: number) => Prisma.Sql;
}

export async function sqlTable(
  { database, t }: Keeper,
  { title, columns, from, order, foremost }: SqlTable,
): Promise<DraftTable> {
  const cells = columns.map(({ sql }, place) => `(${sql})::text AS c${place}`);
  const sums = columns.flatMap(({ total }, place) =>
    total ? `(coalesce(sum(${total}), 0) * 0.01)::text AS c${place}` : [],
  );
  const totals = await onlyRow(
    database.$queryRaw<Row[]>`SELECT ${Prisma.raw(["count(*)::text AS count", ...sums].join(", "))} ${from}`,
  );
  return table<Row>(t, {
    title: t(`registers.tables.${title}`),
    empty: t("registers.empty"),
    rows: {
      count: Number(totals.count),
      load: ({ skip, take }) =>
        database.$queryRaw<
          Row[]
        >`SELECT ${Prisma.raw(cells.join(", "))} ${from} ${foremost?.(skip + take) ?? Prisma.empty}
          ORDER BY ${Prisma.raw(order)} LIMIT ${take} OFFSET ${skip}`,
    },
    columns: columns.map(({ name, type, words, total }, place) => ({
      header: t(`registers.columns.${name}`),
      type,
      total: total === undefined ? undefined : { of: totals[`c${place}`] ?? null },
      cell(row) {
        const value = row[`c${place}`] ?? null;
        return value !== null && words ? words(value) : value;
      },
    })),
  });
}
