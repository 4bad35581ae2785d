import { DAY_MS } from "@/server/core/formats/time";
import type { Database } from "@/server/platform/database";

const KEPT_DAYS = 30;

/** The journal is the record. Sent messages and ended orders only serve their sessions. */
export async function forgetOld(database: Database): Promise<void> {
  const before = new Date(Date.now() - KEPT_DAYS * DAY_MS);
  await database.$executeRaw`
    WITH ended AS (
      DELETE FROM "FixOrder" WHERE "endedAt" < ${before} RETURNING "connectionId", "orderId"
    ), names AS (
      DELETE FROM "FixOrderName" WHERE ("connectionId", "orderId") IN (SELECT * FROM ended)
    )
    DELETE FROM "FixMessage" WHERE "sentAt" < ${before}`;
}
