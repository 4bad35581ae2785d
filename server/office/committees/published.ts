// Reg. 59(8): what the exchange discloses of each committee. Minutes and recommendations are confidential under 59(9)(a).
import type { Reads } from "@/server/platform/database";
import { businessDate } from "../market/exchange";
import { seatedOn } from "./committee.schema";
import { committeesWhere } from "./register";

/** `sector` is worded under `committees.sectors` in the catalogue. Only meetings whose agenda was released are here. */
export async function publishedCommittees(database: Reads) {
  const [committees, today] = await Promise.all([committeesWhere(database), businessDate(database)]);
  return committees.map(({ id, name, commodities, terms, constitutedOn, members, meetings }) => ({
    ...{ id, name, commodities, terms, constitutedOn },
    members: seatedOn(members, today).map(({ name, organisation, sector }) => ({ name, organisation, sector })),
    meetings: meetings
      .filter(({ agendaPublic }) => agendaPublic)
      .map(({ date, agenda, minutes }) => ({ date, agenda, held: minutes !== null })),
  }));
}
