import { skipToken, useQuery } from "@tanstack/react-query";
import type { Ticket } from "@/server/core/matching/order.schema";
import { useApiClient } from "../../api/client";
import { STEADY } from "../../api/use-refresh";

const REFRESH_MS = 3000;

/** It never gives the figures of other orders than these. */
export function useBasketPreview(tickets: Ticket[]) {
  const client = useApiClient();
  return useQuery({
    queryKey: ["basket", tickets],
    queryFn: tickets.length > 0 ? () => client.terminal.previewBasket.mutate({ tickets }) : skipToken,
    meta: STEADY,
    gcTime: 0,
    refetchInterval: REFRESH_MS,
  });
}
