// A provider as the desk and the provider itself see it: the engine's live figures, with what its paperwork has due.
import type { z } from "zod";
import { providerSchema } from "@/server/core/delivery/warehousing/records.schema";
import { hasEnded } from "@/server/core/delivery/warehousing/standing";
import { paisaToTaka } from "@/server/core/formats/money";
import { addMonths } from "@/server/core/formats/time";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { can } from "../access/permissions";
import { codeOf, type Viewer } from "../access/viewer";
import type { Sources } from "../approvals/approvals";
import { namesIn, pageOfRecords } from "../delivery/records";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging } from "../lists";
import { found } from "../refused";
import { auditDueOn } from "./audit.schema";
import { filingsDue } from "./filings";

/** A provider's staff reach only their own, and need not name it. */
export function providerFor(viewer: Viewer, named: string | undefined): string {
  if (can(viewer, "delivery.oversee")) return found(named);
  const own = codeOf(viewer, "warehouse");
  return found((named ?? own) === own ? own : null);
}

export async function providersOf({ database, engine }: Sources, provider?: string) {
  const { providers, ...rest } = await engine.read("providers", { provider });
  const audits = await database.warehouseAudit.findMany({
    where: { providerId: provider, kind: { in: ["independent", "review"] } },
    select: { providerId: true, warehouseId: true, date: true },
    orderBy: { date: "asc" },
  });
  const datesOf = (providerId: string, warehouseId: string | null) =>
    audits
      .filter((audit) => audit.providerId === providerId && audit.warehouseId === warehouseId)
      .map(({ date }) => fromDateColumn(date));
  const { today, norms } = rest;
  const files = providers.map(async (one) => ({
    ...one,
    filings: await filingsDue(database, one, today),
    /** Reg. 48(1). */
    reviewDueOn: hasEnded(one) ? null : addMonths(datesOf(one.id, null).at(-1) ?? one.accreditedOn, 12),
    warehouses: one.warehouses.map((warehouse) => ({
      ...warehouse,
      auditDueOn: hasEnded(warehouse)
        ? null
        : auditDueOn(warehouse.accreditedOn, datesOf(one.id, warehouse.id), today, norms.auditMonths),
    })),
  }));
  return { ...rest, providers: await Promise.all(files) };
}

export async function providerFile(sources: Sources, id: string) {
  const { providers, ...rest } = await providersOf(sources, id);
  return { ...found(providers[0]), ...rest };
}

/** About a year of closes. */
const MARKS_SHOWN = 250;

/** Reg. 38(3)(c)-(d), oldest first. */
export async function marksOf(database: Reads, id: string) {
  const rows = await database.depotHistory.findMany({
    where: { kind: "provider", id, action: "marked" },
    orderBy: { seq: "desc" },
    take: MARKS_SHOWN,
  });
  return rows.reverse().flatMap(({ record }) => providerSchema.parse(record).mark ?? []);
}

const BOOKS = ["provider-deposit", "provider-cover", "provider-rent"];

export const byDateSchema = listSchema(["date"]);

/** Each movement of its cash with the exchange. */
export async function listMovements(database: Reads, provider: string, input: z.infer<typeof byDateSchema>) {
  const where = { book: { in: BOOKS }, holder: provider };
  const orderBy = [{ entryId: direction(input, "desc") }, { line: direction(input, "desc") }];
  const [postings, total] = await Promise.all([
    database.posting.findMany({ where, orderBy, include: { entry: true }, ...paging(input) }),
    database.posting.count({ where }),
  ]);
  const rows = postings.map(({ entryId, line, date, book, paisa, entry: { kind, reference } }) => ({
    ...{ id: `${entryId} ${line}`, book, kind, reference },
    date: fromDateColumn(date),
    amount: paisaToTaka(paisa),
  }));
  return { rows, total };
}

export async function listCounts(database: Reads, providerId: string, input: ListInput) {
  const [{ rows, total }, nameOf] = await Promise.all([
    pageOfRecords(database, "count", { providerId }, input, [{ date: direction(input, "desc") }]),
    namesIn(database),
  ]);
  return { rows: rows.map((count) => ({ ...count, warehouseName: nameOf(count.warehouse) })), total };
}

/** Whoever can have suffered a loss by a provider: each account that has had goods with it, or has asked to. */
export function ownersAt(database: Reads, provider: string) {
  return database.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM "Account" WHERE status <> 'closed' AND id IN (
      SELECT unnest(ARRAY["accountId", record->>'beneficiary']) FROM "DepotRecord"
      WHERE "providerId" = ${provider} AND kind IN ('receipt', 'consignment'))
    ORDER BY name, id`;
}
