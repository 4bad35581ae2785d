import { log } from "@/server/platform/log";

type Stop = () => void | Promise<void>;

/** Stops what has been started, last first: on Ctrl-C, or when a later part fails to start. */
export class Shutdown {
  private readonly stops: Stop[] = [];
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;

  constructor() {
    // A terminal and npm both pass Ctrl-C on, so it may arrive twice.
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => this.controller.abort());
  }

  /** Registers the way to stop a part that has just started, and gives up starting more if asked to stop. */
  add(stop: Stop): void {
    this.stops.push(stop);
    this.signal.throwIfAborted();
  }

  /** Starts everything, then waits to be asked to stop. */
  run(start: () => Promise<void>): Promise<void> {
    return this.after(async () => {
      await start();
      this.signal.throwIfAborted();
      await new Promise((resolve) => this.signal.addEventListener("abort", resolve));
    });
  }

  /** Stops everything as soon as the work is done. */
  async after(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!this.signal.aborted) throw error;
    } finally {
      await this.stopAll();
    }
  }

  private async stopAll(): Promise<void> {
    for (const stop of this.stops.toReversed()) {
      try {
        await stop();
      } catch (error) {
        log.error({ err: error }, "A part did not stop cleanly");
      }
    }
  }
}
