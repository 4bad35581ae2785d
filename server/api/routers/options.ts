import { keyField } from "@/server/core/formats/fields";
import { instructionSchema } from "@/server/core/options/exercise.schema";
import { scopeOf } from "@/server/office/access/viewer";
import { expiringListSchema, listExpiringOptions } from "@/server/office/clearing/expiring-options";
import { changing, reading, router } from "../trpc";

export const optionsRouter = router({
  expiring: reading("orders.read")
    .input(expiringListSchema)
    .query(({ ctx, input }) => listExpiringOptions(ctx, scopeOf(ctx.viewer).memberId, input)),

  /** Replaces the holder's last instruction of that kind. */
  instruct: changing("options.instruct")
    .input(instructionSchema.extend({ key: keyField }))
    .mutation(async ({ ctx, input: { key, ...instruction } }) => {
      await ctx.send({ type: "option.instruct", member: scopeOf(ctx.viewer).memberId, instruction }, key);
    }),
});
