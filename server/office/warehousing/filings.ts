// What a provider has still to file, read from the calendar and its forms.
import type { Provider } from "@/server/core/delivery/warehousing/records.schema";
import { readDate } from "@/server/core/formats/spellings";
import type { Reads } from "@/server/platform/database";
import { answersSchema, statusSchema, type ApplicationStatus } from "../forms/form.schema";
import { dueDateOf, PERIODIC_KINDS, periodEnds, type FilingKind } from "./filing-calendar.schema";

export interface FilingDue {
  kind: FilingKind;
  periodEnd: string | null;
  dueOn: string;
  /** Whether its period has ended, so that it can be filed. */
  open: boolean;
  overdue: boolean;
  /** The form that is under way for it. */
  form: { id: string; status: ApplicationStatus } | null;
}

async function filedBy(database: Reads, providerId: string) {
  const rows = await database.application.findMany({
    where: { providerId, form: "provider-filing", status: { notIn: ["rejected", "withdrawn"] } },
    select: { id: true, status: true, answers: true },
    orderBy: [{ revision: "desc" }, { number: "desc" }],
  });
  return rows.map(({ id, status, answers }) => {
    const { filing: kind, periodEnd = "", complaintsPending } = answersSchema.parse(answers);
    return { id, status: statusSchema.parse(status), kind, periodEnd: readDate(periodEnd), complaintsPending };
  });
}

/** The soonest first. One that waits for the exchange's decision is not overdue; one that was sent back is. */
export async function filingsDue(database: Reads, provider: Provider, today: string): Promise<FilingDue[]> {
  if (provider.endedOn !== null) return [];
  const filed = await filedBy(database, provider.id);
  const periodic = PERIODIC_KINDS.flatMap((kind) =>
    periodEnds(kind, provider.accreditedOn, today)
      // A later certificate stands for any that came before it.
      .filter((periodEnd) => kind !== "net-worth" || periodEnd > provider.netWorthOn)
      .map((periodEnd) => ({ kind, periodEnd, dueOn: dueDateOf(kind, periodEnd) })),
  );
  const policy = { kind: "insurance", periodEnd: null, dueOn: provider.insurance.until } as const;
  const due = [...periodic, policy].flatMap((filing) => {
    const { kind, periodEnd, dueOn } = filing;
    const forms = filed.filter((form) => form.kind === kind && (periodEnd === null || form.periodEnd === periodEnd));
    if (periodEnd !== null && forms.some(({ status }) => status === "done")) return [];
    const form = forms.find(({ status }) => status !== "done");
    const sent = form?.status === "submitted" || form?.status === "approved";
    return {
      ...filing,
      open: (periodEnd ?? today) <= today,
      overdue: dueOn < today && !sent,
      form: form ? { id: form.id, status: form.status } : null,
    };
  });
  return due.sort((a, b) => a.dueOn.localeCompare(b.dueOn));
}

/** Reg. 50(3): by the latest report that the exchange has accepted. */
export async function pendingComplaints(database: Reads, providerId: string): Promise<number> {
  const reports = (await filedBy(database, providerId)).filter(
    ({ kind, status }) => kind === "complaints" && status === "done",
  );
  const [latest] = reports.sort((a, b) => (b.periodEnd ?? "").localeCompare(a.periodEnd ?? ""));
  return Number(latest?.complaintsPending ?? 0);
}
