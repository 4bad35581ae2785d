import { useQuery } from "@tanstack/react-query";
import { useApi, type ApiOutputs } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";

export type SecuritiesMarket = NonNullable<ApiOutputs["securitiesPublic"]["market"]>;
export type Listed = ApiOutputs["securitiesPublic"]["list"][number];

/** The public are many, and their prices come by the feed. */
export const PUBLIC_MS = 30_000;

export function useSecuritiesMarket(refetchInterval = SLOW_MS) {
  return useQuery(useApi().securitiesPublic.market.queryOptions(undefined, { refetchInterval }));
}

export function useListed(refetchInterval = SLOW_MS) {
  return useQuery(useApi().securitiesPublic.list.queryOptions(undefined, { refetchInterval }));
}

export function choicesOf(listed: Listed[]) {
  return listed.map(({ terms: { symbol, name } }) => ({ value: symbol, label: `${name} (${symbol})` }));
}
