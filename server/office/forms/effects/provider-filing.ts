// A provider's returns. Only its net worth and its insurance reach the core; the rest are kept as the forms themselves.
import { z } from "zod";
import { datesIn } from "@/components/messages/dates";
import { english, wordsIn } from "@/components/messages/translator";
import { Exact } from "@/server/core/formats/decimals";
import { addDays } from "@/server/core/formats/time";
import { dueDateOf, FILING_KINDS, isPeriodic } from "../../warehousing/filing-calendar.schema";
import { providerIdOf, providerOf, type Case, type Check, type Effect } from "./effect";

/** Reg. 47(1)(b), in calendar days, and reg. 40(5), in working days. */
const [INSPECTION_REPORT_DAYS, PROCEEDINGS_DAYS] = [7, 3];

const kindOf = ({ reading }: Case) => z.enum(FILING_KINDS).parse(reading.clean.filing);

async function lastDayOf(given: Case): Promise<string | null> {
  const [kind, { periodEnd, inspectedOn, begunOn }] = [kindOf(given), given.reading.clean];
  if (inspectedOn) return addDays(inspectedOn, INSPECTION_REPORT_DAYS);
  if (begunOn) return given.engine.read("workingDay", { days: PROCEEDINGS_DAYS, from: begunOn });
  return periodEnd && isPeriodic(kind) ? dueDateOf(kind, periodEnd) : null;
}

/** Reg. 38(3)(e). */
function liquidityChecks({ reading: { clean } }: Case): Check[] {
  const { currentAssets, currentLiabilities } = clean;
  if (currentAssets === undefined || currentLiabilities === undefined) return [];
  return [{ check: "liquid", passed: new Exact(currentAssets).gt(currentLiabilities), advisory: true }];
}

export const providerFiling: Effect = {
  async checks(given) {
    const last = await lastDayOf(given);
    const timely: Check[] = last
      ? [
          {
            check: "in-time",
            passed: given.asOf <= last,
            advisory: true,
            figures: { date: datesIn(wordsIn(given.language)).formatDate(last) },
          },
        ]
      : [];
    return [...timely, ...liquidityChecks(given)];
  },
  async heading(given) {
    const { name } = await providerOf(given);
    return { title: english("forms.filingOf", { name, filing: english(`forms.choices.${kindOf(given)}`) }) };
  },
  command(given) {
    const provider = providerIdOf(given);
    const {
      paidUpCapital,
      netWorth,
      periodEnd: netWorthOn,
      sumInsured: sum,
      insuredUntil: until,
    } = given.reading.clean;
    if (paidUpCapital && netWorth && netWorthOn) {
      return Promise.resolve({ type: "delivery.file-finances", provider, paidUpCapital, netWorth, netWorthOn });
    }
    return Promise.resolve(
      sum && until ? { type: "delivery.file-insurance", provider, insurance: { sum, until } } : null,
    );
  },
  record: (given) => Promise.resolve({ filing: english(`forms.choices.${kindOf(given)}`) }),
};
