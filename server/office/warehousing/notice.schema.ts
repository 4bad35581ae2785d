import { z } from "zod";

const text = z.string();

/** `name` is that of a provider, a warehouse or an assayer. */
export const WAREHOUSING_NOTICES = [
  z.object({ kind: z.enum(["provider-short", "provider-top-up"]), name: text, date: text }),
  z.object({ kind: z.literal("provider-uninsured"), name: text, amount: text }),
  z.object({ kind: z.literal("provider-net-worth"), name: text, amount: text }),
  z.object({ kind: z.literal("accreditation-standing"), name: text, standing: text, reason: text }),
  z.object({ kind: z.literal("audit-recorded"), name: text, date: text, result: text, findings: text }),
  z.object({ kind: z.literal("depositor-linked"), account: text, depositor: text, code: text, name: text }),
  z.object({
    kind: z.literal("agent-authorised"),
    ...{ account: text, agent: text, commodity: text, lots: z.number(), name: text },
  }),
  z.object({
    kind: z.enum(["inspection-asked", "inspection-fixed", "inspection-done"]),
    ...{ account: text, name: text, date: text, note: text },
  }),
] as const;
