import type { Upload } from "../imports/import.schema";
import { businessDate } from "../market/exchange";
import { found } from "../refused";
import { filedAs, handledBy, visited, type Working } from "./application";
import { checkedDocument, emptySlot } from "./attachments";
import { editable } from "./drafting";
import { readForm } from "./reading.schema";

/** Puts a document in one of the places that the form has for one or, with no file, takes it out. */
export async function attach(working: Working, slot: string, upload: Upload | null): Promise<void> {
  const { database, viewer, file } = working;
  const [{ definition, answers }, today] = await Promise.all([visited(database, working), businessDate(database)]);
  const { slots } = readForm(definition, answers, { today, byLink: viewer === null });
  const { photograph } = found(slots.find((place) => place.slot === slot));
  const document = upload && (await checkedDocument(upload, photograph));
  await file(async (transaction) => {
    const application = await editable(transaction, working);
    const { id, revision } = application;
    await emptySlot(transaction, id, revision, slot);
    if (document) await transaction.attachment.create({ data: { ...document, applicationId: id, slot, revision } });
    await transaction.application.update({ where: { id }, data: { handlers: handledBy(application, viewer) } });
    return filedAs(application, undefined, { file: document?.name ?? null });
  });
}
