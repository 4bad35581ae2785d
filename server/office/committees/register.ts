// Reading committees, with their members, meetings and recommendations.
import { financialYearStart } from "@/server/core/formats/time";
import { fromDateColumn, toDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { dateOrNull } from "../compliance/paperwork";
import { businessDate } from "../market/exchange";
import { found } from "../refused";
import { matterSchema, seatedOn, sectorSchema, verdictSchema } from "./committee.schema";

const WHOLE = {
  members: { orderBy: { id: "asc" } },
  meetings: { orderBy: [{ date: "desc" }, { id: "desc" }], include: { recommendations: { orderBy: { id: "asc" } } } },
} satisfies Prisma.CommitteeInclude;

export async function committeesWhere(database: Reads, where: Prisma.CommitteeWhereInput = {}) {
  const rows = await database.committee.findMany({ where, include: WHOLE, orderBy: { name: "asc" } });
  return rows.map(({ members, meetings, ...committee }) => ({
    ...committee,
    constitutedOn: fromDateColumn(committee.constitutedOn),
    members: members.map(({ id, name, organisation, sector, joinedOn, leftOn }) => ({
      ...{ id, name, organisation, sector: sectorSchema.parse(sector) },
      ...{ joinedOn: fromDateColumn(joinedOn), leftOn: dateOrNull(leftOn) },
    })),
    meetings: meetings.map(({ recommendations, committeeId, ...meeting }) => ({
      ...meeting,
      date: fromDateColumn(meeting.date),
      recommendations: recommendations.map(({ meetingId, ...one }) => ({
        ...one,
        matter: matterSchema.parse(one.matter),
        decision: verdictSchema.nullable().parse(one.decision),
        decidedOn: dateOrNull(one.decidedOn),
      })),
    })),
  }));
}
export type Committee = Awaited<ReturnType<typeof committeesWhere>>[number];

export async function committeeById(database: Reads, id: number): Promise<Committee> {
  return found((await committeesWhere(database, { id }))[0]);
}

function standingOf({ members, meetings }: Committee, today: string) {
  const seated = seatedOn(members, today);
  const reviews = meetings.filter(({ performanceReview, quorate }) => performanceReview && quorate);
  return {
    seated: seated.length,
    /** Reg. 59(6)(a) asks for the warehousing sector only where it applies. */
    missing: sectorSchema.options.filter(
      (sector) => sector !== "warehousing" && !seated.some((member) => member.sector === sector),
    ),
    reviewed: reviews.some(({ date }) => date >= financialYearStart(today)),
    nextMeeting: meetings.findLast(({ minutes }) => minutes === null)?.date ?? null,
    lastMeeting: meetings.find(({ minutes }) => minutes !== null)?.date ?? null,
  };
}

export async function listCommittees(database: Reads) {
  const [committees, today, traded] = await Promise.all([
    committeesWhere(database),
    businessDate(database),
    database.$queryRaw<{ code: string; name: string }[]>`
      SELECT upper(spec->>'commodity') AS code, min(spec->>'commodityName') AS name FROM "Contract"
      WHERE status IN ('approved', 'live') GROUP BY 1 ORDER BY 2`,
  ]);
  return {
    committees: committees.map((one) => ({
      id: one.id,
      name: one.name,
      commodities: one.commodities,
      ...standingOf(one, today),
    })),
    traded: traded.map((commodity) => ({
      ...commodity,
      covered: committees.some(({ commodities }) => commodities.includes(commodity.code)),
    })),
  };
}

export async function committeeOf({ database, engine }: Sources, id: number) {
  const [committee, today, settings] = await Promise.all([
    committeeById(database, id),
    businessDate(database),
    engine.read("settings", undefined),
  ]);
  return { ...committee, ...standingOf(committee, today), today, quorumPercent: settings.committeeQuorumPercent };
}

/** Meetings that want their minutes, and recommendations that want the exchange's decision. */
export async function committeeMatters(database: Reads, today: string) {
  const unminuted = { minutes: null, date: { lte: toDateColumn(today) } };
  const meetings = await database.committeeMeeting.findMany({
    where: { OR: [unminuted, { recommendations: { some: { decision: null } } }] },
    include: { committee: true },
    orderBy: { date: "asc" },
  });
  return meetings.map(({ id, committee, date, minutes }) => ({
    ...{ meeting: id, id: committee.id, name: committee.name, date: fromDateColumn(date) },
    wants: minutes === null ? ("minutes" as const) : ("decision" as const),
  }));
}
