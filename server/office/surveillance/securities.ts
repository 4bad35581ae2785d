import { Prisma, type Reads } from "@/server/platform/database";
import { takaSql } from "../ledger/sql";

interface Dealing {
  symbol: string;
  currency: string;
  boughtLots: number;
  soldLots: number;
  value: string;
  heldLots: number;
}

/** An account's or a broker's trades in each security since a date, on every board, beside what it holds now. */
export function securitiesDealingOf(
  database: Reads,
  { kind, id }: { kind: "account" | "broker"; id: string },
  since: Date,
) {
  const [holder, buyer, seller] = (
    kind === "account" ? ["accountId", "buyAccountId", "sellAccountId"] : ["memberId", "buyMemberId", "sellMemberId"]
  ).map((column) => Prisma.raw(`"${column}"`));
  const standing = Prisma.sql`date >= ${since}::date AND status <> 'cancelled'`;
  return database.$queryRaw<Dealing[]>`
    SELECT own.symbol, listing.record->'terms'->>'currency' AS currency, sum(bought)::float8 AS "boughtLots",
      sum(sold)::float8 AS "soldLots", ${takaSql("sum(paisa)")} AS value, sum(held)::float8 AS "heldLots"
    FROM (
      SELECT symbol, lots AS bought, 0 AS sold, "valuePaisa" AS paisa, 0 AS held FROM "Bargain" WHERE ${buyer} = ${id} AND ${standing}
      UNION ALL SELECT symbol, 0, lots, "valuePaisa", 0 FROM "Bargain" WHERE ${seller} = ${id} AND ${standing}
      UNION ALL SELECT symbol, 0, 0, 0, "heldLots" FROM "Holding" WHERE ${holder} = ${id}) AS own
    JOIN "SecuritiesRecord" AS listing ON listing.kind = 'listing' AND listing.id = own.symbol
    GROUP BY 1, 2 ORDER BY 1`;
}

/** The currency of each security that these alerts are about. */
export async function currenciesOf(database: Reads, alerts: { commodity: string }[]): Promise<Map<string, string>> {
  const rows = await database.$queryRaw<{ id: string; currency: string }[]>`
    SELECT id, record->'terms'->>'currency' AS currency FROM "SecuritiesRecord"
    WHERE kind = 'listing' AND id = ANY (${alerts.map(({ commodity }) => commodity)}::text[])`;
  return new Map(rows.map(({ id, currency }) => [id, currency]));
}
