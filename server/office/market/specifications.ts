import { z } from "zod";
import { CONTRACT_STATUSES, contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import type { Reads } from "@/server/platform/database";
import { found } from "../refused";

/** Reg. 20(1): an approved specification is public, before its launch and after its end. */
export async function specificationOf(database: Reads, symbol: string) {
  const row = found(await database.contract.findUnique({ where: { symbol } }));
  return { spec: contractFieldsSchema.parse(row.spec), status: z.enum(CONTRACT_STATUSES).parse(row.status) };
}

/** The contracts that are trading or waiting for their launch. */
export async function currentSpecifications(database: Reads) {
  const rows = await database.contract.findMany({
    where: { status: { in: ["approved", "live"] } },
    orderBy: { listingNumber: "asc" },
  });
  return rows.map((row) => ({ spec: contractFieldsSchema.parse(row.spec), live: row.status === "live" }));
}
