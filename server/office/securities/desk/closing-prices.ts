import { z } from "zod";
import { paisaToTaka } from "@/server/core/formats/money";
import { CLOSING_METHODS } from "@/server/core/matching/closing-price";
import { SECURITIES_SCHEMAS } from "@/server/core/securities/records.schema";
import type { Reads } from "@/server/platform/database";

/** Each security's main board on a closed day, in the order of listing. */
export async function closingPrices(database: Reads, date: Date) {
  const days = await database.securityDay.findMany({ where: { date } });
  const bySymbol = new Map(days.map((day) => [day.symbol, day]));
  const rows = await database.securitiesRecord.findMany({ where: { kind: "listing" } });
  const listings = rows.map(({ record }) => SECURITIES_SCHEMAS.listing.parse(record));
  return listings
    .toSorted((a, b) => a.number - b.number)
    .flatMap(({ terms: { symbol, tick, currency } }) => {
      const day = bySymbol.get(symbol);
      if (!day?.close) return [];
      return {
        ...{ symbol, tick, currency },
        previousClose: day.previousClose.toFixed(),
        price: day.close.toFixed(),
        method: z.enum(CLOSING_METHODS).parse(day.closingMethod),
        volumeLots: Number(day.volumeLots),
        turnover: paisaToTaka(BigInt(day.turnoverPaisa.toFixed())),
      };
    });
}
