// A client lodges a complaint. A broker, a warehouse or the exchange logs one that has reached it some other way.
import { TAKA, takaToPaisa } from "@/server/core/formats/money";
import { toDateColumn, type Reads } from "@/server/platform/database";
import { codeOf, type Viewer } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { claimPaper } from "../compliance/papers";
import { fileOnce } from "../compliance/paperwork";
import { recordOf } from "../delivery/records";
import { today } from "../documents/register";
import { exchangeTime } from "../market/exchange";
import { recipientOf } from "../notices/recipients";
import { found, Refused } from "../refused";
import type { Lodging } from "./complaint.schema";
import { partyOf } from "./register";
import { tellOfClock } from "./telling";

async function respondentOf(database: Reads, viewer: Viewer, { member, provider }: Lodging) {
  const party = partyOf(viewer);
  const ownProvider = party === "respondent" && viewer.memberId === null ? codeOf(viewer, "warehouse") : undefined;
  const providerId = provider ?? ownProvider;
  const foreign =
    (party !== "exchange" && member !== undefined && member !== viewer.memberId) ||
    (party === "respondent" && providerId !== ownProvider);
  if (foreign || (member !== undefined && provider !== undefined)) throw new Refused({ code: "not-found" });
  if (providerId !== undefined)
    return { memberId: null, providerId: (await recordOf(database, "provider", providerId)).id };
  const { id } = found(await database.member.findUnique({ where: { id: found(member ?? viewer.memberId) } }));
  return { memberId: id, providerId: null };
}

async function complainantOf(database: Reads, viewer: Viewer, input: Lodging, against: string | null) {
  const id = input.account ?? viewer.accountId;
  if (id === null) {
    if (!input.complainant) throw new Refused({ code: "no-complainant" });
    return { accountId: null, complainant: input.complainant.name };
  }
  const own =
    partyOf(viewer) === "exchange" ? {} : { id: viewer.accountId ?? undefined, memberId: found(viewer.memberId) };
  const account = found(await database.account.findFirst({ where: { id, kind: "client", AND: own } }));
  if (against !== null && against !== account.memberId) throw new Refused({ code: "other-brokers-client" });
  return { accountId: account.id, complainant: account.name };
}

export async function lodgeComplaint(desk: Desk, input: Lodging) {
  const [{ viewer, database, engine }, { category, title, text, amount }] = [desk, input];
  const party = partyOf(viewer);
  const respondent = await respondentOf(database, viewer, input);
  const complainant = await complainantOf(database, viewer, input, respondent.memberId);
  const [now, { complaintDays: days }] = await Promise.all([today(database), engine.read("settings", undefined)]);
  const from = party === "complainant" ? now : (input.date ?? now);
  if (from > now) throw new Refused({ code: "date-ahead", date: from });
  const clock = {
    receivedOn: toDateColumn(from),
    days,
    dueOn: toDateColumn(await engine.read("workingDay", { days, from })),
  };
  const claim = { claimedPaisa: amount === undefined ? null : takaToPaisa(amount), currency: TAKA };
  return fileOnce(desk, input, async (transaction) => {
    const row = await transaction.complaint.create({
      data: { ...respondent, ...complainant, category, title, ...claim, ...clock },
    });
    const { id } = row;
    if (row.accountId === null && input.complainant) {
      const { email, mobile } = input.complainant;
      await transaction.contact.create({ data: { recipient: recipientOf({ complaint: id }), email, mobile } });
    }
    const paperId = await claimPaper(transaction, viewer, input.paper, `complaint ${id}`);
    const entry = { complaintId: id, at: await exchangeTime(transaction), userId: viewer.userId, party, text, paperId };
    await transaction.complaintEntry.create({ data: { ...entry, action: "lodge" } });
    await tellOfClock(transaction, row, "lodged", ["complainant", "respondent"]);
    // A client's entries would be in the broker's audit log, and the complaint may be none of its business.
    return { subject: `Complaint ${id}`, personal: party === "complainant", result: id };
  });
}
