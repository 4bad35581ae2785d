// The language in which a recipient's e-mail and SMS go.
import { asLanguage, languageInAnswers, type Language } from "@/components/messages/language";
import type { Reads } from "@/server/platform/database";
import { hasChoiceOfLanguage } from "../access/language";
import { answersSchema } from "../forms/form.schema";

const HAS_CHOSEN = { language: { not: null }, disabled: false };

function onForm(form: { answers: unknown } | null): Language | undefined {
  return form ? languageInAnswers(answersSchema.parse(form.answers)) : undefined;
}

async function ofAccount(database: Reads, accountId: string) {
  const user = await database.user.findFirst({ where: { accountId, ...HAS_CHOSEN } });
  return asLanguage(user?.language) ?? onForm(await database.clientRecord.findUnique({ where: { accountId } }));
}

/** A firm has one address, so its longest-standing administrator chooses for it. */
async function ofOrganisation(database: Reads, organisationId: string) {
  const roles = { hasSome: ["warehouse-administrator", "assayer-administrator"] };
  const where = { organisationId, roles, ...HAS_CHOSEN };
  return asLanguage((await database.user.findFirst({ where, orderBy: { createdAt: "asc" } }))?.language);
}

async function chosenBy(database: Reads, recipient: string): Promise<Language | undefined> {
  const [, kind, id = ""] = /^([^:]+):(.*)$/.exec(recipient) ?? [];
  switch (kind) {
    case "account":
      return ofAccount(database, id);
    case "organisation":
      return ofOrganisation(database, id);
    case "application":
      return onForm(await database.application.findUnique({ where: { id }, select: { answers: true } }));
    case "subscriber":
      return asLanguage((await database.contact.findUnique({ where: { recipient } }))?.language);
    case "user": {
      const user = await database.user.findUnique({ where: { id } });
      return user && hasChoiceOfLanguage(user) ? asLanguage(user.language) : undefined;
    }
    default:
      return undefined;
  }
}

export async function languageOfRecipient(database: Reads, recipient: string): Promise<Language> {
  return (await chosenBy(database, recipient)) ?? "en";
}
