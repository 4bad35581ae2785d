import type { z } from "zod";
import type { Sources } from "../approvals/approvals";
import { found, Refused } from "../refused";
import type { whatIfSchema } from "./what-if.schema";

/** With a member, only its own accounts can be the starting point. */
export async function whatIf({ engine }: Sources, member: string | null, input: z.infer<typeof whatIfSchema>) {
  const { refusal, margin } = await engine.read("whatIf", { member, ...input });
  if (refusal) throw new Refused(refusal);
  return found(margin);
}
