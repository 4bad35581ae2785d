// When a provider's returns fall due. Its financial year is taken to end on 30 June.
import { addDays, addMonths } from "@/server/core/formats/time";

export const PERIODIC_KINDS = [
  "net-worth",
  "quarterly-statements",
  "annual-statements",
  "complaints",
  "compliance",
  "related-parties",
] as const;
export type PeriodicKind = (typeof PERIODIC_KINDS)[number];

export const FILING_KINDS = [...PERIODIC_KINDS, "insurance", "own-inspection", "legal-proceedings"] as const;
export type FilingKind = (typeof FILING_KINDS)[number];

export function isPeriodic(kind: string): kind is PeriodicKind {
  return PERIODIC_KINDS.some((periodic) => periodic === kind);
}

const QUARTERS = ["03", "06", "09", "12"];
const after = (days: number) => (end: string) => addDays(end, days);
const halfAYearAfter = (end: string) => addDays(addMonths(addDays(end, 1), 6), -1);

/** `months` are those whose last day ends a period. With none, a period ends on each 15th and each last day. */
const PERIODS: Record<PeriodicKind, { months: string[] | null; due: (end: string) => string }> = {
  // Reg. 38(1)(e) and (f).
  "net-worth": { months: ["06", "12"], due: after(45) },
  "quarterly-statements": { months: QUARTERS, due: after(45) },
  "annual-statements": { months: ["06"], due: halfAYearAfter },
  // Reg. 50(3), 40(2) and 42 leave these dates to the exchange.
  complaints: { months: null, due: after(7) },
  compliance: { months: QUARTERS, due: after(45) },
  "related-parties": { months: ["06"], due: after(45) },
};

export function isPeriodEnd(kind: PeriodicKind, date: string): boolean {
  const { months } = PERIODS[kind];
  const endsMonth = addDays(date, 1).endsWith("-01");
  return months ? endsMonth && months.includes(date.slice(5, 7)) : endsMonth || date.endsWith("-15");
}

export function dueDateOf(kind: PeriodicKind, periodEnd: string): string {
  return PERIODS[kind].due(periodEnd);
}

/** The end of each period from `first`, up to and including the one that `today` is in. */
export function periodEnds(kind: PeriodicKind, first: string, today: string): string[] {
  const ends: string[] = [];
  for (let month = `${first.slice(0, 7)}-01`; ; month = addMonths(month, 1)) {
    for (const date of [addDays(month, 14), addDays(addMonths(month, 1), -1)]) {
      if (date < first || !isPeriodEnd(kind, date)) continue;
      ends.push(date);
      if (date >= today) return ends;
    }
  }
}
