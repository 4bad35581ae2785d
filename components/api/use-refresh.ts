import { useQueryClient } from "@tanstack/react-query";
import { useRef } from "react";

/** The `meta` of a query that no news of the market or of orders can change, or that looks again by itself. */
export const STEADY = { steady: true };

/**
 * Fetches again what is on screen. A request that comes during a fetch is met after it, so a busy market
 * neither starves the page of answers nor leaves it a step behind.
 */
export function useRefresh(): () => void {
  const client = useQueryClient();
  const state = useRef({ running: false, wanted: false });
  async function run(): Promise<void> {
    state.current.running = true;
    while (state.current.wanted) {
      state.current.wanted = false;
      // A first fetch that is already under way would be joined, though it may predate the change.
      if (client.isFetching({ predicate: (query) => query.state.data === undefined }) > 0) state.current.wanted = true;
      await client.invalidateQueries({ predicate: (query) => !query.meta?.steady });
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    state.current.running = false;
  }
  return () => {
    state.current.wanted = true;
    if (!state.current.running) void run();
  };
}
