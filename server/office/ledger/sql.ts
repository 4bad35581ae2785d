import { Prisma } from "@/server/platform/database";
import type { Span } from "./trace.schema";

/** Paisa as exact taka text; nothing is "0.00". `paisa` is SQL written in the source, never a user's text. */
export function takaSql(paisa: string): Prisma.Sql {
  return Prisma.raw(`(coalesce(${paisa}, 0) * 0.01)::text`);
}

export function spanSql(column: string, { from, to }: Span): Prisma.Sql {
  const date = Prisma.raw(column);
  return from === undefined
    ? Prisma.sql`${date} <= ${to}::date`
    : Prisma.sql`${date} BETWEEN ${from}::date AND ${to}::date`;
}

/** The one row of an aggregate. */
export async function onlyRow<Row>(rows: Promise<Row[]>): Promise<Row> {
  const [row] = await rows;
  if (row === undefined) throw new Error("An aggregate gives one row.");
  return row;
}

/** Of a trade. Securities settle through books of their own, and are in no statement of commodities. */
export const IN_A_COMMODITY = Prisma.sql`symbol IN (SELECT symbol FROM "Contract")`;
