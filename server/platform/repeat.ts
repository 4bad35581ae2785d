import { log } from "./log";

/**
 * Does some work now and again after each pause, never twice at once. Work that answers true has more to do, and goes on
 * without a pause. Returns the way to stop, which waits for the work in hand.
 */
export function repeat(name: string, pauseMs: number, work: () => Promise<boolean>): () => Promise<void> {
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;
  async function turn(): Promise<void> {
    const more = await work().catch((error: unknown) => {
      log.warn({ err: error }, `${name} failed, and will be tried again`);
      return false;
    });
    if (!stopped) timer = setTimeout(() => void (running = turn()), more ? 0 : pauseMs);
  }
  let running = turn();
  return async () => {
    stopped = true;
    clearTimeout(timer);
    await running;
  };
}
