import { z } from "zod";
import { complianceSettingsSchema } from "@/server/core/compliance/compliance-settings.schema";
import { breachFieldsSchema } from "@/server/core/compliance/fine.schema";
import { codeField, dateField, keyField, reasonField } from "@/server/core/formats/fields";
import { dismissAppeal, lodgeAppeal } from "@/server/office/compliance/appeals";
import { filingListSchema, listFilings } from "@/server/office/compliance/filings";
import { fineListSchema, fineOf, listFines } from "@/server/office/compliance/fine-register";
import { assessmentsOf, requestFine, requestRelief } from "@/server/office/compliance/fines";
import {
  appealSchema,
  fineRequestSchema,
  numberField,
  reliefRequestSchema,
} from "@/server/office/compliance/fines.schema";
import { inspectionListSchema, inspectionOf, listInspections } from "@/server/office/compliance/inspection-register";
import * as schemas from "@/server/office/compliance/inspection.schema";
import * as inspections from "@/server/office/compliance/inspections";
import { paperOf } from "@/server/office/compliance/papers";
import { complianceSettings, requestComplianceSettings } from "@/server/office/compliance/settings";
import { complianceToday, inspectionLeads } from "@/server/office/compliance/today";
import { changing, reading, router } from "../trpc";

/** The exchange reads every member's, and a member its own. */
const shared = reading("compliance.read");
const [overseeing, managing, answering] = [
  reading("compliance.oversee"),
  changing("compliance.manage"),
  changing("compliance.answer"),
];
const numbered = z.strictObject({ id: numberField });

export const complianceRouter = router({
  today: shared.query(({ ctx }) => complianceToday(ctx, ctx.viewer)),

  members: overseeing.query(({ ctx }) =>
    ctx.database.member.findMany({ select: { id: true, name: true }, orderBy: { name: "asc" } }),
  ),

  fines: shared.input(fineListSchema).query(({ ctx, input }) => listFines(ctx.database, ctx.viewer, input)),

  fine: shared.input(numbered).query(({ ctx, input }) => fineOf(ctx, ctx.viewer, input.id)),

  /** What a breach would draw now. */
  assess: overseeing
    .input(breachFieldsSchema.omit({ grounds: true }).extend({ member: codeField }))
    .query(({ ctx, input: { member, ...breach } }) =>
      assessmentsOf(ctx, member, [breach]).then(([assessment]) => assessment ?? null),
    ),

  requestFine: managing.input(fineRequestSchema).mutation(({ ctx, input }) => requestFine(ctx, input)),

  requestRelief: managing.input(reliefRequestSchema).mutation(({ ctx, input }) => requestRelief(ctx, input)),

  appeal: answering.input(appealSchema).mutation(({ ctx, input }) => lodgeAppeal(ctx, input)),

  dismissAppeal: managing.input(appealSchema).mutation(({ ctx, input }) => dismissAppeal(ctx, input)),

  inspections: shared
    .input(inspectionListSchema)
    .query(({ ctx, input }) => listInspections(ctx.database, ctx.viewer, input)),

  inspection: shared.input(numbered).query(({ ctx, input }) => inspectionOf(ctx, ctx.viewer, input.id)),

  inspectionPaper: shared.input(numbered.extend({ paper: z.uuid() })).query(async ({ ctx, input }) => {
    const { id } = await inspectionOf(ctx, ctx.viewer, input.id);
    return paperOf(ctx.database, `inspection ${id}`, input.paper);
  }),

  leads: overseeing
    .input(z.strictObject({ member: codeField, from: dateField, to: dateField }))
    .query(({ ctx, input: { member, ...period } }) => inspectionLeads(ctx.database, member, period)),

  planInspection: managing
    .input(schemas.inspectionPlanSchema)
    .mutation(({ ctx, input }) => inspections.planInspection(ctx, input)),

  stepInspection: managing
    .input(schemas.inspectionStepSchema)
    .mutation(({ ctx, input }) => inspections.stepInspection(ctx, input)),

  replyToInspection: answering
    .input(schemas.inspectionReplySchema)
    .mutation(({ ctx, input }) => inspections.replyToInspection(ctx, input)),

  closeInspection: managing
    .input(schemas.inspectionClosingSchema)
    .mutation(({ ctx, input }) => inspections.closeInspection(ctx, input)),

  filings: shared.input(filingListSchema).query(({ ctx, input }) => listFilings(ctx, ctx.viewer, input)),

  settings: overseeing.query(({ ctx }) => complianceSettings(ctx)),

  requestSettings: managing
    .input(z.strictObject({ change: complianceSettingsSchema.partial(), reason: reasonField, key: keyField }))
    .mutation(({ ctx, input }) => requestComplianceSettings(ctx, input.change, input.reason, input.key)),
});
