import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { newKeySchema } from "@/server/office/connections/api-key.schema";
import { issueKey, keyListSchema, keyTerms, listKeys, revokeKey } from "@/server/office/connections/api-keys";
import * as rates from "@/server/office/connections/rate-limits";
import { changing, reading, router } from "../trpc";
import { endingSignIns } from "./users";

/** The keys of the viewer's own broker. */
export const apiKeysRouter = router({
  list: reading("keys.manage")
    .input(keyListSchema)
    .query(({ ctx, input }) => listKeys(ctx.database, ctx.viewer, input)),

  /** As whom a key can act, and the broker's rate limits. */
  terms: reading("keys.manage").query(({ ctx }) => keyTerms(ctx.database, ctx.viewer)),

  issue: changing("keys.manage")
    .input(newKeySchema)
    .mutation(({ ctx, input }) => issueKey(ctx, input)),

  revoke: endingSignIns("keys.manage")
    .input(z.strictObject({ id: z.uuid(), reason: reasonField }))
    .mutation(({ ctx, input }) => revokeKey(ctx, input.id, input.reason)),
});

export const rateLimitsRouter = router({
  list: reading("market.oversee")
    .input(rates.rateListSchema)
    .query(({ ctx, input }) => rates.listRateLimits(ctx.database, input)),

  change: changing("rules.change")
    .input(rates.rateChangeSchema)
    .mutation(({ ctx, input }) => rates.changeRateLimits(ctx.file, input)),
});
