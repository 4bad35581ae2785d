// Form 13's process, once the exchange has verified it: the provider fixes the visit, and reports when it is over.
import { fromDateColumn, toDateColumn, type Queries, type Reads, type Rows } from "@/server/platform/database";
import { codeOf } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { namesIn } from "../delivery/records";
import type { ListInput } from "../list.schema";
import { paging } from "../lists";
import { businessDate } from "../market/exchange";
import { notify } from "../notices/notify";
import type { Addressee } from "../notices/recipients";
import { found, Refused } from "../refused";

const dateOf = (column: Date | null) => column && fromDateColumn(column);

/** Those that are still to take place come first. */
export async function listInspections(database: Reads, providerId: string, input: ListInput) {
  const where = { providerId };
  const [inspections, total, nameOf, today] = await Promise.all([
    database.goodsInspection.findMany({
      where,
      include: { application: { select: { title: true } } },
      orderBy: [{ completedOn: { sort: "desc", nulls: "first" } }, { scheduleBy: "asc" }, { applicationId: "asc" }],
      ...paging(input),
    }),
    database.goodsInspection.count({ where }),
    namesIn(database),
    businessDate(database),
  ]);
  const rows = inspections.map(({ applicationId: id, lots, visitor, identity, visitTime, note, ...row }) => ({
    ...{ id, lots, visitor, identity, visitTime, note },
    owner: row.application.title,
    warehouse: nameOf(row.warehouseId),
    scheduleBy: fromDateColumn(row.scheduleBy),
    visitOn: dateOf(row.visitOn),
    completedOn: dateOf(row.completedOn),
    overdue: row.visitOn === null && fromDateColumn(row.scheduleBy) < today,
  }));
  return { rows, total };
}

/** Holds one of the provider's own until the transaction ends. */
async function unfinished(transaction: Queries, { viewer }: Desk, applicationId: string) {
  const where = { applicationId, providerId: codeOf(viewer, "warehouse") };
  await transaction.$executeRaw`
    SELECT FROM "GoodsInspection" WHERE "applicationId" = ${applicationId} AND "providerId" = ${where.providerId} FOR UPDATE`;
  const inspection = found(await transaction.goodsInspection.findFirst({ where }));
  if (inspection.completedOn !== null) throw new Refused({ code: "inspection-over" });
  return inspection;
}

interface News {
  kind: "inspection-fixed" | "inspection-done";
  date: string;
  note: string;
}

/** The owner, its broker and the exchange. A broker's own account is told as the broker. */
async function tell(transaction: Queries, { accountId: account, warehouseId }: Rows.GoodsInspection, news: News) {
  const {
    memberId: member,
    kind,
    name: subject,
  } = await transaction.account.findUniqueOrThrow({ where: { id: account } });
  const content = { ...news, account, name: (await namesIn(transaction))(warehouseId) };
  const told: Addressee[] = [{ account }, { desk: "delivery" }, ...(kind === "proprietary" ? [] : [{ member }])];
  await notify(
    transaction,
    told.map((to) => ({ to, content })),
  );
  return { subject, detail: { date: news.date, note: news.note }, result: undefined };
}

/** It can be moved until it has taken place. */
export function scheduleInspection(desk: Desk, { id, date, time }: { id: string; date: string; time: string }) {
  return desk.file(async (transaction) => {
    const inspection = await unfinished(transaction, desk, id);
    if (date < (await businessDate(transaction))) throw new Refused({ code: "visit-past" });
    const [visitOn, visitTime] = [toDateColumn(date), time.slice(0, 5)];
    if (dateOf(inspection.visitOn) === date && inspection.visitTime === visitTime) {
      return { subject: "", repeat: true, result: undefined };
    }
    await transaction.goodsInspection.update({ where: { applicationId: id }, data: { visitOn, visitTime } });
    return tell(transaction, inspection, { kind: "inspection-fixed", date, note: visitTime });
  });
}

export function completeInspection(desk: Desk, { id, note }: { id: string; note: string }) {
  return desk.file(async (transaction) => {
    const inspection = await unfinished(transaction, desk, id);
    const [visitOn, date] = [dateOf(inspection.visitOn), await businessDate(transaction)];
    if (visitOn === null || visitOn > date) throw new Refused({ code: "visit-ahead" });
    const data = { completedOn: toDateColumn(date), note };
    await transaction.goodsInspection.update({ where: { applicationId: id }, data });
    return tell(transaction, inspection, { kind: "inspection-done", date, note });
  });
}
