// Which language a person reads.
import { languageInCookie, type Language } from "@/components/messages/language";
import type { File } from "./audit";
import type { Viewer } from "./viewer";

/** The other workspaces are not translated, so their people read English on every page. */
export function hasChoiceOfLanguage(viewer: Pick<Viewer, "accountId" | "organisationId"> | null): boolean {
  return viewer === null || viewer.accountId !== null || /^(warehouse|assayer):/.test(viewer.organisationId);
}

export function languageOf(viewer: Viewer | null, cookie: string | undefined): Language {
  return hasChoiceOfLanguage(viewer) ? (viewer?.language ?? languageInCookie(cookie) ?? "en") : "en";
}

export function chooseLanguage(file: File, viewer: Viewer, language: Language): Promise<void> {
  return file(async (transaction) => {
    await transaction.user.update({ where: { id: viewer.userId }, data: { language } });
    return { subject: viewer.email, personal: true, result: undefined };
  });
}
