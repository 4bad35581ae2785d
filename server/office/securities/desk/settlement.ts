// What the clearing house follows: trades on their way to settlement, brokers' standing, and holdings.
import { z } from "zod";
import { paisaToTaka } from "@/server/core/formats/money";
import { bargainStatusSchema, type BargainStatus } from "@/server/core/securities/clearing/bargain.schema";
import { SECURITIES_SCHEMAS } from "@/server/core/securities/records.schema";
import { securityBoardSchema } from "@/server/core/securities/rules.schema";
import { fromDateColumn, toDateColumn, type Prisma, type Reads, type Rows } from "@/server/platform/database";
import type { Sources } from "../../approvals/approvals";
import { listSchema, type ListInput } from "../../list.schema";
import { direction, pageOf, paging, searching } from "../../lists";
import { businessDate } from "../../market/exchange";
import { found } from "../../refused";
import { partiesAmong } from "../../surveillance/parties";

export const bargainListSchema = listSchema(["tradeId", "dueOn"]).extend({
  /** A trade has `failed` while it is still unsettled after its due date. */
  show: z.enum([...bargainStatusSchema.options, "failed", "all"]),
  board: securityBoardSchema.optional(),
});

/** Names neither side. */
export function describeBargain(row: Rows.Bargain) {
  const { symbol, currency, lots } = row;
  return {
    ...{ symbol, currency, lots, tradeId: Number(row.tradeId), at: row.at.getTime(), dueOn: fromDateColumn(row.dueOn) },
    ...{ price: row.price.toFixed(), value: paisaToTaka(row.valuePaisa), accrued: paisaToTaka(row.accruedPaisa) },
    board: securityBoardSchema.parse(row.board),
    status: bargainStatusSchema.parse(row.status),
  };
}

export async function listBargains(database: Reads, input: z.infer<typeof bargainListSchema>) {
  const { show, board, search } = input;
  const today = toDateColumn(await businessDate(database));
  const text = searching(input, "symbol", "buyAccountId", "sellAccountId").OR;
  const shown = show === "failed" ? { endedOn: null, dueOn: { lt: today } } : show === "all" ? {} : { status: show };
  const numbered = /^\d{1,15}$/.test(search) ? [{ tradeId: Number(search) }] : [];
  const where: Prisma.BargainWhereInput = { ...shown, board, OR: text && [...text, ...numbered] };
  const order = direction(input, "desc");
  const orderBy = [...(input.sort === "dueOn" ? [{ dueOn: order }] : []), { tradeId: order }];
  const [bargains, total] = await Promise.all([
    database.bargain.findMany({ where, orderBy, ...paging(input) }),
    database.bargain.count({ where }),
  ]);
  const partyOf = await partiesAmong(
    database,
    bargains.flatMap((row) => [row.buyAccountId, row.sellAccountId]),
  );
  const rows = bargains.map((row) => ({
    ...describeBargain(row),
    ...{ buyer: partyOf(row.buyAccountId), seller: partyOf(row.sellAccountId), deliveredLots: row.deliveredLots },
    failed: row.endedOn === null && row.dueOn < today,
  }));
  return { rows, total };
}

/** A row for each due date and currency, the latest first. Cancelled trades are left out. */
export async function listSettlementDays(database: Reads, input: ListInput) {
  const [today, groups] = await Promise.all([
    businessDate(database),
    database.bargain.groupBy({
      by: ["dueOn", "currency", "status"],
      where: { status: { not: "cancelled" } },
      _count: true,
      _sum: { valuePaisa: true, lots: true, deliveredLots: true },
      orderBy: [{ dueOn: "desc" }, { currency: "asc" }],
    }),
  ]);
  const days = new Map<string, typeof groups>();
  for (const group of groups) {
    const key = `${fromDateColumn(group.dueOn)} ${group.currency}`;
    days.set(key, [...(days.get(key) ?? []), group]);
  }
  const rows = [...days].map(([key, own]) => {
    const [date = "", currency = ""] = key.split(" ");
    const count = (wanted: BargainStatus) => own.find(({ status }) => status === wanted)?._count ?? 0;
    const [pending, settled, closedOut] = [count("pending"), count("settled"), count("closed-out")];
    return {
      ...{ date, currency, pending, settled, closedOut, failed: date < today && pending > 0 },
      value: paisaToTaka(own.reduce((sum, { _sum }) => sum + (_sum.valuePaisa ?? 0n), 0n)),
      lots: own.reduce((sum, { _sum }) => sum + (_sum.lots ?? 0), 0),
      deliveredLots: own.reduce((sum, { _sum }) => sum + (_sum.deliveredLots ?? 0), 0),
    };
  });
  return pageOf(rows, input);
}

async function brokersMatching({ engine }: Sources, { search }: ListInput) {
  const brokers = await engine.read("securitiesTraders", { member: null });
  return brokers.filter(({ id, name }) => `${id} ${name}`.toLowerCase().includes(search.toLowerCase()));
}

const firstIf = (pressing: boolean) => (pressing ? 0 : 1);

/** A row for each broker and currency, with those who must still pay in first. */
export async function listFunds(sources: Sources, input: ListInput) {
  const rows = (await brokersMatching(sources, input)).flatMap(({ id, name, suspension, status, funds }) =>
    funds.map((own) => ({ member: id, name, suspension, status, ...own, isShort: Number(own.short) > 0 })),
  );
  rows.sort((a, b) => firstIf(a.isShort) - firstIf(b.isShort));
  return { ...pageOf(rows, input), shortCount: rows.filter(({ isShort }) => isShort).length };
}

/** Those who are suspended first. */
export async function listNetLimits(sources: Sources, input: ListInput) {
  const brokers = await brokersMatching(sources, input);
  const rows = brokers.map(({ id, name, netLimit, netLimitUsed, bought, sold, suspension, status }) => {
    return { id, name, netLimit, netLimitUsed, bought, sold, suspension, status };
  });
  rows.sort((a, b) => firstIf(a.suspension !== null) - firstIf(b.suspension !== null));
  return pageOf(rows, input);
}

/** Colombo 16.7: the brokers with uncovered short sales on their record, the most first. */
export async function listShortSaleFines(sources: Sources, input: ListInput) {
  const rows = (await brokersMatching(sources, input))
    .filter(({ shortOccurrences }) => shortOccurrences.length > 0)
    .map(({ id, name, shortOccurrences, shortBanUntil }) => ({ id, name, shortOccurrences, shortBanUntil }));
  rows.sort((a, b) => b.shortOccurrences.length - a.shortOccurrences.length);
  return pageOf(rows, input);
}

/** Those who need attention first. */
export async function listStandings(sources: Sources, input: ListInput) {
  const brokers = await brokersMatching(sources, input);
  const place = ({ suspension, marginDueAt, refunds }: (typeof brokers)[number]) =>
    firstIf(suspension !== null || marginDueAt !== null || refunds.length > 0);
  return pageOf(
    brokers.toSorted((a, b) => place(a) - place(b)),
    input,
  );
}

export async function standingOf({ database, engine }: Sources, member: string) {
  const [[standing], ownAccounts] = await Promise.all([
    engine.read("securitiesTraders", { member }),
    database.account.findMany({ where: { memberId: member, kind: "proprietary" }, select: { id: true, name: true } }),
  ]);
  return { ...found(standing), ownAccounts };
}

export const holdingListSchema = listSchema(["accountId", "symbol", "heldLots"]);

export async function listHoldings(database: Reads, input: z.infer<typeof holdingListSchema>) {
  const named = input.search && (await database.account.findMany({ where: searching(input, "name"), take: 500 }));
  const text = searching(input, "accountId", "symbol").OR;
  const where = {
    OR: text && [...text, { accountId: { in: named ? named.map(({ id }) => id) : [] } }],
  };
  const orderBy: Prisma.HoldingOrderByWithRelationInput[] = [
    { [input.sort ?? "accountId"]: direction(input, "asc") },
    { accountId: "asc" },
    { symbol: "asc" },
  ];
  const [holdings, total] = await Promise.all([
    database.holding.findMany({ where, orderBy, ...paging(input) }),
    database.holding.count({ where }),
  ]);
  const partyOf = await partiesAmong(
    database,
    holdings.map(({ accountId }) => accountId),
  );
  const investors = await database.securitiesRecord.findMany({
    where: { kind: "investor", id: { in: [...new Set(holdings.map(({ accountId }) => accountId))] } },
  });
  const investorOf = new Map(investors.map(({ id, record }) => [id, SECURITIES_SCHEMAS.investor.parse(record)]));
  const rows = holdings.map(({ accountId, symbol, heldLots, lockedLots }) => ({
    ...{ party: partyOf(accountId), symbol, foreign: investorOf.get(accountId)?.foreign ?? false },
    depositoryId: investorOf.get(accountId)?.depositoryId ?? null,
    ...{ heldLots: Number(heldLots), lockedLots: Number(lockedLots) },
  }));
  return { rows, total };
}
