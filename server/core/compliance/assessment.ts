// Works out what Annexure A gives for a breach.
import { paisaToTaka, percentOfPaisa, takaToPaisa } from "../formats/money";
import { financialYearStart } from "../formats/time";
import { most } from "../risk/valuation";
import { missingFacts, type Assessment, type BreachFacts, type ComplianceRefusal } from "./fine.schema";
import { SCHEDULE, type FineRule, type Violation } from "./schedule.schema";

type Action = bigint | "advice" | "warning";

/** The first day of the period over which a violation's instances are counted. */
export function countedFrom(violation: Violation, date: string): string {
  return SCHEDULE[violation].rule.kind === "ladder" ? `${date.slice(0, 7)}-01` : financialYearStart(date);
}

/** A count of clients, days or registers is one instance. */
export function instancesIn({ violation, count = 1 }: BreachFacts): number {
  const { kind } = SCHEDULE[violation].rule;
  return kind === "repeated" || kind === "range" ? count : 1;
}

function within(paisa: bigint, leastPaisa: bigint, mostPaisa: bigint): bigint | ComplianceRefusal {
  if (paisa >= leastPaisa && paisa <= mostPaisa) return paisa;
  return { code: "fine-range", needed: paisaToTaka(leastPaisa), most: paisaToTaka(mostPaisa) };
}

function actionOf(rule: FineRule, breach: BreachFacts, instance: number, few: number): Action | ComplianceRefusal {
  const [count, basePaisa] = [BigInt(breach.count ?? 1), takaToPaisa(breach.base ?? "0")];
  const typedPaisa = takaToPaisa(breach.amount ?? "0");
  switch (rule.kind) {
    case "ladder":
      return takaToPaisa(rule.steps.slice(0, instance).at(-1) ?? rule.steps[0]);
    case "repeated": {
      const step = instance > few ? rule.multiple : rule.few;
      if (step === "advice" || step === "warning") return step;
      return takaToPaisa(step) * (rule.perInstance ? count : 1n);
    }
    case "fixed":
      return takaToPaisa(rule.amount);
    case "each":
      return takaToPaisa(rule.amount) * count;
    case "registers":
      return count > 2n ? { code: "fine-facts" } : takaToPaisa(count === 1n ? rule.one : rule.both);
    case "range":
      return within(typedPaisa, takaToPaisa(rule.least) * count, takaToPaisa(rule.most) * count);
    case "share":
      return most(percentOfPaisa(basePaisa * BigInt(breach.months ?? 1), rule.percent), takaToPaisa(rule.least));
    case "turnover": {
      const above = basePaisa > percentOfPaisa(takaToPaisa(breach.turnover ?? "0"), rule.abovePercent, "down");
      return percentOfPaisa(basePaisa, above ? rule.higherPercent : rule.percent);
    }
    case "up-to":
      return within(typedPaisa, 1n, basePaisa);
    case "discretionary":
      return typedPaisa;
  }
}

/** `earlier` is how many instances the member already has in the period, and `few` how many are not yet "multiple". */
export function assess(breach: BreachFacts, earlier: number, few: number): Assessment | ComplianceRefusal {
  if (missingFacts(breach).length > 0) return { code: "fine-facts" };
  const instance = earlier + instancesIn(breach);
  const action = actionOf(SCHEDULE[breach.violation].rule, breach, instance, few);
  if (typeof action === "object") return action;
  const scheduled = paisaToTaka(typeof action === "bigint" ? action : 0n);
  const amount = breach.amount === undefined ? scheduled : paisaToTaka(takaToPaisa(breach.amount));
  if (amount !== scheduled) return { sanction: "fine", amount, scheduled, instance };
  return { sanction: typeof action === "bigint" ? "fine" : action, amount, scheduled: null, instance };
}
