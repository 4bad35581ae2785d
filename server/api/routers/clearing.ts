import { z } from "zod";
import { clearingSettingsSchema } from "@/server/core/clearing/clearing-settings.schema";
import { officerCommandSchema } from "@/server/core/clearing/command.schema";
import { codeField, dateField, keyField, reasonField } from "@/server/core/formats/fields";
import { bankFile, bankFileSchema, settlementDay } from "@/server/office/clearing/bank/instructions";
import * as simulated from "@/server/office/clearing/bank/simulated-bank";
import { clearingMember, clearingMembers } from "@/server/office/clearing/defaulters";
import { entryListSchema, listEntries } from "@/server/office/clearing/entries";
import * as parts from "@/server/office/clearing/obligation-parts";
import { clearingSettings, requestAsOfficer, requestClearingSettings } from "@/server/office/clearing/requests";
import { settlementCalendar } from "@/server/office/clearing/settlement-calendar";
import { monthField } from "@/server/office/market/calendar";
import { changing, open, reading, router } from "../trpc";

const overseeing = reading("clearing.oversee");
const managing = changing("clearing.manage");
const ofMember = z.strictObject({ member: codeField });

export const clearingRouter = router({
  calendar: open
    .input(z.strictObject({ month: monthField }))
    .query(({ ctx, input }) => settlementCalendar(ctx, input.month)),

  rates: open.query(({ ctx }) => ctx.engine.read("rates", undefined)),

  day: overseeing
    .input(z.strictObject({ date: dateField.optional() }))
    .query(({ ctx, input }) => settlementDay(ctx, input.date)),

  bankFile: overseeing.input(bankFileSchema).query(({ ctx, input }) => bankFile(ctx.database, input)),

  obligations: overseeing
    .input(z.strictObject({ date: dateField }))
    .query(({ ctx, input }) => parts.obligationsOn(ctx.database, input.date, null)),

  clientObligations: overseeing
    .input(parts.clientObligationListSchema)
    .query(({ ctx, input }) => parts.listClientObligations(ctx.database, input)),

  members: overseeing.query(({ ctx }) => clearingMembers(ctx)),

  member: overseeing.input(ofMember).query(({ ctx, input }) => clearingMember(ctx, input.member)),

  levies: overseeing
    .input(entryListSchema.extend(ofMember.shape))
    .query(({ ctx, input }) => listEntries(ctx.database, "member-funds", input.member, input)),

  demands: overseeing.query(({ ctx }) => ctx.engine.read("demands", { member: null })),

  cover: overseeing
    .input(z.strictObject({ percent: z.int().min(1).max(100) }))
    .query(({ ctx, input }) => ctx.engine.read("cover", input)),

  settings: overseeing.query(({ ctx }) => clearingSettings(ctx)),

  /** A colleague decides it; or, when clients are to be moved, the member that is to take them. */
  request: managing
    .input(z.strictObject({ command: officerCommandSchema, key: keyField }))
    .mutation(({ ctx, input }) => requestAsOfficer(ctx, input.command, input.key)),

  requestSettings: managing
    .input(z.strictObject({ change: clearingSettingsSchema.partial(), reason: reasonField, key: keyField }))
    .mutation(({ ctx, input }) => requestClearingSettings(ctx, input.change, input.reason, input.key)),

  releasePayOuts: managing
    .input(z.strictObject({ date: dateField, key: keyField }))
    .mutation(async ({ ctx, input }) => {
      await ctx.send({ type: "clearing.release-pay-outs", date: input.date }, input.key);
      await ctx.runBank();
    }),

  simulatedBank: overseeing.query(({ ctx }) => simulated.simulatedBankState(ctx.database)),

  switchBank: managing.input(z.strictObject({ on: z.boolean() })).mutation(async ({ ctx, input }) => {
    await simulated.switchSimulatedBank(ctx.file, input.on);
    await ctx.runBank();
  }),

  setBankFault: managing.input(simulated.bankFaultSchema).mutation(async ({ ctx, input }) => {
    await simulated.setBankFault(ctx.file, input);
    await ctx.runBank();
  }),
});
