// Only the holder of the lease may write. Its epoch rises with each new holder, and every commit checks it.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/server/platform/postgres/connection";

const LEASE_SECONDS = 4;
const RENEW_AFTER_MS = 1000;
const RETRY_MS = 200;

// A copy of the database names the same holder, whose connection to the original is no concern of the copy's.
const CONNECTIONS = `(SELECT pid, application_name FROM pg_stat_activity WHERE datname = current_database())`;

// A holder whose connection has gone cannot commit, so there is no need to wait for its lease to run out.
const VACANT = `("expiresAt" < clock_timestamp()
  OR NOT EXISTS (SELECT FROM ${CONNECTIONS} AS connection WHERE application_name = "EngineLease".holder))`;

// Ending the old holder's connection also rolls back a commit that it froze in.
const EVICT = `SELECT pg_terminate_backend(pid, 5000) FROM ${CONNECTIONS} AS connection
  WHERE application_name = (SELECT holder FROM "EngineLease" WHERE "expiresAt" < clock_timestamp())`;

const TAKE = `UPDATE "EngineLease"
  SET epoch = epoch + 1, holder = $1, "expiresAt" = clock_timestamp() + make_interval(secs => $2)
  WHERE ${VACANT} RETURNING epoch`;

const RENEW = `UPDATE "EngineLease" SET "expiresAt" = clock_timestamp() + make_interval(secs => $2) WHERE epoch = $1`;

export class Lease {
  private renewedAt = performance.now();

  private constructor(
    /** The connection that the lease belongs to, and the only one that the engine writes through. */
    readonly client: pg.Client,
    readonly epoch: string,
  ) {}

  /** Waits for as long as another engine holds the lease. */
  static async acquire(url: string, signal: AbortSignal, onWait?: () => void): Promise<Lease> {
    const holder = `haat-engine-${randomUUID()}`;
    const client = await connect(url, holder);
    try {
      for (;;) {
        await client.query(EVICT);
        const { rows } = await client.query<{ epoch: string }>(TAKE, [holder, LEASE_SECONDS]);
        if (rows[0]) return new Lease(client, rows[0].epoch);
        onWait?.();
        await sleep(RETRY_MS, undefined, { signal });
      }
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  /** Cheap to call often: it reaches the database about once a second. */
  async renew(): Promise<void> {
    if (performance.now() - this.renewedAt < RENEW_AFTER_MS) return;
    const { rowCount } = await this.client.query(RENEW, [this.epoch, LEASE_SECONDS]);
    if (rowCount !== 1) throw new Error("Another engine has taken the lease.");
    this.renewedAt = performance.now();
  }

  async release(): Promise<void> {
    // If the connection is already lost, the lease is vacant anyway.
    await this.client.query(RENEW, [this.epoch, -1]).catch(() => undefined);
    await this.client.end();
  }
}
