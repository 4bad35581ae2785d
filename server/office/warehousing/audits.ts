import type { z } from "zod";
import { fromDateColumn, toDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import { organisationIdOf } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { namesIn, recordOf, recordsOf } from "../delivery/records";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { notify } from "../notices/notify";
import { Refused } from "../refused";
import { auditKindSchema, auditResultSchema, type Audit } from "./audit.schema";

export async function recordAudit({ database, viewer, file }: Desk, audit: Audit, key: string): Promise<void> {
  const { provider: providerId, warehouse: warehouseId, date, correctBy, ...report } = audit;
  const [{ name }, today] = await Promise.all([
    recordOf(database, warehouseId === null ? "provider" : "warehouse", warehouseId ?? providerId, { providerId }),
    businessDate(database),
  ]);
  if (date > today) throw new Refused({ code: "audit-ahead" });
  const data = {
    ...{ ...report, providerId, warehouseId, recordKey: `${viewer.userId} ${key}` },
    date: toDateColumn(date),
    correctBy: correctBy === null ? null : toDateColumn(correctBy),
  };
  return file(async (transaction) => {
    const { count } = await transaction.warehouseAudit.createMany({ data, skipDuplicates: true });
    const content = { kind: "audit-recorded", name, date, result: report.result, findings: report.findings } as const;
    if (count > 0)
      await notify(transaction, { to: { organisation: organisationIdOf("warehouse", providerId) }, content });
    return { subject: name, detail: { date, name: report.auditor }, repeat: count === 0, result: undefined };
  });
}

export const auditsSchema = listSchema(["date"]);

export async function listAudits(
  database: Reads,
  within: Prisma.WarehouseAuditWhereInput,
  input: z.infer<typeof auditsSchema>,
) {
  const where = { AND: within, ...searching(input, "auditor", "findings") };
  const orderBy = [{ date: direction(input, "desc") }, { id: direction(input, "desc") }];
  const [audits, total, nameOf] = await Promise.all([
    database.warehouseAudit.findMany({ where, orderBy, ...paging(input) }),
    database.warehouseAudit.count({ where }),
    namesIn(database),
  ]);
  const rows = audits.map(({ id, providerId, warehouseId, kind, date, auditor, result, findings, correctBy }) => ({
    ...{ id, auditor, findings },
    subject: nameOf(warehouseId ?? providerId),
    provider: nameOf(providerId),
    kind: auditKindSchema.parse(kind),
    result: auditResultSchema.parse(result),
    date: fromDateColumn(date),
    correctBy: correctBy && fromDateColumn(correctBy),
  }));
  return { rows, total };
}

/** Reg. 52(6): a surrender is published from when it is applied for. No reason is. */
export async function publicNotices(database: Reads) {
  const leaving = await database.application.findMany({
    where: { form: "provider-surrender", status: { in: ["submitted", "queried", "approved"] } },
    select: { providerId: true, submittedOn: true },
  });
  const providers = await recordsOf(database, "provider");
  return providers.flatMap(({ id, name, standing, endedOn }) => {
    const appliedOn = endedOn === null ? leaving.find(({ providerId }) => providerId === id)?.submittedOn : null;
    const notice = appliedOn ? ("surrendering" as const) : standing;
    return notice === "accredited" ? [] : [{ id, name, notice, date: appliedOn ? fromDateColumn(appliedOn) : endedOn }];
  });
}
