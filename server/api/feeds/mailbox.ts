import { setTimeout as sleep } from "node:timers/promises";
import { PACER } from "./pacer";

/** A screen hears news at most this often; what arrives meanwhile goes out together. */
export const PUSH_EVERY_MS = 100;

const MOST_ITEMS = 5000;

export interface Delivery<Item> {
  items: Item[];
  /** Some news was missed, so the reader should start again from the tables. */
  gap: boolean;
}

/** Holds one subscriber's news until it asks. It never grows past a bound. */
export class Mailbox<Item> {
  private items: Item[] = [];
  private gap = false;
  private wake: (() => void) | null = null;

  put(item: Item): void {
    if (this.items.length === MOST_ITEMS) this.noteGap();
    this.items.push(item);
    this.wake?.();
  }

  noteGap(): void {
    this.items = [];
    this.gap = true;
    this.wake?.();
  }

  async *deliveries(signal: AbortSignal | undefined): AsyncGenerator<Delivery<Item>> {
    signal?.addEventListener("abort", () => this.wake?.(), { once: true });
    while (!signal?.aborted) {
      if (this.items.length === 0 && !this.gap) {
        await new Promise<void>((resolve) => (this.wake = resolve));
        this.wake = null;
        continue;
      }
      await PACER.turn();
      const delivery = { items: this.items, gap: this.gap };
      this.items = [];
      this.gap = false;
      yield delivery;
      await sleep(PUSH_EVERY_MS);
    }
  }
}
