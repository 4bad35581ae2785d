// `haat demo`, which is what `npm start` runs.
import { startWebServer } from "@/server/api/web-server";
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { demoSignIns, DEMO_PASSWORD } from "@/server/office/market/mock";
import { readConfig, type Config } from "@/server/platform/config";
import { keptSecret, lockDataFolder } from "@/server/platform/data-folder";
import { openDatabase, type Database } from "@/server/platform/database";
import { tryPort } from "@/server/platform/ports";
import { startEmbeddedPostgres } from "@/server/platform/postgres/embedded";
import { migrate } from "@/server/platform/postgres/migrate";
import { loadPages } from "../pages";
import { Shutdown } from "../shutdown";
import { seedDemo } from "./seed";
import { startSimulator } from "./simulator";

export interface DemoOptions {
  historyDays: number;
  date?: string;
  /** False switches the simulated traders off, as the operator can. */
  traders: boolean;
}

function report(progress: string): void {
  console.error(`${progress}…`);
}

async function databaseUrl(config: Config, shutdown: Shutdown): Promise<string> {
  if (config.databaseUrl) return config.databaseUrl;
  report("Starting PostgreSQL");
  const postgres = await startEmbeddedPostgres(config.dataFolder);
  shutdown.add(() => postgres.stop());
  return postgres.url;
}

async function printWelcome(config: Config, database: Database): Promise<void> {
  const signIns = await demoSignIns(database);
  const width = Math.max(...signIns.map(({ email }) => email.length));
  const lines = signIns.map(({ email, name, roles }) => `  ${email.padEnd(width)}  ${name} (${roles.join(", ")})`);
  console.log(`\nHaat is running at ${config.url}\n`);
  console.log(`Sign in as any of these fictitious users, with the password ${DEMO_PASSWORD}\n${lines.join("\n")}\n`);
  console.log("Ctrl-C stops everything.");
}

async function start(config: Config, options: DemoOptions, shutdown: Shutdown): Promise<void> {
  await tryPort(config.host, config.port);
  shutdown.add(lockDataFolder(config.dataFolder));
  const url = await databaseUrl(config, shutdown);
  const applied = await migrate(url);
  if (applied > 0) console.error(`Applied ${applied} database migrations.`);
  const database = openDatabase(url);
  shutdown.add(() => database.$disconnect());
  await seedDemo({
    url,
    database,
    historyDays: options.historyDays,
    date: options.date,
    signal: shutdown.signal,
    report,
  });
  if (!options.traders) await database.mockControl.updateMany({ data: { simulatedTraders: false } });

  report("Starting the engine");
  let told = false;
  const onWait = () => {
    shutdown.signal.throwIfAborted();
    if (!told) report("Waiting for another engine on this database to stop");
    told = true;
  };
  const engine = await Engine.start({ store: new PostgresStore(url, database, onWait), clock: runningClock() });
  shutdown.add(() => engine.stop());

  report("Starting the web server");
  const secret = config.secret ?? keptSecret(config.dataFolder, "secret");
  shutdown.add(await startWebServer({ config, secret, database, engine, pages: await loadPages(config) }));
  shutdown.add(await startSimulator(database, engine));
  await printWelcome(config, database);
}

export async function runDemo(options: DemoOptions): Promise<void> {
  const config = readConfig();
  const shutdown = new Shutdown();
  await shutdown.run(() => start(config, options, shutdown));
  console.error("Haat has stopped.");
}
