// `haat check-fix`: the gateway against another FIX engine, on a scratch copy of the demo.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Calendar } from "@/server/core/calendar/calendar";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { startFixGateway } from "@/server/fix/gateway";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { openDatabase, type Database } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { demoContracts } from "../demo/commodities";
import { Floor } from "../demo/floor";
import { seedDemo } from "../demo/seed";
import { withScratchServer } from "../scratch-server";
import { buildBridge, QuickFix } from "./quickfix";
import { BROKER, COPY, MAKER, play, PRICES, SYMBOL } from "./script";

const DATE = "2026-12-20";
const TEA = { symbol: SYMBOL, commodity: "TEA", commodityName: "Tea", description: "Tea futures", unit: "kg" };
const SIZES = { contractSize: "100", quotationBase: "1", tick: "1", basePrice: "1000" };

async function trade(database: Database, engine: Engine, program: string, dictionary: string): Promise<void> {
  const floor = await Floor.open(database, engine);
  const [gold] = demoContracts(new Calendar(DEFAULT_SETTINGS.weekend), DATE, DATE);
  if (gold) await floor.arrange({ type: "contract.list", spec: { ...gold, ...TEA, ...SIZES } });
  const stop = await startFixGateway({ config: { fix: { host: "127.0.0.1", port: 0, tls: null } }, database, engine });
  const client = new QuickFix(program, [dictionary, String(stop.port), DEMO_PASSWORD, BROKER, COPY, PRICES, MAKER]);
  try {
    await play({ client, date: DATE, arrange: (command) => floor.arrange(command) });
    const types = client.lines.flatMap((line) => /^\S+ in .*?\|35=(\w+)/.exec(line)?.[1] ?? []);
    console.log(`QuickFIX validated ${types.length} messages, of the types ${[...new Set(types)].sort().join(" ")}.`);
  } finally {
    await client.stop();
    await stop();
  }
}

async function onScratchDemo(serverUrl: string, work: (database: Database, engine: Engine) => Promise<void>) {
  const url = await createScratchDatabase(serverUrl);
  const database = openDatabase(url);
  try {
    await seedDemo({ url, database, historyDays: 0, date: DATE });
    const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
    await work(database, engine).finally(() => engine.stop());
  } finally {
    await database.$disconnect();
  }
}

export async function checkFix(dictionary: string): Promise<void> {
  if (!existsSync(dictionary)) throw new Failure(`There is no file ${dictionary}.`);
  const folder = mkdtempSync(join(tmpdir(), "haat-quickfix-"));
  const program = join(folder, "bridge");
  // It builds while the demo is made, and a failure shows when it is needed.
  const built = buildBridge(program);
  built.catch(() => undefined);
  try {
    await withScratchServer((serverUrl) =>
      onScratchDemo(serverUrl, (database, engine) =>
        built.then(() => trade(database, engine, program, resolve(dictionary))),
      ),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
