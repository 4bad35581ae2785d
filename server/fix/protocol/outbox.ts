// Numbers a session's outgoing messages, and holds them until their numbers are committed.
import { EXCHANGE_COMP_ID } from "@/server/office/fix/connection.schema";
import { encodeFields, frame, timestamp, type Field } from "./codec";
import type { Message } from "./message";
import { Tag, Type } from "./tags";

export interface Outgoing {
  seq: number;
  type: string;
  body: string;
}

export interface Sent extends Outgoing {
  sentAt: Date;
}

/** The rest are the session's own, or market data that would be stale, and a gap fill stands for them. */
const SENT_AGAIN = new Set<string>([
  Type.Reject,
  Type.BusinessMessageReject,
  Type.ExecutionReport,
  Type.OrderCancelReject,
  Type.OrderMassCancelReport,
  Type.MassQuoteAcknowledgement,
]);

export const isSentAgain = ({ type }: Outgoing) => SENT_AGAIN.has(type);

export class Outbox {
  private waiting: Outgoing[] = [];
  private readonly parties: string;
  /** The size of the bodies that wait. */
  bytes = 0;

  constructor(
    compId: string,
    public nextSeq: number,
  ) {
    this.parties = encodeFields([
      [Tag.SenderCompID, EXCHANGE_COMP_ID],
      [Tag.TargetCompID, compId],
    ]);
  }

  send(type: string, fields: readonly Field[] = []): void {
    const body = encodeFields(fields);
    this.waiting.push({ seq: this.nextSeq++, type, body });
    this.bytes += body.length;
  }

  businessReject(message: Message, reason: number, text: string, id?: string): void {
    this.send(Type.BusinessMessageReject, [
      [Tag.RefSeqNum, message.seq],
      [Tag.RefMsgType, message.type],
      [Tag.BusinessRejectRefID, id],
      [Tag.BusinessRejectReason, reason],
      [Tag.Text, text],
    ]);
  }

  take(): Outgoing[] {
    const { waiting } = this;
    this.waiting = [];
    this.bytes = 0;
    return waiting;
  }

  /** With `firstSentAt`, as a possible duplicate. */
  encode({ seq, type, body }: Outgoing, now: number, firstSentAt?: number): string {
    const header = encodeFields([
      [Tag.MsgSeqNum, seq],
      [Tag.SendingTime, timestamp(now)],
      [Tag.PossDupFlag, firstSentAt === undefined ? null : "Y"],
      // Another gateway, whose clock is ahead, may have sent it first.
      [Tag.OrigSendingTime, firstSentAt === undefined ? null : timestamp(Math.min(firstSentAt, now))],
    ]);
    return frame(encodeFields([[Tag.MsgType, type]]) + this.parties + header + body);
  }

  /** The stored messages from one number to another again, with gap fills for the numbers between them. */
  encodeAgain(stored: readonly Sent[], from: number, to: number, now: number): string {
    let [text, next] = ["", from];
    const fillUpTo = (seq: number) => {
      const body = encodeFields([
        [Tag.GapFillFlag, "Y"],
        [Tag.NewSeqNo, seq],
      ]);
      if (next < seq) text += this.encode({ seq: next, type: Type.SequenceReset, body }, now, now);
    };
    for (const message of stored) {
      fillUpTo(message.seq);
      text += this.encode(message, now, message.sentAt.getTime());
      next = message.seq + 1;
    }
    fillUpTo(to + 1);
    return text;
  }
}
