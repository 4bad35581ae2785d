// `haat demo`, which is what `npm start` runs.
import { demoSignIns, DEMO_PASSWORD } from "@/server/office/market/mock";
import { readConfig, type Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { tryPort } from "@/server/platform/ports";
import { Parts } from "../running";
import { Shutdown } from "../shutdown";
import { openStorage, report } from "../storage";
import { seedDemo } from "./seed";
import { startSimulator } from "./simulator";

export interface DemoOptions {
  historyDays: number;
  date?: string;
  /** False switches the simulated traders off, as the operator can. */
  traders: boolean;
}

async function printWelcome(config: Config, database: Database): Promise<void> {
  const signIns = await demoSignIns(database);
  const width = Math.max(...signIns.map(({ email }) => email.length));
  const lines = signIns.map(({ email, name, roles }) => `  ${email.padEnd(width)}  ${name} (${roles.join(", ")})`);
  console.log(`\nHaat is running at ${config.url}\n`);
  console.log(`Sign in as any of these fictitious users, with the password ${DEMO_PASSWORD}\n${lines.join("\n")}\n`);
  console.log("Over FIX, log on to HAAT as 101-FIX1 with the same password; docs/examples/fix.js does.\n");
  console.log("Ctrl-C stops everything.");
}

async function start(config: Config, options: DemoOptions, shutdown: Shutdown): Promise<void> {
  await tryPort(config.host, config.port);
  const { url, database } = await openStorage(config, shutdown);
  await seedDemo({
    url,
    database,
    historyDays: options.historyDays,
    date: options.date,
    signal: shutdown.signal,
    report,
  });
  if (!options.traders) await database.mockControl.updateMany({ data: { simulatedTraders: false } });
  const engine = await new Parts(config, url, database, shutdown).startAll();
  shutdown.add(await startSimulator(database, engine));
  await printWelcome(config, database);
}

export async function runDemo(options: DemoOptions): Promise<void> {
  const config = readConfig();
  const shutdown = new Shutdown();
  await shutdown.run(() => start(config, options, shutdown));
  console.error("Haat has stopped.");
}
