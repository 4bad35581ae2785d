// Reg. 27(2): bringing a running contract's expiry forward.
import { z } from "zod";
import { requiredTextField } from "../formats/fields";

/** With less notice to brokers than this, the Commission must approve. */
export const NOTICE_DAYS = 10;

/** The reference of the Commission's letter. */
export const commissionApprovalField = requiredTextField(200);

/** What brokers are told. The dates are last trading days, and `options` counts the other options that moved too. */
export const advanceSchema = z.object({
  from: z.string(),
  to: z.string(),
  options: z.number(),
  commissionApproval: z.string().nullable(),
});
export type Advance = z.infer<typeof advanceSchema>;
