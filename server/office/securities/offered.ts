import { SECURITIES_SCHEMAS } from "@/server/core/securities/records.schema";
import type { Reads } from "@/server/platform/database";

/** The parts of the product that only some exchanges have. */
export type Offering = "securities" | "otc";

export async function offeredBy(database: Reads): Promise<Offering[]> {
  const market = await database.securitiesRecord.findFirst({ where: { kind: "market", id: "market" } });
  if (!market) return [];
  const { boards } = SECURITIES_SCHEMAS.market.parse(market.record).rules;
  return boards.includes("otc") ? ["securities", "otc"] : ["securities"];
}
