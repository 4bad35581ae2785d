import { z } from "zod";
import { complaintStepSchema, lodgingSchema } from "@/server/office/complaints/complaint.schema";
import { lodgeComplaint } from "@/server/office/complaints/lodging";
import {
  complaintListSchema,
  complaintOf,
  complaintPaper,
  listComplaints,
  respondentsFor,
} from "@/server/office/complaints/register";
import { stepComplaint } from "@/server/office/complaints/steps";
import { numberField } from "@/server/office/compliance/fines.schema";
import { changing, reading, router } from "../trpc";

const [seeing, handling] = [reading("complaints.read"), changing("complaints.handle")];
const numbered = z.strictObject({ id: numberField });

export const complaintsRouter = router({
  list: seeing.input(complaintListSchema).query(({ ctx, input }) => listComplaints(ctx.database, ctx.viewer, input)),

  get: seeing.input(numbered).query(({ ctx, input }) => complaintOf(ctx, ctx.viewer, input.id)),

  paper: seeing
    .input(numbered.extend({ paper: z.uuid() }))
    .query(({ ctx, input }) => complaintPaper(ctx.database, ctx.viewer, input.id, input.paper)),

  respondents: seeing.query(({ ctx }) => respondentsFor(ctx, ctx.viewer)),

  lodge: handling.input(lodgingSchema).mutation(({ ctx, input }) => lodgeComplaint(ctx, input)),

  step: handling.input(complaintStepSchema).mutation(({ ctx, input }) => stepComplaint(ctx, input)),
});
