import type { z } from "zod";
import { english } from "@/components/messages/translator";
import { codeField } from "@/server/core/formats/fields";
import type { Reads, Rows } from "@/server/platform/database";
import { userNames } from "../access/users";
import { storedRefusalSchema } from "../approvals/approval-list";
import { approvalStatusSchema } from "../approvals/approval.schema";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { memberNames } from "../members/members";
import { found } from "../refused";
import { partiesAmong, type Party } from "../surveillance/parties";
import { caseEntrySchema, caseStatusSchema, caseViewSchema } from "./case.schema";
import { entryWords } from "./entry-words";
import { describeQuery } from "./queries";
import { restraintsOf } from "./restraints";

export const caseListSchema = listSchema(["updatedAt", "id"]).extend({
  show: caseViewSchema,
  account: codeField.optional(),
  member: codeField.optional(),
});

function describeCase(
  row: Rows.SurveillanceCase,
  partyOf: (id: string) => Party,
  userName: (id: string | null) => string | null,
) {
  const { id, title, assigneeId } = row;
  return {
    ...{ id, title, assigneeId },
    status: caseStatusSchema.parse(row.status),
    assignee: userName(assigneeId),
    parties: row.accounts.map(partyOf),
    openedAt: row.openedAt.getTime(),
    updatedAt: row.updatedAt.getTime(),
  };
}

export async function listCases(database: Reads, userId: string, input: z.infer<typeof caseListSchema>) {
  const { show, account, member } = input;
  const where = {
    status: { open: { not: "closed" }, own: { not: "closed" }, closed: "closed", all: undefined }[show],
    assigneeId: show === "own" ? userId : undefined,
    accounts: account === undefined ? undefined : { has: account },
    members: member === undefined ? undefined : { has: member },
    ...searching(input, "title"),
  };
  const order = direction(input, "desc");
  const [cases, total] = await Promise.all([
    database.surveillanceCase.findMany({
      where,
      orderBy: [{ [input.sort ?? "updatedAt"]: order }, { id: order }],
      include: { _count: { select: { alerts: true, queries: { where: { reply: null } } } } },
      ...paging(input),
    }),
    database.surveillanceCase.count({ where }),
  ]);
  const [partyOf, userName] = await Promise.all([
    partiesAmong(
      database,
      cases.flatMap(({ accounts }) => accounts),
    ),
    userNames(
      database,
      cases.map(({ assigneeId }) => assigneeId),
    ),
  ]);
  return { rows: cases.map((row) => ({ ...describeCase(row, partyOf, userName), ...row._count })), total };
}

/** With its whole history, oldest first. */
export async function caseOf(database: Reads, id: number) {
  const row = found(
    await database.surveillanceCase.findUnique({
      where: { id },
      include: { entries: { orderBy: { id: "asc" } }, queries: true, alerts: { select: { symbol: true } } },
    }),
  );
  const entries = row.entries.map((entry) => ({ ...entry, content: caseEntrySchema.parse(entry.content) }));
  const people = entries.flatMap(({ userId, content }) => ("userId" in content ? [userId, content.userId] : userId));
  const [partyOf, user, member, approvals, restraints, today] = await Promise.all([
    partiesAmong(database, row.accounts),
    userNames(database, people),
    memberNames(database),
    database.approval.findMany({ where: { id: { in: entries.flatMap(({ approvalId }) => approvalId ?? []) } } }),
    restraintsOf(database, id),
    businessDate(database),
  ]);
  const names = { user, member, account: (account: string) => partyOf(account).name };
  const history = entries.map(({ id: entryId, at, userId, content, approvalId }) => {
    const approval = approvals.find((one) => one.id === approvalId);
    const query = "queryId" in content ? row.queries.find((one) => one.id === content.queryId) : undefined;
    const words = entryWords(english, content, names);
    return {
      ...{ id: Number(entryId), at: at.getTime(), by: user(userId), kind: content.kind, title: words.title },
      text: query ? (content.kind === "queried" ? query.question : query.reply) : words.text,
      query: query && content.kind === "queried" ? describeQuery(query, today) : null,
      approval: approval
        ? {
            status: approvalStatusSchema.parse(approval.status),
            note: approval.note,
            refusal: storedRefusalSchema.parse(approval.refusal),
          }
        : null,
    };
  });
  const symbols = [...new Set(row.alerts.flatMap(({ symbol }) => symbol ?? []))];
  const brokers = row.members.map((broker) => ({ id: broker, name: member(broker) }));
  return { ...describeCase(row, partyOf, user), brokers, symbols, history, ...restraints };
}
