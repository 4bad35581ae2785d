// Reg. 98(xv): proof that a document was sent and received.
import { fromDateColumn, Prisma, toDateColumn } from "@/server/platform/database";
import type { File } from "../access/audit";
import { scopeOf, type Viewer } from "../access/viewer";
import { contactOf } from "../notices/contacts";
import { found, Refused } from "../refused";
import { referenceOf, type Dispatch } from "./document.schema";
import { announceDocuments } from "./issuing";
import { accountDocumentIn, today } from "./register";

/** The client has the document on their screen. Only the first time is kept, and its notices count as read. */
export function recordOpening(file: File, viewer: Viewer, id: number): Promise<void> {
  return file(async (transaction) => {
    const { userId } = viewer;
    const document = await accountDocumentIn(transaction, scopeOf(viewer), id);
    const opening = { documentId: document.id, way: "opened" };
    if ((await transaction.documentDispatch.count({ where: opening })) === 0) {
      const data = { ...opening, date: toDateColumn(await today(transaction)), reference: viewer.email, userId };
      await transaction.documentDispatch.createMany({ data, skipDuplicates: true });
    }
    const notices = await transaction.notice.findMany({ where: { documentId: document.id }, select: { id: true } });
    await transaction.noticeRead.createMany({
      data: notices.map((notice) => ({ noticeId: notice.id, userId })),
      skipDuplicates: true,
    });
    return { subject: referenceOf(document), personal: true, result: undefined };
  });
}

export function recordDispatch(file: File, viewer: Viewer, id: number, dispatch: Dispatch): Promise<void> {
  return file(async (transaction) => {
    const document = await accountDocumentIn(transaction, scopeOf(viewer), id);
    const [first, last] = [fromDateColumn(document.date), await today(transaction)];
    if (dispatch.date < first || dispatch.date > last) throw new Refused({ code: "dispatch-date", first, last });
    const { count } = await transaction.documentDispatch.createMany({
      data: { ...dispatch, date: toDateColumn(dispatch.date), documentId: document.id, userId: viewer.userId },
      skipDuplicates: true,
    });
    const { way: kind, ...detail } = dispatch;
    return { subject: referenceOf(document), detail: { kind, ...detail }, repeat: count === 0, result: undefined };
  });
}

/** Sends a document again, to the client's e-mail address as it now is. While one such message waits, it adds no other. */
export function sendAgain(file: File, viewer: Viewer, id: number): Promise<void> {
  return file(async (transaction) => {
    const document = await accountDocumentIn(transaction, scopeOf(viewer), id);
    await transaction.$executeRaw`SELECT FROM "Document" WHERE id = ${document.id} FOR NO KEY UPDATE`;
    const { email } = await contactOf(transaction, { account: found(document.accountId) });
    if (email === null) throw new Refused({ code: "no-email" });
    const waiting = await transaction.outboxMessage.count({
      where: { notice: { documentId: document.id }, address: email, status: "waiting", bulk: false },
    });
    if (waiting === 0) await announceDocuments(transaction, Prisma.sql`d.id = ${document.id}`, null, false);
    return { subject: referenceOf(document), detail: { email }, repeat: waiting > 0, result: undefined };
  });
}
