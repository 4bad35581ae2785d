// Reg. 22(16)(b)-(c): asking to close a defaulter's positions.
import type { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import type { AuctionTerms, SquareOff, TearUp } from "@/server/core/risk/risk.schema";
import { Prisma, type Reads } from "@/server/platform/database";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { paging } from "../lists";
import { found, Refused } from "../refused";

const clearedBy = (member: string) => ({ OR: [{ id: member }, { clearedBy: member }] });

export const openPositionListSchema = listSchema(["lots"]);

interface OpenPosition {
  account: string;
  accountName: string;
  symbol: string;
  netLots: number;
}

/** The open positions that a clearing member answers for, largest first. */
export async function listOpenPositions(
  database: Reads,
  member: string,
  input: z.infer<typeof openPositionListSchema>,
) {
  const { skip, take } = paging(input);
  const netLots = Prisma.sql`(p."carriedLots" + p."boughtLots" - p."soldLots")`;
  const open = Prisma.sql`
    FROM "Position" p JOIN "Account" a ON a.id = p."accountId" JOIN "Member" m ON m.id = a."memberId"
    WHERE ${member} IN (m.id, m."clearedBy") AND ${netLots} <> 0
      AND strpos(lower(concat_ws(' ', a.id, a.name, p.symbol)), lower(${input.search})) > 0`;
  const [rows, [count]] = await Promise.all([
    database.$queryRaw<OpenPosition[]>`
      SELECT a.id AS account, a.name AS "accountName", p.symbol, ${netLots}::float8 AS "netLots" ${open}
      ORDER BY abs(${netLots}) DESC, a.id, p.symbol LIMIT ${take} OFFSET ${skip}`,
    database.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total ${open}`,
  ]);
  return { rows, total: count?.total ?? 0 };
}

export async function openAuctions({ database, engine }: Sources, member: string) {
  const auctions = await engine.read("auctions", { member: null });
  const accounts = await database.account.findMany({
    where: { id: { in: auctions.flatMap(({ defaulter }) => defaulter?.account ?? []) }, member: clearedBy(member) },
  });
  return auctions.flatMap(({ defaulter, ownBids, ...auction }) => {
    const account = accounts.find(({ id }) => id === defaulter?.account);
    return account && defaulter ? { ...auction, ...defaulter, accountName: account.name } : [];
  });
}

/** The compensation is rounded for each opposite account, so its sum can differ from this by a few paisa. */
export async function tearUpCost({ engine }: Sources, { symbol, lots }: Pick<TearUp, "symbol" | "lots">) {
  const [{ contracts }, settings] = await Promise.all([
    engine.read("market", undefined),
    engine.read("settings", undefined),
  ]);
  const quote = contracts.find((contract) => contract.symbol === symbol);
  if (!quote) throw new Refused({ code: "unknown-contract", symbol });
  const value = new Exact(quote.previousClose).abs().dividedBy(quote.tick).times(quote.tickValue).times(lots);
  const share = (percent: string) => value.times(percent).dividedBy(100).toFixed(2);
  return {
    price: quote.previousClose,
    compensation: share(settings.tearUpCompensationPercent),
    fine: share(settings.tearUpFinePercent),
  };
}

async function namesOf(database: Reads, { member, account }: { member: string; account: string }) {
  const [clearer, holder] = await Promise.all([
    database.member.findUnique({ where: { id: member } }),
    database.account.findFirst({ where: { id: account, member: clearedBy(member) } }),
  ]);
  return { memberName: found(clearer).name, accountName: found(holder).name };
}

export async function requestSquareOff(desk: Desk, terms: SquareOff, key: string) {
  const { member, account } = terms;
  const { name } = found(await desk.database.member.findUnique({ where: { id: member } }));
  const accountName = account === undefined ? null : (await namesOf(desk.database, { member, account })).accountName;
  return requestApproval(desk, { kind: "square-off", ...terms, memberName: name, accountName }, key);
}

export async function requestAuction(desk: Desk, terms: AuctionTerms, key: string) {
  return requestApproval(desk, { kind: "position-auction", ...terms, ...(await namesOf(desk.database, terms)) }, key);
}

export async function requestReduction(desk: Desk, terms: TearUp, key: string) {
  return requestApproval(desk, { kind: "reduction", ...terms, ...(await namesOf(desk.database, terms)) }, key);
}

export async function requestTearUp(desk: Desk, terms: TearUp, key: string) {
  const [names, cost] = await Promise.all([namesOf(desk.database, terms), tearUpCost(desk, terms)]);
  return requestApproval(desk, { kind: "tear-up", ...terms, ...names, cost }, key);
}
