// The securities market's records, whoever they belong to.
import { SECURITIES_SCHEMAS, type SecuritiesKind } from "@/server/core/securities/records.schema";
import type { Prisma, Reads } from "@/server/platform/database";
import type { ListInput } from "../../list.schema";
import { paging } from "../../lists";

export async function recordOf<Kind extends SecuritiesKind>(database: Reads, kind: Kind, id: string | number) {
  const row = await database.securitiesRecord.findUnique({ where: { kind_id: { kind, id: String(id) } } });
  return row && SECURITIES_SCHEMAS[kind].parse(row.record);
}

/** Those that are still live, and then the newest. */
export async function pageOfRecords<Kind extends SecuritiesKind>(
  database: Reads,
  kind: Kind,
  filter: Prisma.SecuritiesRecordWhereInput,
  input: ListInput,
) {
  const where = { AND: filter, kind };
  const [rows, total] = await Promise.all([
    database.securitiesRecord.findMany({ where, orderBy: [{ live: "desc" }, { number: "desc" }], ...paging(input) }),
    database.securitiesRecord.count({ where }),
  ]);
  return { rows: rows.map(({ record }) => SECURITIES_SCHEMAS[kind].parse(record)), total };
}
