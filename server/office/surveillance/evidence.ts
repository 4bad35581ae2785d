// The orders and trades behind alerts, and the prices around them.
import { z } from "zod";
import { paisaToTaka, TAKA } from "@/server/core/formats/money";
import { MINUTE_MS } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import { endReasonSchema, orderStatusSchema, orderTypeSchema, sideSchema } from "@/server/core/matching/order.schema";
import { fromDateColumn, Prisma, type Reads } from "@/server/platform/database";
import { onlyRow } from "../ledger/sql";
import { listSchema } from "../list.schema";
import { paging } from "../lists";
import { found } from "../refused";
import type { Range } from "../sheets/draft";
import { partiesAmong } from "./parties";

/** An alert's evidence, or that of all a case's alerts. */
export type Evidence = { alertId: number } | { caseId: number };

export const evidenceListSchema = listSchema(["id"]).extend({ id: z.int32().positive() });

export function idsBehind(evidence: Evidence, column: "orderIds" | "tradeIds"): Prisma.Sql {
  const alerts =
    "alertId" in evidence ? Prisma.sql`a.id = ${evidence.alertId}` : Prisma.sql`a."caseId" = ${evidence.caseId}`;
  return Prisma.sql`SELECT DISTINCT unnest(f.${Prisma.raw(`"${column}"`)}) AS id
    FROM "AlertFinding" AS f JOIN "MarketAlert" AS a ON a.id = f."alertId" WHERE ${alerts}`;
}

async function pageOfIds(database: Reads, ids: Prisma.Sql, { skip, take }: Range) {
  const [page, { total }] = await Promise.all([
    database.$queryRaw<{ id: bigint }[]>`SELECT id FROM (${ids}) AS ids ORDER BY id LIMIT ${take} OFFSET ${skip}`,
    onlyRow(database.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM (${ids}) AS ids`),
  ]);
  return { ids: page.map(({ id }) => id), total };
}

/** Oldest first. `lots` and `price` are an order's last terms. */
export async function describeOrders(database: Reads, ids: bigint[]) {
  const [orders, ends] = await Promise.all([
    database.order.findMany({ where: { id: { in: ids } }, orderBy: { id: "asc" } }),
    database.orderStep.findMany({ where: { orderId: { in: ids }, detail: { path: ["kind"], equals: "ended" } } }),
  ]);
  const endedAt = new Map(ends.map(({ orderId, at }) => [orderId, at.getTime()]));
  const partyOf = await partiesAmong(
    database,
    orders.map(({ accountId }) => accountId),
  );
  return orders.map((order) => ({
    id: Number(order.id),
    party: partyOf(order.accountId),
    symbol: order.symbol,
    side: sideSchema.parse(order.side),
    type: orderTypeSchema.parse(order.type),
    price: order.price?.toFixed() ?? null,
    lots: order.lots,
    filledLots: order.filledLots,
    status: orderStatusSchema.parse(order.status),
    endReason: endReasonSchema.nullable().parse(order.endReason),
    enteredAt: order.enteredAt.getTime(),
    endedAt: endedAt.get(order.id) ?? null,
  }));
}

export async function ordersBehind(database: Reads, evidence: Evidence, range: Range) {
  const { ids, total } = await pageOfIds(database, idsBehind(evidence, "orderIds"), range);
  return { rows: await describeOrders(database, ids), total };
}

export async function describeTrades(database: Reads, ids: bigint[], order: "asc" | "desc" = "asc") {
  const [trades, annulled, bargains] = await Promise.all([
    database.trade.findMany({ where: { id: { in: ids } }, orderBy: { id: order } }),
    database.annulledTrade.findMany({ where: { tradeId: { in: ids } } }),
    database.bargain.findMany({
      where: { tradeId: { in: ids } },
      select: { tradeId: true, currency: true, status: true },
    }),
  ]);
  const bargainOf = new Map(bargains.map((bargain) => [bargain.tradeId, bargain]));
  const partyOf = await partiesAmong(
    database,
    trades.flatMap((trade) => [trade.buyAccountId, trade.sellAccountId]),
  );
  const annulledIds = new Set(annulled.map(({ tradeId }) => tradeId));
  return trades.map((trade) => ({
    id: Number(trade.id),
    date: fromDateColumn(trade.date),
    at: trade.at.getTime(),
    symbol: trade.symbol,
    price: trade.price.toFixed(),
    lots: trade.lots,
    value: paisaToTaka(trade.valuePaisa),
    buyer: partyOf(trade.buyAccountId),
    seller: partyOf(trade.sellAccountId),
    currency: bargainOf.get(trade.id)?.currency ?? TAKA,
    ofSecurity: bargainOf.has(trade.id),
    annulled: annulledIds.has(trade.id) || bargainOf.get(trade.id)?.status === "cancelled",
  }));
}

export async function tradesBehind(database: Reads, evidence: Evidence, range: Range) {
  const { ids, total } = await pageOfIds(database, idsBehind(evidence, "tradeIds"), range);
  return { rows: await describeTrades(database, ids), total };
}

export const caseTradeListSchema = evidenceListSchema.extend({ show: z.enum(["evidence", "all"]) });

/** The trades that a case can annul: those behind its alerts, and any other that its accounts made in the book. */
export function tradesOfCase(caseId: number, accounts: string[]): Prisma.Sql {
  return Prisma.sql`SELECT id FROM "Trade" WHERE board = 'book' AND id IN (${idsBehind({ caseId }, "tradeIds")})
    UNION SELECT id FROM "Trade"
      WHERE board = 'book' AND ("buyAccountId" = ANY (${accounts}) OR "sellAccountId" = ANY (${accounts}))`;
}

/** Newest first. The search is for a trade's number or its contract. */
export async function listCaseTrades(database: Reads, input: z.infer<typeof caseTradeListSchema>) {
  const { id, accounts } = found(await database.surveillanceCase.findUnique({ where: { id: input.id } }));
  const search = input.search.toUpperCase();
  const negated = Prisma.sql`SELECT -id AS id FROM "Trade"
    WHERE id IN (${tradesOfCase(id, input.show === "all" ? accounts : [])})
      AND (id::text = ${search} OR strpos(upper(symbol), ${search}) > 0)`;
  const { ids, total } = await pageOfIds(database, negated, paging(input));
  return {
    rows: await describeTrades(
      database,
      ids.map((one) => -one),
      "desc",
    ),
    total,
  };
}

const AROUND_MS = 45 * MINUTE_MS;
const MOST_POINTS = 600;

export interface ChartPoint {
  at: number;
  price: string;
  lots: number;
  kind: "trade" | "order";
  /** The side that the alert's accounts took; null for a trade among others. */
  side: Side | "both" | null;
}

/** In the journal's order. A long stretch is thinned evenly: the market's trades, the party's trades and its orders apart. */
export async function chartAround(database: Reads, id: number) {
  const alert = found(await database.marketAlert.findUnique({ where: { id } }));
  const { accounts, date } = alert;
  const symbol = alert.symbol ?? (await busiestContract(database, alert));
  if (symbol === null) return { symbol, points: [] };
  const [from, to] = [new Date(alert.firstAt.getTime() - AROUND_MS), new Date(alert.lastAt.getTime() + AROUND_MS)];
  const during = alert.symbol === null ? Prisma.sql`true` : Prisma.sql`at BETWEEN ${from} AND ${to}`;
  const points = await database.$queryRaw<ChartPoint[]>`
    WITH points AS (
      SELECT seq, id AS place, at, price, lots, 'trade' AS kind,
        CASE WHEN ARRAY["buyAccountId", "sellAccountId"] <@ ${accounts}::text[] THEN 'both'
          WHEN "buyAccountId" = ANY (${accounts}) THEN 'buy' WHEN "sellAccountId" = ANY (${accounts}) THEN 'sell' END AS side
      FROM "Trade" WHERE symbol = ${symbol} AND date = ${date}::date AND board = 'book' AND ${during}
      UNION ALL
      SELECT seq, 0, at, (detail->>'price')::numeric, (detail->>'lots')::int, 'order', side
      FROM "Order" JOIN "OrderStep" ON "orderId" = id
      WHERE id IN (${idsBehind({ alertId: id }, "orderIds")}) AND symbol = ${symbol} AND "accountId" = ANY (${accounts})
        AND detail->>'kind' IN ('accepted', 'amended') AND detail->>'price' IS NOT NULL)
    SELECT (extract(epoch FROM at) * 1000)::float8 AS at, price::text, lots, kind, side
    FROM (SELECT *, row_number() OVER (alike ORDER BY seq, place) AS nth, count(*) OVER alike AS many
      FROM points WINDOW alike AS (PARTITION BY kind, side IS NULL)) AS counted
    WHERE (nth - 1) % (many / ${MOST_POINTS} + 1) = 0
    ORDER BY seq, place`;
  return { symbol, points };
}

/** For an alert about a whole commodity. A security is its own. */
async function busiestContract(database: Reads, { commodity, date }: { commodity: string; date: Date }) {
  const day = await database.contractDay.findFirst({
    where: { date, contract: { spec: { path: ["commodity"], equals: commodity } } },
    orderBy: [{ volumeLots: "desc" }, { symbol: "asc" }],
  });
  return (day ?? (await database.securityDay.findFirst({ where: { date, symbol: commodity } })))?.symbol ?? null;
}
