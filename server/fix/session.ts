// The FIX session protocol, from an authenticated Logon on. A session works in turns: it takes what has arrived, makes
// its answers and reports, commits them with both sequence numbers, and only then writes to the socket.
import { setImmediate as nextTurn } from "node:timers/promises";
import { MINUTE_MS, SECOND_MS } from "@/server/core/formats/time";
import { EXCHANGE_COMP_ID, type Outcome } from "@/server/office/fix/connection.schema";
import type { Grant } from "@/server/office/fix/grants";
import { Application, type Services } from "./application";
import type { Hold } from "./hold";
import { FIX_METRICS } from "./metrics";
import { disconnectPrefix } from "./orders/keys";
import { BEGIN_STRING } from "./protocol/codec";
import { Malformed, type Message } from "./protocol/message";
import { isSentAgain, Outbox } from "./protocol/outbox";
import { Pulse } from "./protocol/pulse";
import { BusinessReason, RejectReason, Tag, Type } from "./protocol/tags";
import type { Wire } from "./protocol/wire";

const TICK_MS = 250;
const MESSAGES_A_TURN = 500;
const BYTES_A_TURN = 512 * 1024;
const RESENT_A_TURN = 1000;
const CLOCKS_DIFFER_MS = 2 * MINUTE_MS;
const MOST_HEARTBEAT_SECONDS = 300;
const MOST_CONGESTED_MS = 10 * SECOND_MS;
const LOGOUT_WAIT_MS = 2 * SECOND_MS;
/** A client waits only so long for the answer to its Logon. What is left over follows that as new messages. */
const CATCH_UP_MS = 2 * SECOND_MS;

const SESSION_TYPES = /^[0-5A]$/;

export class Session {
  /** Set while losing the session would cancel its orders. */
  cancelKey: string | null = null;
  private readonly outbox: Outbox;
  private readonly application: Application;
  private pulse = new Pulse(MOST_HEARTBEAT_SECONDS * SECOND_MS);
  private nextIn: number;
  private committedIn: number;
  private sentAt = performance.now();
  private clearAt = performance.now();
  private askedToResend: { from: number; at: number } | null = null;
  private resending: { from: number; to: number } | null = null;
  private dismissal: { outcome: Outcome; text: string; sentAt: number | null } | null = null;
  private outcome: Outcome | null = null;

  constructor(
    services: Services,
    private readonly wire: Wire,
    private readonly hold: Hold,
    public grant: Grant,
  ) {
    this.nextIn = this.committedIn = hold.place.nextIn;
    this.outbox = new Outbox(grant.id, hold.place.nextOut);
    this.application = new Application(services, grant, hold.place.journalSeq, this.outbox, wire.wake);
  }

  /** Lasts as long as the session, and says how it ended. After an error, nothing that was not committed has been sent. */
  async run(logon: Message): Promise<Outcome> {
    try {
      await this.application.orders.load();
      await this.logOn(logon, true);
      await this.flush();
      while (this.outcome === null) {
        const more = await this.turn();
        await this.flush();
        if (this.outcome === null) await (more ? nextTurn() : this.wire.idle(TICK_MS));
      }
      return this.dismissal?.outcome ?? this.outcome;
    } finally {
      this.application.stop();
    }
  }

  /** Logs the client out, and takes no more business from it meanwhile. */
  dismiss(outcome: Outcome, text: string): void {
    this.dismissal ??= { outcome, text, sentAt: null };
    this.wire.wake();
  }

  /** Answers whether there is more to do at once. */
  private async turn(): Promise<boolean> {
    const { wire, application } = this;
    await this.hold.confirm();
    if (wire.closed && (!wire.hasMessages || application.behind)) return this.end("disconnected");
    const now = performance.now();
    if (!wire.congested) this.clearAt = now;
    const stuck = now - this.clearAt > Math.min(MOST_CONGESTED_MS, 2 * this.pulse.intervalMs);
    if (stuck || application.market.overrun) return this.end("slow-reader");
    this.followDismissal(now);
    if (wire.congested || this.outcome !== null) return false;
    if (this.resending) return this.resend(this.resending);
    if (!application.behind) await this.takeMessages();
    // Nothing new follows a Logout.
    if (this.outcome !== null || this.dismissal?.sentAt) return false;
    await application.settle();
    application.market.sendUpdates();
    this.keepAlive();
    return wire.hasMessages || application.hasNews || this.resending !== null;
  }

  private async takeMessages(): Promise<void> {
    for (let count = 0; count < MESSAGES_A_TURN && this.outbox.bytes < BYTES_A_TURN; count++) {
      const message = this.outcome === null && this.resending === null ? this.wire.take() : undefined;
      if (!message) return;
      FIX_METRICS.received.inc();
      try {
        await this.receive(message);
      } catch (error) {
        if (!(error instanceof Malformed)) throw error;
        await this.reject(message, error);
      }
    }
  }

  private async receive(message: Message): Promise<void> {
    const { type, seq } = message;
    if (message.peek(Tag.BeginString) !== BEGIN_STRING) return this.abort(`BeginString must be ${BEGIN_STRING}.`);
    if (seq === null) return this.abort("MsgSeqNum is missing.");
    if (type === Type.Logon) return this.logOn(message, false);
    if (type === Type.SequenceReset && message.peek(Tag.GapFillFlag) !== "Y") {
      this.checkHeader(message);
      return this.skipTo(message);
    }
    if (seq < this.nextIn) {
      if (message.peek(Tag.PossDupFlag) === "Y") return this.checkHeader(message);
      return this.abort(`MsgSeqNum too low, expecting ${this.nextIn} but received ${seq}.`, "sequence-too-low");
    }
    if (seq > this.nextIn) {
      // Both sides may have a gap, and neither must wait for the other.
      if (type === Type.ResendRequest || type === Type.Logout) await this.administer(message);
      return this.outcome === null ? this.askToResend() : undefined;
    }
    this.nextIn++;
    this.checkHeader(message);
    if (SESSION_TYPES.test(type)) return this.administer(message);
    if (!this.dismissal?.sentAt) return this.application.take(message, this.grant);
    this.outbox.businessReject(message, BusinessReason.NotAvailable, this.dismissal.text);
  }

  private checkHeader(message: Message): void {
    message.checkForm();
    if (message.text(Tag.SenderCompID) !== this.grant.id || message.text(Tag.TargetCompID) !== EXCHANGE_COMP_ID) {
      throw new Malformed(RejectReason.CompId, null, "SenderCompID and TargetCompID must be those of the Logon.");
    }
    const sentAt = message.instant(Tag.SendingTime);
    if (Math.abs(sentAt - Date.now()) > CLOCKS_DIFFER_MS) {
      throw new Malformed(RejectReason.SendingTime, Tag.SendingTime, "SendingTime is more than two minutes out.");
    }
    const again = message.flag(Tag.PossDupFlag) && message.type !== Type.SequenceReset;
    if (again && message.instant(Tag.OrigSendingTime) > sentAt) {
      throw new Malformed(RejectReason.SendingTime, Tag.OrigSendingTime, "OrigSendingTime is after SendingTime.");
    }
  }

  private async administer(message: Message): Promise<void> {
    if (!this.dismissal?.sentAt) await this.application.settle();
    switch (message.type) {
      case Type.TestRequest:
        return this.outbox.send(Type.Heartbeat, [[Tag.TestReqID, message.text(Tag.TestReqID)]]);
      case Type.SequenceReset:
        return this.skipTo(message);
      case Type.ResendRequest: {
        const [from, to] = [message.whole(Tag.BeginSeqNo), message.whole(Tag.EndSeqNo) || Infinity];
        if (from < 1 || to < from) throw new Malformed(RejectReason.WrongValue, Tag.BeginSeqNo, "That is no range.");
        if (from < this.outbox.nextSeq) this.resending = { from, to: Math.min(to, this.outbox.nextSeq - 1) };
        return;
      }
      case Type.Logout:
        if (!this.dismissal) this.cancelKey = null;
        if (!this.dismissal?.sentAt) this.outbox.send(Type.Logout);
        this.end("logged-out");
    }
  }

  /** Within a session, a Logon can only reset the sequences. */
  private async logOn(message: Message, first: boolean): Promise<void> {
    const { outbox, application } = this;
    let terms: { seconds: number; reset: boolean };
    try {
      this.checkHeader(message);
      message.choice(Tag.EncryptMethod, { 0: "none" });
      terms = { seconds: message.whole(Tag.HeartBtInt), reset: message.flag(Tag.ResetSeqNumFlag) };
    } catch (error) {
      if (error instanceof Malformed) return this.abort(error.message);
      throw error;
    }
    const [{ seconds, reset }, seq] = [terms, message.seq ?? 0];
    if (seconds < 1 || seconds > MOST_HEARTBEAT_SECONDS) {
      return this.abort(`HeartBtInt must be from 1 to ${MOST_HEARTBEAT_SECONDS}.`);
    }
    if (reset ? seq !== 1 : !first) return this.abort(reset ? "A reset has MsgSeqNum 1." : "Already logged on.");
    if (!reset && seq < this.nextIn) {
      return this.abort(`MsgSeqNum too low, expecting ${this.nextIn} but received ${seq}.`, "sequence-too-low");
    }
    if (reset) {
      if (!first) await application.settle().then(() => this.flush());
      await this.hold.resetSequences();
      this.nextIn = outbox.nextSeq = 1;
      this.askedToResend = null;
    } else {
      await this.numberMissedReports();
    }
    this.pulse = new Pulse(seconds * SECOND_MS);
    if (first && this.grant.kind === "orders") this.cancelKey = disconnectPrefix(this.grant.id) + this.hold.epoch;
    outbox.send(Type.Logon, [
      [Tag.EncryptMethod, 0],
      [Tag.HeartBtInt, seconds],
      [Tag.ResetSeqNumFlag, reset ? "Y" : null],
    ]);
    if (seq === this.nextIn) this.nextIn++;
    else this.askToResend();
  }

  /** What happened while the client was away is numbered before the Logon, whose own number then shows the gap. */
  private async numberMissedReports(): Promise<void> {
    const until = performance.now() + CATCH_UP_MS;
    while (this.application.behind && performance.now() < until) {
      await this.application.settle();
      await this.flush(false);
    }
  }

  private skipTo(message: Message): void {
    const seq = message.whole(Tag.NewSeqNo);
    if (seq < this.nextIn) throw new Malformed(RejectReason.WrongValue, Tag.NewSeqNo, "NewSeqNo cannot go back.");
    this.nextIn = seq;
  }

  /** It asks for everything from the gap on, so what has come early need not be kept. */
  private askToResend(): void {
    const [asked, now] = [this.askedToResend, performance.now()];
    if (asked?.from === this.nextIn && now - asked.at < this.pulse.intervalMs) return;
    this.askedToResend = { from: this.nextIn, at: now };
    this.outbox.send(Type.ResendRequest, [
      [Tag.BeginSeqNo, this.nextIn],
      [Tag.EndSeqNo, 0],
    ]);
  }

  private async resend({ from, to }: { from: number; to: number }): Promise<boolean> {
    const stored = await this.hold.sent(from, to, RESENT_A_TURN);
    const upTo = stored[RESENT_A_TURN - 1]?.seq ?? to;
    this.wire.write(this.outbox.encodeAgain(stored, from, upTo, Date.now()));
    this.sentAt = performance.now();
    this.resending = upTo < to && !this.wire.closed ? { from: upTo + 1, to } : null;
    return true;
  }

  private async reject(message: Message, { reason, tag, message: text }: Malformed): Promise<void> {
    await this.application.settle();
    this.outbox.send(Type.Reject, [
      [Tag.RefSeqNum, message.seq],
      [Tag.RefTagID, tag],
      [Tag.RefMsgType, reason === RejectReason.InvalidType ? null : message.type],
      [Tag.SessionRejectReason, reason],
      [Tag.Text, text],
    ]);
    if (reason === RejectReason.CompId || reason === RejectReason.SendingTime) await this.abort(text);
  }

  private keepAlive(): void {
    const now = performance.now();
    const due = this.pulse.due(now, this.wire.heardAt, this.outbox.bytes > 0 ? now : this.sentAt);
    if (due === "heartbeat") this.outbox.send(Type.Heartbeat);
    if (due === "test") this.outbox.send(Type.TestRequest, [[Tag.TestReqID, this.outbox.nextSeq]]);
    if (due !== "silent") return;
    this.outbox.send(Type.Logout, [[Tag.Text, "The TestRequest was not answered."]]);
    this.end("silent");
  }

  private followDismissal(now: number): void {
    const { dismissal } = this;
    if (!dismissal) return;
    if (dismissal.sentAt === null) this.outbox.send(Type.Logout, [[Tag.Text, dismissal.text]]);
    dismissal.sentAt ??= now;
    if (now - dismissal.sentAt > LOGOUT_WAIT_MS) this.end(dismissal.outcome);
  }

  /** For a fault after which the session cannot go on. */
  private async abort(text: string, outcome: Outcome = "protocol-error"): Promise<void> {
    if (this.application.hasRequests) await this.application.settle();
    this.outbox.send(Type.Logout, [[Tag.Text, text]]);
    this.end(outcome);
  }

  private end(outcome: Outcome): false {
    this.outcome ??= outcome;
    return false;
  }

  private async flush(write = true): Promise<void> {
    const { nextIn, cancelKey, outbox, application } = this;
    const [messages, changes, now] = [outbox.take(), application.orders.takeChanges(), Date.now()];
    if (messages.length === 0 && changes.orders.length === 0 && nextIn === this.committedIn && write) return;
    await this.hold.commit({
      ...{ nextIn, nextOut: outbox.nextSeq, journalSeq: application.journal.position, cancelKey, ...changes },
      ...{ messages: messages.filter(isSentAgain), sentAt: new Date(now) },
    });
    this.committedIn = nextIn;
    if (!write || messages.length === 0) return;
    this.wire.write(messages.map((message) => outbox.encode(message, now)).join(""));
    this.sentAt = performance.now();
    FIX_METRICS.sent.inc(messages.length);
  }
}
