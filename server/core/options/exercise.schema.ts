import { z } from "zod";
import { codeField } from "../formats/fields";

/** Reg. 14(4): `exercise` is an explicit instruction and `abandon` a contrary one. Zero lots withdraws it. */
export const instructionSchema = z.strictObject({
  account: codeField,
  symbol: codeField,
  kind: z.enum(["exercise", "abandon"]),
  lots: z.int().min(0),
});
export type Instruction = z.infer<typeof instructionSchema>;
