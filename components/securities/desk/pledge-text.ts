import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import type { Instrument } from "@/server/core/securities/records.schema";

export function usePledgeText(): (pledge: Instrument["pledge"]) => string {
  const t = useTranslations("securitiesHouse");
  return (pledge) =>
    pledge.kind === "listed"
      ? t("listedPledge", { lots: pledge.lots, symbol: pledge.symbol })
      : t("paperPledge", { kind: t(`papers.${pledge.kind}`), issuer: pledge.issuer, value: formatTaka(pledge.value) });
}
