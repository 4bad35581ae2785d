// What members have still to file, read from the calendar and their forms.
import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { readDate } from "@/server/core/formats/spellings";
import { addDays } from "@/server/core/formats/time";
import { membershipStateSchema } from "@/server/core/members/member.schema";
import type { Viewer } from "../access/viewer";
import type { Sources } from "../approvals/approvals";
import { answersSchema, statusSchema, UNFINISHED, type ApplicationStatus } from "../forms/form.schema";
import { listSchema } from "../list.schema";
import { pageOf } from "../lists";
import { businessDate } from "../market/exchange";
import { capitalOf } from "../members/capital";
import { dueDateOf, periodEnds } from "../warehousing/filing-calendar.schema";
import { CALENDAR_OF, MEMBER_FILINGS, type MemberFiling } from "./filing-calendar.schema";
import { dateOrNull, isExchange, memberIn } from "./paperwork";

export interface FilingDue {
  member: string;
  memberName: string;
  kind: MemberFiling | "net-worth";
  /** Null for the net-worth certificate, which is due when the last one grows too old. */
  periodEnd: string | null;
  dueOn: string;
  /** `sent` waits for the exchange, and so is not overdue. `ahead` is of a period that has yet to end. */
  state: "overdue" | "near" | "open" | "sent" | "ahead";
  form: { id: string; status: ApplicationStatus } | null;
}

async function formsOf({ database }: Sources, memberId: string | undefined) {
  const rows = await database.application.findMany({
    where: {
      memberId,
      OR: [
        { form: "member-filing", status: { notIn: ["rejected", "withdrawn"] } },
        { form: "net-worth", status: { in: UNFINISHED } },
      ],
    },
    select: { id: true, memberId: true, form: true, status: true, answers: true },
    orderBy: { number: "desc" },
  });
  return rows.map(({ id, memberId: member, form, status, answers }) => {
    const { filing = form, periodEnd = "" } = answersSchema.parse(answers);
    return { id, member, status: statusSchema.parse(status), kind: filing, periodEnd: readDate(periodEnd) };
  });
}

const isSent = ({ status }: { status: ApplicationStatus }) => status === "submitted" || status === "approved";

/** One member's or everyone's, the soonest first. */
export async function filingsDue(sources: Sources, memberId: string | undefined): Promise<FilingDue[]> {
  const { database, engine } = sources;
  const [members, calendars, filed, today, settings] = await Promise.all([
    database.member.findMany({ where: { id: memberId }, include: { record: true }, orderBy: { id: "asc" } }),
    database.filingCalendar.findMany({ where: { memberId } }),
    formsOf(sources, memberId),
    businessDate(database),
    engine.read("settings", undefined),
  ]);
  function stateOf(periodEnd: string | null, dueOn: string): FilingDue["state"] {
    if (periodEnd !== null && periodEnd > today) return "ahead";
    if (dueOn < today) return "overdue";
    return dueOn <= addDays(today, settings.filingReminderDays) ? "near" : "open";
  }
  const due = members.flatMap((member) => {
    if (membershipStateSchema.parse(member.membership).surrenderedOn !== null) return [];
    const since = dateOrNull(calendars.find((calendar) => calendar.memberId === member.id)?.since ?? null) ?? today;
    const periodic = MEMBER_FILINGS.flatMap((kind) =>
      periodEnds(CALENDAR_OF[kind], since, today).map((periodEnd) => ({
        kind,
        periodEnd,
        dueOn: dueDateOf(CALENDAR_OF[kind], periodEnd),
      })),
    );
    // A member that has no certificate on record has as long for one as it has for a quarter's return.
    const dueOn = capitalOf(settings, member, today).dueOn ?? dueDateOf("compliance", since);
    const own = filed.filter((form) => form.member === member.id);
    return [...periodic, { kind: "net-worth" as const, periodEnd: null, dueOn }].flatMap((filing): FilingDue[] => {
      const forms = own.filter(({ kind, periodEnd }) => kind === filing.kind && periodEnd === filing.periodEnd);
      if (forms.some(({ status }) => status === "done")) return [];
      const form = forms.find(isSent) ?? forms[0];
      const state = form && isSent(form) ? "sent" : stateOf(filing.periodEnd, filing.dueOn);
      return [
        {
          member: member.id,
          memberName: member.name,
          ...filing,
          state,
          form: form ? { id: form.id, status: form.status } : null,
        },
      ];
    });
  });
  return due.sort((a, b) => a.dueOn.localeCompare(b.dueOn));
}

export const filingListSchema = listSchema(["dueOn"]).extend({
  member: codeField.optional(),
  show: z.enum(["pressing", "all"]).default("all"),
});

export async function listFilings(sources: Sources, viewer: Viewer, input: z.infer<typeof filingListSchema>) {
  const rows = (await filingsDue(sources, memberIn(viewer, input.member)))
    .filter(({ state }) => input.show === "all" || (state !== "ahead" && state !== "open"))
    .filter(({ memberName }) => memberName.toLowerCase().includes(input.search.toLowerCase()))
    // A draft is the member's own affair.
    .map((row) => (isExchange(viewer) && row.form?.status === "draft" ? { ...row, form: null } : row));
  return pageOf(input.descending ? rows.reverse() : rows, input);
}
