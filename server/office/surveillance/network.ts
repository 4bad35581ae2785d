// Who traded with whom.
import { Prisma, type Reads } from "@/server/platform/database";
import { linksOf } from "../detection/links";
import { found } from "../refused";
import { partiesAmong } from "./parties";

const MOST_ACCOUNTS = 12;

interface Flow {
  seller: string;
  buyer: string;
  lots: number;
  trades: number;
}

/** The accounts in question and their largest counterparties, with all that those traded among themselves. */
export async function networkOf(database: Reads, subjects: string[], trades: Prisma.Sql) {
  const others = await database.$queryRaw<{ account: string }[]>`
    SELECT account FROM "Trade",
      LATERAL (VALUES ("buyAccountId", "sellAccountId"), ("sellAccountId", "buyAccountId")) AS sides (account, other)
    WHERE board = 'book' AND ${trades} ${
      subjects.length === 0
        ? Prisma.empty
        : Prisma.sql`AND ("buyAccountId" = ANY (${subjects}) OR "sellAccountId" = ANY (${subjects}))`
    }
    GROUP BY 1 ORDER BY sum(lots) DESC, 1 LIMIT ${MOST_ACCOUNTS}`;
  const ids = [...new Set([...subjects, ...others.map(({ account }) => account)])].slice(0, MOST_ACCOUNTS);
  const [flows, links, partyOf] = await Promise.all([
    database.$queryRaw<Flow[]>`
      SELECT "sellAccountId" AS seller, "buyAccountId" AS buyer, sum(lots)::float8 AS lots, count(*)::int AS trades
      FROM "Trade" WHERE board = 'book' AND ${trades} AND "buyAccountId" = ANY (${ids}) AND "sellAccountId" = ANY (${ids})
      GROUP BY 1, 2 ORDER BY 3 DESC, 1, 2`,
    linksOf(database, ids),
    partiesAmong(database, ids),
  ]);
  return {
    nodes: ids.map((id) => ({ ...partyOf(id), subject: subjects.includes(id) })),
    flows,
    links: links.filter(({ account, other }) => account < other && ids.includes(other)),
  };
}

/** On the alert's day, in its contract or else its commodity. */
export async function networkAround(database: Reads, id: number) {
  const { accounts, date, symbol, commodity } = found(await database.marketAlert.findUnique({ where: { id } }));
  const symbols =
    symbol === null
      ? Prisma.sql`SELECT symbol FROM "Contract" WHERE spec->>'commodity' = ${commodity} UNION SELECT ${commodity}::text`
      : symbol;
  return networkOf(database, accounts, Prisma.sql`date = ${date}::date AND symbol IN (${symbols})`);
}
