import { z } from "zod";
import type { Actor } from "@/server/engine/client";
import type { Database, Queries, Reads } from "@/server/platform/database";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { APPLICANT_USER, userNames } from "./users";

/** What a piece of paperwork changed, for the audit log, and what it answers. */
export interface Filed<Result> {
  subject: string;
  /** Recorded in place of the procedure's input, where that alone would not say what was done. */
  detail?: object;
  /** A repeat that changed nothing, and so leaves no entry. */
  repeat?: boolean;
  /** A mark of what the user has read, which is its own record and leaves no entry. */
  personal?: boolean;
  result: Result;
}

/** Runs paperwork in a transaction that also writes its audit entry. */
export type File = <Result>(work: (transaction: Queries) => Promise<Filed<Result>>) => Promise<Result>;

export function filingAs(database: Database, actor: Actor, action: string, input: unknown): File {
  return (work) =>
    database.$transaction(async (transaction) => {
      const { subject, detail = input, repeat, personal, result } = await work(transaction);
      if (repeat || personal) return result;
      await transaction.$executeRaw`
        INSERT INTO "AuditEntry" ("organisationId", "userId", action, subject, detail)
        VALUES (${actor.organisationId}, ${actor.userId}, ${action}, ${subject}, ${JSON.stringify(detail ?? {})}::jsonb)`;
      return result;
    });
}

export const auditListSchema = listSchema(["at", "action", "subject"]).extend({
  /** The actions whose wording on the screen matches the search. */
  actions: z
    .array(z.string().regex(/^[\w.-]{1,60}$/))
    .max(200)
    .default([]),
});

/** An organisation reads its own people's entries. */
export async function listAudit(database: Reads, organisationId: string, input: z.infer<typeof auditListSchema>) {
  const text = searching(input, "action", "subject").OR;
  const people =
    text &&
    (await database.user.findMany({ where: { organisationId, ...searching(input, "name", "email") }, take: 500 }));
  const byPerson = { userId: { in: people?.map((user) => user.id) ?? [] } };
  const where = { organisationId, OR: text && [...text, byPerson, { action: { in: input.actions } }] };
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
  const members = await database.member.findMany({ where: { id: { in: entries.map((entry) => entry.subject) } } });
  const rows = entries.map(({ id, at, userId, action, subject, detail, seq }) => ({
    id: Number(id),
    at: at.getTime(),
    user: nameOf(userId),
    byApplicant: userId === APPLICANT_USER,
    action,
    subject,
    memberName: /^(member|approvals|risk|brokerRisk|clearing|brokerClearing|backOffice|compliance|securities)/.test(
      action,
    )
      ? (members.find(({ id }) => id === subject)?.name ?? null)
      : null,
    detail: JSON.stringify(detail),
    seq: seq === null ? null : Number(seq),
  }));
  return { rows, total };
}
