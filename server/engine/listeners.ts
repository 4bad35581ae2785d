import { log } from "@/server/platform/log";
import type { Committed, EngineListener } from "./client";

/** Tells each listener in turn. One that fails keeps the news from no other. */
export class Listeners implements EngineListener {
  private readonly all = new Set<EngineListener>();

  add(listener: EngineListener): () => void {
    this.all.add(listener);
    return () => this.all.delete(listener);
  }

  committed(entries: readonly Committed[]): void {
    this.tell((listener) => listener.committed(entries));
  }

  reloaded(): void {
    this.tell((listener) => listener.reloaded());
  }

  private tell(notify: (listener: EngineListener) => void): void {
    for (const listener of this.all) {
      try {
        notify(listener);
      } catch (error) {
        log.error({ err: error }, "A listener to the engine failed");
      }
    }
  }
}
