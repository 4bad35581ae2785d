import { useQuery } from "@tanstack/react-query";
import { useApi } from "../api/client";
import { APPROVALS_REFRESH_MS } from "../approvals/approval-queue";

/** The names of the commodities that have no spot price today, or null if there are none. */
export function useMissingSpots(): string | null {
  const { data } = useQuery(useApi().prices.polls.queryOptions(undefined, { refetchInterval: APPROVALS_REFRESH_MS }));
  const missing = data?.polls.filter(({ latest }) => latest?.date !== data.date) ?? [];
  return missing.length === 0 ? null : missing.map(({ name }) => name).join(", ");
}
