// Reg. 15 and 62: the use of position limits, clubs and hedge limits.
import type { z } from "zod";
import type { Clubbing, HedgeLimitGrant } from "@/server/core/risk/risk.schema";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { paging } from "../lists";
import { Refused } from "../refused";
import { accountNames } from "../trading/accounts";
import { commodityCalled } from "./margins";

async function limitsOf({ engine }: Sources, member: string | null) {
  const [{ standings, clubs, hedgeLimits }, commodities] = await Promise.all([
    engine.read("limits", { member }),
    engine.read("commodities", undefined),
  ]);
  const named = <Row extends { commodity: string }>(row: Row) => ({
    ...row,
    commodityName: commodities.find(({ code }) => code === row.commodity)?.name ?? row.commodity,
  });
  return { standings: standings.map(named), clubs, hedgeLimits: hedgeLimits.map(named) };
}

export const standingListSchema = listSchema(["use"]);

/** The fullest limits first: one member's own or, for the exchange, everyone's. */
export async function listStandings(
  sources: Sources,
  member: string | null,
  input: z.infer<typeof standingListSchema>,
) {
  const search = input.search.toLowerCase();
  const matches = (await limitsOf(sources, member)).standings.filter(({ memberName, commodityName, club, accounts }) =>
    [memberName, commodityName, club ?? "", ...accounts.flatMap(({ id, name }) => [id, name])].some((text) =>
      text.toLowerCase().includes(search),
    ),
  );
  const { skip, take } = paging(input);
  return { rows: matches.slice(skip, skip + take), total: matches.length };
}

export async function limitGrants(sources: Sources, member: string | null) {
  const { clubs, hedgeLimits } = await limitsOf(sources, member);
  return { clubs, hedgeLimits };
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
