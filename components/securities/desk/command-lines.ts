// Any command of the securities market as labelled values, for the audit log and for a second person.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { formatMoney, TAKA } from "@/server/core/formats/money";
import { rulesSchema } from "@/server/core/securities/rules.schema";
import { securityFieldsSchema } from "@/server/core/securities/security.schema";
import type { Line } from "../../approvals/lines";
import { messages } from "../../messages/catalogue";
import { isKeyOf } from "../../messages/form-words";
import { useDates } from "../../messages/dates";
import { formatNumber } from "../../ui/figures";
import { useTermLines } from "../public/term-lines";
import { useRuleText } from "./rule-lines";

export const securitiesCommandSchema = z.looseObject({
  type: z.string().startsWith("securities."),
  currency: z.string().optional(),
});

const { fields: FIELDS, codes: CODES } = messages.securitiesCommands;
/** The database keeps no order among a command's fields, so they are read in the catalogue's. */
const READING_ORDER = Object.keys(FIELDS);
const MONEY = new Set(["amount", "value", "proceeds", "costs"]);
const CODED = new Set(["kind", "side", "direction", "basis", "ground", "by", "to", "qualified"]);
const DATED = /(On|By)$/;
const MOST_DIFFERENCES = 20;

const recordSchema = z.record(z.string(), z.unknown());
const parcelsSchema = z.array(z.object({ symbol: z.string(), lots: z.number() }));
const sharesSchema = z.array(z.object({ account: z.string(), lots: z.number() }));
const differencesSchema = z.array(
  z.object({ account: z.string(), symbol: z.string(), from: z.number(), to: z.number() }),
);

export function useSecuritiesCommandLines(): (command: z.infer<typeof securitiesCommandSchema>) => Line[] {
  const t = useTranslations("securitiesCommands");
  const { formatDate } = useDates();
  const ui = useTranslations("ui");
  const [ruleText, termLines] = [useRuleText(), useTermLines()];

  function textOf(field: string, value: unknown, currency: string): string {
    if (typeof value === "boolean") return ui(value ? "yes" : "no");
    if (typeof value === "number") return field === "lots" ? formatNumber(value) : String(value);
    if (typeof value === "string") {
      if (MONEY.has(field)) return formatMoney(value, currency);
      if (DATED.test(field)) return formatDate(value);
      return CODED.has(field) && isKeyOf(CODES, value) ? t(`codes.${value}`) : value;
    }
    const items = value === null ? [] : [value].flat();
    const differences = differencesSchema.safeParse(items).data;
    const more = Math.max(items.length - MOST_DIFFERENCES, 0);
    const texts = differences
      ? [
          ...differences.slice(0, MOST_DIFFERENCES).map((one) => t("difference", one)),
          ...(more ? [t("more", { more })] : []),
        ]
      : (parcelsSchema.safeParse(items).data?.map((parcel) => t("parcel", parcel)) ??
        sharesSchema.safeParse(items).data?.map((share) => t("share", share)) ??
        items.map((item) => (typeof item === "string" ? textOf(field, item, currency) : ui("none"))));
    return texts.join("\n") || ui("none");
  }

  function linesOf(parts: Record<string, unknown>, currency: string): Line[] {
    const names = Object.keys(parts).sort((a, b) => READING_ORDER.indexOf(a) - READING_ORDER.indexOf(b));
    return names.flatMap((field): Line[] => {
      const value = parts[field];
      const rules = field === "rules" && rulesSchema.safeParse(value).data;
      if (rules) return ruleText.linesOf(rules);
      const terms = field === "terms" && securityFieldsSchema.safeParse(value).data;
      if (terms) return termLines(terms);
      const inner = field !== "given" && field !== "returned" && recordSchema.safeParse(value).data;
      if (inner) return linesOf(inner, currency);
      return isKeyOf(FIELDS, field) ? [{ label: t(`fields.${field}`), value: textOf(field, value, currency) }] : [];
    });
  }

  return (command) => linesOf(command, command.currency ?? TAKA);
}
