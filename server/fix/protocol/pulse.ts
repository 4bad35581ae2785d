/** Time allowed for a heartbeat to travel, as a share of the interval. */
const ALLOWANCE = 1.2;

/** Says what the passing of time asks of a session. */
export class Pulse {
  private testedAt: number | null = null;

  constructor(readonly intervalMs: number) {}

  due(now: number, heardAt: number, sentAt: number): "heartbeat" | "test" | "silent" | null {
    const patienceMs = this.intervalMs * ALLOWANCE;
    if (this.testedAt !== null && heardAt >= this.testedAt) this.testedAt = null;
    // Counted from the test, so a gateway that has itself stood still does not take its clients for dead.
    if (this.testedAt !== null && now - this.testedAt >= patienceMs) return "silent";
    if (this.testedAt === null && now - heardAt >= patienceMs) {
      this.testedAt = now;
      return "test";
    }
    return now - sentAt >= this.intervalMs ? "heartbeat" : null;
  }
}
