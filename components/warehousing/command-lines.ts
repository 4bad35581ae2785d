// Reads any delivery command out as labelled values, for its second person and for the audit log.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { standardSchema, type GradeParameter, type Standard } from "@/server/core/delivery/warehousing/grade.schema";
import { formatNumber } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { Line } from "../approvals/lines";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { useDates } from "../messages/dates";

const AMOUNTS = new Set(["amount", "value", "rent", "sum", "paidUpCapital", "netWorth"]);
const DATES = new Set(["date", "until", "maturityDate", "netWorthOn"]);
const CODED = new Set(["action", "pool", "kind", "standing", "of"]);
const NAMED = new Set(["id", "provider", "warehouse", "account"]);
/** The database keeps no order among a command's fields, so they are read in the catalogue's. */
const READING_ORDER = Object.keys(messages.warehousing.fields);

const fieldsSchema = z.record(z.string(), z.unknown());
const pairsSchema = z.array(z.record(z.string(), z.string().or(z.number()))).min(1);

export function useStandardText() {
  const t = useTranslations("warehousing.standards");
  const ui = useTranslations("ui");
  const limits = ({ least, most }: GradeParameter) =>
    t(least === null ? (most === null ? "anyReading" : "atMost") : most === null ? "atLeast" : "between", {
      least: least ?? "",
      most: most ?? "",
    });
  const adjustment = ({ basis, percentPerPoint: percent, earnsPremium }: GradeParameter) =>
    Number(percent) === 0 ? t("noAdjustment") : t("adjusted", { basis, percent, premium: String(earnsPremium) });
  const terms = ({ unit, tolerancePercent, validityDays, lifeDays, ...standard }: Standard): Line[] => [
    { label: t("lot"), value: t("lotOf", { quantity: formatNumber(standard.lotQuantity), unit, tolerancePercent }) },
    { label: t("lotTonnes"), value: formatNumber(standard.lotTonnes) },
    { label: t("coldStorage"), value: ui(standard.coldStorage ? "yes" : "no") },
    { label: t("validityDays"), value: String(validityDays) },
    { label: t("lifeDays"), value: String(lifeDays) },
  ];
  return { limits, adjustment, terms };
}

/** `names` are by code. */
export function useDeliveryCommandLines(): (command: unknown, names?: Record<string, string>) => Line[] {
  const t = useTranslations();
  const { formatDate } = useDates();
  const { limits, adjustment, terms } = useStandardText();

  function valueOf(field: string, value: unknown, names: Record<string, string>): string {
    if (typeof value === "boolean") return t(value ? "ui.yes" : "ui.no");
    if (Array.isArray(value)) return value.map((item) => valueOf(field, item, names)).join(", ") || t("ui.none");
    if (typeof value !== "string" && typeof value !== "number") return t("ui.none");
    const text = String(value);
    if (AMOUNTS.has(field)) return formatTaka(text);
    if (DATES.has(field)) return formatDate(text);
    if (CODED.has(field) && isKeyOf(messages.warehousing.codes, text)) return t(`warehousing.codes.${text}`);
    return NAMED.has(field) && isKeyOf(names, text) ? `${names[text]} (${text})` : text;
  }

  function linesOf(field: string, value: unknown, names: Record<string, string>): Line[] {
    const standard = field === "standard" && standardSchema.safeParse(value).data;
    if (standard) {
      const graded = standard.parameters.map((one) => ({
        label: one.name,
        value: `${limits(one)} ${adjustment(one)}`,
      }));
      return [...terms(standard), ...graded];
    }
    const parts = fieldsSchema.safeParse(value).data;
    if (parts) {
      const fields = Object.keys(parts).sort((a, b) => READING_ORDER.indexOf(a) - READING_ORDER.indexOf(b));
      return fields.flatMap((name) => linesOf(name, parts[name], names));
    }
    if (field === "warehouses" && Array.isArray(value)) return value.flatMap((one) => linesOf("", one, names));
    if (!isKeyOf(messages.warehousing.fields, field)) return [];
    // Weights, readings and counts: a row each.
    const rows = pairsSchema.safeParse(value).data?.map((row) => Object.values(row).join(": "));
    return [{ label: t(`warehousing.fields.${field}`), value: rows?.join("\n") ?? valueOf(field, value, names) }];
  }

  return (command, names = {}) => linesOf("", command, names);
}
