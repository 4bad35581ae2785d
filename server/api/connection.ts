// One WebSocket's bounds: however fast its peer asks and however slowly it reads, it holds only so much memory.
import type { Duplex } from "node:stream";
import { WebSocket } from "ws";

/** A reader this far behind is dropped. */
export const MAX_UNSENT_BYTES = 16 * 1024 * 1024;
/** So is one that keeps a numbered feed waiting this long. */
const MOST_STALL_MS = 30_000;

/** What one socket may have under way. An order is small and waits only for a commit, so there may be many. */
export const MOST_AT_ONCE = { order: 5000, request: 100, subscription: 500 };
export type Work = keyof typeof MOST_AT_ONCE;

export class Connection extends WebSocket {
  readonly underWay: Record<Work, number> = { order: 0, request: 0, subscription: 0 };
  /** The stream under the WebSocket. */
  wire: Duplex | null = null;
  private draining: Promise<void> | null = null;

  override send(data: string): void {
    if (this.bufferedAmount > MAX_UNSENT_BYTES) return this.terminate();
    const { wire } = this;
    // A commit answers many orders at once, and they leave in one write.
    if (wire?.writableCorked === 0) {
      wire.cork();
      process.nextTick(() => wire.uncork());
    }
    super.send(data);
  }

  /** Waits until what was sent has left, or the socket has gone. */
  async drained(): Promise<void> {
    const { wire } = this;
    if (!wire?.writableNeedDrain) return;
    this.draining ??= new Promise((resolve) => {
      const stalled = setTimeout(() => this.terminate(), MOST_STALL_MS);
      const done = () => {
        clearTimeout(stalled);
        wire.off("drain", done).off("close", done);
        this.draining = null;
        resolve();
      };
      wire.on("drain", done).on("close", done);
    });
    return this.draining;
  }
}
