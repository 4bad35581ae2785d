// Takes a complaint through its replies, the exchange's decision and arbitration.
import { takaToPaisa } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Queries } from "@/server/platform/database";
import type { Desk } from "../approvals/approvals";
import { claimPaper } from "../compliance/papers";
import { fileOnce } from "../compliance/paperwork";
import { today } from "../documents/register";
import { exchangeTime } from "../market/exchange";
import { found, Refused } from "../refused";
import { actionsFor, complaintStatusSchema, MOVES, PENDING, type ComplaintStep } from "./complaint.schema";
import { complaintsSeenBy, partyOf } from "./register";
import { tellOfStep } from "./telling";

async function keepArbitration(transaction: Queries, input: ComplaintStep, now: string): Promise<void> {
  const where = { complaintId: input.id };
  if (input.action === "refer") {
    const hearing = { arbitrator: input.name, hearingOn: toDateColumn(input.date) };
    await transaction.arbitration.upsert({
      where,
      create: { ...where, ...hearing, referredOn: toDateColumn(now) },
      update: hearing,
    });
  }
  if (input.action !== "award" && input.action !== "honour") return;
  const referredOn = fromDateColumn((await transaction.arbitration.findUniqueOrThrow({ where })).referredOn);
  if (input.date > now) throw new Refused({ code: "date-ahead", date: input.date });
  if (input.date < referredOn) throw new Refused({ code: "award-before-referral", date: referredOn });
  const on = toDateColumn(input.date);
  if (input.action === "honour") return void (await transaction.arbitration.update({ where, data: { paidOn: on } }));
  const { outcome, payment } = input;
  if (payment && outcome === "dismissed") throw new Refused({ code: "dismissed-with-payment" });
  if (payment && payment.until < input.date) throw new Refused({ code: "ends-before-start" });
  const owed = payment && { awardPaisa: takaToPaisa(payment.amount), payBy: toDateColumn(payment.until) };
  await transaction.arbitration.update({ where, data: { awardedOn: on, outcome, ...owed } });
}

export function stepComplaint(desk: Desk, input: ComplaintStep) {
  const [{ viewer }, { id, action, text }] = [desk, input];
  const [party, where] = [partyOf(viewer), { id, ...complaintsSeenBy(viewer) }];
  return fileOnce(desk, input, async (transaction) => {
    found(await transaction.complaint.findFirst({ where }));
    await transaction.$executeRaw`SELECT FROM "Complaint" WHERE id = ${id} FOR NO KEY UPDATE`;
    const before = found(await transaction.complaint.findFirst({ where }));
    const from = complaintStatusSchema.parse(before.status);
    if (!actionsFor(party, from).includes(action)) throw new Refused({ code: "step-passed" });
    const now = await today(transaction);
    await keepArbitration(transaction, input, now);
    const status = input.action === "award" && !input.payment ? "closed" : (MOVES[action].to ?? from);
    const endedOn = PENDING.includes(status) ? null : (before.endedOn ?? toDateColumn(now));
    const row = await transaction.complaint.update({ where: { id }, data: { status, endedOn } });
    const paperId = await claimPaper(transaction, viewer, input.paper, `complaint ${id}`);
    const at = await exchangeTime(transaction);
    await transaction.complaintEntry.create({
      data: { complaintId: id, at, userId: viewer.userId, party, action, text, paperId },
    });
    await tellOfStep(transaction, row, party, action, text);
    return {
      subject: `Complaint ${id}`,
      detail: { kind: `complaint-${action}` },
      personal: party === "complainant",
      result: id,
    };
  });
}
