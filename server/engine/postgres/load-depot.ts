import { z } from "zod";
import { RECORD_KINDS, RECORD_SCHEMAS } from "@/server/core/delivery/depot.schema";
import type { Exchange } from "@/server/core/exchange";
import type { Database } from "@/server/platform/database";

const kindSchema = z.enum(RECORD_KINDS);

export async function loadDepot(database: Database, { depot }: Exchange): Promise<void> {
  const rows = await database.depotRecord.findMany({ where: { live: true }, select: { kind: true, record: true } });
  for (const row of rows) {
    const kind = kindSchema.parse(row.kind);
    depot.put(kind, RECORD_SCHEMAS[kind].parse(row.record));
  }
}
