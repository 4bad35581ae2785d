import { z } from "zod";

const [text, number] = [z.string(), z.number()];

export const COMPLIANCE_NOTICES = [
  z.object({ kind: z.literal("fine-imposed"), fine: number, violation: text, action: text, grounds: text }),
  z.object({ kind: z.enum(["fine-waived", "fine-reversed"]), fine: number, amount: text, reason: text }),
  z.object({ kind: z.enum(["fine-appealed", "appeal-dismissed"]), fine: number, member: text, reason: text }),
  z.object({
    kind: z.enum([
      "broker-inspection-due",
      "broker-inspection-reported",
      "broker-inspection-replied",
      "broker-inspection-closed",
      "broker-inspection-cancelled",
    ]),
    ...{ inspection: number, member: text, date: text, note: text },
  }),
  z.object({ kind: z.enum(["filing-due", "filing-overdue"]), filing: text, date: text }),
  z.object({ kind: z.enum(["complaint-lodged", "complaint-overdue"]), complaint: number, name: text, date: text }),
  z.object({ kind: z.literal("complaint-moved"), complaint: number, name: text, step: text, note: text }),
] as const;

export const COMPLIANCE_NOTICE_KINDS = COMPLIANCE_NOTICES.flatMap(({ shape: { kind } }) =>
  "options" in kind ? kind.options : [kind.value],
);
