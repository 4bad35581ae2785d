import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { committeeStepSchema, constitutionSchema, matterSchema } from "@/server/office/committees/committee.schema";
import { adviceOn } from "@/server/office/committees/listing";
import { constitute, stepCommittee } from "@/server/office/committees/proceedings";
import { committeeOf, listCommittees } from "@/server/office/committees/register";
import { numberField } from "@/server/office/compliance/fines.schema";
import { changing, reading, router } from "../trpc";

const [overseeing, managing] = [reading("compliance.oversee"), changing("compliance.manage")];

export const committeesRouter = router({
  list: overseeing.query(({ ctx }) => listCommittees(ctx.database)),

  get: overseeing.input(z.strictObject({ id: numberField })).query(({ ctx, input }) => committeeOf(ctx, input.id)),

  /** For whoever drafts a contract: the recommendation that it would go with, or why it could not be submitted. */
  advice: reading("market.oversee")
    .input(z.strictObject({ commodity: codeField, matter: matterSchema.exclude(["other"]) }))
    .query(({ ctx, input }) => adviceOn(ctx, input.commodity, input.matter)),

  constitute: managing.input(constitutionSchema).mutation(({ ctx, input }) => constitute(ctx, input)),

  step: managing.input(committeeStepSchema).mutation(({ ctx, input }) => stepCommittee(ctx, input)),
});
