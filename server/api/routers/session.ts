import { z } from "zod";
import { LANGUAGES } from "@/components/messages/language";
import { chooseLanguage, hasChoiceOfLanguage } from "@/server/office/access/language";
import { exchangeIdentity } from "@/server/office/market/exchange";
import { demoSignIns } from "@/server/office/market/mock";
import { offeredBy } from "@/server/office/securities/offered";
import { changing, open, router } from "../trpc";

export const sessionRouter = router({
  /** The exchange, and whoever is asking. */
  current: open.query(async ({ ctx }) => ({
    exchange: await exchangeIdentity(ctx.database),
    offered: await offeredBy(ctx.database),
    viewer: ctx.viewer,
    mailed: ctx.links.mailed,
    language: ctx.language,
    bilingual: hasChoiceOfLanguage(ctx.viewer),
  })),

  /** For the user's pages, notices and documents. */
  chooseLanguage: changing("self")
    .input(z.strictObject({ language: z.enum(LANGUAGES) }))
    .mutation(({ ctx, input }) => chooseLanguage(ctx.file, ctx.viewer, input.language)),

  /** Empty in a live exchange. */
  demoSignIns: open.query(({ ctx }) => demoSignIns(ctx.database)),
});
