import { z } from "zod";
import { codeField, keyField, reasonField } from "@/server/core/formats/fields";
import {
  listMembers,
  marketMakerRequestSchema,
  memberListSchema,
  requestMarketMaker,
} from "@/server/office/members/members";
import { changing, reading, router } from "../trpc";
import { operating } from "./operations";

const changingStanding = operating.input(z.strictObject({ member: codeField, reason: reasonField, key: keyField }));

export const membersRouter = router({
  list: reading("market.oversee")
    .input(memberListSchema)
    .query(({ ctx, input }) => listMembers(ctx.database, input)),

  suspend: changingStanding.mutation(({ ctx, input: { key, ...suspension } }) =>
    ctx.operate({ type: "member.suspend", ...suspension }, key),
  ),

  reinstate: changingStanding.mutation(({ ctx, input: { key, ...reinstatement } }) =>
    ctx.operate({ type: "member.reinstate", ...reinstatement }, key),
  ),

  requestMarketMaker: changing("rules.change")
    .input(marketMakerRequestSchema.extend({ key: keyField }))
    .mutation(({ ctx, input: { key, ...request } }) => requestMarketMaker(ctx, request, key)),
});
