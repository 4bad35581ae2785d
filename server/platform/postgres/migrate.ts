// Applies Prisma's migrations and keeps its record of them, so `prisma migrate` agrees with the result.
// Prisma's own runner needs a binary that is fetched at install, which an exchange's network may not allow.
import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type pg from "pg";
import { Failure } from "../failure";
import { PROJECT_ROOT } from "../project";
import { withConnection } from "./connection";

const FOLDER = join(PROJECT_ROOT, "prisma", "migrations");

const CREATE_RECORD = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

const RECORD = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES ($1, $2, $3, now(), 1)`;

/** In the order in which they apply. */
export function knownMigrations(): string[] {
  const folders = readdirSync(FOLDER, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map((folder) => folder.name).sort();
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows.map((row) => row.name);
}

/** Begins a transaction in which no one else migrates, and gives the migrations that the database has. */
export async function beginMigrating(client: pg.Client): Promise<string[]> {
  await client.query("BEGIN");
  await client.query("SELECT pg_advisory_xact_lock(hashtext('haat migrations'))");
  await client.query(CREATE_RECORD);
  return appliedMigrations(client);
}

export async function applyMigrations(client: pg.Client, names: string[]): Promise<void> {
  for (const name of names) {
    const sql = readFileSync(join(FOLDER, name, "migration.sql"), "utf8");
    await client.query(sql);
    await client.query(RECORD, [randomUUID(), createHash("sha256").update(sql).digest("hex"), name]);
  }
}

/** Applies what is pending in one transaction, and returns how many there were. */
export async function migrate(url: string): Promise<number> {
  const known = knownMigrations();
  return withConnection(url, async (client) => {
    const applied = await beginMigrating(client);
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown) throw new Failure(`The database belongs to a newer Haat (migration ${unknown}). Upgrade this copy.`);
    const pending = known.filter((name) => !applied.includes(name));
    await applyMigrations(client, pending);
    await client.query("COMMIT");
    return pending.length;
  });
}
