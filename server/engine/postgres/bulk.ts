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
}
/** With `?` if it may be null. */
type Kind = keyof Kinds | `${keyof Kinds}?`;
type ValueOf<Of> = Of extends keyof Kinds ? Kinds[Of] : Of extends `${infer Plain}?` ? ValueOf<Plain> | null : never;
export type RowOf<Columns> = { [Name in keyof Columns]: ValueOf<Columns[Name]> };

function selected([name, kind]: [string, Kind]): string {
  if (kind.startsWith("instant")) return `(date_part('epoch', "${name}") * 1000)::bigint AS "${name}"`;
  return kind.startsWith("decimal") ? `trim_scale("${name}")::text AS "${name}"` : `"${name}"`;
}

/** There is one row, which moves on: it holds its values only until the next is asked for. */
function* rowsIn<Row>(names: string[], arrays: (unknown[] | null)[]): Generator<Row> {
  let index = 0;
  const cursor = {};
  for (const [place, name] of names.entries()) {
    const values = arrays[place] ?? [];
    Object.defineProperty(cursor, name, { get: () => values[index] });
  }
  const row = z.custom<Row>().parse(cursor);
  for (const count = arrays[0]?.length ?? 0; index < count; index++) yield row;
}

/** `which` is the query's WHERE and ORDER BY. Each row must be read, and not kept. */
export async function readAll<const Columns extends Record<string, Kind>>(
  database: Database,
  table: Prisma.ModelName,
  columns: Columns,
  which = Prisma.empty,
): Promise<Iterable<RowOf<Columns>>> {
  const names = Object.keys(columns);
  const arrays = Prisma.raw(names.map((name) => `array_agg("${name}")`).join(", "));
  const rows = Prisma.raw(`SELECT ${Object.entries<Kind>(columns).map(selected).join(", ")} FROM "${table}"`);
  const [all] = await database.$queryRaw<{ json: string }[]>`
    SELECT json_build_array(${arrays})::text AS json FROM (${rows} ${which}) AS given`;
  return rowsIn(names, z.custom<(unknown[] | null)[]>().parse(JSON.parse(all?.json ?? "[]")));
}
