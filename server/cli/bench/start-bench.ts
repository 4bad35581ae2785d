// `haat bench start`: how long this process takes from its birth to an engine that is ready, and its greatest size.
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { readConfig } from "@/server/platform/config";
import { openDatabase } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";

export async function benchStart(): Promise<void> {
  const { databaseUrl } = readConfig();
  if (databaseUrl === null) throw new Failure("Set DATABASE_URL to a copy of the exchange's database.");
  const database = openDatabase(databaseUrl);
  const engine = await Engine.start({ store: new PostgresStore(databaseUrl, database), clock: runningClock() });
  const figures = { seconds: process.uptime(), megabytes: process.resourceUsage().maxRSS / 1024 };
  await engine.stop();
  await database.$disconnect();
  console.log(JSON.stringify(figures));
}
