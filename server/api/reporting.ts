import type { Permission } from "@/server/office/access/permissions";
import { Refused } from "@/server/office/refused";
import { log } from "@/server/platform/log";
import { reading } from "./trpc";

/** For a long read, which goes to the replica where there is one. The answer is the same from either database. */
export function reporting(permission: Permission) {
  return reading(permission).use(async ({ ctx, next }) => {
    const replica = await ctx.replica?.caughtUp();
    if (replica) {
      const result = await next({ ctx: { database: replica } });
      if (result.ok || result.error.code !== "INTERNAL_SERVER_ERROR" || result.error.cause instanceof Refused)
        return result;
      // A replica ends a query that stands in the way of its replay.
      log.warn({ err: result.error.cause }, "A report failed on the replica, and is read from the primary");
    }
    return next({ ctx: { database: ctx.database } });
  });
}
