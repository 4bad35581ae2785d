import { approvalListSchema, listApprovals } from "@/server/office/approvals/approval-list";
import { decide, decisionSchema } from "@/server/office/approvals/approvals";
import { changing, reading, router } from "../trpc";

export const approvalsRouter = router({
  list: reading("approvals.read")
    .input(approvalListSchema)
    .query(({ ctx, input }) => listApprovals(ctx.database, ctx.viewer, input)),

  /** An approved change is carried out before this answers; `refusal` says why, if the engine would not. */
  decide: changing("approvals.decide")
    .input(decisionSchema)
    .mutation(async ({ ctx, input }) => {
      await decide(ctx, input);
      return { refusal: input.decision === "approved" ? await ctx.deliver(input.id) : null };
    }),
});
