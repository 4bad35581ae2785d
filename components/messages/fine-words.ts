// Puts Annexure A and its fines into words, for screens, notices and documents alike.
import type { Assessment, BreachFacts, Fine } from "@/server/core/compliance/fine.schema";
import { FACTS, factsOf, SCHEDULE, type Fact, type Violation } from "@/server/core/compliance/schedule.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { Translator } from "./translator";

const whole = (taka: string) => formatTaka(taka).replace(/\.00$/, "");

export function ruleWords(t: Translator, violation: Violation): string {
  const { rule } = SCHEDULE[violation];
  const step = (action: string) =>
    action === "advice" || action === "warning" ? t(`fines.sanctions.${action}`) : whole(action);
  const each = String("perInstance" in rule || "perMonth" in rule);
  switch (rule.kind) {
    case "ladder":
      return t("fines.rules.ladder", { steps: rule.steps.map(whole).join(t("fines.rules.then")) });
    case "repeated":
      return t("fines.rules.repeated", { few: step(rule.few), multiple: step(rule.multiple), each });
    case "fixed":
      return whole(rule.amount);
    case "each":
      return t("fines.rules.each", { amount: whole(rule.amount), of: rule.of });
    case "registers":
      return t("fines.rules.registers", { one: whole(rule.one), both: whole(rule.both) });
    case "range":
      return t("fines.rules.range", { least: whole(rule.least), most: whole(rule.most), each });
    case "share":
      if (rule.least === "0") return t("fines.rules.share", { percent: rule.percent });
      return t("fines.rules.higher", { percent: rule.percent, least: whole(rule.least), each });
    case "turnover":
      return t("fines.rules.turnover", rule);
    default:
      return t(`fines.rules.${rule.kind}`);
  }
}

export function factLabel(t: Translator, violation: Violation, fact: Fact): string {
  const { rule } = SCHEDULE[violation];
  if (fact === "count")
    return t(`fines.counts.${rule.kind === "each" ? rule.of : rule.kind === "registers" ? "registers" : "instance"}`);
  if (fact === "base" && violation === "trade-rate") return t("fines.facts.excess");
  if (fact === "base" && rule.kind === "turnover") return t("fines.facts.modified");
  if (fact === "amount" && !factsOf(violation).includes(fact)) return t("fines.facts.instead");
  return t(`fines.facts.${fact}`);
}

/** The facts that a fine was worked out from. */
export function factLines(t: Translator, breach: BreachFacts): { label: string; value: string }[] {
  return FACTS.flatMap((fact) => {
    const value = fact === "amount" ? undefined : breach[fact];
    if (value === undefined) return [];
    return {
      label: factLabel(t, breach.violation, fact),
      value: typeof value === "number" ? String(value) : formatTaka(value),
    };
  });
}

export function sanctionWords(t: Translator, { sanction, amount }: Assessment): string {
  return sanction === "fine" ? formatTaka(amount) : t(`fines.sanctions.${sanction}`);
}

/** How the figure came about. */
export function workingWords(t: Translator, violation: Violation, { instance, scheduled }: Assessment): string {
  const { regulation, rule } = SCHEDULE[violation];
  const counted = rule.kind === "ladder" || rule.kind === "repeated";
  return [
    t("fines.working.rule", { regulation, rule: ruleWords(t, violation) }),
    ...(counted ? [t(`fines.working.${rule.kind}`, { instance })] : []),
    ...(scheduled === null ? [] : [t("fines.working.varied", { scheduled: formatTaka(scheduled) })]),
  ].join(" ");
}

export function groundsWords(t: Translator, { breach, sightings }: Fine): string {
  if (breach.grounds !== "") return breach.grounds;
  if (sightings.length === 0) {
    return t("fines.seen.correction", {
      base: formatTaka(breach.base ?? "0"),
      turnover: formatTaka(breach.turnover ?? "0"),
    });
  }
  const said = sightings.map(({ account, ...figures }) =>
    account === null ? t("fines.seen.broker", figures) : t("fines.seen.account", { account, ...figures }),
  );
  return said.join(" ");
}
