// The outbox as the exchange's staff see it.
import { z } from "zod";
import type { Reads, Rows } from "@/server/platform/database";
import type { File } from "../access/audit";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { contactOf } from "./contacts";
import { CHANNELS, DESKS, OUTBOX_STATUSES, type Channel } from "./notice.schema";
import { wording } from "./words";

const statusSchema = z.enum(OUTBOX_STATUSES);

export const outboxListSchema = listSchema(["id"]).extend({ status: statusSchema.optional() });

/** One message, or all that are in one state. */
export const retrySchema = z.union([
  z.strictObject({ id: z.int().positive() }),
  z.strictObject({ status: statusSchema.exclude(["sent"]) }),
]);

export function messageOf(row: Rows.OutboxMessage) {
  const status = statusSchema.parse(row.status);
  return {
    id: Number(row.id),
    channel: z.enum(CHANNELS).parse(row.channel),
    address: row.address,
    status,
    attempts: row.attempts,
    queuedAt: row.queuedAt.getTime(),
    dueAt: status === "waiting" ? row.dueAt.getTime() : null,
    sentAt: row.sentAt?.getTime() ?? null,
    response: row.response,
  };
}

export async function listOutbox(database: Reads, input: z.infer<typeof outboxListSchema>) {
  const where = { status: input.status, ...searching(input, "address") };
  const [messages, total] = await Promise.all([
    database.outboxMessage.findMany({
      where,
      include: { notice: true },
      orderBy: { id: direction(input, "desc") },
      ...paging(input),
    }),
    database.outboxMessage.count({ where }),
  ]);
  const wordsOf = await wording(
    database,
    messages.map((message) => message.notice),
  );
  return { rows: messages.map((row) => ({ ...messageOf(row), title: wordsOf(row.notice).title })), total };
}

export async function outboxState(database: Reads, channels: Channel[]) {
  const [closedDays, issuedDays, groups, desks] = await Promise.all([
    database.closedDay.count(),
    database.documentIssue.count(),
    database.outboxMessage.groupBy({ by: ["status"], _count: true }),
    Promise.all(DESKS.map(async (desk) => ({ desk, ...(await contactOf(database, { desk })) }))),
  ]);
  const counts = OUTBOX_STATUSES.map((status) => ({
    status,
    count: groups.find((group) => group.status === status)?._count ?? 0,
  }));
  return { channels, counts, desks, unissuedDays: Math.max(closedDays - issuedDays, 0) };
}

/** Makes unsent messages due now, with a fresh round of tries. Answers how many. */
export function retryMessages(file: File, channels: Channel[], which: z.infer<typeof retrySchema>): Promise<number> {
  return file(async (transaction) => {
    const { count } = await transaction.outboxMessage.updateMany({
      where: { AND: [which, { status: { not: "sent" }, channel: { in: channels } }] },
      data: { status: "waiting", attempts: 0, dueAt: new Date() },
    });
    return {
      subject: "id" in which ? String(which.id) : "",
      detail: { messages: count },
      repeat: count === 0,
      result: count,
    };
  });
}
