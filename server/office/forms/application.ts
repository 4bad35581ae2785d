// Who may see and work on an application, and the record of what is done to it.
import { z } from "zod";
import type { Language } from "@/components/messages/language";
import type { Prisma, Queries, Reads, Rows } from "@/server/platform/database";
import type { File } from "../access/audit";
import { LINK_LIFE_MS, type Links } from "../access/links";
import { can } from "../access/permissions";
import { codeOf, type Viewer } from "../access/viewer";
import type { Sources } from "../approvals/approvals";
import { exchangeTime } from "../market/exchange";
import { found } from "../refused";
import { filingPermissionOf, type Answers, type FormDefinition } from "./definition.schema";
import {
  answersSchema,
  formNameSchema,
  FORMS,
  statusSchema,
  type ApplicationAction,
  type ApplicationStatus,
  type FormName,
} from "./form.schema";

export interface Application extends Omit<Rows.Application, "form" | "status" | "answers"> {
  form: FormName;
  definition: FormDefinition;
  status: ApplicationStatus;
  answers: Answers;
}

/** Someone at one application: a user, or with no viewer the applicant whose link it is. */
export interface Visit extends Sources {
  id: string;
  viewer: Viewer | null;
  links: Links;
  /** The visitor's. By default, English. */
  language?: Language;
}

export type Working = Visit & { file: File };

export function applicationOf(row: Rows.Application): Application {
  const form = formNameSchema.parse(row.form);
  const [status, answers] = [statusSchema.parse(row.status), answersSchema.parse(row.answers)];
  return { ...row, form, definition: FORMS[form], status, answers };
}

/**
 * Whoever files it sees it from the start, and whoever decides it once it is submitted. A member sees its own enrolment,
 * and a provider its own accreditation and the inspections that it has been sent.
 */
export function visibleTo(viewer: Viewer) {
  const { organisationId, memberId } = viewer;
  const ofProvider = can(viewer, "warehouse.work") ? [{ providerId: codeOf(viewer, "warehouse") }] : [];
  const own = memberId === null ? ofProvider : [{ memberId }];
  return { OR: [{ organisationId }, { reviewerId: organisationId, revision: { gt: 0 } }, ...own] };
}

export async function visited(database: Reads, { id, viewer }: Pick<Visit, "id" | "viewer">): Promise<Application> {
  return applicationOf(
    found(await database.application.findFirst({ where: { id, ...(viewer && visibleTo(viewer)) } })),
  );
}

/** Holds it until the transaction ends. */
export async function locked(transaction: Queries, visit: Visit): Promise<Application> {
  await visited(transaction, visit);
  await transaction.$executeRaw`SELECT FROM "Application" WHERE id = ${visit.id} FOR NO KEY UPDATE`;
  return visited(transaction, visit);
}

export function mayFile(viewer: Viewer | null, { organisationId, definition }: Application): boolean {
  return viewer === null || (viewer.organisationId === organisationId && can(viewer, filingPermissionOf(definition)));
}

export function isReviewer(viewer: Viewer | null, { reviewerId, definition }: Application): viewer is Viewer {
  return viewer?.organisationId === reviewerId && can(viewer, definition.reviewer.permission);
}

export function handledBy({ handlers }: Application, viewer: Viewer | null): string[] {
  return viewer === null || handlers.includes(viewer.userId) ? handlers : [...handlers, viewer.userId];
}

interface Happening {
  action: ApplicationAction;
  userId?: string | null;
  note?: string;
  detail?: Prisma.InputJsonObject;
}

export async function record(transaction: Queries, applicationId: string, happening: Happening): Promise<void> {
  const { action, userId, note, detail = {} } = happening;
  if (action === "done" || action === "rejected" || action === "withdrawn") {
    // The applicant's link opens their documents, so it lasts only long enough to read the outcome.
    const expiresAt = new Date(Date.now() + LINK_LIFE_MS.invitation);
    await transaction.link.updateMany({ where: { applicationId, expiresAt: { gt: expiresAt } }, data: { expiresAt } });
  }
  const at = await exchangeTime(transaction);
  await transaction.applicationEvent.create({
    data: { applicationId, at, action, userId, note: note || null, detail },
  });
}

/** What the audit log keeps of any step. The answers are in the form's own history. */
export function filedAs<Result>({ form, number, title }: Application, result: Result, detail: object = {}) {
  return {
    subject: title,
    detail: { form, number, ...Object.fromEntries(Object.entries(detail).filter(([, value]) => value !== "")) },
    result,
  };
}

/** The figures that a form's outcome is worded with. `signIn` is the user whom it first gave a sign-in. */
export const outcomeSchema = z.record(z.string(), z.string().or(z.number()));
export type Outcome = z.infer<typeof outcomeSchema>;
