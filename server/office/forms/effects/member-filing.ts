// A member's returns are kept as the forms themselves.
import { z } from "zod";
import { english } from "@/components/messages/translator";
import { formatDate } from "@/server/core/formats/time";
import { CALENDAR_OF, MEMBER_FILINGS } from "../../compliance/filing-calendar.schema";
import { dueDateOf } from "../../warehousing/filing-calendar.schema";
import type { Case, Check, Effect } from "./effect";
import { memberOf } from "./standing";

const filingSchema = z.object({
  filing: z.enum(MEMBER_FILINGS),
  periodEnd: z.string(),
  holdingsChanged: z.string().optional(),
});

const nameOf = ({ reading }: Case) => english(`forms.choices.${filingSchema.parse(reading.clean).filing}`);

export const memberFiling: Effect = {
  checks({ reading, asOf }) {
    const { filing, periodEnd, holdingsChanged } = filingSchema.parse(reading.clean);
    const last = dueDateOf(CALENDAR_OF[filing], periodEnd);
    const checks: Check[] = [
      { check: "in-time", passed: asOf <= last, advisory: true, figures: { date: formatDate(last) } },
    ];
    if (filing === "shareholding")
      checks.push({ check: "same-holdings", passed: holdingsChanged === "no", advisory: true });
    return Promise.resolve(checks);
  },
  heading: async (given) => ({
    title: english("forms.filingOf", { name: (await memberOf(given)).name, filing: nameOf(given) }),
  }),
  record: (given) => Promise.resolve({ filing: nameOf(given) }),
};
