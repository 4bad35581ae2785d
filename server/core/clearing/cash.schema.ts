import { z } from "zod";
import { codeField, requiredTextField, takaField } from "../formats/fields";

/** Money that a broker has received from a client, or pays out to one. */
export const cashMovementSchema = z.strictObject({
  account: codeField,
  direction: z.enum(["deposit", "withdrawal"]),
  amount: takaField,
  /** The bank's reference or the cheque's number. */
  reference: requiredTextField(100),
});
export type CashMovement = z.infer<typeof cashMovementSchema>;
