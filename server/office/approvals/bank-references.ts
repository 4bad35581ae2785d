import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import type { Queries } from "@/server/platform/database";
import { Refused } from "../refused";
import { UNDER_WAY } from "./approvals";

const amountSchema = z.object({ movement: z.object({ amount: z.string() }) });

/**
 * For `requestApproval`, so that one bank transfer is not entered twice. A request that was rejected, withdrawn or
 * refused leaves its reference free. A transfer may be split, so a repeat has the same holder and amount too.
 */
export function refusingRepeat(
  kind: "cash" | "collateral" | "client-securities-money",
  subject: string,
  movement: { amount: string; reference: string },
) {
  const { amount, ...fields } = movement;
  const alike = Object.entries(fields).map(([field, equals]) => ({ request: { path: ["movement", field], equals } }));
  return async (transaction: Queries): Promise<void> => {
    const where = { kind, subject, status: { in: [...UNDER_WAY, "applied"] }, AND: alike };
    const earlier = await transaction.approval.findMany({ where, select: { request: true } });
    if (!earlier.some(({ request }) => new Exact(amountSchema.parse(request).movement.amount).eq(amount))) return;
    throw new Refused({ code: "repeated-transfer", reference: movement.reference });
  };
}
