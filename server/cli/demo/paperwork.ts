// Files the demo's forms as one of its users would.
import { randomUUID } from "node:crypto";
import { filingAs } from "@/server/office/access/audit";
import { ROLES } from "@/server/office/access/permissions";
import { attach } from "@/server/office/forms/attaching";
import type { Answers } from "@/server/office/forms/definition.schema";
import { saveAnswers, startForm, submitForm } from "@/server/office/forms/drafting";
import { FORMS, type FormName } from "@/server/office/forms/form.schema";
import { readForm } from "@/server/office/forms/reading.schema";
import type { Database } from "@/server/platform/database";
import type { Floor } from "./floor";
import { SPECIMEN_DOCUMENT, SPECIMEN_PHOTOGRAPH } from "./specimens";

export async function deskOf(database: Database, { engine }: Floor, email: string) {
  const {
    id: userId,
    name,
    roles,
    organisation,
  } = await database.user.findUniqueOrThrow({ where: { email }, include: { organisation: true } });
  const viewer = {
    ...{ userId, name, email, sessionId: "", accountId: null, needsSecondFactor: false, uncertified: false },
    ...{ organisationId: organisation.id, organisationName: organisation.name, memberId: organisation.memberId },
    roles: ROLES.filter((role) => roles.includes(role)),
  };
  const links = { secret: "", portal: "", mailed: false };
  return (action: string) => ({ viewer, database, engine, links, file: filingAs(database, viewer, action, {}) });
}

interface Filing {
  form: Exclude<FormName, "client-import">;
  account?: string;
  answers: Answers;
}

export async function file(as: Awaited<ReturnType<typeof deskOf>>, { answers, ...start }: Filing, today: string) {
  const { id } = await startForm(as("forms.start"), { ...start, key: randomUUID() });
  await saveAnswers({ ...as("forms.save"), id }, answers);
  for (const { slot, optional, photograph } of readForm(FORMS[start.form], answers, { today, byLink: false }).slots) {
    if (!optional)
      await attach({ ...as("imports.attach"), id }, slot, photograph ? SPECIMEN_PHOTOGRAPH : SPECIMEN_DOCUMENT);
  }
  const obstacles = await submitForm({ ...as("forms.submit"), id }, "");
  if (obstacles) throw new Error(`The demo's ${start.form} was not submitted: ${JSON.stringify(obstacles)}`);
  return id;
}
