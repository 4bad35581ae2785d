// One gateway's hold on one session's rows. Every write checks the epoch, so a gateway that has lost it changes nothing.
import type { Database, Rows } from "@/server/platform/database";
import type { OrderChanges } from "./orders/known-orders";
import type { Outgoing, Sent } from "./protocol/outbox";

const HOLD_SECONDS = 5;
/** A hold is trusted for less time than it lasts. */
const TRUSTED_MS = 3000;

export class HoldLost extends Error {}

export type Place = Pick<Rows.FixSession, "nextIn" | "nextOut" | "cancelKey"> & { journalSeq: number };

export interface Progress extends Place, OrderChanges {
  messages: Outgoing[];
  sentAt: Date;
}

export class Hold {
  lost = false;

  private constructor(
    private readonly database: Database,
    readonly id: string,
    readonly epoch: number,
    /** As it stood when the hold was taken. */
    readonly place: Place,
    private renewedAt: number,
  ) {}

  /** Null while another has it. */
  static async take(database: Database, id: string): Promise<Hold | null> {
    const askedAt = performance.now();
    const [row] = await database.$queryRaw<Rows.FixSession[]>`
      UPDATE "FixSession" SET epoch = epoch + 1, "heldUntil" = now() + make_interval(secs => ${HOLD_SECONDS})
      WHERE "connectionId" = ${id} AND ("heldUntil" IS NULL OR "heldUntil" < now()) RETURNING *`;
    if (!row) return null;
    const { epoch, nextIn, nextOut, cancelKey, journalSeq } = row;
    return new Hold(database, id, epoch, { nextIn, nextOut, cancelKey, journalSeq: Number(journalSeq) }, askedAt);
  }

  static async renew(database: Database, holds: Hold[]): Promise<void> {
    const askedAt = performance.now();
    const kept = await database.$queryRaw<{ id: string }[]>`
      UPDATE "FixSession" SET "heldUntil" = now() + make_interval(secs => ${HOLD_SECONDS})
      FROM unnest(${holds.map(({ id }) => id)}::text[], ${holds.map(({ epoch }) => epoch)}::int[]) AS held (id, epoch)
      WHERE "connectionId" = held.id AND "FixSession".epoch = held.epoch AND "heldUntil" IS NOT NULL RETURNING held.id`;
    const ids = new Set(kept.map(({ id }) => id));
    for (const hold of holds) {
      if (ids.has(hold.id)) hold.renewedAt = askedAt;
      else hold.lost = true;
    }
  }

  /** The sessions that have ended without their orders having been cancelled. */
  static async abandoned(database: Database): Promise<string[]> {
    const rows = await database.$queryRaw<{ id: string }[]>`
      SELECT "connectionId" AS id FROM "FixSession"
      WHERE "cancelKey" IS NOT NULL AND ("heldUntil" IS NULL OR "heldUntil" < now())`;
    return rows.map(({ id }) => id);
  }

  /** A gateway that has stood still must find out whether the session is still its own before it sends an order. */
  async confirm(): Promise<void> {
    if (performance.now() - this.renewedAt > TRUSTED_MS) await Hold.renew(this.database, [this]);
    if (this.lost) throw new HoldLost();
  }

  /** One statement moves both sequences and the place in the journal, with the messages and orders that follow from it. */
  async commit(progress: Progress): Promise<void> {
    const { nextIn, nextOut, journalSeq, cancelKey, messages, sentAt, orders, names } = progress;
    const held = await this.database.$queryRaw<unknown[]>`
      WITH held AS (
        UPDATE "FixSession"
        SET "nextIn" = ${nextIn}, "nextOut" = ${nextOut}, "journalSeq" = ${journalSeq}, "cancelKey" = ${cancelKey}
        WHERE "connectionId" = ${this.id} AND epoch = ${this.epoch} RETURNING "connectionId" AS id
      ), messages AS (
        INSERT INTO "FixMessage" ("connectionId", seq, type, body, "sentAt")
        SELECT id, seq, type, body, ${sentAt}::timestamptz
        FROM held, json_to_recordset(${JSON.stringify(messages)}::json) AS sent (seq int, type text, body text)
      ), orders AS (
        INSERT INTO "FixOrder" ("connectionId", "orderId", state, "endedAt")
        SELECT id, (state->>'orderId')::bigint, state, CASE WHEN state->>'endReason' IS NOT NULL THEN now() END
        FROM held, json_array_elements(${JSON.stringify(orders)}::json) AS state
        ON CONFLICT ("connectionId", "orderId") DO UPDATE SET state = excluded.state, "endedAt" = excluded."endedAt"
      ), names AS (
        INSERT INTO "FixOrderName" ("connectionId", name, "orderId", "usedAt")
        SELECT id, name, "orderId", now()
        FROM held, json_to_recordset(${JSON.stringify(names)}::json) AS used (name text, "orderId" bigint)
        ON CONFLICT ("connectionId", name) DO UPDATE SET "orderId" = excluded."orderId", "usedAt" = excluded."usedAt"
      )
      SELECT id FROM held`;
    if (held.length === 0) throw new HoldLost();
  }

  async resetSequences(): Promise<void> {
    await this.database.$executeRaw`
      WITH held AS (
        UPDATE "FixSession" SET "nextIn" = 1, "nextOut" = 1
        WHERE "connectionId" = ${this.id} AND epoch = ${this.epoch} RETURNING "connectionId" AS id
      )
      DELETE FROM "FixMessage" USING held WHERE "connectionId" = id`;
  }

  sent(from: number, to: number, take: number): Promise<Sent[]> {
    const where = { connectionId: this.id, seq: { gte: from, lte: to } };
    return this.database.fixMessage.findMany({ where, orderBy: { seq: "asc" }, take });
  }

  async noteCancelled(): Promise<void> {
    const where = { connectionId: this.id, epoch: this.epoch };
    await this.database.fixSession.updateMany({ where, data: { cancelKey: null } });
  }

  async release(): Promise<void> {
    const where = { connectionId: this.id, epoch: this.epoch };
    await this.database.fixSession.updateMany({ where, data: { heldUntil: null } });
  }
}
