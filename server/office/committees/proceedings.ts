// Reg. 59: constituting a committee, seating its members, and recording what it meets on and recommends.
import { addDays } from "@/server/core/formats/time";
import { toDateColumn, type Queries } from "@/server/platform/database";
import type { Desk } from "../approvals/approvals";
import { fileOnce } from "../compliance/paperwork";
import { businessDate } from "../market/exchange";
import { found, Refused } from "../refused";
import { quorumOf, seatedOn, type CommitteeStep, type Constitution } from "./committee.schema";
import { committeeById, type Committee } from "./register";

type Step<Name> = Extract<CommitteeStep, { step: Name }>;

interface Sitting {
  transaction: Queries;
  committee: Committee;
  today: string;
  quorumPercent: number;
}

async function takeTurn(transaction: Queries): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('committees'))`;
}

export function constitute(desk: Desk, input: Constitution) {
  const { id, name, terms } = input;
  const commodities = [...new Set(input.commodities)];
  return fileOnce(desk, input, async (transaction) => {
    await takeTurn(transaction);
    const other = await transaction.committee.findFirst({
      where: { id: { not: id ?? 0 }, commodities: { hasSome: commodities } },
    });
    const commodity = commodities.find((code) => other?.commodities.includes(code));
    if (other && commodity) throw new Refused({ code: "has-committee", commodity, name: other.name });
    const [data, constitutedOn] = [{ name, commodities, terms }, toDateColumn(await businessDate(transaction))];
    const row =
      id === undefined
        ? await transaction.committee.create({ data: { ...data, constitutedOn } })
        : await transaction.committee.update({ where: { id: (await committeeById(transaction, id)).id }, data });
    return { subject: name, detail: { commodity: commodities, body: terms }, result: row.id };
  });
}

function meetingOf({ meetings }: Committee, id: number, minuted: boolean) {
  const meeting = found(meetings.find((one) => one.id === id));
  if (minuted !== (meeting.minutes !== null)) throw new Refused({ code: "step-passed" });
  return meeting;
}

/** A meeting without its quorum is minuted all the same, and can recommend nothing. */
async function minute(
  { transaction, committee, today, quorumPercent }: Sitting,
  input: Step<"minute">,
): Promise<number> {
  const { id, date } = meetingOf(committee, input.meeting, false);
  if (date > today) throw new Refused({ code: "date-ahead", date });
  const seated = seatedOn(committee.members, date);
  const attending = seated.filter((member) => input.attendees.includes(member.id));
  if (attending.length !== new Set(input.attendees).size) throw new Refused({ code: "not-seated", date });
  const { seats, present, quorate } = quorumOf(seated, input.attendees, quorumPercent);
  const chair = attending.find((member) => member.id === input.chair);
  if ((quorate || input.chair !== null) && chair?.sector !== "expert")
    throw new Refused({ code: "chair-not-independent" });
  const attendees = attending.map((member) => member.id);
  await transaction.committeeMeeting.update({
    where: { id },
    data: { minutes: input.minutes, attendees, chairId: input.chair, seats, present, quorate },
  });
  return id;
}

async function recommend({ transaction, committee }: Sitting, input: Step<"recommend">): Promise<number> {
  const { commodity, matter, favourable, text, recused } = input;
  const { id: meetingId, date, quorate, attendees } = meetingOf(committee, input.meeting, true);
  if (!quorate) throw new Refused({ code: "not-quorate" });
  if (!committee.commodities.includes(commodity)) throw new Refused({ code: "not-its-commodity", commodity });
  if (!recused.every((person) => attendees.includes(person))) throw new Refused({ code: "not-seated", date });
  return (
    await transaction.committeeRecommendation.create({
      data: { meetingId, commodity, matter, favourable, text, recused },
    })
  ).id;
}

async function rule({ transaction, committee, today }: Sitting, input: Step<"rule">): Promise<number> {
  const { recommendation: id, decision, reason, commissionReference } = input;
  const made = found(committee.meetings.flatMap(({ recommendations }) => recommendations).find((one) => one.id === id));
  if (made.decision !== null) throw new Refused({ code: "already-decided" });
  const data = { decision, reason, commissionReference, decidedOn: toDateColumn(today) };
  return (await transaction.committeeRecommendation.update({ where: { id }, data })).id;
}

/** Gives the number of the member, the meeting or the recommendation. */
async function carryOut(sitting: Sitting, input: CommitteeStep): Promise<number> {
  const { transaction, committee, today } = sitting;
  const committeeId = committee.id;
  switch (input.step) {
    case "seat": {
      const { name, organisation, sector, date } = input;
      return (
        await transaction.committeeMember.create({
          data: { committeeId, name, organisation, sector, joinedOn: toDateColumn(date) },
        })
      ).id;
    }
    case "unseat": {
      const { id, leftOn } = found(committee.members.find((member) => member.id === input.person));
      if (leftOn !== null) throw new Refused({ code: "step-passed" });
      return (
        await transaction.committeeMember.update({ where: { id }, data: { leftOn: toDateColumn(addDays(today, -1)) } })
      ).id;
    }
    case "call": {
      const { date, agenda, agendaPublic, performanceReview } = input;
      return (
        await transaction.committeeMeeting.create({
          data: { committeeId, date: toDateColumn(date), agenda, agendaPublic, performanceReview },
        })
      ).id;
    }
    case "call-off":
      return (
        await transaction.committeeMeeting.delete({ where: { id: meetingOf(committee, input.meeting, false).id } })
      ).id;
    case "minute":
      return minute(sitting, input);
    case "recommend":
      return recommend(sitting, input);
    case "rule":
      return rule(sitting, input);
  }
}

/** Minutes and recommendations stay out of the audit log, which more of the exchange's staff can read. */
const AUDITED = new Set(["name", "date", "commodity", "decision"]);

export async function stepCommittee(desk: Desk, input: CommitteeStep) {
  const { committeeQuorumPercent: quorumPercent } = await desk.engine.read("settings", undefined);
  return fileOnce(desk, input, async (transaction) => {
    await takeTurn(transaction);
    const [committee, today] = [await committeeById(transaction, input.id), await businessDate(transaction)];
    const result = await carryOut({ transaction, committee, today, quorumPercent }, input);
    const facts = Object.fromEntries(Object.entries(input).filter(([field]) => AUDITED.has(field)));
    return { subject: committee.name, detail: { kind: input.step, ...facts }, result };
  });
}
