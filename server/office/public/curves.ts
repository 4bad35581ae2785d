// What a commodity's forward curve and open interest have been. Today's come from the live market.
import { fromDateColumn, type Reads } from "@/server/platform/database";

const HISTORY_DAYS = 60;
const WEEK_DAYS = 5;

export async function curveHistory(database: Reads, commodity: string) {
  const closed = await database.closedDay.findMany({ orderBy: { date: "desc" }, take: HISTORY_DAYS });
  const rows = await database.$queryRaw<{ date: string; symbol: string; close: string; lots: number }[]>`
    SELECT date::text, symbol, close::text, "openInterestLots"::float8 AS lots FROM "ContractDay" JOIN "Contract" USING (symbol)
    WHERE spec->>'commodity' = ${commodity} AND spec->'option' = 'null' AND close IS NOT NULL
      AND date = ANY (${closed.map(({ date }) => fromDateColumn(date))}::date[])
    ORDER BY date`;
  const dates = [...new Set(rows.map(({ date }) => date))];
  const on = (date: string) => rows.filter((row) => row.date === date);
  const weekAgo = dates.at(-WEEK_DAYS);
  return {
    weekAgo:
      weekAgo === undefined
        ? null
        : { date: weekAgo, closes: on(weekAgo).map(({ symbol, close }) => ({ symbol, close })) },
    openInterest: dates.map((date) => ({ date, lots: on(date).reduce((sum, { lots }) => sum + lots, 0) })),
  };
}
