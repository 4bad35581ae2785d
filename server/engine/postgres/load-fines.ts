import { fineSchema } from "@/server/core/compliance/fine.schema";
import { finesKeptFrom } from "@/server/core/compliance/fines";
import type { Exchange } from "@/server/core/exchange";
import { toDateColumn, type Database } from "@/server/platform/database";

export async function loadFines(database: Database, exchange: Exchange): Promise<void> {
  const where = { date: { gte: toDateColumn(finesKeptFrom(exchange.date)) } };
  for (const { id, record, relievedPaisa, reversed } of await database.fine.findMany({
    where,
    orderBy: { id: "asc" },
  })) {
    exchange.fines.set(id, { fine: fineSchema.parse(record), relievedPaisa, reversed });
  }
  exchange.counters.fine = (await database.fine.aggregate({ _max: { id: true } }))._max.id ?? 0;
}
