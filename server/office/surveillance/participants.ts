// All that the desk knows of one account or one broker.
import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { addDays } from "@/server/core/formats/time";
import { Prisma, toDateColumn, type Reads } from "@/server/platform/database";
import { linksOf } from "../detection/links";
import { IN_A_COMMODITY, onlyRow, takaSql } from "../ledger/sql";
import { listSchema } from "../list.schema";
import { paging, searching, searchingSql } from "../lists";
import { businessDate } from "../market/exchange";
import { found } from "../refused";
import { describeOrders } from "./evidence";
import { LIVE_RUN } from "./findings";
import { networkOf } from "./network";
import { partiesAmong } from "./parties";
import { securitiesDealingOf } from "./securities";

const RECENT_DAYS = 30;
const MOST_SHOWN = 50;
/** Of a broker's accounts, the busiest that its graph starts from. */
const GRAPHED_ACCOUNTS = 5;

const kindSchema = z.enum(["account", "broker"]);
export const participantSchema = z.strictObject({ kind: kindSchema, id: codeField });
type Participant = z.infer<typeof participantSchema>;

export const participantListSchema = listSchema(["alerts"]).extend({ kind: kindSchema });

/** Those with the most open alerts first. */
export async function listParticipants(database: Reads, input: z.infer<typeof participantListSchema>) {
  const { skip, take } = paging(input);
  const [table, column] =
    input.kind === "account"
      ? [
          Prisma.sql`SELECT a.id, a.name, m.name AS broker FROM "Account" AS a JOIN "Member" AS m ON m.id = "memberId"`,
          "accounts",
        ]
      : [Prisma.sql`SELECT id, name, NULL AS broker FROM "Member"`, "members"];
  const matching = Prisma.sql`(SELECT * FROM (${table}) AS known
    WHERE ${searchingSql(input, "id, name")}) AS matching`;
  const [rows, { total }] = await Promise.all([
    database.$queryRaw<{ id: string; name: string; broker: string | null; open: number; alerts: number }[]>`
      SELECT id, name, broker, coalesce(open, 0) AS open, coalesce(alerts, 0) AS alerts FROM ${matching}
      LEFT JOIN (SELECT party AS id, count(*)::int AS alerts, count(*) FILTER (WHERE status = 'open')::int AS open
        FROM "MarketAlert", unnest(${Prisma.raw(column)}) AS party WHERE "runId" = ${LIVE_RUN} GROUP BY 1) AS counted USING (id)
      ORDER BY 4 DESC, 5 DESC, id LIMIT ${take} OFFSET ${skip}`,
    onlyRow(database.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM ${matching}`),
  ]);
  return { rows, total };
}

async function identify(database: Reads, { kind, id }: Participant) {
  const account = kind === "account" ? found(await database.account.findUnique({ where: { id } })) : null;
  const member = found(await database.member.findUnique({ where: { id: account?.memberId ?? id } }));
  const since = toDateColumn(addDays(await businessDate(database), 1 - RECENT_DAYS));
  const owned = { memberId: member.id, accountId: account?.id };
  const orders = { ...owned, type: { not: "transfer" }, AND: { OR: [{ endedOn: null }, { endedOn: { gte: since } }] } };
  return { account, member, since, owned, orders };
}

/** Each trade is read once, and added to its day and to its account. */
async function dealingOf(database: Reads, { kind, id }: Participant, since: Date) {
  const sides = ["buy", "sell"].map(
    (side) => Prisma.sql`SELECT date, lots, "valuePaisa", ${Prisma.raw(`"${side}AccountId"`)} AS account,
        ${IN_A_COMMODITY} AS commodity FROM "Trade"
      WHERE ${Prisma.raw(`"${side}${kind === "account" ? "Account" : "Member"}Id"`)} = ${id}
        AND date >= ${since}::date AND board = 'book'`,
  );
  return onlyRow(database.$queryRaw<
    { trades: number; value: string; days: { date: string; value: string }[]; busiest: string[] }[]
  >`
    WITH dealt AS (
      SELECT date, account, count(*) AS trades, sum(lots) AS lots, sum(lots) FILTER (WHERE commodity) AS "commodityLots",
        sum("valuePaisa") FILTER (WHERE commodity) AS paisa
      FROM (${Prisma.join(sides, " UNION ALL ")}) AS sides GROUP BY 1, 2),
    days AS (
      SELECT date, coalesce(sum("commodityLots"), 0)::text AS value
      FROM (SELECT date FROM "ClosedDay" WHERE date >= ${since}::date UNION SELECT date FROM "Exchange") AS dates
      LEFT JOIN dealt USING (date) GROUP BY 1)
    SELECT coalesce(sum(trades), 0)::int AS trades, ${takaSql("sum(paisa)")} AS value,
      (SELECT json_agg(days ORDER BY date) FROM days) AS days,
      ARRAY(SELECT account FROM dealt GROUP BY 1 ORDER BY sum(lots) DESC, 1 LIMIT ${GRAPHED_ACCOUNTS}) AS busiest
    FROM dealt`);
}

/** `value`, `days` and `positions` are of commodities, since shares cannot be added to lots, nor dollars to taka. */
export async function participantOf(database: Reads, participant: Participant) {
  const { account, member, since, orders } = await identify(database, participant);
  const [byStatus, { busiest: subjects, ...traded }, positions, links] = await Promise.all([
    database.order.groupBy({ by: ["status"], where: orders, _count: true }),
    dealingOf(database, participant, since),
    database.$queryRaw<{ symbol: string; longLots: number; shortLots: number; openInterestLots: number }[]>`
      SELECT symbol, sum(greatest(lots, 0))::float8 AS "longLots", sum(greatest(-lots, 0))::float8 AS "shortLots",
        "openInterestLots"::float8
      FROM (SELECT symbol, "carriedLots" + "boughtLots" - "soldLots" AS lots FROM "Position"
        WHERE "memberId" = ${member.id} ${account ? Prisma.sql`AND "accountId" = ${account.id}` : Prisma.empty}) AS held
      JOIN "ContractDay" USING (symbol) WHERE lots <> 0 AND date = (SELECT date FROM "Exchange")
      GROUP BY symbol, "openInterestLots" ORDER BY symbol`,
    account ? linksOf(database, [account.id]) : [],
  ]);
  const entered = byStatus.reduce((sum, { _count }) => sum + _count, 0);
  const cancelled = byStatus.find(({ status }) => status === "cancelled")?._count ?? 0;
  const partyOf = await partiesAmong(
    database,
    links.slice(0, MOST_SHOWN).map(({ other }) => other),
  );
  return {
    name: (account ?? member).name,
    broker: { id: member.id, name: member.name, suspended: member.suspensionReason !== null },
    marketMaker: member.marketMaker,
    own: account?.kind === "proprietary",
    ...{ recentDays: RECENT_DAYS, entered, cancelled, ...traded, positions },
    securities: await securitiesDealingOf(database, participant, since),
    links: links.slice(0, MOST_SHOWN).map(({ other, by }) => ({ party: partyOf(other), by })),
    network: subjects.length === 0 ? null : await networkOf(database, subjects, Prisma.sql`date >= ${since}::date`),
  };
}

export const participantOrderListSchema = listSchema(["id"]).extend(participantSchema.shape);

/** Newest first. */
export async function listParticipantOrders(database: Reads, input: z.infer<typeof participantOrderListSchema>) {
  const where = { ...(await identify(database, input)).orders, ...searching(input, "symbol", "accountId") };
  const [orders, total] = await Promise.all([
    database.order.findMany({ where, select: { id: true }, orderBy: { id: "desc" }, ...paging(input) }),
    database.order.count({ where }),
  ]);
  return {
    rows: (
      await describeOrders(
        database,
        orders.map(({ id }) => id),
      )
    ).reverse(),
    total,
  };
}
