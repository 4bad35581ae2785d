// `haat bench commit`: what committing commands together gains, with PostgreSQL waiting for the disk.
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { openDatabase } from "@/server/platform/database";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { Random } from "../demo/random";
import { Crowd, MOCK_DATE, WIDE_LIMITS } from "../load/crowd";
import { foundCrowd, sendAll } from "../load/crowded-database";
import { grouped, print, secondsSince } from "./printing";

const ACCOUNTS = 10_000;
const WARM_UP_SECONDS = 2;
const SECONDS = 8;

async function ordersASecond(serverUrl: string, maxBatch: number | undefined): Promise<number> {
  const url = await createScratchDatabase(serverUrl);
  const [database, crowd, random] = [openDatabase(url), new Crowd(ACCOUNTS, MOCK_DATE, WIDE_LIMITS), new Random(1)];
  await foundCrowd(url, database, crowd, "mock");
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: runningClock(), maxBatch });
  async function sendFor(seconds: number): Promise<number> {
    const startedAt = performance.now();
    let count = 0;
    function* orders() {
      for (; secondsSince(startedAt) < seconds; count++) yield crowd.drawOrder(random);
    }
    await sendAll(engine, orders());
    return count / secondsSince(startedAt);
  }
  try {
    await sendFor(WARM_UP_SECONDS);
    return await sendFor(SECONDS);
  } finally {
    await engine.stop();
    await database.$disconnect();
  }
}

export async function benchCommit(serverUrl: string): Promise<number> {
  const single = await ordersASecond(serverUrl, 1);
  print("one to a commit", `${grouped(single)} orders/s`);
  const together = await ordersASecond(serverUrl, undefined);
  print("together", `${grouped(together)} orders/s`);
  print("ratio", `${(together / single).toFixed(1)}x`);
  return together / single;
}
