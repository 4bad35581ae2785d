// Tables are found in the database itself, and not in this version's schema, so an older database is copied whole.
import type pg from "pg";

export interface TableShape {
  name: string;
  /** Each column's type, by name. */
  types: Map<string, string>;
}

/**
 * The record of migrations is made afresh. So is the lease: it says where the engine is, and would lead a restored
 * copy's web servers to the engine of the original.
 */
const NOT_COPIED = ["_prisma_migrations", "EngineLease"];

/** Values are written and read as text in one way, whatever the server's settings, and for as long as it takes. */
export const SESSION_SETTINGS = `SET DateStyle = ISO; SET IntervalStyle = postgres; SET extra_float_digits = 3;
  SET bytea_output = hex; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0`;

export async function tablesIn(client: pg.Client): Promise<TableShape[]> {
  const { rows } = await client.query<{ name: string; columns: [string, string][] }>(
    `SELECT relname AS name, json_agg(ARRAY[attname::text, format_type(atttypid, atttypmod)] ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = to_regnamespace(quote_ident(current_schema())) AND relkind IN ('r', 'p') AND NOT relispartition
      AND relname <> ALL ($1) AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`,
    [NOT_COPIED],
  );
  return rows.map(({ name, columns }) => ({ name, types: new Map(columns) }));
}
