// Reaching the data folder and the database, for every command that needs them.
import type { Config } from "@/server/platform/config";
import { keptSecret, lockDataFolder } from "@/server/platform/data-folder";
import { openDatabase, type Database } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";
import { withConnection } from "@/server/platform/postgres/connection";
import { hasCluster, runningClusterUrl, startEmbeddedPostgres } from "@/server/platform/postgres/embedded";
import { migrate } from "@/server/platform/postgres/migrate";
import type { Shutdown } from "./shutdown";

export function report(progress: string): void {
  console.error(`${progress}…`);
}

export function secretOf({ secret, dataFolder }: Config): string {
  return secret ?? keptSecret(dataFolder, "secret");
}

export async function databaseUrl(config: Config, shutdown: Pick<Shutdown, "add">): Promise<string> {
  if (config.databaseUrl) return config.databaseUrl;
  report("Starting PostgreSQL");
  const postgres = await startEmbeddedPostgres(config.dataFolder);
  shutdown.add(() => postgres.stop());
  return postgres.url;
}

async function openAt(url: string, shutdown: Shutdown): Promise<{ url: string; database: Database }> {
  const applied = await migrate(url);
  if (applied > 0) console.error(`Applied ${applied} database migrations.`);
  const database = openDatabase(url);
  shutdown.add(() => database.$disconnect());
  return { url, database };
}

/** Takes the data folder, and brings the database up to date. */
export async function openStorage(config: Config, shutdown: Shutdown) {
  shutdown.add(lockDataFolder(config.dataFolder));
  return openAt(await databaseUrl(config, shutdown), shutdown);
}

/** For one part of several, which share a database and a secret and keep nothing on their own machines. */
export async function openSharedStorage({ databaseUrl, secret }: Config, shutdown: Shutdown) {
  if (databaseUrl === null || secret === null) {
    throw new Failure("With --role, set DATABASE_URL and HAAT_SECRET, to the same values for every part.");
  }
  return openAt(databaseUrl, shutdown);
}

type Work<Result> = (database: Database, url: string) => Promise<Result>;

async function workAt<Result>(url: string, work: Work<Result>): Promise<Result> {
  const tables = await withConnection(url, (client) => client.query(`SELECT FROM pg_class WHERE relname = 'Exchange'`));
  const database = openDatabase(url);
  try {
    if (tables.rowCount === 0 || (await database.exchange.count()) === 0) {
      throw new Failure("This database holds no exchange.");
    }
    return await work(database, url);
  } finally {
    await database.$disconnect();
  }
}

/** Works on an exchange's database, whether or not Haat is running on it. */
export async function withExchange<Result>(config: Config, work: Work<Result>) {
  const { dataFolder } = config;
  const url = config.databaseUrl ?? runningClusterUrl(dataFolder);
  if (url) return workAt(url, work);
  if (!hasCluster(dataFolder)) throw new Failure(`${dataFolder} holds no exchange. Set HAAT_DATA or DATABASE_URL.`);
  const unlock = lockDataFolder(dataFolder);
  try {
    const postgres = await startEmbeddedPostgres(dataFolder);
    return await workAt(postgres.url, work).finally(() => postgres.stop());
  } finally {
    unlock();
  }
}
