import { useTranslations } from "next-intl";
import { TIMED_SESSIONS } from "@/server/core/calendar/calendar.schema";
import { formatTaka } from "@/server/core/formats/money";
import type { Rules } from "@/server/core/securities/rules.schema";
import type { Line } from "../../approvals/lines";
import { shortTime } from "../../exchange/hours";
import { isKeyOf } from "../../messages/form-words";
import { formatNumber } from "../../ui/figures";
import { AMOUNTS, CHOICES, PERCENTS, ruleGroupSchema, rulesIn, TIMES, type RuleName } from "./rule-fields";

export function useRuleText() {
  const t = useTranslations();
  function valueOf(rules: Rules, name: RuleName): string {
    if (name === "hours")
      return TIMED_SESSIONS.map((session) => `${t(`sessions.${session}`)} ${shortTime(rules.hours[session])}`).join(
        "\n",
      );
    if (name === "boards")
      return rules.boards.map((board) => t(`securityWords.boards.${board}`)).join("\n") || t("ui.none");
    if (name === "marginSlabs") {
      const slabs = rules.marginSlabs.map(({ above, percent }) => ({ above: formatTaka(above), percent }));
      return slabs.map((slab) => t("securitiesRules.slab", slab)).join("\n");
    }
    if (name === "indexName") return rules.indexName;
    if (isKeyOf(CHOICES, name)) return t(`securitiesRules.choices.${rules[name]}`);
    if (isKeyOf(AMOUNTS, name)) return formatTaka(rules[name]);
    if (isKeyOf(TIMES, name)) return shortTime(rules[name]);
    const value = rules[name];
    if (value === null) return t("ui.none");
    if (typeof value === "boolean") return t(value ? "ui.yes" : "ui.no");
    return name in PERCENTS ? `${value}%` : formatNumber(value);
  }
  const linesOf = (rules: Rules): Line[] =>
    ruleGroupSchema.options
      .flatMap(rulesIn)
      .map((name) => ({ label: t(`securitiesRules.fields.${name}.label`), value: valueOf(rules, name) }));
  return { valueOf, linesOf };
}
