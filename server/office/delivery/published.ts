// Reg. 33(7), 43(15) and 51(2): what the public is told each day. It names no owner, buyer or seller.
import { warehouseSchema } from "@/server/core/delivery/warehousing/records.schema";
import { toDateColumn, type Reads } from "@/server/platform/database";
import type { Sources } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import { namesIn, recordsOf } from "./records";

async function stocksAtClose(database: Reads, date: string) {
  const where = { kind: "warehouse", action: "marked", date: toDateColumn(date) };
  const marks = await database.depotHistory.findMany({ where, orderBy: { id: "asc" } });
  return marks
    .map(({ record }) => warehouseSchema.parse(record))
    .flatMap(({ stock, ...rest }) => (stock ? { ...rest, stock } : []));
}

function assaysOn(database: Reads, date: string) {
  return database.$queryRaw<{ warehouse: string; commodity: string; accepted: number; rejected: number }[]>`
    SELECT record->>'warehouse' AS warehouse, record->>'commodity' AS commodity,
      count(*) FILTER (WHERE action = 'issued')::int AS accepted, count(*) FILTER (WHERE action = 'rejected')::int AS rejected
    FROM "DepotHistory" WHERE kind = 'receipt' AND action IN ('issued', 'rejected') AND date = ${date}::date
    GROUP BY 1, 2`;
}

function intentionsOn(database: Reads, date: string) {
  return database.$queryRaw<{ symbol: string; centre: string; sellLots: number; buyLots: number }[]>`
    SELECT symbol, record->>'centre' AS centre,
      coalesce(sum((record->>'lots')::int) FILTER (WHERE record->>'side' = 'sell'), 0)::int AS "sellLots",
      coalesce(sum((record->>'lots')::int) FILTER (WHERE record->>'side' = 'buy'), 0)::int AS "buyLots"
    FROM "DepotRecord" WHERE kind = 'intention' AND date = ${date}::date AND status <> 'withdrawn'
    GROUP BY 1, 2 ORDER BY 1, 2`;
}

/** With no date, or today's, as things stand now. */
export async function publishedDay({ database, engine }: Sources, asked: string | undefined) {
  const today = await businessDate(database);
  const date = asked ?? today;
  const [stocks, assays, intentions, assayers, nameOf] = await Promise.all([
    date === today ? engine.read("stocks", { provider: null }) : stocksAtClose(database, date),
    assaysOn(database, date),
    intentionsOn(database, date),
    recordsOf(database, "assayer", { status: "accredited" }),
    namesIn(database),
  ]);
  const warehouses = stocks.map(
    ({ id, name, provider, address, centre, standing, capacityTonnes, coldStorage, rent, stock, ...rest }) => ({
      ...{ id, name, address, centre, standing, capacityTonnes, coldStorage, rent, ...stock },
      provider: nameOf(provider),
      assayers: rest.assayers.map(nameOf),
      independentAssayers: assayers
        .filter(({ independentAt }) => independentAt.includes(centre))
        .map((assayer) => assayer.name),
      lines: stock.lines.map((line) => {
        const { accepted = 0, rejected = 0 } =
          assays.find((one) => one.warehouse === id && one.commodity === line.commodity) ?? {};
        return { ...line, accepted, rejected };
      }),
    }),
  );
  return { date, today, warehouses, intentions };
}
