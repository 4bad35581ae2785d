import { useTranslations } from "next-intl";
import { commodityTermsSchema, type CommodityTerms } from "@/server/core/risk/risk.schema";
import type { Line } from "../../approvals/lines";

export const TERM_NAMES = commodityTermsSchema.keyof().options;

export function useTermLines(): (terms: CommodityTerms) => Line[] {
  const t = useTranslations("marginTerms");
  return (terms) =>
    TERM_NAMES.map((name) => {
      const value = terms[name];
      return { label: t(`terms.${name}.label`), value: t(typeof value === "number" ? "days" : "percent", { value }) };
    });
}
