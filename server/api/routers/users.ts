import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { invitationSchema, rolesField } from "@/server/office/access/access.schema";
import * as staff from "@/server/office/access/staff";
import { changing, reading, router } from "../trpc";

/** Whatever it changes, the live connections that it bears on end before it answers. */
export const endingSignIns = (permission: Parameters<typeof changing>[0]) =>
  changing(permission).use(async ({ ctx, next }) => {
    const result = await next();
    if (result.ok) await ctx.reviewSignIns();
    return result;
  });

const managing = endingSignIns("users.manage");
const ofUser = z.strictObject({ id: z.uuid() });

/** The staff of the viewer's own organisation. */
export const usersRouter = router({
  list: reading("users.manage")
    .input(staff.staffListSchema)
    .query(({ ctx, input }) => staff.listStaff(ctx.database, ctx.viewer, input)),

  invite: managing.input(invitationSchema).mutation(({ ctx, input }) => staff.inviteColleague(ctx, input)),

  setRoles: managing
    .input(ofUser.extend({ roles: rolesField }))
    .mutation(({ ctx, input }) => staff.setRoles(ctx, input.id, input.roles)),

  setDisabled: managing
    .input(ofUser.extend({ disabled: z.boolean(), reason: reasonField }))
    .mutation(({ ctx, input }) => staff.setDisabled(ctx, input.id, input.disabled, input.reason)),

  resetAccess: managing
    .input(ofUser.extend({ reason: reasonField }))
    .mutation(({ ctx, input }) => staff.resetColleague(ctx, input.id, input.reason)),
});
