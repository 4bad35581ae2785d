import { buffer } from "node:stream/consumers";
import { english, type Translator } from "@/components/messages/translator";
import type { Reads } from "@/server/platform/database";
import type { Attachment } from "@/server/platform/post/carrier";
import { sheetOf } from "../sheets/draft";
import { csvOf, fileNameOf, MEDIA_TYPES, pdfOf, type SheetSource } from "../sheets/files";
import { countRows, MOST_PRINTED_ROWS } from "../sheets/sheet.schema";
import { issuedDraft } from "./drafts";

/** A document as its e-mail carries it: a PDF, or a CSV if it is too long for one. */
export async function attachmentOf(database: Reads, t: Translator, id: bigint): Promise<Attachment> {
  const document = await database.document.findUniqueOrThrow({ where: { id } });
  async function sheetIn(words: Translator) {
    const draft = await issuedDraft(database, words, document);
    const source: SheetSource = (part) => sheetOf(draft, part);
    return { sheet: await source(), source };
  }
  const worded = await sheetIn(t);
  const format = countRows(worded.sheet) > MOST_PRINTED_ROWS ? "csv" : "pdf";
  // Programs read a CSV by its headers, so it is the same for everyone.
  const { sheet, source } = format === "csv" && t !== english ? await sheetIn(english) : worded;
  const bytes = format === "pdf" ? await pdfOf(t, sheet, source) : await buffer(csvOf(english, sheet, source));
  return { name: fileNameOf(sheet, format), type: MEDIA_TYPES[format], bytes };
}
