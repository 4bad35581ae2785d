import { setTimeout as sleep } from "node:timers/promises";
import { Failure } from "@/server/platform/failure";

const LOOK_EVERY_MS = 10;
const PATIENCE_MS = 120_000;

export async function until(answered: () => boolean): Promise<void> {
  for (const began = performance.now(); !answered(); await sleep(LOOK_EVERY_MS)) {
    if (performance.now() - began > PATIENCE_MS) throw new Failure("Orders have gone unanswered for two minutes.");
  }
}
