// What stands behind a figure.
import { scopeOf } from "@/server/office/access/viewer";
import { dealingListSchema, listLinesBehind, listTradesBehind } from "@/server/office/ledger/dealing";
import { listOwnPostings, listPostings, postingListSchema } from "@/server/office/ledger/postings";
import { reporting } from "../reporting";
import { router } from "../trpc";

const dealing = reporting("accounts.read").input(dealingListSchema);

export const ledgerRouter = router({
  postings: reporting("accounts.read")
    .input(postingListSchema)
    .query(({ ctx, input }) => listOwnPostings(ctx.database, ctx.viewer, input)),

  anyPostings: reporting("clearing.oversee")
    .input(postingListSchema)
    .query(({ ctx, input }) => listPostings(ctx.database, input)),

  lines: dealing.query(({ ctx, input }) => listLinesBehind(ctx.database, scopeOf(ctx.viewer), input)),

  trades: dealing.query(({ ctx, input }) => listTradesBehind(ctx.database, scopeOf(ctx.viewer), input)),
});
