import { z } from "zod";
import { dateField, keyField, reasonField, timeField } from "@/server/core/formats/fields";
import { orderIdField } from "@/server/core/matching/order.schema";

/** The steps of an order that a client asks for: its entry, an amendment, and its cancellation. */
export const instructedStepSchema = z.enum(["accepted", "amended", "ended"]);

/** Reg. 102(3)(a)-(f), and under the proviso to 102(5) the reason why there is none. */
export const instructionWaySchema = z.enum(["written", "telephone", "email", "internet", "message", "other", "lost"]);

export const instructionSchema = z.strictObject({
  orderId: orderIdField,
  step: instructedStepSchema,
  way: instructionWaySchema,
  /** When the client gave it, in Dhaka. */
  date: dateField,
  time: timeField,
  /** Where the record is kept, such as a call's number. */
  reference: reasonField,
  paper: z.uuid().optional(),
  key: keyField,
});
export type Instruction = z.infer<typeof instructionSchema>;
