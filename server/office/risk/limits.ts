// Reg. 15 and 62: the use of position limits, clubs and hedge limits.
import type { z } from "zod";
import type { Clubbing, HedgeLimitGrant } from "@/server/core/risk/risk.schema";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { paging } from "../lists";
import { Refused } from "../refused";
import { accountNames } from "../trading/accounts";
import { commodityCalled } from "./margins";

export const standingListSchema = listSchema(["use"]);

/** The fullest limits first: one member's own or, for the exchange, everyone's. */
export function listStandings({ engine }: Sources, member: string | null, input: z.infer<typeof standingListSchema>) {
  return engine.read("limitStandings", { member, search: input.search, ...paging(input) });
}

export function limitGrants({ engine }: Sources, member: string | null) {
  return engine.read("limitGrants", { member });
}

export async function requestClubbing(desk: Desk, clubbing: Clubbing, key: string) {
  const nameOf = await accountNames(desk.database, clubbing.accounts);
  return requestApproval(desk, { kind: "clubbing", ...clubbing, accountNames: clubbing.accounts.map(nameOf) }, key);
}

export async function requestDissolution(
  desk: Desk,
  { clubId, reason }: { clubId: number; reason: string },
  key: string,
) {
  const club = await desk.database.club.findUnique({ where: { id: clubId } });
  if (!club) throw new Refused({ code: "unknown-club" });
  return requestApproval(desk, { kind: "club-dissolution", clubId, name: club.name, reason }, key);
}

export async function requestHedgeLimit(desk: Desk, grant: HedgeLimitGrant, key: string) {
  const [nameOf, commodity] = await Promise.all([
    accountNames(desk.database, [grant.account]),
    commodityCalled(desk, grant.commodity),
  ]);
  const names = { accountName: nameOf(grant.account), commodityName: commodity.name };
  return requestApproval(desk, { kind: "hedge-limit", ...grant, ...names }, key);
}
