// Reg. 102: the evidence that a client asked for what its broker did with an order.
import { z } from "zod";
import { codeField, dateField } from "@/server/core/formats/fields";
import { addDays, instantOf, SECOND_MS } from "@/server/core/formats/time";
import { sideSchema } from "@/server/core/matching/order.schema";
import { Prisma, type Reads } from "@/server/platform/database";
import { userNames } from "../access/users";
import type { Viewer } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { onlyRow } from "../ledger/sql";
import { listSchema } from "../list.schema";
import { direction, paging, searchingSql } from "../lists";
import { memberNames } from "../members/members";
import { found, Refused } from "../refused";
import type { Period } from "../sheets/periods";
import { orderHistory } from "../trading/orders";
import { instructedStepSchema, instructionWaySchema, type Instruction } from "./instruction.schema";
import { claimPaper, paperOf, papersOf } from "./papers";
import { fileOnce, memberIn } from "./paperwork";

/** The whole market may have a million such orders, so a list counts only this far past its page. */
const COUNTED_AHEAD = 1000;

/** Of the order `o`: each kind of step that people at its broker have taken more often than there is evidence for. */
const LACKING = Prisma.sql`ARRAY(
  SELECT kind FROM (
    SELECT detail->>'kind' AS kind, count(*) AS taken FROM "OrderStep" WHERE "orderId" = o.id AND "userId" IS NOT NULL GROUP BY 1) AS steps
  WHERE taken > (SELECT count(*) FROM "OrderInstruction" WHERE "orderId" = o.id AND step = kind) ORDER BY kind)`;

/** An order that a broker entered, and that has no evidence at all, need not have its steps counted. */
const IS_LACKING = Prisma.sql`CASE
  WHEN o.type <> 'transfer' AND o."enteredBy" IN (SELECT id FROM "User" WHERE starts_with("organisationId", 'member:'))
    AND NOT EXISTS (SELECT FROM "OrderInstruction" WHERE "orderId" = o.id) THEN true
  ELSE cardinality(${LACKING}) > 0 END`;

/** Those of `o` that were entered in a period. None ends before it is entered, and that column has an index. */
export function enteredIn({ from, to }: Period): Prisma.Sql {
  return Prisma.sql`(o."endedOn" IS NULL OR o."endedOn" >= ${from}::date)
    AND o."enteredAt" >= ${new Date(instantOf(from))} AND o."enteredAt" < ${new Date(instantOf(addDays(to, 1)))}`;
}

export const instructedListSchema = listSchema(["id"]).extend({
  member: codeField.optional(),
  from: dateField,
  to: dateField,
  show: z.enum(["lacking", "all"]).default("lacking"),
});
type InstructedList = z.infer<typeof instructedListSchema>;

function clientOrders(member: string | undefined, input: Period & Pick<InstructedList, "show" | "search">): Prisma.Sql {
  return Prisma.sql`FROM "Order" AS o JOIN "Account" AS a ON a.id = o."accountId" AND a.kind = 'client'
    WHERE ${enteredIn(input)} ${member === undefined ? Prisma.empty : Prisma.sql`AND o."memberId" = ${member} AND a."memberId" = ${member}`}
      AND ${searchingSql(input, "o.id, o.reference, o.symbol, a.id, a.name")}
      ${input.show === "lacking" ? Prisma.sql`AND ${IS_LACKING}` : Prisma.empty}`;
}

async function countOf(database: Reads, orders: Prisma.Sql, most: number | null = null): Promise<number> {
  const counting = database.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int AS count FROM (SELECT ${orders} ${most === null ? Prisma.empty : Prisma.sql`ORDER BY o.id DESC LIMIT ${most}`}) AS found`;
  return (await onlyRow(counting)).count;
}

export function countUninstructed(database: Reads, member: string | undefined, period: Period): Promise<number> {
  return countOf(database, clientOrders(member, { ...period, show: "lacking", search: "" }));
}

interface OrderRow {
  id: bigint;
  member: string;
  account: string;
  accountName: string;
  symbol: string;
  side: string;
  lots: number;
  filledLots: number;
  enteredAt: Date;
  lacking: string[];
}

export async function listInstructed(database: Reads, viewer: Viewer, input: InstructedList) {
  const orders = clientOrders(memberIn(viewer, input.member), input);
  const { skip, take } = paging(input);
  const most = skip + take + COUNTED_AHEAD;
  const [page, count, nameOf] = await Promise.all([
    database.$queryRaw<OrderRow[]>`
      SELECT o.id, o."memberId" AS member, a.id AS account, a.name AS "accountName", symbol, side, lots, "filledLots", "enteredAt",
        ${LACKING} AS lacking
      ${orders} ORDER BY o.id ${Prisma.raw(direction(input, "desc"))} LIMIT ${take} OFFSET ${skip}`,
    countOf(database, orders, most + 1),
    memberNames(database),
  ]);
  const rows = page.map((row) => ({
    ...row,
    id: Number(row.id),
    memberName: nameOf(row.member),
    side: sideSchema.parse(row.side),
    enteredAt: row.enteredAt.getTime(),
    lacking: instructedStepSchema.array().parse(row.lacking),
  }));
  return { rows, total: Math.min(count, most), more: count > most };
}

async function orderSeenBy(database: Reads, viewer: Viewer, id: number) {
  return found(await database.order.findFirst({ where: { id, memberId: memberIn(viewer) } }));
}

/** An order's history, with the evidence for it and what is still lacking. */
export async function instructedOrder(database: Reads, viewer: Viewer, orderId: number) {
  const { memberId, accountId } = await orderSeenBy(database, viewer, orderId);
  const [history, rows, papers, { lacking }, clients] = await Promise.all([
    orderHistory(database, { memberId }, orderId),
    database.orderInstruction.findMany({ where: { orderId }, orderBy: { id: "asc" } }),
    papersOf(database, `order ${orderId}`),
    onlyRow(
      database.$queryRaw<{ lacking: string[] }[]>`SELECT ${LACKING} AS lacking FROM "Order" AS o WHERE id = ${orderId}`,
    ),
    database.account.count({ where: { id: accountId, kind: "client" } }),
  ]);
  const nameOf = await userNames(
    database,
    rows.map(({ userId }) => userId),
  );
  const instructions = rows.map(({ id, step, way, receivedAt, reference, paperId, userId, recordedAt }) => {
    const lastAt = history.steps.findLast(({ kind }) => kind === step)?.at ?? Infinity;
    return {
      ...{ id, reference, step: instructedStepSchema.parse(step), way: instructionWaySchema.parse(way) },
      ...{ receivedAt: receivedAt.getTime(), recordedAt: recordedAt.getTime(), recordedBy: nameOf(userId) },
      /** The client gave it after the broker had acted. */
      afterwards: receivedAt.getTime() > lastAt + SECOND_MS,
      paper: papers.find((paper) => paper.id === paperId) ?? null,
    };
  });
  return {
    ...history,
    instructions,
    ofClient: clients > 0,
    lacking: clients > 0 ? instructedStepSchema.array().parse(lacking) : [],
  };
}

export async function recordInstruction(desk: Desk, input: Instruction) {
  const [{ viewer, database, engine }, { orderId, step, way, date, time, reference }] = [desk, input];
  const { memberId } = await orderSeenBy(database, viewer, orderId);
  const { steps } = await orderHistory(database, { memberId }, orderId);
  if (!steps.some(({ kind, by }) => kind === step && by !== null)) throw new Refused({ code: "no-such-step" });
  const { now } = await engine.read("market", undefined);
  if (instantOf(date, time) > now) throw new Refused({ code: "instruction-ahead" });
  return fileOnce(desk, input, async (transaction) => {
    const paperId = await claimPaper(transaction, viewer, input.paper, `order ${orderId}`);
    const times = { receivedAt: new Date(instantOf(date, time)), recordedAt: new Date(now) };
    const { id } = await transaction.orderInstruction.create({
      data: { orderId, step, way, reference, paperId, userId: viewer.userId, ...times },
    });
    return { subject: `Order ${orderId}`, detail: { date, reference }, result: id };
  });
}

export async function instructionPaper(database: Reads, viewer: Viewer, orderId: number, paper: string) {
  await orderSeenBy(database, viewer, orderId);
  return paperOf(database, `order ${orderId}`, paper);
}
