// The whole market at a glance, and who holds it.
import { Exact } from "@/server/core/formats/decimals";
import { toDateColumn, type Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { LIVE_RUN } from "./findings";

const USUAL_DAYS = 20;
const MOST_HOLDERS = 8;

/** A tile for each future, whose options' alerts count with it, and for each security, under its sector. */
export async function heatMap({ database, engine }: Sources) {
  const { date, contracts, securities } = await engine.read("market", undefined);
  const days = await database.closedDay.findMany({ orderBy: { date: "desc" }, take: USUAL_DAYS });
  const where = { date: { in: days.map((day) => day.date), lt: toDateColumn(date) } };
  const [ofContracts, ofSecurities, alerts] = await Promise.all([
    database.contractDay.groupBy({ by: ["symbol"], where, _avg: { volumeLots: true } }),
    database.securityDay.groupBy({ by: ["symbol"], where, _avg: { volumeLots: true } }),
    database.marketAlert.groupBy({ by: ["symbol"], where: { runId: LIVE_RUN, status: "open" }, _count: true }),
  ]);
  const usual = [...ofContracts, ...ofSecurities];
  const listed = (securities?.quotes ?? []).map((quote) => ({
    ...quote,
    commodityName: quote.security?.sector === "" ? quote.commodityName : (quote.security?.sector ?? ""),
  }));
  const futureOf = new Map(
    [...contracts, ...listed].map(({ symbol, option }) => [symbol, option?.underlying ?? symbol]),
  );
  return [contracts.filter(({ option }) => option === null), listed]
    .flatMap((quotes) =>
      quotes.sort((a, b) => a.commodityName.localeCompare(b.commodityName) || a.expiry.localeCompare(b.expiry)),
    )
    .map(({ symbol, commodityName, last, previousClose, volumeLots, openInterestLots, haltReason }) => {
      const usualLots = usual.find((group) => group.symbol === symbol)?._avg.volumeLots ?? 0;
      const base = new Exact(previousClose);
      const own = alerts.filter((group) => futureOf.get(group.symbol ?? "") === symbol);
      return {
        ...{ symbol, commodityName, volumeLots, openInterestLots, halted: haltReason !== null },
        price: last ?? previousClose,
        changePercent: base.isZero() ? null : new Exact(last ?? base).minus(base).div(base.abs()).times(100).toFixed(2),
        timesUsual: usualLots === 0 ? null : new Exact(volumeLots).dividedBy(usualLots).toFixed(1),
        alerts: own.reduce((sum, group) => sum + group._count, 0),
      };
    });
}

interface Holding {
  /** A broker, or one of an owner's accounts. */
  id: string;
  name: string;
  accounts: number;
  lots: number;
}

function largest(holdings: Holding[]) {
  const sideOf = (sign: number) =>
    holdings
      .map((holding) => ({ ...holding, lots: holding.lots * sign }))
      .filter(({ lots }) => lots > 0)
      .sort((a, b) => b.lots - a.lots || a.id.localeCompare(b.id))
      .slice(0, MOST_HOLDERS);
  return { longs: sideOf(1), shorts: sideOf(-1) };
}

/** An owner's accounts count as one, at whichever brokers, and so does a club. Longs and shorts are not netted.
 * A security's longs are its holdings at the depository. */
export async function concentration(database: Reads, symbol: string) {
  const rows = await database.$queryRaw<(Holding & { by: "owner" | "broker" })[]>`
    WITH held AS (
      SELECT * FROM (
        SELECT "accountId" AS id, "memberId", "carriedLots" + "boughtLots" - "soldLots" AS lots FROM "Position" WHERE symbol = ${symbol}
        UNION ALL SELECT "accountId", "memberId", "heldLots" FROM "Holding" WHERE symbol = ${symbol}) AS own
      WHERE lots <> 0),
    clubbed AS (SELECT id, name, ucc FROM "Club", jsonb_array_elements_text(owners) AS ucc WHERE NOT dissolved),
    -- Most owners have one account. Of those, only the largest need be looked up.
    sharing AS (
      SELECT id FROM "Account" JOIN (
        SELECT ucc FROM (SELECT ucc FROM "Account" GROUP BY 1 HAVING count(*) > 1) AS repeated UNION SELECT ucc FROM clubbed
      ) AS shared USING (ucc)),
    alone AS NOT MATERIALIZED (SELECT id, lots FROM held WHERE NOT EXISTS (SELECT FROM sharing WHERE id = held.id)),
    candidates AS (
      SELECT id, lots FROM held JOIN sharing USING (id)
      UNION ALL (SELECT * FROM alone WHERE lots > 0 ORDER BY lots DESC, id LIMIT ${MOST_HOLDERS})
      UNION ALL (SELECT * FROM alone WHERE lots < 0 ORDER BY lots, id LIMIT ${MOST_HOLDERS})),
    owners AS (
      SELECT min(a.id) AS id, coalesce(min(club.name), min(a.name)) AS name, count(*)::int AS accounts, sum(lots)::float8 AS lots,
        row_number() OVER (PARTITION BY lots > 0 ORDER BY abs(sum(lots)) DESC, min(a.id)) AS place
      FROM candidates JOIN "Account" AS a USING (id) LEFT JOIN clubbed AS club USING (ucc)
      GROUP BY coalesce('club ' || club.id, ucc), lots > 0)
    SELECT 'owner' AS by, id, name, accounts, lots FROM owners WHERE place <= ${MOST_HOLDERS}
    UNION ALL SELECT 'broker', id, name, accounts, lots FROM "Member" JOIN (
      SELECT "memberId" AS id, count(*)::int AS accounts, sum(lots)::float8 AS lots FROM held GROUP BY 1, held.lots > 0
    ) AS brokers USING (id)`;
  const of = (by: string) => rows.filter((row) => row.by === by);
  const ofSecurity = (await database.securitiesRecord.count({ where: { kind: "listing", id: symbol } })) > 0;
  return {
    ofSecurity,
    openInterestLots: of("broker").reduce((sum, { lots }) => sum + Math.max(lots, 0), 0),
    owners: largest(of("owner")),
    brokers: largest(of("broker")),
  };
}
