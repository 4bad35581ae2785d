import type { z } from "zod";
import type { Actor } from "@/server/engine/client";
import type { Database, Queries, Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { userNames } from "./users";

/** What a piece of paperwork changed, for the audit log, and what it answers. */
export interface Filed<Result> {
  subject: string;
  result: Result;
}

/** Runs paperwork in a transaction that also writes its audit entry. */
export type File = <Result>(work: (transaction: Queries) => Promise<Filed<Result>>) => Promise<Result>;

export function filingAs(database: Database, actor: Actor, action: string, detail: unknown): File {
  return (work) =>
    database.$transaction(async (transaction) => {
      const { subject, result } = await work(transaction);
      await transaction.$executeRaw`
        INSERT INTO "AuditEntry" ("organisationId", "userId", action, subject, detail)
        VALUES (${actor.organisationId}, ${actor.userId}, ${action}, ${subject}, ${JSON.stringify(detail ?? {})}::jsonb)`;
      return result;
    });
}

export const auditListSchema = listSchema(["at", "action", "subject"]);

/** An organisation reads its own people's entries. */
export async function listAudit(database: Reads, organisationId: string, input: z.infer<typeof auditListSchema>) {
  const text = searching(input, "action", "subject").OR;
  const people =
    text &&
    (await database.user.findMany({ where: { organisationId, ...searching(input, "name", "email") }, take: 500 }));
  const where = { organisationId, OR: text && [...text, { userId: { in: people?.map((user) => user.id) ?? [] } }] };
  const order = direction(input, "desc");
  const orderBy =
    input.sort === undefined || input.sort === "at" ? [{ id: order }] : [{ [input.sort]: order }, { id: order }];
  const [entries, total] = await Promise.all([
    database.auditEntry.findMany({ where, orderBy, ...paging(input) }),
    database.auditEntry.count({ where }),
  ]);
  const nameOf = await userNames(
    database,
    entries.map((entry) => entry.userId),
  );
  const rows = entries.map(({ id, at, userId, action, subject, detail, seq }) => ({
    id: Number(id),
    at: at.getTime(),
    user: nameOf(userId),
    action,
    subject,
    detail: JSON.stringify(detail),
    seq: seq === null ? null : Number(seq),
  }));
  return { rows, total };
}
