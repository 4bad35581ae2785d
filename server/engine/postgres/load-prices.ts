import type { Exchange } from "@/server/core/exchange";
import { priceBasisSchema } from "@/server/core/pricing/pricing.schema";
import { KEPT_SPOT_DAYS } from "@/server/core/pricing/spot";
import { toDateColumn, type Database } from "@/server/platform/database";

interface SpotRow {
  date: string;
  price: string;
  polls: number;
  unit: string;
  quotationBase: string;
}

export async function loadPrices(database: Database, exchange: Exchange): Promise<void> {
  for (const commodity of exchange.commodities.values()) {
    const latestFirst = await database.$queryRaw<SpotRow[]>`
      SELECT DISTINCT ON (spot.date) spot.date::text AS date, price::text, polls, unit, "quotationBase"::text
      FROM "SpotPrice" AS spot WHERE commodity = ${commodity.code}
      ORDER BY spot.date DESC, id DESC LIMIT ${KEPT_SPOT_DAYS}`;
    commodity.spots = latestFirst.reverse();
  }
  const { date } = exchange;
  for (const row of await database.settlementPrice.findMany({ where: { date: toDateColumn(date) } })) {
    const { symbol, final, reason } = row;
    const [price, basis] = [row.price.toFixed(), priceBasisSchema.parse(row.basis)];
    exchange.setPrices.set(symbol, { symbol, date, price, final, basis, reason, status: "waiting", replaced: null });
  }
}
