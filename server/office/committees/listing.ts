// Reg. 18(3)(iii) and 59(5): the recommendation that a contract's approval needs.
import type { Sources } from "../approvals/approvals";
import type { ConductRefusal } from "../compliance/refusal";
import { listingAdviceSchema, type ListingAdvice } from "./committee.schema";
import { committeesWhere } from "./register";

/**
 * The latest recommendation on the commodity's futures or options counts, once the exchange has decided on it. One in
 * favour must not have been rejected, and one against must have been. With neither part, none is needed.
 */
export async function adviceOn(
  { database, engine }: Sources,
  code: string,
  matter: "futures" | "options",
): Promise<{ advice?: ListingAdvice; refusal?: ConductRefusal }> {
  const commodity = code.toUpperCase();
  const [committee] = await committeesWhere(database, { commodities: { has: commodity } });
  if (!committee) {
    const { committeeAlwaysNeeded } = await engine.read("settings", undefined);
    return committeeAlwaysNeeded ? { refusal: { code: "needs-committee", commodity } } : {};
  }
  const latest = committee.meetings
    .flatMap(({ recommendations, ...meeting }) => recommendations.toReversed().map((one) => ({ ...meeting, ...one })))
    .find((one) => one.commodity === commodity && one.matter === matter);
  const about = { code: "needs-recommendation", commodity, name: committee.name } as const;
  if (!latest?.decision) return { refusal: { ...about, state: latest ? "undecided" : "none" } };
  if (latest.favourable === (latest.decision === "rejected")) return { refusal: { ...about, state: "against" } };
  return { advice: listingAdviceSchema.parse({ ...latest, committee: committee.name }) };
}
