// Sheets that are drawn up on request for a span of days, rather than issued.
import { datesIn } from "@/components/messages/dates";
import type { Translator } from "@/components/messages/translator";
import { addDays, instantOf } from "@/server/core/formats/time";
import type { Reads } from "@/server/platform/database";
import { businessDate, exchangeIdentity } from "../market/exchange";
import { Refused } from "../refused";
import type { Heading } from "./sheet.schema";

export interface Period {
  from: string;
  to: string;
}

/** Cuts a period short at the last day that can no longer change, so the same request gives the same figures. */
export async function closedPeriod(database: Reads, { from, to }: Period): Promise<Period> {
  const last = addDays(await businessDate(database), -1);
  const end = to < last ? to : last;
  if (from > end) throw new Refused({ code: "empty-period", date: end });
  return { from, to: end };
}

export function periodFact(t: Translator, { from, to }: Period) {
  const { formatDate } = datesIn(t);
  return { label: t("sheet.period"), value: t("sheet.fromTo", { from: formatDate(from), to: formatDate(to) }) };
}

/** The heading of one of the exchange's own reports. `name` begins the file's name. */
export async function exchangeHeading(
  database: Reads,
  t: Translator,
  name: string,
  title: string,
  period: Period,
): Promise<Heading> {
  const exchange = await exchangeIdentity(database);
  const fact = periodFact(t, period);
  return {
    title,
    fileName: `${name}-${period.from}-${period.to}`,
    issuer: { name: exchange.name, lines: [] },
    addressee: null,
    facts: [fact],
    signature: null,
    footer: [exchange.name, title, fact.value].join(" · "),
    mock: exchange.mode === "mock",
    madeAt: instantOf(addDays(period.to, 1)),
  };
}
