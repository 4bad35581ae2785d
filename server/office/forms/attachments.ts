// A form's documents. Each is known by its content, whatever its name says.
import { hash } from "node:crypto";
import { fileTypeFromBuffer } from "file-type";
import type { Queries, Reads } from "@/server/platform/database";
import type { Upload } from "../imports/import.schema";
import { found, Refused } from "../refused";
import { MAX_DOCUMENT_BYTES } from "./form.schema";

/** With the mark that each kind ends in, which a file that was cut short lacks. */
const KINDS = new Map([
  ["application/pdf", { extension: "pdf", ending: Buffer.from("%%EOF") }],
  ["image/jpeg", { extension: "jpg", ending: Buffer.from([0xff, 0xd9]) }],
  ["image/png", { extension: "png", ending: Buffer.from("IEND") }],
]);

/** The revision of a document that was brought over from a client's record. */
export const ON_FILE = -1;

export function storedFile(name: string, mediaType: string, content: Buffer) {
  return { name, mediaType, size: content.length, sha256: hash("sha256", content), content: new Uint8Array(content) };
}

export async function checkedDocument({ name, base64 }: Upload, photograph: boolean) {
  const content = Buffer.from(base64, "base64");
  if (content.length > MAX_DOCUMENT_BYTES) throw new Refused({ code: "document-too-large" });
  const mediaType = (await fileTypeFromBuffer(content).catch(() => undefined))?.mime ?? "";
  const kind = KINDS.get(mediaType);
  if (photograph && !mediaType.startsWith("image/")) throw new Refused({ code: "not-a-photograph" });
  if (!kind || !content.includes(kind.ending)) throw new Refused({ code: "not-a-document" });
  const stem = name.replace(/\.[^.]*$/, "").replace(/[\\/:*?"<>|\p{Cc}\p{Cf}]/gu, "-");
  return storedFile(`${stem}.${kind.extension}`, mediaType, content);
}

/** One that a reviewer has been sent is kept with the form's history. */
export async function emptySlot(transaction: Queries, applicationId: string, revision: number, slot: string) {
  await transaction.attachment.deleteMany({ where: { applicationId, slot, revision } });
  await transaction.attachment.updateMany({ where: { applicationId, slot }, data: { replaced: true } });
}

export async function copyDocumentsOnFile(transaction: Queries, accountId: string, applicationId: string) {
  await transaction.$executeRaw`
    INSERT INTO "Attachment" (id, "applicationId", slot, name, "mediaType", size, sha256, content, revision)
    SELECT gen_random_uuid(), ${applicationId}, slot, name, "mediaType", size, sha256, content, ${ON_FILE}::int
    FROM "Attachment" JOIN "ClientRecord" USING ("applicationId")
    WHERE "accountId" = ${accountId} AND NOT replaced AND slot NOT IN ('signedForm', 'signedRequest', 'clientFile')`;
}

export function attachmentsOf(database: Reads, applicationId: string) {
  return database.attachment.findMany({
    where: { applicationId },
    select: { id: true, slot: true, name: true, mediaType: true, size: true, replaced: true },
    orderBy: { id: "asc" },
  });
}

export async function contentOf(database: Reads, applicationId: string, id: string) {
  const { name, mediaType, content } = found(await database.attachment.findFirst({ where: { id, applicationId } }));
  return { name, mediaType, base64: Buffer.from(content).toString("base64") };
}
