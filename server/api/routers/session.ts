import { exchangeIdentity } from "@/server/office/market/exchange";
import { demoSignIns } from "@/server/office/market/mock";
import { offeredBy } from "@/server/office/securities/offered";
import { open, router } from "../trpc";

export const sessionRouter = router({
  /** The exchange, and whoever is asking. */
  current: open.query(async ({ ctx }) => ({
    exchange: await exchangeIdentity(ctx.database),
    offered: await offeredBy(ctx.database),
    viewer: ctx.viewer,
    mailed: ctx.links.mailed,
  })),

  /** Empty in a live exchange. */
  demoSignIns: open.query(({ ctx }) => demoSignIns(ctx.database)),
});
