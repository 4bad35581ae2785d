import { useQuery } from "@tanstack/react-query";
import { useApi, type ApiOutputs } from "../api/client";
import { SLOW } from "../risk/pace";

export type ProviderFile = ApiOutputs["provider"]["file"];
export type Warehouse = ProviderFile["warehouses"][number];
export type Assayer = ProviderFile["assayers"][number];

/** With no code, the viewer's own. */
export function useProviderFile(provider?: string) {
  return useQuery(useApi().provider.file.queryOptions({ provider }, SLOW));
}
