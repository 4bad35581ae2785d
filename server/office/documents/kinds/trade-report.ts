// Reg. 31(i): the day's trades.
import type { Body, Subject } from "./body";
import { accountColumns, membersCovered } from "./member-rows";
import { tradeTable } from "./tables";

export async function tradeReport(subject: Subject): Promise<Body> {
  const members = await membersCovered(subject);
  return { blocks: [await tradeTable(subject, { members, ...subject.period }, accountColumns(subject, members))] };
}
