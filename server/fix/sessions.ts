// A gateway's sessions: who may have one, for how long, and what follows its end.
import { setTimeout as sleep } from "node:timers/promises";
import { EngineUnavailable } from "@/server/engine/client";
import { filingAs } from "@/server/office/access/audit";
import { EXCHANGE_COMP_ID, type Bar, type Outcome } from "@/server/office/fix/connection.schema";
import { barTo, grantsOf, hashOfPassword, type Caller, type Grant } from "@/server/office/fix/grants";
import { log } from "@/server/platform/log";
import type { Services } from "./application";
import { Hold, HoldLost } from "./hold";
import { FIX_METRICS } from "./metrics";
import { cancelOnDisconnect } from "./orders/cancel-on-disconnect";
import { foundSession } from "./orders/first-logon";
import { BEGIN_STRING } from "./protocol/codec";
import type { Message } from "./protocol/message";
import { Tag, Type } from "./protocol/tags";
import type { Wire } from "./protocol/wire";
import { Session } from "./session";

const LOGON_WAIT_MS = 10_000;
/** A client that reconnects at once may be ahead of its last session's end. */
const HOLD_TRIES = 60;
const HOLD_PAUSE_MS = 50;

const DISMISSALS: Record<Bar, string> = {
  revoked: "The connection has been revoked.",
  stopped: "The exchange has stopped the connection.",
  "no-dealer": "The connection's dealer can no longer deal.",
  "wrong-password": "The password has been changed.",
  "wrong-address": "This address is no longer allowed.",
};

interface Live {
  session: Session;
  hold: Hold;
  caller: Caller;
}

async function logonFrom(wire: Wire): Promise<Message | null> {
  const until = performance.now() + LOGON_WAIT_MS;
  while (!wire.hasMessages && !wire.closed && performance.now() < until) await wire.idle(until - performance.now());
  const message = wire.take();
  const ours = message?.peek(Tag.BeginString) === BEGIN_STRING && message.peek(Tag.TargetCompID) === EXCHANGE_COMP_ID;
  return ours && message.type === Type.Logon ? message : null;
}

export class Sessions {
  private readonly live = new Map<string, Live>();
  private readonly waiting = new Set<Wire>();
  private readonly serving = new Set<Promise<void>>();
  private stopping = false;

  constructor(private readonly services: Services) {}

  serve(wire: Wire): void {
    const serving = this.admit(wire)
      .catch((error: unknown) => log.warn({ err: error }, "A FIX connection failed"))
      .finally(() => {
        wire.close();
        this.serving.delete(serving);
      });
    this.serving.add(serving);
  }

  /** Renews the holds, and ends the sessions that may no longer go on. */
  async review(): Promise<void> {
    const live = [...this.live.values()];
    if (live.length === 0) return;
    const { database } = this.services;
    const holds = live.map(({ hold }) => hold);
    const [grants] = await Promise.all([grantsOf(database, [...this.live.keys()]), Hold.renew(database, holds)]);
    for (const { session, hold, caller } of live) {
      const grant = grants.get(hold.id);
      const bar = grant ? barTo(grant, caller) : "revoked";
      if (grant) session.grant = grant;
      if (bar) session.dismiss(bar, DISMISSALS[bar]);
    }
  }

  /** Cancels for the sessions whose gateway died, or could not reach the engine as they ended. */
  async sweep(): Promise<void> {
    const { database } = this.services;
    const ids = (await Hold.abandoned(database)).filter((id) => !this.live.has(id));
    if (ids.length === 0) return;
    for (const grant of (await grantsOf(database, ids)).values()) {
      const hold = await Hold.take(database, grant.id);
      if (hold) await this.cancelOwed(hold, grant, hold.place.cancelKey).finally(() => hold.release());
    }
  }

  async stop(): Promise<void> {
    this.stopping = true;
    for (const wire of this.waiting) wire.close();
    for (const { session } of this.live.values()) session.dismiss("shut-down", "The gateway is shutting down.");
    await Promise.all(this.serving);
  }

  /** A refused caller gets no answer, since one would use up a sequence number of a session that is not theirs. */
  private async admit(wire: Wire): Promise<void> {
    const { database } = this.services;
    this.waiting.add(wire);
    const logon = this.stopping ? null : await logonFrom(wire);
    this.waiting.delete(wire);
    const id = logon?.peek(Tag.SenderCompID) ?? "";
    const grant = /^[!-~]+$/.test(id) && (await grantsOf(database, [id])).get(id);
    if (!logon || !grant) return;
    const caller = { passwordHash: hashOfPassword(logon.peek(Tag.Password) ?? ""), address: wire.address };
    const bar = barTo(grant, caller);
    if (bar) return this.record(id, bar);
    wire.trust();
    await foundSession(database, grant);
    const hold = await this.holdFor(id);
    if (!hold) return this.record(id, "in-use");
    try {
      if (!(await this.cancelOwed(hold, grant, hold.place.cancelKey))) return await this.record(id, "failed");
      const file = filingAs(database, grant.actor, "fix.logon", { address: wire.address });
      await file(() => Promise.resolve({ subject: id, result: undefined }));
      if (!this.stopping)
        await this.run({ session: new Session(this.services, wire, hold, grant), hold, caller }, logon, wire);
    } finally {
      await hold.release();
    }
  }

  private async holdFor(id: string): Promise<Hold | null> {
    for (let tries = 0; tries < HOLD_TRIES; tries++) {
      const hold = this.live.has(id) ? null : await Hold.take(this.services.database, id);
      if (hold) return hold;
      await sleep(HOLD_PAUSE_MS);
    }
    return null;
  }

  private async run(live: Live, logon: Message, wire: Wire): Promise<void> {
    const { session, hold } = live;
    this.live.set(hold.id, live);
    FIX_METRICS.sessions.inc();
    try {
      const outcome = await session.run(logon).catch((error: unknown): Outcome | null => {
        if (error instanceof HoldLost) return null;
        log.error({ err: error, connection: hold.id }, "A FIX session failed");
        return "failed";
      });
      wire.close();
      // Whoever took the session over has done the rest.
      if (outcome === null) return;
      await this.cancelOwed(hold, session.grant, session.cancelKey);
      await this.record(hold.id, outcome);
    } finally {
      this.live.delete(hold.id);
      FIX_METRICS.sessions.dec();
    }
  }

  /** Answers false if the engine could not be asked, and then it stays owed. */
  private async cancelOwed(hold: Hold, grant: Grant, key: string | null): Promise<boolean> {
    if (key === null) return true;
    try {
      await cancelOnDisconnect(this.services.engine, grant, key);
    } catch (error) {
      if (error instanceof EngineUnavailable) return false;
      throw error;
    }
    await hold.noteCancelled();
    return true;
  }

  private async record(id: string, outcome: Outcome): Promise<void> {
    FIX_METRICS.ended.inc({ outcome });
    const data = { lastOutcome: outcome, lastOutcomeAt: new Date() };
    await this.services.database.fixConnection.update({ where: { id }, data });
  }
}
