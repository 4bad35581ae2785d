import { buffer } from "node:stream/consumers";
import type { Translator } from "@/components/messages/translator";
import type { Reads } from "@/server/platform/database";
import type { Attachment } from "@/server/platform/post/carrier";
import { sheetOf } from "../sheets/draft";
import { csvOf, fileNameOf, MEDIA_TYPES, pdfOf, type SheetSource } from "../sheets/files";
import { countRows, MOST_PRINTED_ROWS } from "../sheets/sheet.schema";
import { issuedDraft } from "./drafts";

/** A document as its e-mail carries it: a PDF, or a CSV if it is too long for one. */
export async function attachmentOf(database: Reads, t: Translator, id: bigint): Promise<Attachment> {
  const draft = await issuedDraft(database, t, await database.document.findUniqueOrThrow({ where: { id } }));
  const source: SheetSource = (part) => sheetOf(draft, part);
  const sheet = await source();
  const format = countRows(sheet) > MOST_PRINTED_ROWS ? "csv" : "pdf";
  const bytes = format === "pdf" ? await pdfOf(t, sheet, source) : await buffer(csvOf(t, sheet, source));
  return { name: fileNameOf(sheet, format), type: MEDIA_TYPES[format], bytes };
}
