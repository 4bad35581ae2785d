// Throwaway databases for scenarios and tests. They never touch DATABASE_URL.
import { randomBytes } from "node:crypto";
import { chmodSync, mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withConnection } from "./connection";
import { startEmbeddedPostgres, type EmbeddedPostgres } from "./embedded";
import { migrate } from "./migrate";

const TEMPLATE = "haat_template";

/** Copies a database on the server, by default the empty migrated one, and returns the copy's address. */
export async function createScratchDatabase(
  serverUrl: string,
  template = TEMPLATE,
  name = `haat_${randomBytes(6).toString("hex")}`,
) {
  await withConnection(serverUrl, (client) =>
    client.query(`CREATE DATABASE ${client.escapeIdentifier(name)} TEMPLATE ${client.escapeIdentifier(template)}`),
  );
  return new URL(name, serverUrl).href;
}

export interface ScratchOptions {
  /** Nothing on a scratch server need outlive the machine, so it waits for the disk only if asked to. */
  durable?: boolean;
}

/** A PostgreSQL server in a temporary folder, which goes when it stops. */
export async function startScratchServer({ durable = false }: ScratchOptions = {}): Promise<EmbeddedPostgres> {
  const folder = mkdtempSync(join(tmpdir(), "haat-scratch-"));
  chmodSync(folder, 0o755);
  const server = await startEmbeddedPostgres(folder);
  const stop = async () => {
    await server.stop();
    await rm(folder, { recursive: true, force: true });
  };
  try {
    await withConnection(server.url, async (client) => {
      await client.query(`ALTER SYSTEM SET fsync = ${durable ? "on" : "off"}`);
      await client.query("SELECT pg_reload_conf()");
    });
    await migrate(await createScratchDatabase(server.url, "template1", TEMPLATE));
  } catch (error) {
    await stop();
    throw error;
  }
  return { ...server, stop };
}
