// Copies one snapshot of the database to a file, while the exchange runs. The embedded PostgreSQL has no pg_dump.
import { createWriteStream, existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import pg from "pg";
import { errorMessage, Failure } from "../failure";
import { withConnection } from "../postgres/connection";
import { appliedMigrations } from "../postgres/migrate";
import { SESSION_SETTINGS, tablesIn, type TableShape } from "./catalogue";
import { FORMAT, headerSchema, lineOf, sealed, VERSION, type Header } from "./file";

const STRETCH_CHARACTERS = 64 * 1024;

/** The server is held back while the file catches up, so neither many rows nor large ones fill memory. */
function rowsOf(client: pg.Client, { name, types }: TableShape): AsyncIterable<string> {
  const values = [...types.keys()].map((column) => `${pg.escapeIdentifier(column)}::text`);
  const query = new pg.Query<{ line: string }>(
    `SELECT to_json(ARRAY[${values.join(", ")}])::text AS line FROM ${pg.escapeIdentifier(name)}`,
  );
  const socket = client.connection.stream;
  const stretches = new Readable({ objectMode: true, highWaterMark: 2, read: () => void socket.resume() });
  let stretch = "";
  query.on("row", ({ line }) => {
    stretch += `${line}\n`;
    if (stretch.length < STRETCH_CHARACTERS) return;
    if (!stretches.push(stretch)) socket.pause();
    stretch = "";
  });
  query.on("error", (error) => stretches.destroy(error));
  query.on("end", () => {
    socket.resume();
    stretches.push(stretch);
    stretches.push(null);
  });
  client.query(query);
  return stretches;
}

async function* contentOf(client: pg.Client, header: Header, tables: TableShape[]): AsyncGenerator<string> {
  yield lineOf(header);
  for (const table of tables) {
    yield lineOf({ table: table.name, columns: [...table.types.keys()] });
    yield* rowsOf(client, table);
  }
  // A sequence is outside any snapshot. Read last, it is at or past every number that the rows hold.
  const { rows } = await client.query<{ sequence: string; value: string }>(
    `SELECT sequencename AS sequence, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`,
  );
  yield* rows.map(lineOf);
}

/** The file takes its name only when all of it is on the disk. */
async function writeWhole(path: string, content: AsyncIterable<string>, signal: AbortSignal | undefined) {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(content, createGzip(), createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true }), {
      signal,
    });
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true });
    throw new Failure(`The backup to ${path} failed, and left no file: ${errorMessage(cause)}.`, { cause });
  }
  if (process.platform === "win32") return;
  const folder = await open(dirname(path));
  await folder.sync().finally(() => folder.close());
}

export interface BackupOptions extends Pick<Header, "secret" | "secretCheck"> {
  signal?: AbortSignal;
}

export async function writeBackup(url: string, path: string, { signal, ...secrets }: BackupOptions): Promise<Header> {
  if (existsSync(path)) throw new Failure(`${path} exists already. Give the backup another name.`);
  return withConnection(url, async (client) => {
    await client.query(SESSION_SETTINGS);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const tables = await tablesIn(client);
    // This holds off a migration, and nothing else.
    await client.query(`LOCK ${tables.map(({ name }) => pg.escapeIdentifier(name)).join(", ")} IN ACCESS SHARE MODE`);
    const heads = await client.query<Header["journal"]>(
      `SELECT "lastSeq"::float8 AS seq, "lastHash" AS hash FROM "Exchange"`,
    );
    const header = headerSchema.parse({
      format: FORMAT,
      version: VERSION,
      takenAt: new Date().toISOString(),
      migrations: await appliedMigrations(client),
      journal: heads.rows[0],
      ...secrets,
    });
    await writeWhole(path, sealed(contentOf(client, header, tables)), signal);
    return header;
  });
}
