// Reads the records that the engine keeps of warehousing and delivery.
import { RECORD_SCHEMAS, type RecordKind, type Records } from "@/server/core/delivery/depot.schema";
import type { Prisma, Reads } from "@/server/platform/database";
import type { ListInput, Page } from "../list.schema";
import { paging } from "../lists";
import { found } from "../refused";

export type Where = Prisma.DepotRecordWhereInput;
type Order = Prisma.DepotRecordOrderByWithRelationInput[];

export async function recordsOf<Kind extends RecordKind>(
  database: Reads,
  kind: Kind,
  where: Where = {},
): Promise<Records[Kind][]> {
  const rows = await database.depotRecord.findMany({
    where: { kind, AND: where },
    orderBy: [{ number: "asc" }, { id: "asc" }],
  });
  return rows.map(({ record }) => RECORD_SCHEMAS[kind].parse(record));
}

/** `within` is the viewer's scope, so a stranger's id finds nothing. */
export async function recordOf<Kind extends RecordKind>(
  database: Reads,
  kind: Kind,
  id: string | number,
  within: Where = {},
): Promise<Records[Kind]> {
  return found((await recordsOf(database, kind, { id: String(id), AND: within }))[0]);
}

export async function pageOfRecords<Kind extends RecordKind>(
  database: Reads,
  kind: Kind,
  within: Where,
  input: ListInput,
  order: Order,
): Promise<Page<Records[Kind]>> {
  const where = { kind, AND: within };
  const [rows, total] = await Promise.all([
    database.depotRecord.findMany({ where, orderBy: [...order, { number: "desc" }, { id: "asc" }], ...paging(input) }),
    database.depotRecord.count({ where }),
  ]);
  return { rows: rows.map(({ record }) => RECORD_SCHEMAS[kind].parse(record)), total };
}

/** Gives the way to name a provider, a warehouse, an assayer or one of these depositors, by its code. */
export async function namesIn(database: Reads, depositors: string[] = []): Promise<(code: string) => string> {
  const rows = await database.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, record->>'name' AS name FROM "DepotRecord"
    WHERE kind IN ('provider', 'warehouse', 'assayer') OR kind = 'depositor' AND id = ANY (${depositors})`;
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  return (code) => names.get(code) ?? code;
}
