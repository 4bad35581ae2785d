// A case's questions to a broker. They are all that the broker sees of it.
import { z } from "zod";
import { keyField } from "@/server/core/formats/fields";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { scopeOf, type Scope } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { listSchema } from "../list.schema";
import { paging, searching } from "../lists";
import { businessDate, exchangeTime } from "../market/exchange";
import { notify } from "../notices/notify";
import { found, Refused } from "../refused";
import { describeOrders, idsBehind } from "../surveillance/evidence";
import { caseEntrySchema, letterField, type querySchema } from "./case.schema";
import { addEntry, lockedCase, requireOpen, type Keyed } from "./entries";

export function describeQuery(row: Rows.CaseQuery, today: string) {
  const { id, subject, question, reply } = row;
  const dueOn = fromDateColumn(row.dueOn);
  return {
    ...{ id, subject, question, reply, dueOn },
    status: reply !== null ? ("answered" as const) : dueOn < today ? ("overdue" as const) : ("waiting" as const),
    orders: row.orderIds.length,
    askedAt: row.askedAt.getTime(),
    repliedAt: row.repliedAt?.getTime() ?? null,
  };
}

export function sendQuery({ viewer: { userId }, file }: Desk, keyed: Keyed, query: z.infer<typeof querySchema>) {
  const { member, subject, question, dueOn, withOrders } = query;
  const { id: caseId, key } = keyed;
  return file(async (transaction) => {
    const row = await lockedCase(transaction, caseId);
    const filed = { subject: String(caseId), detail: {}, result: undefined };
    const earlier = await transaction.caseEntry.findUnique({ where: { userId_key: { userId, key } } });
    const said = earlier && caseEntrySchema.parse(earlier.content);
    if (said?.kind === "queried" && said.member === member && said.subject === subject)
      return { ...filed, repeat: true };
    if (said) throw new Refused({ code: "duplicate", id: key });
    requireOpen(row);
    if (!(await transaction.member.findUnique({ where: { id: member } })))
      throw new Refused({ code: "unknown-member", id: member });
    if (dueOn < (await businessDate(transaction))) throw new Refused({ code: "reply-date-past" });
    const orders = await transaction.$queryRaw<{ id: bigint }[]>`
      SELECT id FROM "Order" WHERE ${withOrders} AND "memberId" = ${member} AND id IN (${idsBehind({ caseId }, "orderIds")})
      ORDER BY id`;
    const { id: queryId } = await transaction.caseQuery.create({
      data: {
        ...{ caseId, memberId: member, subject, question, dueOn: toDateColumn(dueOn) },
        orderIds: orders.map(({ id }) => id),
        askedAt: await exchangeTime(transaction),
      },
    });
    await addEntry(transaction, keyed, { userId, content: { kind: "queried", queryId, member, subject } });
    await notify(transaction, { to: { member }, content: { kind: "query-sent", subject, dueDate: dueOn } });
    return filed;
  });
}

export const queryListSchema = listSchema(["askedAt"]);

/** Those that wait for a reply come first. */
export async function listQueries(database: Reads, { memberId }: Scope, input: z.infer<typeof queryListSchema>) {
  const where = { memberId, ...searching(input, "subject", "question") };
  const [queries, total, today] = await Promise.all([
    database.caseQuery.findMany({
      where,
      orderBy: [{ repliedAt: { sort: "desc", nulls: "first" } }, { dueOn: "asc" }, { id: "asc" }],
      ...paging(input),
    }),
    database.caseQuery.count({ where }),
    businessDate(database),
  ]);
  return { rows: queries.map((query) => describeQuery(query, today)), total };
}

export async function queryIn(database: Reads, { memberId }: Scope, id: string) {
  return describeQuery(
    found(await database.caseQuery.findFirst({ where: { id, memberId } })),
    await businessDate(database),
  );
}

export const queryOrderListSchema = listSchema(["id"]).extend({ id: z.uuid() });

export async function listQueryOrders(
  database: Reads,
  { memberId }: Scope,
  input: z.infer<typeof queryOrderListSchema>,
) {
  const { orderIds } = found(await database.caseQuery.findFirst({ where: { id: input.id, memberId } }));
  const { skip, take } = paging(input);
  return { rows: await describeOrders(database, orderIds.slice(skip, skip + take)), total: orderIds.length };
}

export const replySchema = z.strictObject({ id: z.uuid(), reply: letterField, key: keyField });

/** A reply is taken even after the case has closed, since a refusal would tell the broker of that. */
export function answerQuery({ viewer, file }: Desk, { id, reply }: z.infer<typeof replySchema>) {
  const { userId } = viewer;
  const { memberId: member } = scopeOf(viewer);
  return file(async (transaction) => {
    const { caseId, subject } = found(await transaction.caseQuery.findFirst({ where: { id, memberId: member } }));
    const { assigneeId } = await lockedCase(transaction, caseId);
    const earlier = await transaction.caseQuery.findUniqueOrThrow({ where: { id } });
    if (earlier.reply === reply) return { subject, repeat: true, result: undefined };
    if (earlier.reply !== null) throw new Refused({ code: "already-answered" });
    const repliedAt = await exchangeTime(transaction);
    await transaction.caseQuery.update({ where: { id }, data: { reply, repliedAt, repliedById: userId } });
    const content = { kind: "replied", queryId: id, member, subject } as const;
    await addEntry(transaction, { id: caseId, key: `reply ${id}` }, { userId, content });
    await notify(transaction, {
      to: assigneeId === null ? { desk: "surveillance" } : { user: assigneeId },
      content: { kind: "query-answered", caseId, member, subject },
    });
    return { subject, detail: {}, result: undefined };
  });
}
