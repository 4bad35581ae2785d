// A broker's register of its clients.
import { z } from "zod";
import { accountStatusSchema } from "@/server/core/members/member.schema";
import type { Reads } from "@/server/platform/database";
import { handedOver } from "../access/links";
import { resetAccess } from "../access/passwords";
import type { Administering } from "../access/staff";
import { narrowed, scopeOf, type Scope } from "../access/viewer";
import { answersSchema } from "../forms/form.schema";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { contactOf } from "../notices/contacts";
import { found } from "../refused";
import { giveSignIns } from "./registering";

export const clientListSchema = listSchema(["id", "name"]).extend({ status: accountStatusSchema.optional() });

export async function listClients(database: Reads, { memberId }: Scope, input: z.infer<typeof clientListSchema>) {
  const text = searching(input, "id", "name").OR;
  const where = {
    memberId,
    kind: "client",
    status: input.status,
    OR: text && [...text, { record: searching(input, "ucc") }],
  };
  const [accounts, total] = await Promise.all([
    database.account.findMany({
      where,
      include: { record: true },
      orderBy: [{ [input.sort ?? "id"]: direction(input, "asc") }, { id: "asc" }],
      ...paging(input),
    }),
    database.account.count({ where }),
  ]);
  const rows = accounts.map(({ id, name, status, record }) => {
    const { accountType = null, email = null, mobile = null, exposure } = answersSchema.parse(record?.answers ?? {});
    const exposed = exposure !== undefined && exposure !== "not-exposed";
    return {
      id,
      name,
      ucc: record?.ucc ?? null,
      status: accountStatusSchema.parse(status),
      accountType,
      email,
      mobile,
      exposed,
    };
  });
  return { rows, total };
}

export async function clientParticulars(database: Reads, scope: Scope, accountId: string | undefined) {
  const { memberId, accountId: id = "" } = narrowed(scope, accountId);
  const include = { record: true, users: { include: { _count: { select: { credentials: true } } } } };
  const { name, status, record, users } = found(
    await database.account.findFirst({ where: { id, memberId, kind: "client" }, include }),
  );
  const [user] = users;
  const answers = record && answersSchema.parse(record.answers);
  return {
    ...{ id, name, answers, ucc: record?.ucc ?? null },
    status: accountStatusSchema.parse(status),
    /** The record is read as it stood when it was signed. */
    asOf: answers?.signedOn ?? (await businessDate(database)),
    signIn: !user ? ("none" as const) : user._count.credentials > 0 ? ("active" as const) : ("invited" as const),
  };
}

/** Gives a client a sign-in or, if they have one, a fresh start with it. */
export function resetClient({ viewer, links, file }: Administering, accountId: string, reason: string) {
  return file(async (transaction) => {
    const { memberId } = scopeOf(viewer);
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`sign-in ${accountId}`}))`;
    const where = { id: accountId, memberId, kind: "client" };
    const { name, users } = found(await transaction.account.findFirst({ where, include: { users: true } }));
    const { email } = await contactOf(transaction, { account: accountId });
    const client = { accountId, answers: { name, ...(email && { email }) } };
    const link = users[0]
      ? await resetAccess(transaction, users[0])
      : found((await giveSignIns(transaction, memberId, [client], false))[0]).link;
    return { subject: accountId, detail: { reason }, result: { link: handedOver(links, link) } };
  });
}
