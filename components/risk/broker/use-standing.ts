import { useQuery } from "@tanstack/react-query";
import { useApi } from "../../api/client";
import { LIVE } from "../pace";

export function useOwnStanding() {
  return useQuery(useApi().brokerRisk.standing.queryOptions(undefined, LIVE));
}
