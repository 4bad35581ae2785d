// The only way in which a case changes: each change is an entry in its history.
import { isDeepStrictEqual } from "node:util";
import type { Queries, Reads, Rows } from "@/server/platform/database";
import type { Desk } from "../approvals/approvals";
import { exchangeTime } from "../market/exchange";
import { found, Refused } from "../refused";
import type { CaseEntry } from "./case.schema";

export interface Keyed {
  id: number;
  key: string;
}

export async function addEntry(
  transaction: Queries,
  { id: caseId, key }: Keyed,
  entry: { userId: string; content: CaseEntry; approvalId?: string },
): Promise<void> {
  const at = await exchangeTime(transaction);
  await transaction.caseEntry.create({ data: { caseId, key, at, ...entry } });
  await transaction.surveillanceCase.update({ where: { id: caseId }, data: { updatedAt: at } });
}

/** Whether this was done already. The same key for something else is refused. */
export async function isRepeat(database: Reads, userId: string, { id, key }: Keyed, content: CaseEntry) {
  const earlier = await database.caseEntry.findUnique({ where: { userId_key: { userId, key } } });
  if (earlier && (earlier.caseId !== id || !isDeepStrictEqual(earlier.content, content))) {
    throw new Refused({ code: "duplicate", id: key });
  }
  return earlier !== null;
}

/** Others wait until the transaction ends. */
export async function lockedCase(transaction: Queries, id: number): Promise<Rows.SurveillanceCase> {
  await transaction.$executeRaw`SELECT FROM "SurveillanceCase" WHERE id = ${id} FOR UPDATE`;
  return found(await transaction.surveillanceCase.findUnique({ where: { id } }));
}

export function requireOpen({ status }: Rows.SurveillanceCase): void {
  if (status === "closed") throw new Refused({ code: "case-closed" });
}

/** Makes a change and its entry together, once. */
export function enter(
  { viewer: { userId }, file }: Desk,
  keyed: Keyed,
  entry: { content: CaseEntry; approvalId?: string },
  change?: (transaction: Queries, row: Rows.SurveillanceCase) => Promise<unknown>,
): Promise<void> {
  return file(async (transaction) => {
    const row = await lockedCase(transaction, keyed.id);
    const repeat = await isRepeat(transaction, userId, keyed, entry.content);
    if (!repeat) {
      await change?.(transaction, row);
      await addEntry(transaction, keyed, { userId, ...entry });
    }
    // The audit log has more readers than the case has, so it says only that something was entered.
    return { subject: String(row.id), detail: {}, repeat, result: undefined };
  });
}
