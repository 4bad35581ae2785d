// Documents that go with a complaint, a reply to an inspection or the evidence for an order.
import type { Queries, Reads } from "@/server/platform/database";
import type { Viewer } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { checkedDocument } from "../forms/attachments";
import type { Upload } from "../imports/import.schema";
import { found, Refused } from "../refused";

/** Of a user's documents that nothing has yet been sent with, only the newest are kept. */
const MOST_LOOSE = 3;

export async function uploadPaper({ viewer: { userId }, file }: Desk, upload: Upload) {
  const document = await checkedDocument(upload, false);
  return file(async (transaction) => {
    const { id, name } = await transaction.paper.create({
      data: { ...document, userId },
      select: { id: true, name: true },
    });
    const where = { userId, subject: null };
    const stale = await transaction.paper.findMany({
      where,
      select: { id: true },
      orderBy: { id: "desc" },
      skip: MOST_LOOSE,
    });
    await transaction.paper.deleteMany({ where: { ...where, id: { in: stale.map((paper) => paper.id) } } });
    return { subject: name, personal: true, result: { id, name } };
  });
}

export async function claimPaper(transaction: Queries, { userId }: Viewer, id: string | undefined, subject: string) {
  if (id === undefined) return null;
  const { count } = await transaction.paper.updateMany({ where: { id, userId, subject: null }, data: { subject } });
  if (count === 0) throw new Refused({ code: "paper-gone" });
  return id;
}

export function papersOf(database: Reads, subject: string) {
  return database.paper.findMany({ where: { subject }, select: { id: true, name: true }, orderBy: { id: "asc" } });
}

/** The caller has found that the viewer may see the subject. */
export async function paperOf(database: Reads, subject: string, id: string) {
  const { name, mediaType, content } = found(await database.paper.findFirst({ where: { id, subject } }));
  return { name, mediaType, base64: Buffer.from(content).toString("base64") };
}
