// Reads many rows as one JSON array a column, which is several times as quick as having Prisma make each row.
import { z } from "zod";
import { Prisma, type Database } from "@/server/platform/database";

interface Kinds {
  text: string;
  /** Within the safe integers. */
  whole: number;
  boolean: boolean;
  decimal: string;
  date: string;
  /** Milliseconds since 1970. */
  instant: number;
  json: unknown;
}
/** With `?` if it may be null. */
type Kind = keyof Kinds | `${keyof Kinds}?`;
type ValueOf<Of> = Of extends keyof Kinds ? Kinds[Of] : Of extends `${infer Plain}?` ? ValueOf<Plain> | null : never;
export type RowOf<Columns> = { [Name in keyof Columns]: ValueOf<Columns[Name]> };

/** One value as JSON text. Joining these is three times as quick as PostgreSQL's own arrays. */
function asJson([name, kind]: [string, Kind]): string {
  const column = `"${name}"`;
  if (kind.startsWith("whole") || kind.startsWith("boolean")) return `${column}::text`;
  if (kind.startsWith("instant")) return `(date_part('epoch', ${column}) * 1000)::bigint::text`;
  return kind.startsWith("decimal") ? `'"' || trim_scale(${column}) || '"'` : `to_json(${column})::text`;
}

/** There is one row, which moves on: it holds its values only until the next is asked for. */
function* rowsIn<Row>(names: string[], joined: Record<string, string | null>): Generator<Row> {
  let index = 0;
  const cursor = {};
  let count = 0;
  for (const name of names) {
    const values = z.custom<unknown[]>().parse(JSON.parse(`[${joined[name] ?? ""}]`));
    count = values.length;
    Object.defineProperty(cursor, name, { get: () => values[index] });
  }
  const row = z.custom<Row>().parse(cursor);
  for (; index < count; index++) yield row;
}

/** `which` is the query's WHERE and ORDER BY. Each row must be read, and not kept. */
export async function readAll<const Columns extends Record<string, Kind>>(
  database: Database,
  table: Prisma.ModelName,
  columns: Columns,
  which = Prisma.empty,
): Promise<Iterable<RowOf<Columns>>> {
  const names = Object.keys(columns);
  const joined = Object.entries<Kind>(columns).map(
    (column) => `string_agg(coalesce(${asJson(column)}, 'null'), ',') AS "${column[0]}"`,
  );
  const [all] = await database.$queryRaw<Record<string, string | null>[]>`
    SELECT ${Prisma.raw(joined.join(", "))} FROM (SELECT * FROM ${Prisma.raw(`"${table}"`)} ${which}) AS given`;
  return rowsIn(names, all ?? {});
}
