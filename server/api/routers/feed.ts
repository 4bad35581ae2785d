import { tracked } from "@trpc/server";
import { z } from "zod";
import { scopeOf } from "@/server/office/access/viewer";
import { resumeSchema } from "../feeds/feed-event.schema";
import { followFrom, readStretch, startingPlace } from "../feeds/numbered-feed";
import { MARKET_EVENTS, ownEvents, type Selection } from "../feeds/selections";
import { open, reading, router, type Context } from "../trpc";

/** tRPC's own client sends `lastEventId` when it reconnects, and so resumes by itself. */
const followSchema = resumeSchema
  .extend({
    lastEventId: z
      .string()
      .regex(/^\d{1,15}$/)
      .nullish(),
  })
  .prefault({});

async function* follow<Item>(
  { database, feeds, connection }: Context,
  selection: Selection<Item>,
  { after, lastEventId }: z.infer<typeof followSchema>,
  signal: AbortSignal | undefined,
) {
  const sources = { database, tail: feeds.events.tail, drained: async () => connection?.drained() };
  const start = await startingPlace(database, lastEventId ? Number(lastEventId) : after);
  for await (const stretch of followFrom(sources, selection, start, signal)) {
    yield tracked(String(stretch.through), stretch);
  }
}

const own = reading("accounts.read");

/** Events with the journal's sequence numbers: live, or a page at a time. */
export const feedRouter = router({
  own: own
    .input(followSchema)
    .subscription(({ ctx, input, signal }) => follow(ctx, ownEvents(scopeOf(ctx.viewer)), input, signal)),

  ownPage: own
    .input(resumeSchema)
    .query(({ ctx, input }) => readStretch(ctx.database, ownEvents(scopeOf(ctx.viewer)), input.after)),

  market: open.input(followSchema).subscription(({ ctx, input, signal }) => follow(ctx, MARKET_EVENTS, input, signal)),

  marketPage: open.input(resumeSchema).query(({ ctx, input }) => readStretch(ctx.database, MARKET_EVENTS, input.after)),
});
