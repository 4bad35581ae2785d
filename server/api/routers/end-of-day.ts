import { z } from "zod";
import { dateField, keyField } from "@/server/core/formats/fields";
import { closedDayListSchema, closedDayReport, listClosedDays } from "@/server/office/clearing/closed-days";
import { closeDay, verifyDay } from "@/server/office/clearing/end-of-day";
import { changing, open, reading, router } from "../trpc";

const dated = z.strictObject({ date: dateField });
const overseeingDay = reading("market.oversee").input(dated);

export const endOfDayRouter = router({
  /** Why the day could not be closed now, if it could not. */
  readiness: overseeingDay.query(async ({ ctx, input }) => ({
    refusal: await ctx.engine.read("foresee", { type: "day.close", date: input.date }),
  })),

  /** Null if the day had already been closed, in which case nothing changes. */
  close: changing("market.operate")
    .input(dated.extend({ key: keyField }))
    .mutation(async ({ ctx, input }) => {
      const closed = await closeDay(ctx.database, ctx.send, input.date, input.key);
      await ctx.runBank();
      return closed;
    }),

  verify: overseeingDay.query(({ ctx, input }) => verifyDay(ctx.database, input.date)),

  report: overseeingDay.query(({ ctx, input }) => closedDayReport(ctx.database, input.date)),

  closedDays: open.input(closedDayListSchema).query(({ ctx, input }) => listClosedDays(ctx.database, input)),
});
