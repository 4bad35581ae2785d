// How smooth a page is, as the page itself sees it.
import type { Page } from "@playwright/test";

export interface ScreenFigures {
  frameGapsMs: number[];
  /** From a key's press to the end of the next frame's work. */
  keysMs: number[];
  longTasksMs: number[];
  /** The processor time of the page's main thread, against the time that passed. */
  busyPercent: number;
}

/** Runs in the page, so it may use nothing from outside itself. */
function startWatching() {
  const seen: Omit<ScreenFigures, "busyPercent"> = { frameGapsMs: [], keysMs: [], longTasksMs: [] };
  const ending = new AbortController();
  let last = performance.now();
  function onFrame(): void {
    const now = performance.now();
    seen.frameGapsMs.push(now - last);
    last = now;
    if (!ending.signal.aborted) requestAnimationFrame(onFrame);
  }
  requestAnimationFrame(onFrame);
  const onKey = ({ timeStamp }: Event) =>
    requestAnimationFrame(() => setTimeout(() => seen.keysMs.push(performance.now() - timeStamp)));
  window.addEventListener("keydown", onKey, { capture: true, signal: ending.signal });
  const tasks = new PerformanceObserver((list) =>
    seen.longTasksMs.push(...list.getEntries().map((task) => task.duration)),
  );
  tasks.observe({ type: "longtask" });
  return {
    stop() {
      ending.abort();
      tasks.disconnect();
      return seen;
    },
  };
}

export async function watchScreen(page: Page, during: () => Promise<void>): Promise<ScreenFigures> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  async function clocks() {
    const { metrics } = await session.send("Performance.getMetrics");
    const seconds = (name: string) => metrics.find((metric) => metric.name === name)?.value ?? NaN;
    return { busy: seconds("ThreadTime"), passed: seconds("Timestamp") };
  }
  const [watcher, before] = [await page.evaluateHandle(startWatching), await clocks()];
  await during();
  const [seen, after] = [await watcher.evaluate((watching) => watching.stop()), await clocks()];
  await session.detach();
  return { ...seen, busyPercent: (100 * (after.busy - before.busy)) / (after.passed - before.passed) };
}
