// Reg. 50, 93 and 105(3): what can be done with a complaint, by whom, and when.
import { z } from "zod";
import {
  codeField,
  dateField,
  keyField,
  requiredTextField,
  takaAmountField,
  textField,
} from "@/server/core/formats/fields";
import { longTextField, numberField } from "../compliance/fines.schema";
import { emailField, mobileField } from "../notices/contact.schema";

export const BROKER_CATEGORIES = [
  "unauthorised-trade",
  "execution",
  "payment",
  "charges",
  "statements",
  "other",
] as const;
export const WAREHOUSE_CATEGORIES = ["quality", "quantity", "release", "charges", "other"] as const;
export const categorySchema = z.enum([...BROKER_CATEGORIES, ...WAREHOUSE_CATEGORIES]);

export const complaintStatusSchema = z.enum([
  "open",
  "resolved",
  "escalated",
  "decided",
  "disputed",
  "arbitration",
  "awarded",
  "closed",
]);
export type ComplaintStatus = z.infer<typeof complaintStatusSchema>;

/** Those in which the complainant still waits for something. */
export const PENDING: ComplaintStatus[] = ["open", "escalated", "disputed", "arbitration", "awarded"];

export const partySchema = z.enum(["complainant", "respondent", "exchange"]);
export type Party = z.infer<typeof partySchema>;

export const lodgingSchema = z.strictObject({
  /** Whom it is against. A client's is against its broker unless it names a provider; staff log only their own firm's. */
  member: codeField.optional(),
  provider: codeField.optional(),
  /** For staff who log one: the complainant's account, or else their name and how to reach them. */
  account: codeField.optional(),
  complainant: z
    .strictObject({ name: requiredTextField(200), email: emailField.nullable(), mobile: mobileField.nullable() })
    .optional(),
  /** For staff: the day on which it was received, from which the clock runs. */
  date: dateField.optional(),
  category: categorySchema,
  title: requiredTextField(150),
  text: longTextField,
  amount: takaAmountField.optional(),
  paper: z.uuid().optional(),
  key: keyField,
});
export type Lodging = z.infer<typeof lodgingSchema>;

export const outcomeSchema = z.enum(["upheld", "partly", "dismissed"]);

const ofComplaint = z.strictObject({ id: numberField, text: longTextField, paper: z.uuid().optional(), key: keyField });

export const complaintStepSchema = z.discriminatedUnion("action", [
  ofComplaint.extend({ action: z.enum(["write", "resolve", "escalate", "decide", "dispute"]) }),
  ofComplaint.extend({ action: z.enum(["accept", "withdraw"]), text: textField(4000) }),
  /** `date` is that of the hearing. Referring it again changes the arbitrator or the date. */
  ofComplaint.extend({ action: z.literal("refer"), name: requiredTextField(200), date: dateField }),
  ofComplaint.extend({
    action: z.literal("award"),
    outcome: outcomeSchema,
    date: dateField,
    /** What the respondent is to pay the complainant, and by when. */
    payment: z.strictObject({ amount: takaAmountField, until: dateField }).nullable(),
  }),
  ofComplaint.extend({ action: z.literal("honour"), date: dateField }),
]);
export type ComplaintStep = z.infer<typeof complaintStepSchema>;
export type ComplaintAction = ComplaintStep["action"];

interface Move {
  by: Party[];
  from: ComplaintStatus[];
  /** Null leaves it as it is. */
  to: ComplaintStatus | null;
}

const UNCLOSED = complaintStatusSchema.exclude(["closed"]).options;

/** The exchange can also record what a complainant has told it. */
export const MOVES: Record<ComplaintAction, Move> = {
  resolve: { by: ["respondent"], from: ["open"], to: "resolved" },
  accept: { by: ["complainant", "exchange"], from: ["resolved", "decided"], to: "closed" },
  decide: { by: ["exchange"], from: ["escalated", "disputed"], to: "decided" },
  award: { by: ["exchange"], from: ["arbitration"], to: "awarded" },
  honour: { by: ["exchange"], from: ["awarded"], to: "closed" },
  write: { by: partySchema.options, from: UNCLOSED, to: null },
  escalate: { by: partySchema.options, from: ["open", "resolved"], to: "escalated" },
  dispute: { by: ["complainant", "respondent"], from: ["decided"], to: "disputed" },
  refer: { by: ["exchange"], from: ["escalated", "decided", "disputed", "arbitration"], to: "arbitration" },
  withdraw: { by: ["complainant", "exchange"], from: ["open", "escalated"], to: "closed" },
};

export const ACTIONS = [
  "resolve",
  "accept",
  "decide",
  "award",
  "honour",
  "write",
  "escalate",
  "dispute",
  "refer",
  "withdraw",
] as const satisfies ComplaintAction[];

export const entryActionSchema = z.enum([...ACTIONS, "lodge", "overdue"]);

export function actionsFor(party: Party, status: ComplaintStatus): ComplaintAction[] {
  return ACTIONS.filter((action) => MOVES[action].by.includes(party) && MOVES[action].from.includes(status));
}
