import { assert } from "@/server/core/assert";
import type { EmbeddedPostgres } from "@/server/platform/postgres/embedded";
import type { Random } from "../demo/random";
import type { Cluster, Place } from "./cluster";
import type { Dealers } from "./dealers";
import { CUTS, type FaultyLine } from "./faulty-line";
import type { FixDealer } from "./fix-dealer";

export interface Stage {
  cluster: Cluster;
  dealers: Dealers;
  fixDealer: FixDealer;
  line: FaultyLine;
  postgres: EmbeddedPostgres;
  random: Random;
}

/** Does its harm, and returns the way to put things right once orders flow again. */
type Fault = (stage: Stage) => Promise<(() => Promise<void>) | null>;

async function active({ cluster }: Stage): Promise<Place> {
  const place = await cluster.activeEngine();
  assert(place, "one of the two engines holds the lease");
  return place;
}

export const FAULTS = {
  async "kill the engine"(stage) {
    const place = await active(stage);
    await place.part.kill();
    return () => stage.cluster.startAgain(place);
  },

  async "freeze the engine"(stage) {
    const place = await active(stage);
    place.part.signal("SIGSTOP");
    return async () => {
      assert((await active(stage)) !== place, "the standby has taken over");
      place.part.forget();
      // It wakes with orders in hand that it has yet to commit.
      place.part.signal("SIGCONT");
      await place.part.says(/The engine could not commit/);
    };
  },

  async "kill a web server"({ cluster, random }) {
    const place = random.pick(cluster.webs);
    await place.part.kill();
    return () => cluster.startAgain(place);
  },

  async "kill the gateway"({ cluster }) {
    await cluster.gateway.part.kill();
    const starting = cluster.startAgain(cluster.gateway);
    // Its failure is heard when it is waited for.
    starting.catch(() => undefined);
    return () => starting;
  },

  async "restart PostgreSQL"({ postgres }) {
    await postgres.crash();
    return null;
  },

  async "cut a commit"({ line, random }) {
    await line.cutNextCommit(random.pick(CUTS));
    return null;
  },
} satisfies Record<string, Fault>;
