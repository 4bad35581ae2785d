import { z } from "zod";
import { codeField, reasonField, takaAmountField } from "../formats/fields";

export const levyKindSchema = z.enum([
  "late-pay-in-charge",
  "default-charge",
  "default-interest",
  "settlement-penalty",
  "margin-penalty",
  "late-fee-penalty",
  "penalty",
  "guarantee-contribution",
  "protection-contribution",
  "enrolment-fee",
  "annual-fee",
  "platform-fee",
  "incentive",
]);
export type LevyKind = z.infer<typeof levyKindSchema>;

export const fundSchema = z.enum(["guarantee-fund", "protection-fund"]);
export type Fund = z.infer<typeof fundSchema>;

/** Reg. 69(1)(d) and 85(1)(d): penalties to do with settlement go to the guarantee fund, and all others to investors'. */
export const LEVIES: Record<LevyKind, { book: Fund | "exchange-income"; penalty: boolean }> = {
  "late-pay-in-charge": { book: "guarantee-fund", penalty: true },
  "default-charge": { book: "guarantee-fund", penalty: true },
  "default-interest": { book: "guarantee-fund", penalty: true },
  "settlement-penalty": { book: "guarantee-fund", penalty: true },
  "margin-penalty": { book: "protection-fund", penalty: true },
  "late-fee-penalty": { book: "protection-fund", penalty: true },
  penalty: { book: "protection-fund", penalty: true },
  "guarantee-contribution": { book: "guarantee-fund", penalty: false },
  "protection-contribution": { book: "protection-fund", penalty: false },
  "enrolment-fee": { book: "exchange-income", penalty: false },
  "annual-fee": { book: "exchange-income", penalty: false },
  "platform-fee": { book: "exchange-income", penalty: false },
  incentive: { book: "exchange-income", penalty: false },
};

/** A penalty or fee that an officer imposes or, with `refund`, gives back. */
export const levySchema = z.strictObject({
  member: codeField,
  levy: levyKindSchema.exclude(["guarantee-contribution", "protection-contribution", "incentive"]),
  amount: takaAmountField,
  refund: z.boolean(),
  reason: reasonField,
});
export type Levy = z.infer<typeof levySchema>;
