// Shares a web server's time between its screens and its orders.

const TURNS_AT_ONCE = 5;
const PAUSE_MS = 2;

/** Gives turns in order, a few at a time. However many screens are due news at once, no order waits for all of them. */
class Pacer {
  private readonly waiting: (() => void)[] = [];
  private turnsLeft = TURNS_AT_ONCE;
  private timer: NodeJS.Timeout | null = null;

  turn(): Promise<void> {
    this.timer ??= setTimeout(() => this.goOn(), PAUSE_MS);
    if (this.turnsLeft === 0) return new Promise((resolve) => this.waiting.push(resolve));
    this.turnsLeft--;
    return Promise.resolve();
  }

  private goOn(): void {
    const next = this.waiting.splice(0, TURNS_AT_ONCE);
    this.turnsLeft = TURNS_AT_ONCE - next.length;
    this.timer = next.length > 0 ? setTimeout(() => this.goOn(), PAUSE_MS) : null;
    for (const resume of next) resume();
  }
}

export const PACER = new Pacer();
