// Runs detection in a thread of its own, so that no order waits for it.
import { MessageChannel, Worker } from "node:worker_threads";
import type { EngineClient } from "@/server/engine/client";
import { repeat } from "@/server/platform/repeat";

/** It is bundled beside this file. */
const THREAD = new URL("detection-thread.js", import.meta.url);
const RESTART_MS = 5000;

/** A thread that fails is started again, and goes on from what it last saved. Returns the way to stop. */
export function startDetector(url: string, engine: Pick<EngineClient, "read">): () => Promise<void> {
  let thread: Worker | undefined;
  const stop = repeat("Detecting market abuse", RESTART_MS, () => {
    const { port1: asked, port2: clockPort } = new MessageChannel();
    // While the engine is away, the thread goes by the journal's time alone.
    const now = () =>
      engine.read("market", undefined).then(
        (market) => market.now,
        () => null,
      );
    asked.on("message", () => void now().then((at) => asked.postMessage(at)));
    return new Promise((resolve, reject) => {
      thread = new Worker(THREAD, { workerData: { url, clockPort }, transferList: [clockPort], execArgv: [] });
      thread.on("error", reject).on("exit", () => resolve(false));
    });
  });
  return () => {
    thread?.postMessage("stop");
    return stop();
  };
}
