// An application as its page shows it.
import { z } from "zod";
import { outcomeIn } from "@/components/messages/reworded";
import { wordsIn } from "@/components/messages/translator";
import { fromDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { handedOver, unexpired } from "../access/links";
import { signInNameOf } from "../access/passwords";
import { userNames } from "../access/users";
import { storedRefusalSchema } from "../approvals/approval-list";
import { Refused } from "../refused";
import { isReviewer, mayFile, outcomeSchema, visited, type Application, type Visit } from "./application";
import { attachmentsOf } from "./attachments";
import type { Source } from "./definition.schema";
import { actionSchema, answersSchema, EDITABLE, UNFINISHED } from "./form.schema";
import { pathsOf } from "./reading.schema";
import { caseOf, review } from "./review";
import { chosenIn, optionsOf } from "./sources";
import { termsOf } from "./terms";

const termsSchema = z.record(z.string(), z.array(z.string())).optional();
const detailSchema = z.object({
  answers: answersSchema.optional(),
  terms: termsSchema,
  bengaliTerms: termsSchema,
  refusal: storedRefusalSchema.optional(),
});

/** The reviewer's note of approval is the organisation's own record, as is an effect that has to be tried again. */
const isForApplicant = ({ action }: Rows.ApplicationEvent) => action !== "not-carried-out";

async function historyOf(database: Reads, events: Rows.ApplicationEvent[], forApplicant: boolean) {
  const shown = events.filter((event) => !forApplicant || isForApplicant(event));
  const nameOf = await userNames(
    database,
    shown.map((event) => event.userId),
  );
  return shown.map(({ id, at, action, userId, note, detail }) => ({
    id: Number(id),
    at: at.getTime(),
    action: actionSchema.parse(action),
    by: nameOf(userId),
    note: forApplicant && action === "approved" ? null : note,
    refusal: detailSchema.parse(detail).refusal ?? null,
  }));
}

/** The first sign-in that the form gave, until its password has been chosen. */
async function signInOf({ database, links, viewer }: Visit, application: Application, userId: unknown) {
  const entitled = mayFile(viewer, application) || isReviewer(viewer, application);
  if (typeof userId !== "string" || !entitled) return null;
  const where = { id: userId, credentials: { none: {} }, disabled: false };
  const user = await database.user.findFirst({ where, include: { links: { where: unexpired() } } });
  // Only the link that the form itself made: a later one is for whoever asked for it.
  const link = user?.links.find(({ id }) => id === outcomeSchema.parse(application.outcome).link);
  return user && link ? { name: user.name, signInName: signInNameOf(user), link: handedOver(links, link.id) } : null;
}

export async function viewApplication(visit: Visit) {
  const { database, viewer, language } = visit;
  const t = wordsIn(language);
  const application = await visited(database, visit);
  const { id, number, form, title, status, revision, definition, handlers, memberId, accountId, progress } =
    application;
  const files = mayFile(viewer, application);
  const editing = files && EDITABLE.includes(status);
  const byLink = editing ? viewer === null : application.byLink;
  const given = await caseOf(visit, application, byLink);
  const [events, attachments, chosen, reviewer] = await Promise.all([
    database.applicationEvent.findMany({ where: { applicationId: id }, orderBy: { id: "asc" } }),
    attachmentsOf(database, id),
    chosenIn(database, application, given.reading, t),
    database.organisation.findUniqueOrThrow({ where: { id: application.reviewerId } }),
  ]);
  const versions = events.map(({ detail }) => detailSchema.parse(detail)).filter((detail) => detail.answers);
  const earlier = form === "client-change" ? versions[0] : EDITABLE.includes(status) ? undefined : versions.at(-2);
  const outcome = status === "done" ? outcomeSchema.parse(application.outcome) : null;
  const sent = versions.at(-1);
  const agreed = (language === "bn" ? sent?.bengaliTerms : undefined) ?? sent?.terms;
  const reviews = isReviewer(viewer, application);
  const dateOf = (column: Date | null) => column && fromDateColumn(column);
  const submittedOn = dateOf(application.submittedOn);
  return {
    ...{ id, number, form, title, status, revision, memberId, accountId, progress, byLink, attachments, chosen },
    answers: application.answers,
    /** What the reviewer compares it with: the record that it changes, or its last submission. */
    earlier: earlier?.answers ?? null,
    terms: editing ? await termsOf(visit, application, t) : (agreed ?? {}),
    reviewer: reviewer.name,
    today: given.today,
    /** The day as of which its answers are read. */
    asOf: given.asOf,
    dueOn: dateOf(application.dueOn),
    effectiveOn: dateOf(application.effectiveOn),
    queryBy:
      definition.enrolment && status === "submitted" && revision === 1 && submittedOn
        ? await visit.engine.read("workingDay", { days: given.settings.enrolmentQueryDays, from: submittedOn })
        : null,
    history: await historyOf(database, events, viewer === null),
    review: viewer && status === "submitted" ? await review(given) : null,
    outcome: outcome && t(`forms.outcomes.${form}`, outcomeIn(t, outcome)),
    signIn: await signInOf(visit, application, outcome?.signIn),
    may: {
      edit: editing,
      invite: editing && viewer !== null && definition.invitable === true,
      withdraw:
        files &&
        UNFINISHED.includes(status) &&
        (status !== "approved" || (dateOf(application.effectiveOn) ?? "") > given.today),
      decide: reviews && !handlers.includes(viewer.userId) && (status === "submitted" || status === "queried"),
    },
    /** It waits for someone else, though the viewer decides forms of its kind. */
    handled: reviews && handlers.includes(viewer.userId) && status === "submitted",
  };
}
export type ApplicationView = Awaited<ReturnType<typeof viewApplication>>;

/** Only for whoever is filling the form in, and only from the records that its own fields choose from. */
export async function optionsFor(visit: Visit, source: Source, search: string) {
  const application = await visited(visit.database, visit);
  const asked = [...pathsOf(application.definition).values()].some((field) => field?.source === source);
  if (!asked || !mayFile(visit.viewer, application)) throw new Refused({ code: "not-found" });
  return optionsOf(visit.database, application, source, search, wordsIn(visit.language));
}
