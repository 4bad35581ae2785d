import { useTranslations } from "next-intl";
import { collateralMovementSchema, securityPricesSchema } from "@/server/core/risk/collateral.schema";
import { commodityTermsSchema, subLimitSchema } from "@/server/core/risk/risk.schema";
import type { Line } from "../approvals/lines";
import { formatNumber } from "../ui/figures";
import { useMovementText } from "./collateral/movement-text";
import { useTermLines } from "./margins/term-lines";
import { useSubLimitLines } from "./request-text";

/** Puts into words a part of a risk command that has a shape of its own. Null for any other part. */
export function useRiskCommandLines(): (value: unknown) => Line[] | null {
  const t = useTranslations();
  const termLines = useTermLines();
  const subLimitLines = useSubLimitLines();
  const movementText = useMovementText();
  return (value) => {
    const terms = commodityTermsSchema.safeParse(value).data;
    if (terms) return termLines(terms);
    const limit = subLimitSchema.safeParse(value).data;
    if (limit) {
      const holder = limit.of === "account" ? limit.account : limit.of === "broker" ? limit.broker : "";
      const who = t("subLimits.holder", { of: limit.of, code: holder });
      return [{ label: t("subLimits.setFor"), value: who }, ...subLimitLines(limit)];
    }
    const movement = collateralMovementSchema.safeParse(value).data;
    if (movement) {
      const action = { label: t("audit.action"), value: t(`collateralDesk.movements.${movement.action}`) };
      return [action, ...movementText(movement, null).lines];
    }
    const prices = securityPricesSchema.safeParse(value).data;
    return prices?.map(({ issuer, price }) => ({ label: issuer, value: formatNumber(price, { decimals: 2 }) })) ?? null;
  };
}
