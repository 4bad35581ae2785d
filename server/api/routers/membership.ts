import { z } from "zod";
import { codeField, keyField, reasonField, requiredTextField } from "@/server/core/formats/fields";
import { membershipSettingsSchema } from "@/server/core/members/membership-settings.schema";
import { organisationSchema } from "@/server/office/access/access.schema";
import * as organisations from "@/server/office/access/organisations";
import { withdrawalCommand } from "@/server/office/members/own-trading";
import * as register from "@/server/office/members/register";
import { membershipSettings, requestMembershipSettings } from "@/server/office/members/settings";
import { changing, reading, router } from "../trpc";
import { endingSignIns } from "./users";

const [overseeing, managing] = [reading("membership.oversee"), changing("membership.manage")];
const ofMember = z.strictObject({ member: codeField });

/** The exchange's membership desk. */
export const membershipRouter = router({
  members: overseeing.input(register.registerSchema).query(({ ctx, input }) => register.listRegister(ctx, input)),

  member: overseeing.input(ofMember).query(({ ctx, input }) => register.memberFile(ctx, input.member)),

  representatives: overseeing
    .input(register.representativeListSchema.extend({ member: codeField.optional() }))
    .query(({ ctx, input }) => register.listRepresentatives(ctx.database, input.member, input)),

  withdrawLocation: managing
    .input(ofMember.extend({ address: requiredTextField(300), key: keyField }))
    .mutation(
      async ({ ctx, input }) =>
        void (await ctx.send(await withdrawalCommand(ctx, input.member, input.address), input.key)),
    ),

  organisations: overseeing
    .input(organisations.organisationListSchema)
    .query(({ ctx, input }) => organisations.listOrganisations(ctx.database, input)),

  addOrganisation: managing
    .input(organisationSchema)
    .mutation(({ ctx, input }) => organisations.addOrganisation(ctx, input)),

  resetAdministrator: endingSignIns("membership.manage")
    .input(z.strictObject({ id: z.uuid(), reason: reasonField }))
    .mutation(({ ctx, input }) => organisations.resetAdministrator(ctx, input.id, input.reason)),

  settings: overseeing.query(({ ctx }) => membershipSettings(ctx)),

  requestSettings: managing
    .input(z.strictObject({ change: membershipSettingsSchema.partial(), reason: reasonField, key: keyField }))
    .mutation(({ ctx, input }) => requestMembershipSettings(ctx, input.change, input.reason, input.key)),
});
