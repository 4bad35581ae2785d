// The filer's side of the workflow: starting a form, typing it, submitting it, and withdrawing it.
import type { z } from "zod";
import { wordsIn } from "@/components/messages/translator";
import { memberCategorySchema } from "@/server/core/members/member.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { toDateColumn, type Queries } from "@/server/platform/database";
import { addressOf, replaceLink, type Links } from "../access/links";
import { can } from "../access/permissions";
import { codeOf, type Viewer } from "../access/viewer";
import type { Desk } from "../approvals/approvals";
import { recipientOf } from "../notices/recipients";
import { found, Refused } from "../refused";
import {
  applicationOf,
  filedAs,
  handledBy,
  locked,
  mayFile,
  record,
  visited,
  type Application,
  type Working,
} from "./application";
import { copyDocumentsOnFile } from "./attachments";
import { filingPermissionOf, type Answers } from "./definition.schema";
import { EFFECTS } from "./effects/effects";
import { tellFiler, tellReviewer } from "./form-notices";
import { EDITABLE, FORMS, UNFINISHED, type FormName, type inviteeSchema, type startSchema } from "./form.schema";
import { pathsOf } from "./reading.schema";
import { caseOf, review, stands, type Review } from "./review";
import { termsOf } from "./terms";

type Invitee = z.infer<typeof inviteeSchema>;

/** Whose a new form is, whom it is about, and who will decide it. */
export async function headingFor(database: Desk["database"], viewer: Viewer, form: FormName, accountId?: string) {
  const definition = FORMS[form];
  const { categories, ofAccount, invitable, reviewer } = definition;
  const { organisationId, memberId, userId } = viewer;
  const member = memberId === null ? null : await database.member.findUniqueOrThrow({ where: { id: memberId } });
  const fits = !member || categories?.includes(memberCategorySchema.parse(member.category)) !== false;
  if (!fits || !can(viewer, filingPermissionOf(definition))) throw new Refused({ code: "not-your-form" });
  const where = { id: accountId ?? "", memberId: memberId ?? "" };
  const account = ofAccount ? found(await database.account.findFirst({ where })) : null;
  return {
    ...{ form, organisationId, memberId, handlers: [userId] },
    // A member's form for a provider is addressed when it is submitted.
    reviewerId: reviewer.desk === "broker" || reviewer.desk === "provider" ? organisationId : EXCHANGE_ORGANISATION,
    accountId: account?.id ?? null,
    providerId: can(viewer, "warehouse.work") ? codeOf(viewer, "warehouse") : null,
    title: account?.name ?? (invitable ? "" : (member?.name ?? viewer.organisationName)),
  };
}

async function sendLink(transaction: Queries, links: Links, application: Application, viewer: Viewer, to: Invitee) {
  const { id } = application;
  const [recipient, ways] = [recipientOf({ application: id }), { email: to.email, mobile: to.mobile }];
  await transaction.contact.upsert({ where: { recipient }, create: { recipient, ...ways }, update: ways });
  if (to.language) {
    const answers = kept(application.form, { ...application.answers, language: to.language });
    await transaction.application.update({ where: { id }, data: { answers } });
  }
  const link = await replaceLink(transaction, { applicationId: id }, "form");
  await record(transaction, id, { action: "invited", userId: viewer.userId, note: to.email ?? to.mobile ?? "" });
  await tellFiler(transaction, application, "form-invitation", viewer.organisationName);
  return addressOf(links, "apply", link);
}

/** A form about an account or a member that is under way already is opened again, so that two cannot undo each other. */
export async function startForm(desk: Desk & { links: Links }, input: z.infer<typeof startSchema>) {
  const { viewer, database, links, file } = desk;
  const { form, invitee } = input;
  const { usual, invitable, urgent, several } = FORMS[form];
  if (invitee && !invitable) throw new Refused({ code: "not-your-form" });
  const heading = await headingFor(database, viewer, form, input.account);
  const known = (await EFFECTS[form].prefill?.(desk, heading)) ?? {};
  const typed = invitee && { name: invitee.name, email: invitee.email ?? "", mobile: invitee.mobile ?? "" };
  const answers = kept(form, { ...usual, ...(several && input.changes), ...known, ...typed });
  const startKey = `${viewer.userId} ${input.key}`;
  return file(async (transaction) => {
    const { organisationId, accountId } = heading;
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`forms ${organisationId}`}))`;
    const single = !invitable && !urgent && !several;
    const underWay = { organisationId, form, accountId, status: { in: single ? UNFINISHED : [] } };
    const earlier = await transaction.application.findFirst({ where: { OR: [{ startKey }, underWay] } });
    if (earlier) return { subject: earlier.title, repeat: true, result: { id: earlier.id, link: null } };
    const data = { ...heading, title: invitee?.name ?? heading.title, answers, startKey };
    const application = applicationOf(await transaction.application.create({ data }));
    const { id } = application;
    const changing = form === "client-change";
    await record(transaction, id, { action: "started", userId: viewer.userId, detail: changing ? { answers } : {} });
    if (changing && accountId !== null) await copyDocumentsOnFile(transaction, accountId, id);
    const link: string | null = invitee ? await sendLink(transaction, links, application, viewer, invitee) : null;
    return filedAs(application, { id, link });
  });
}

/** Only what the form has a place for. */
function kept(form: FormName, answers: Answers, byLink = false): Answers {
  const paths = pathsOf(FORMS[form]);
  return Object.fromEntries(
    Object.entries(answers).filter(([path]) => paths.has(path) && !(byLink && paths.get(path)?.staffOnly)),
  );
}

/** For changing what the filer may still change. */
export async function editable(transaction: Queries, working: Working): Promise<Application> {
  const application = await locked(transaction, working);
  if (!mayFile(working.viewer, application)) throw new Refused({ code: "not-found" });
  const open = EDITABLE.includes(application.status) && application.form !== "client-import";
  if (!open) throw new Refused({ code: "form-sent" });
  return application;
}

/** Ends any earlier link. */
export function inviteApplicant(working: Working & { viewer: Viewer }, invitee: Invitee) {
  return working.file(async (transaction) => {
    const application = await editable(transaction, working);
    const { id, definition } = application;
    if (!definition.invitable) throw new Refused({ code: "not-your-form" });
    const data = { handlers: handledBy(application, working.viewer), title: application.title || invitee.name };
    await transaction.application.update({ where: { id }, data });
    const link = await sendLink(transaction, working.links, { ...application, ...data }, working.viewer, invitee);
    return filedAs(application, { link });
  });
}

/** Takes only the answers that have changed, so that two people can type in one draft. */
export function saveAnswers(working: Working, changes: Answers): Promise<void> {
  return working.file(async (transaction) => {
    const application = await editable(transaction, working);
    const { id, form, definition } = application;
    const answers = { ...application.answers, ...kept(form, changes, working.viewer === null) };
    const title = definition.invitable ? [...(answers.name?.trim() ?? "")].slice(0, 200).join("") : application.title;
    const handlers = handledBy(application, working.viewer);
    await transaction.application.update({ where: { id }, data: { answers, title, handlers } });
    return { subject: title, personal: true, result: undefined };
  });
}

/** Gives what stands in the way or, once it has been submitted, null. `note` is the reply to a query. */
export async function submitForm(working: Working, note: string): Promise<Review | null> {
  const { viewer, database, engine, file } = working;
  const read = await visited(database, working);
  if (!mayFile(viewer, read)) throw new Refused({ code: "not-found" });
  if (!EDITABLE.includes(read.status)) throw new Refused({ code: "form-sent" });
  const given = await caseOf(working, read, viewer === null);
  const found = await review(given);
  if (!stands(found)) return found;
  const { definition } = read;
  const { enrolmentDecisionDays, reviewDays } = given.settings;
  const days = definition.urgent ? 0 : definition.enrolment ? enrolmentDecisionDays : reviewDays;
  const [dueOn, terms, bengaliTerms] = await Promise.all([
    engine.read("workingDay", { days }),
    termsOf(working, read, wordsIn("en")),
    termsOf(working, read, wordsIn("bn")),
  ]);
  const heading = await EFFECTS[read.form].heading?.(given);
  return file(async (transaction) => {
    const application = await editable(transaction, working);
    if (+application.updatedAt !== +read.updatedAt) throw new Refused({ code: "changed-meanwhile" });
    const answers = given.reading.clean;
    await transaction.application.update({
      where: { id: read.id },
      data: {
        ...{ answers, status: "submitted", revision: { increment: 1 }, byLink: viewer === null },
        ...heading,
        handlers: handledBy(application, viewer),
        submittedOn: toDateColumn(given.today),
        dueOn: toDateColumn(dueOn),
      },
    });
    const action = read.status === "queried" ? "replied" : "submitted";
    await record(transaction, read.id, {
      action,
      userId: viewer?.userId,
      note,
      detail: { answers, terms, bengaliTerms },
    });
    await tellReviewer(transaction, { ...application, ...heading }, "form-submitted");
    return filedAs(application, null);
  });
}

/** An approved form can be withdrawn only while it waits for its date. */
export function withdrawForm(working: Working, note: string): Promise<void> {
  return working.file(async (transaction) => {
    const application = await locked(transaction, working);
    const { id, status, effectiveOn } = application;
    if (!mayFile(working.viewer, application)) throw new Refused({ code: "not-found" });
    const { date } = await transaction.exchange.findUniqueOrThrow({ where: { id: 1 } });
    const waiting = effectiveOn !== null && effectiveOn > date;
    if (!UNFINISHED.includes(status) || (status === "approved" && !waiting))
      throw new Refused({ code: "already-decided" });
    await transaction.application.update({ where: { id }, data: { status: "withdrawn", dueOn: null } });
    await record(transaction, id, { action: "withdrawn", userId: working.viewer?.userId, note });
    return filedAs(application, undefined, { note });
  });
}
