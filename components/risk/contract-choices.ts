import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import type { Choice } from "../ui/form";

/** The live contracts, futures before options, under an empty first choice. */
export function useContractChoices(): Choice[] {
  const t = useTranslations("riskWords");
  const contracts = useQuery(useApi().market.snapshot.queryOptions()).data?.contracts ?? [];
  const choices = contracts
    .toSorted((a, b) => Number(a.option !== null) - Number(b.option !== null))
    .map(({ symbol, commodityName }) => ({ value: symbol, label: t("contractOf", { symbol, name: commodityName }) }));
  return [{ value: "", label: t("choose") }, ...choices];
}
