// Only the holder of the lease may write. Its epoch rises with each new holder, and every commit checks it.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect } from "@/server/platform/postgres/connection";

export const LEASE_SECONDS = 3;
const RENEW_AFTER_MS = 500;
const RETRY_MS = 100;
/** A statement that is unanswered this long after its lease would have run out is taken as lost with its connection. */
const SILENCE_SECONDS = 30;

// A copy of the database names the same holder, whose connection to the original is no concern of the copy's.
const CONNECTIONS = `(SELECT pid, application_name FROM pg_stat_activity WHERE datname = current_database())`;

// A holder whose connection has gone cannot commit, so there is no need to wait for its lease to run out.
const VACANT = `("expiresAt" < clock_timestamp()
  OR NOT EXISTS (SELECT FROM ${CONNECTIONS} AS connection WHERE application_name = "EngineLease".holder))`;

// Ending the old holder's connection also rolls back a commit that it froze in.
const EVICT = `SELECT pg_terminate_backend(pid, 5000) FROM ${CONNECTIONS} AS connection
  WHERE application_name = (SELECT holder FROM "EngineLease" WHERE "expiresAt" < clock_timestamp())`;

const TAKE = `UPDATE "EngineLease"
  SET epoch = epoch + 1, holder = $1, "expiresAt" = clock_timestamp() + make_interval(secs => $2), host = $3, port = $4
  WHERE ${VACANT} RETURNING epoch`;

const RENEW = `UPDATE "EngineLease" SET "expiresAt" = clock_timestamp() + make_interval(secs => $2) WHERE epoch = $1`;

export interface Candidacy {
  /** Where other machines can reach this engine. */
  address?: { host: string; port: number };
  /** Called while another engine holds the lease. */
  onWait?: () => void;
}

/** Ending a connection that has a statement in hand breaks it off, which fails the statement. */
async function within<Row extends pg.QueryResultRow>(client: pg.Client, seconds: number, query: pg.QueryConfig) {
  const timer = setTimeout(() => void client.end(), (seconds + SILENCE_SECONDS) * 1000);
  try {
    return await client.query<Row>(query);
  } finally {
    clearTimeout(timer);
  }
}

export class Lease {
  private renewedAt = performance.now();
  private seconds = LEASE_SECONDS;

  private constructor(
    /** The connection that the lease belongs to, and the only one that the engine writes through. */
    private readonly client: pg.Client,
    readonly epoch: string,
  ) {
    // Another engine may take over as soon as the connection has gone, so not even a read is answered after that.
    client.on("error", () => (this.renewedAt = -Infinity));
  }

  /** Waits for as long as another engine holds the lease. */
  static async acquire(url: string, signal: AbortSignal, { address, onWait }: Candidacy = {}): Promise<Lease> {
    const holder = `haat-engine-${randomUUID()}`;
    const client = await connect(url, holder);
    const take = { text: TAKE, values: [holder, LEASE_SECONDS, address?.host ?? null, address?.port ?? null] };
    try {
      for (;;) {
        await within(client, 0, { text: EVICT });
        const { rows } = await within<{ epoch: string }>(client, 0, take);
        if (rows[0]) return new Lease(client, rows[0].epoch);
        onWait?.();
        await sleep(RETRY_MS, undefined, { signal });
      }
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  /** Cheap to call often: it reaches the database twice a second, or when another term is asked for. */
  async renew(seconds = LEASE_SECONDS): Promise<void> {
    const now = performance.now();
    if (seconds === this.seconds && now - this.renewedAt < RENEW_AFTER_MS) return;
    const { rowCount } = await this.query({ text: RENEW, values: [this.epoch, seconds] });
    if (rowCount !== 1) throw new Error("Another engine has taken the lease.");
    // The term runs from before the asking, since the process may have been frozen after it.
    this.renewedAt = now;
    this.seconds = seconds;
  }

  query(query: pg.QueryConfig): Promise<pg.QueryResult> {
    return within(this.client, this.seconds, query);
  }

  async release(): Promise<void> {
    // If the connection is already lost, the lease is vacant anyway.
    await this.query({ text: RENEW, values: [this.epoch, -1] }).catch(() => undefined);
    await this.client.end();
  }
}
