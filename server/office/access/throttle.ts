// A try is counted before it is judged, so that many at once cannot outrun the count.
import { hash } from "node:crypto";
import { MINUTE_MS } from "@/server/core/formats/time";
import type { Queries } from "@/server/platform/database";

export const THROTTLE_MINUTES = 15;

export interface Throttle {
  /** Answers whether this try is within the most that one period allows. */
  allows(what: string, most: number): Promise<boolean>;
  forget(...whats: string[]): Promise<void>;
}

/** Keys are hashed, since what is typed as a name is sometimes a password. */
const keyOf = (what: string) => hash("sha256", what);

export function throttleOn(database: Queries): Throttle {
  return {
    async allows(what, most) {
      const now = new Date();
      await database.attempt.deleteMany({ where: { since: { lt: new Date(+now - THROTTLE_MINUTES * MINUTE_MS) } } });
      const [row] = await database.$queryRaw<{ count: number }[]>`
        INSERT INTO "Attempt" (key, count, since) VALUES (${keyOf(what)}, 1, ${now})
        ON CONFLICT (key) DO UPDATE SET count = "Attempt".count + 1 RETURNING count`;
      return row !== undefined && row.count <= most;
    },
    async forget(...whats) {
      await database.attempt.deleteMany({ where: { key: { in: whats.map(keyOf) } } });
    },
  };
}
