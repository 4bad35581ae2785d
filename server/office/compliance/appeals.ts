// A member's appeal against a fine. It does not hold the fine back, and is allowed by a waiver or a reversal.
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import { scopeOf } from "../access/viewer";
import type { Desk, Sources } from "../approvals/approvals";
import { businessDate } from "../market/exchange";
import { notify } from "../notices/notify";
import { found, Refused } from "../refused";
import type { Appeal } from "./fines.schema";
import { fileOnce } from "./paperwork";

export async function lastDayToAppeal({ engine }: Sources, from: string): Promise<string> {
  const { fineAppealDays: days } = await engine.read("settings", undefined);
  return engine.read("workingDay", { days, from });
}

/** The fines whose appeals await a decision, oldest first. */
export async function openAppeals(database: Reads): Promise<number[]> {
  const rows = await database.$queryRaw<{ fineId: number }[]>`
    SELECT "fineId" FROM "FineAppeal" AS a WHERE "dismissedOn" IS NULL
      AND NOT EXISTS (SELECT FROM "FineRelief" AS r WHERE r."fineId" = a."fineId" AND seq > "afterSeq")
    ORDER BY "afterSeq"`;
  return rows.map(({ fineId }) => fineId);
}

export async function lodgeAppeal(desk: Desk, input: Appeal) {
  const [{ id, grounds }, { memberId }] = [input, scopeOf(desk.viewer)];
  const { date } = found(await desk.database.fine.findFirst({ where: { id, memberId } }));
  const last = await lastDayToAppeal(desk, fromDateColumn(date));
  return fileOnce(desk, input, async (transaction) => {
    const { date: lodgedOn, lastSeq: afterSeq } = await transaction.exchange.findUniqueOrThrow({ where: { id: 1 } });
    if ((await transaction.fine.count({ where: { id, reversed: true } })) > 0)
      throw new Refused({ code: "fine-closed" });
    if (fromDateColumn(lodgedOn) > last) throw new Refused({ code: "appeal-too-late", date: last });
    const data = { fineId: id, grounds, lodgedOn, lodgedById: desk.viewer.userId, afterSeq };
    const { count } = await transaction.fineAppeal.createMany({ data, skipDuplicates: true });
    if (count === 0) throw new Refused({ code: "already-appealed" });
    const content = { kind: "fine-appealed", fine: id, member: memberId, reason: grounds } as const;
    await notify(transaction, { to: { desk: "compliance" }, content }, { sms: false });
    return { subject: `Fine ${id}`, detail: { grounds }, result: id };
  });
}

export function dismissAppeal(desk: Desk, input: Appeal) {
  const { id, grounds } = input;
  return fileOnce(desk, input, async (transaction) => {
    const { memberId: member } = found(await transaction.fine.findUnique({ where: { id } }));
    await transaction.$executeRaw`SELECT FROM "FineAppeal" WHERE "fineId" = ${id} FOR UPDATE`;
    if (!(await openAppeals(transaction)).includes(id)) throw new Refused({ code: "already-decided" });
    const dismissedOn = toDateColumn(await businessDate(transaction));
    const data = { dismissedOn, dismissedById: desk.viewer.userId, dismissal: grounds };
    await transaction.fineAppeal.update({ where: { fineId: id }, data });
    const content = { kind: "appeal-dismissed", fine: id, member, reason: grounds } as const;
    await notify(transaction, { to: { member }, content }, { sms: false });
    return { subject: `Fine ${id}`, detail: { grounds }, result: id };
  });
}
