// Builds the schema that a backup had, fills it, and migrates it to this version's: all in one transaction.
import pg from "pg";
import { Failure } from "../failure";
import { withConnection } from "../postgres/connection";
import { applyMigrations, beginMigrating, knownMigrations } from "../postgres/migrate";
import { SESSION_SETTINGS, tablesIn, type TableShape } from "./catalogue";
import { partsOf, type Header } from "./file";

const quoted = pg.escapeIdentifier;

async function buildSchema(client: pg.Client, { migrations }: Header): Promise<TableShape[]> {
  const known = knownMigrations();
  const unknown = migrations.find((name) => !known.includes(name));
  if (unknown) throw new Failure(`The backup is from a newer Haat (migration ${unknown}). Upgrade this copy.`);
  const applied = await beginMigrating(client);
  if (applied.length > 0) {
    await client.query(`LOCK "Exchange" IN SHARE MODE`);
    const { rowCount } = await client.query(`SELECT FROM "Exchange"`);
    if (rowCount !== 0) {
      throw new Failure(
        "This database holds an exchange, and is left as it is. Point DATABASE_URL or HAAT_DATA at a new one.",
      );
    }
  }
  if (applied.some((name) => !migrations.includes(name))) {
    throw new Failure(
      "This database has newer tables than the backup's. Restore into one on which Haat has never run.",
    );
  }
  await applyMigrations(
    client,
    known.filter((name) => migrations.includes(name) && !applied.includes(name)),
  );
  return tablesIn(client);
}

/** Lets tables be filled in any order. Gives the statements that put the keys back, which checks every row. */
async function liftForeignKeys(client: pg.Client, tables: string[]): Promise<string[]> {
  const { rows } = await client.query<{ drop: string; add: string }>(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY ($1::regclass[])`,
    [tables.map(quoted)],
  );
  await client.query(rows.map(({ drop }) => drop).join(";"));
  return rows.map(({ add }) => add);
}

function insertionInto({ name, types }: TableShape, columns: string[]): string {
  const values = columns.map((column, index) => {
    const type = types.get(column);
    if (!type) throw new Failure(`The backup has a column ${name}.${column}, which Haat's migrations do not make.`);
    return `(cells->>${index})::${type}`;
  });
  return `INSERT INTO ${quoted(name)} (${columns.map(quoted).join(", ")}) OVERRIDING SYSTEM VALUE
    SELECT ${values.join(", ")} FROM jsonb_array_elements($1::jsonb) AS given (cells)`;
}

async function fill(client: pg.Client, path: string, tables: TableShape[], signal: AbortSignal | undefined) {
  const passedOver: string[] = [];
  let insertion: string | undefined;
  for await (const part of partsOf(path)) {
    signal?.throwIfAborted();
    if ("table" in part) {
      const table = tables.find(({ name }) => name === part.table);
      insertion = table && insertionInto(table, part.columns);
      // A migration may have put rows of its own there.
      if (table) await client.query(`TRUNCATE ${quoted(table.name)}`);
      else passedOver.push(part.table);
    } else if ("sequence" in part) {
      await client.query("SELECT setval(to_regclass($1), $2)", [quoted(part.sequence), part.value]);
    } else if ("rows" in part && insertion) {
      await client.query(insertion, [`[${part.rows.join(",")}]`]);
    }
  }
  return passedOver;
}

export interface Restored {
  /** The migrations that were newer than the backup. */
  migrated: number;
  /** Tables that someone else had kept in the exchange's database. */
  passedOver: string[];
}

export interface RestoreOptions {
  signal?: AbortSignal;
  /** Runs when all else has gone well, and before anything is kept. */
  beforeCommit?: () => void;
}

/** `header` is from `checkBackup`. A restore that fails leaves the database as it was. */
export function restoreBackup(
  url: string,
  path: string,
  header: Header,
  options: RestoreOptions = {},
): Promise<Restored> {
  return withConnection(url, async (client) => {
    await client.query(SESSION_SETTINGS);
    const tables = await buildSchema(client, header);
    const keys = await liftForeignKeys(
      client,
      tables.map(({ name }) => name),
    );
    const passedOver = await fill(client, path, tables, options.signal);
    await client.query(keys.join(";"));
    const newer = knownMigrations().filter((name) => !header.migrations.includes(name));
    await applyMigrations(client, newer);
    options.signal?.throwIfAborted();
    options.beforeCommit?.();
    await client.query("COMMIT");
    await client.query("ANALYZE");
    return { migrated: newer.length, passedOver };
  });
}
