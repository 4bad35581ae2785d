// Asking a second person to impose a fine, or to give one back.
import type { BreachFacts, Imposition } from "@/server/core/compliance/fine.schema";
import { totalOf } from "@/server/core/compliance/fines";
import { violationSchema } from "@/server/core/compliance/schedule.schema";
import { paisaToTaka } from "@/server/core/formats/money";
import type { Queries } from "@/server/platform/database";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { found, Refused } from "../refused";
import type { FineRequest, ReliefRequest } from "./fines.schema";
import { fineApprovalSchema } from "./request.schema";

export async function assessmentsOf({ engine }: Sources, member: string, breaches: BreachFacts[]) {
  const assessments = await engine.read("assessBreaches", { member, breaches });
  if ("code" in assessments) throw new Refused(assessments);
  return assessments;
}

export async function requestFines(
  desk: Desk,
  terms: Omit<Imposition, "quoted" | "matter" | "date">,
  key: string,
  checkGrounds?: (transaction: Queries) => Promise<void>,
): Promise<{ approvalId: string }> {
  const { database, viewer } = desk;
  const { id: member, name: memberName } = found(await database.member.findUnique({ where: { id: terms.member } }));
  // A repeat is assessed as it first was, since its own fine may by now be counted against it.
  const earlier = await database.approval.findFirst({ where: { requestedById: viewer.userId, requestKey: key } });
  const assessments =
    fineApprovalSchema.safeParse(earlier?.request).data?.assessments ??
    (await assessmentsOf(desk, member, terms.breaches));
  const command = { type: "compliance.impose", ...terms, quoted: totalOf(assessments) } as const;
  return requestApproval(desk, { kind: "fine", member, memberName, command, assessments }, key, checkGrounds);
}

/** Once it is approved, the `Fine` table has it, with its `caseId`. The member reads its grounds. */
export function requestFine(desk: Desk, { member, caseId, key, ...breach }: FineRequest) {
  return requestFines(desk, { member, breaches: [breach], caseId }, key);
}

export async function requestRelief(desk: Desk, { key, ...terms }: ReliefRequest) {
  const fine = found(await desk.database.fine.findUnique({ where: { id: terms.fineId } }));
  const { id: member, name: memberName } = found(
    await desk.database.member.findUnique({ where: { id: fine.memberId } }),
  );
  const amount = terms.relief === "waiver" ? terms.amount : undefined;
  const command = { type: "compliance.relieve", ...terms, amount, member } as const;
  const about = { violation: violationSchema.parse(fine.violation), fined: paisaToTaka(fine.paisa) };
  return requestApproval(desk, { kind: "fine-relief", member, memberName, command, ...about }, key);
}
