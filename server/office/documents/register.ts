// Reg. 98(xiv), (xv) and (xix): the documents that have been issued, and how each reached its client.
import { z } from "zod";
import { codeField, dateField } from "@/server/core/formats/fields";
import { dateOf } from "@/server/core/formats/time";
import { fromDateColumn, toDateColumn, type Prisma, type Reads } from "@/server/platform/database";
import { narrowed, type Scope } from "../access/viewer";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { exchangeTime } from "../market/exchange";
import { messageOf } from "../notices/outbox";
import { found } from "../refused";
import { ACCOUNT_KINDS, dispatchWaySchema, REPORT_KINDS, referenceOf, type DispatchWay } from "./document.schema";
import { periodOf } from "./periods";

const RECEIPTS: DispatchWay[] = ["opened", "signed-for"];

export const documentListSchema = listSchema(["date"]).extend({
  kind: z.enum(ACCOUNT_KINDS).optional(),
  account: codeField.optional(),
  date: dateField.optional(),
  /** Only those that were sent to a client, who is not known to have received them. */
  unreceived: z.boolean().default(false),
});

export const reportListSchema = listSchema(["date"]);

function accountDocumentsIn({ memberId, accountId }: Scope): Prisma.DocumentWhereInput {
  return { memberId, accountId: accountId ?? { not: null } };
}

export async function accountDocumentIn(database: Reads, scope: Scope, id: number) {
  return found(await database.document.findFirst({ where: { id, ...accountDocumentsIn(scope) } }));
}

export async function reportIn(database: Reads, { memberId }: Scope, id: number) {
  return found(await database.document.findFirst({ where: { id, memberId, accountId: null } }));
}

const WITH_DISPATCH = {
  notices: { include: { messages: true }, orderBy: { id: "asc" } },
  dispatches: { orderBy: { id: "asc" } },
} satisfies Prisma.DocumentInclude;

function entryOf(row: Prisma.DocumentGetPayload<{ include: typeof WITH_DISPATCH }>) {
  const [kind, date] = [z.enum(ACCOUNT_KINDS).parse(row.kind), fromDateColumn(row.date)];
  const dispatches = row.dispatches.map(({ id, way, date, reference }) => ({
    id: Number(id),
    way: dispatchWaySchema.parse(way),
    date: fromDateColumn(date),
    reference,
  }));
  return {
    id: Number(row.id),
    kind,
    reference: referenceOf(row),
    date,
    period: periodOf(kind, date),
    account: row.accountId ?? "",
    accountName: row.name ?? "",
    /** Null for the broker's own account, to which nothing is sent. */
    inboxAt: row.notices[0]?.at.getTime() ?? null,
    emails: row.notices.flatMap((notice) => notice.messages.map(messageOf)),
    dispatches,
    receipt: dispatches.find(({ way }) => RECEIPTS.includes(way)) ?? null,
  };
}

/** The search finds a client by name or code, and a document by its number, alone or in full. */
export async function listDocuments(database: Reads, scope: Scope, input: z.infer<typeof documentListSchema>) {
  const { kind, account, date, unreceived } = input;
  const number = /(?:^|\/)(\d{1,9})$/.exec(input.search)?.[1];
  const where: Prisma.DocumentWhereInput = {
    AND: [
      accountDocumentsIn(scope),
      { kind, accountId: narrowed(scope, account).accountId, date: date ? toDateColumn(date) : undefined },
    ],
    ...(number ? { number: Number(number) } : searching(input, "accountId", "name")),
    ...(unreceived && { notices: { some: {} }, dispatches: { none: { way: { in: RECEIPTS } } } }),
  };
  const [documents, total] = await Promise.all([
    database.document.findMany({
      where,
      include: WITH_DISPATCH,
      orderBy: { id: direction(input, "desc") },
      ...paging(input),
    }),
    database.document.count({ where }),
  ]);
  return { rows: documents.map(entryOf), total };
}

/** The calendar's date, which a mock exchange takes from its own clock. */
export async function today(database: Reads): Promise<string> {
  return dateOf((await exchangeTime(database)).getTime());
}

export async function dispatchLog(database: Reads, scope: Scope, id: number) {
  const row = await database.document.findFirst({
    where: { id, ...accountDocumentsIn(scope) },
    include: WITH_DISPATCH,
  });
  return { ...entryOf(found(row)), today: await today(database) };
}

/** A row for each closed day, with its five reports. */
export async function listReports(database: Reads, { memberId }: Scope, input: ListInput) {
  const [days, total] = await Promise.all([
    database.issuedMember.findMany({
      where: { memberId },
      select: { date: true },
      orderBy: { date: direction(input, "desc") },
      ...paging(input),
    }),
    database.issuedMember.count({ where: { memberId } }),
  ]);
  const reports = await database.document.findMany({
    where: { memberId, kind: { in: [...REPORT_KINDS] }, date: { in: days.map(({ date }) => date) } },
    orderBy: { id: "asc" },
  });
  const rows = days.map(({ date }) => ({
    date: fromDateColumn(date),
    reports: reports
      .filter((report) => report.date.getTime() === date.getTime())
      .map((report) => ({
        id: Number(report.id),
        kind: z.enum(REPORT_KINDS).parse(report.kind),
        reference: referenceOf(report),
      })),
  }));
  return { rows, total };
}
