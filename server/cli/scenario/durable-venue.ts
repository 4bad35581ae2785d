import type { Founding } from "@/server/core/exchange";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { foundExchange, PostgresStore } from "@/server/engine/postgres/postgres-store";
import { openDatabase } from "@/server/platform/database";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import type { Venue } from "./venue";

/** Runs on a scratch database, and starts a new engine from the tables after every step. */
export async function openDurableVenue(serverUrl: string, founding: Founding): Promise<Venue> {
  const url = await createScratchDatabase(serverUrl);
  const database = openDatabase(url);
  await foundExchange(database, founding);
  const start = () => Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  let engine = await start();
  return {
    get engine() {
      return engine;
    },
    async afterStep() {
      await engine.stop();
      engine = await start();
    },
    async close() {
      await engine.stop();
      await database.$disconnect();
    },
  };
}
