// `haat verify`.
import { verifyRecords } from "@/server/engine/verification/verify";
import { readConfig, type Config } from "@/server/platform/config";
import { lockDataFolder } from "@/server/platform/data-folder";
import { openDatabase } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";
import { withConnection } from "@/server/platform/postgres/connection";
import { hasCluster, runningClusterUrl, startEmbeddedPostgres } from "@/server/platform/postgres/embedded";

async function verifyAt(url: string): Promise<boolean> {
  const tables = await withConnection(url, (client) => client.query(`SELECT FROM pg_class WHERE relname = 'Exchange'`));
  const database = openDatabase(url);
  try {
    if (tables.rowCount === 0 || (await database.exchange.count()) === 0) {
      throw new Failure("This database holds no exchange.");
    }
    const result = await verifyRecords(database);
    if ("problem" in result) console.log(`${result.table} (${result.row}) ${result.problem}.`);
    else console.log(`The records hold. The journal ends at entry ${result.seq}, with the hash ${result.hash}.`);
    return !("problem" in result);
  } finally {
    await database.$disconnect();
  }
}

async function verifyStopped({ dataFolder }: Config): Promise<boolean> {
  if (!hasCluster(dataFolder)) throw new Failure(`${dataFolder} holds no exchange. Set HAAT_DATA or DATABASE_URL.`);
  const unlock = lockDataFolder(dataFolder);
  try {
    const postgres = await startEmbeddedPostgres(dataFolder);
    return await verifyAt(postgres.url).finally(() => postgres.stop());
  } finally {
    unlock();
  }
}

export function runVerify(): Promise<boolean> {
  const config = readConfig();
  const url = config.databaseUrl ?? runningClusterUrl(config.dataFolder);
  return url ? verifyAt(url) : verifyStopped(config);
}
