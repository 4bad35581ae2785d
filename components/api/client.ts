import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import {
  createTRPCClient,
  createWSClient,
  httpBatchLink,
  httpLink,
  isTRPCClientError,
  splitLink,
  wsLink,
} from "@trpc/client";
import { createTRPCContext } from "@trpc/tanstack-react-query";
import type { Api } from "@/server/api/router";

export type { ApiInputs, ApiOutputs } from "@/server/api/router";

export const { TRPCProvider: ApiProvider, useTRPC: useApi, useTRPCClient: useApiClient } = createTRPCContext<Api>();

const LONGEST_RETRY_MS = 3000;

/** What the server said of an error, or null if it never answered. */
export function errorData(error: unknown) {
  return (isTRPCClientError<Api>(error) ? error.data : null) ?? null;
}

/** Whether the request may have been carried out even so. */
export function isUnanswered(error: unknown): boolean {
  const code = errorData(error)?.code;
  return code === undefined || code === "SERVICE_UNAVAILABLE" || code === "INTERNAL_SERVER_ERROR";
}

/** Feeds use the tab's one WebSocket. Changes go over HTTP, which fails at once rather than queueing an order. */
export function createApiClient() {
  const socket = createWSClient({
    url: () => `${location.origin.replace(/^http/, "ws")}/api/socket`,
    lazy: { enabled: true, closeMs: 60_000 },
    keepAlive: { enabled: true, intervalMs: 5000, pongTimeoutMs: 5000 },
    retryDelayMs: (attempt) => Math.min(250 * 2 ** attempt, LONGEST_RETRY_MS),
  });
  return createTRPCClient<Api>({
    links: [
      splitLink({
        condition: (operation) => operation.type === "subscription",
        true: wsLink<Api>({ client: socket }),
        // Only a request that is an import alone may be large.
        false: splitLink({
          condition: (operation) => operation.path.startsWith("imports."),
          true: httpLink({ url: "/api/trpc" }),
          false: httpBatchLink({ url: "/api/trpc", maxItems: 20 }),
        }),
      }),
    ],
  });
}

export function leaveIfSignedOut(error: unknown): void {
  if (errorData(error)?.code === "UNAUTHORIZED") location.assign("/sign-in");
}

export function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError: leaveIfSignedOut }),
    // A user always sees their own change, whichever lists it touches.
    mutationCache: new MutationCache({ onSettled: () => void client.invalidateQueries() }),
    defaultOptions: {
      queries: { networkMode: "always", retry: (failures, error) => failures < 2 && isUnanswered(error) },
      mutations: { networkMode: "always" },
    },
  });
  return client;
}
