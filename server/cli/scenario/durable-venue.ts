import type { Founding } from "@/server/core/exchange";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { foundExchange, PostgresStore } from "@/server/engine/postgres/postgres-store";
import type { Store } from "@/server/engine/store";
import { openDatabase } from "@/server/platform/database";
import { withConnection } from "@/server/platform/postgres/connection";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import type { Venue } from "./venue";

/** For a scratch server only: writing its databases out to disk just to delete them takes seconds. */
export function stopFlushing(scratchServerUrl: string): Promise<void> {
  return withConnection(scratchServerUrl, async (client) => {
    await client.query("ALTER SYSTEM SET fsync = off");
    await client.query("SELECT pg_reload_conf()");
  });
}

/** Lets engine after engine use one lease. A new connection, with its cold caches, costs more than a step does. */
function lend(store: PostgresStore): Store {
  return {
    open: () => store.load(),
    commit: (batch) => store.commit(batch),
    keepAlive: () => store.keepAlive(),
    firstAnswer: (seq) => store.firstAnswer(seq),
    close: () => Promise.resolve(),
  };
}

/** Runs on a scratch database, and starts a new engine from the tables after every step. */
export async function openDurableVenue(serverUrl: string, founding: Founding): Promise<Venue> {
  const url = await createScratchDatabase(serverUrl);
  const database = openDatabase(url);
  await foundExchange(database, founding);
  const store = new PostgresStore(url, database);
  await store.open(new AbortController().signal);
  const start = () => Engine.start({ store: lend(store), clock: steppedClock });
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
      await store.close();
      await database.$disconnect();
    },
  };
}
