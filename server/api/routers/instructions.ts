import { z } from "zod";
import { orderIdField } from "@/server/core/matching/order.schema";
import { instructionSchema } from "@/server/office/compliance/instruction.schema";
import {
  instructedListSchema,
  instructedOrder,
  instructionPaper,
  listInstructed,
  recordInstruction,
} from "@/server/office/compliance/instructions";
import { changing, reading, router } from "../trpc";

const seeing = reading("instructions.read");
const ofOrder = z.strictObject({ orderId: orderIdField });

/** Reg. 102: the evidence of clients' instructions. */
export const instructionsRouter = router({
  list: seeing.input(instructedListSchema).query(({ ctx, input }) => listInstructed(ctx.database, ctx.viewer, input)),

  order: seeing.input(ofOrder).query(({ ctx, input }) => instructedOrder(ctx.database, ctx.viewer, input.orderId)),

  paper: seeing
    .input(ofOrder.extend({ paper: z.uuid() }))
    .query(({ ctx, input }) => instructionPaper(ctx.database, ctx.viewer, input.orderId, input.paper)),

  record: changing("instructions.record")
    .input(instructionSchema)
    .mutation(({ ctx, input }) => recordInstruction(ctx, input)),
});
