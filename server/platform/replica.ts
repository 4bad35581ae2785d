// Lets reports run on a streaming replica, without anyone reading a past in which their own change has not happened.
import { setTimeout as sleep } from "node:timers/promises";
import { Counter } from "prom-client";
import type { Reads } from "./database";
import { log } from "./log";
import { METRICS } from "./metrics";

const CATCH_UP_MS = 250;
const LOOK_EVERY_MS = 10;
/** A replica that is down or far behind is left alone for this long. */
const REST_MS = 5000;

const reports = new Counter({
  name: "haat_reports_total",
  help: "Reports read while a replica is configured, by where they were read.",
  labelNames: ["source"],
  registers: [METRICS],
});

export class Replica {
  private restsUntil = 0;

  constructor(
    private readonly primary: Reads,
    private readonly replica: Reads,
    private readonly catchUpMs = CATCH_UP_MS,
  ) {}

  /** The replica once it has all that the primary had committed by now. Null if that takes long. */
  async caughtUp(): Promise<Reads | null> {
    const ready = performance.now() >= this.restsUntil && (await this.waitForReplay());
    reports.inc({ source: ready ? "replica" : "primary" });
    return ready ? this.replica : null;
  }

  private async waitForReplay(): Promise<boolean> {
    const [head] = await this.primary.$queryRaw<{ lsn: string }[]>`SELECT pg_current_wal_flush_lsn()::text AS lsn`;
    const patience = AbortSignal.timeout(this.catchUpMs);
    const tooLate = new Promise<false>((resolve) => patience.addEventListener("abort", () => resolve(false)));
    if (head && (await Promise.race([this.replays(head.lsn, patience), tooLate]))) return true;
    this.restsUntil = performance.now() + REST_MS;
    return false;
  }

  private async replays(lsn: string, patience: AbortSignal): Promise<boolean> {
    try {
      for (; !patience.aborted; await sleep(LOOK_EVERY_MS)) {
        const [row] = await this.replica.$queryRaw<{ has: boolean | null }[]>`
          SELECT pg_is_in_recovery() AND pg_last_wal_replay_lsn() >= ${lsn}::pg_lsn AS has`;
        if (row?.has) return true;
      }
    } catch (error) {
      log.warn({ err: error }, "The replica cannot be read, so reports use the primary");
    }
    return false;
  }
}
