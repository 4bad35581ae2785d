import { snapshotOf } from "@/server/core/testing/snapshot";
import { steppedClock } from "../clock";
import { Engine } from "../engine";

export function submissionOf(command, key, userId = "dealer") {
  return { command, key, actor: { userId, organisationId: command.member ?? "exchange" } };
}

/** The real engine on a store, with a window on the state that it has loaded. */
export async function startWatchedEngine(store, options = {}) {
  let state;
  const open = store.open.bind(store);
  store.open = async (signal) => (state = await open(signal));
  const engine = await Engine.start({ store, clock: steppedClock, ...options });
  return {
    engine,
    store,
    send: (command, key, userId) => engine.submit(submissionOf(command, key, userId)),
    /** A read goes first, because the engine does what is due before it answers anything. */
    async snapshot() {
      await engine.read("settings", undefined);
      return { ...snapshotOf(state.exchange), head: state.head };
    },
  };
}

/** Resolves when the engine has next loaded again. */
export function nextReload(engine) {
  return new Promise((resolve) => engine.listen({ committed: () => undefined, reloaded: resolve }));
}
