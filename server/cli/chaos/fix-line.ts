// A broker's end of one FIX session. It logs on again whenever it is cut off, and asks for whatever it has missed.
import { connect, type Socket } from "node:net";
import { Decoder, encodeFields, frame, timestamp, type Field } from "@/server/fix/protocol/codec";
import type { Message } from "@/server/fix/protocol/message";
import { Tag, Type } from "@/server/fix/protocol/tags";
import { LOOPBACK } from "../load/part";

const HEARTBEAT_SECONDS = 300;

export interface Credentials {
  id: string;
  password: string;
}

export class FixLine {
  private socket: Socket | null = null;
  private loggedOn = false;
  private nextOut = 1;
  private nextIn = 1;
  private askedFrom: number | null = null;

  constructor(
    private readonly credentials: Credentials,
    /** Is given each message once, in order. */
    private readonly hear: (message: Message) => void,
  ) {}

  /** Answers whether it is logged on, and otherwise starts to. */
  reach(port: number): boolean {
    if (this.socket) return this.loggedOn;
    const [socket, decoder] = [connect(port, LOOPBACK).setNoDelay(true).setEncoding("latin1"), new Decoder(Infinity)];
    this.socket = socket;
    this.askedFrom = null;
    socket.on("data", (text: string) => decoder.push(text).forEach((message) => this.receive(message)));
    socket.on("error", () => undefined);
    socket.on("close", () => {
      this.socket = null;
      this.loggedOn = false;
    });
    this.send(Type.Logon, [
      [Tag.EncryptMethod, 0],
      [Tag.HeartBtInt, HEARTBEAT_SECONDS],
      [Tag.Password, this.credentials.password],
    ]);
    return false;
  }

  send(type: string, fields: Field[], seq = this.nextOut++): void {
    const header: Field[] = [
      [Tag.MsgType, type],
      [Tag.SenderCompID, this.credentials.id],
      [Tag.TargetCompID, "HAAT"],
      [Tag.MsgSeqNum, seq],
      [Tag.SendingTime, timestamp(Date.now())],
    ];
    this.socket?.write(frame(encodeFields([...header, ...fields])), "latin1");
  }

  close(): void {
    this.socket?.destroy();
  }

  private receive(message: Message): void {
    const seq = Number(message.text(Tag.MsgSeqNum));
    if (message.type === Type.Logon) this.loggedOn = true;
    if (message.type === Type.ResendRequest) this.fillGap(Number(message.text(Tag.BeginSeqNo)));
    if (seq > this.nextIn) return this.askAgain();
    if (seq < this.nextIn) return;
    this.nextIn = message.type === Type.SequenceReset ? Number(message.text(Tag.NewSeqNo)) : seq + 1;
    this.askedFrom = null;
    this.hear(message);
  }

  private askAgain(): void {
    if (this.askedFrom === this.nextIn) return;
    this.askedFrom = this.nextIn;
    this.send(Type.ResendRequest, [
      [Tag.BeginSeqNo, this.nextIn],
      [Tag.EndSeqNo, 0],
    ]);
  }

  /** Whatever was in the gap is sent anew, so a request for a resend that was there has to be as well. */
  private fillGap(from: number): void {
    const fields: Field[] = [
      [Tag.PossDupFlag, "Y"],
      [Tag.OrigSendingTime, timestamp(0)],
      [Tag.GapFillFlag, "Y"],
      [Tag.NewSeqNo, this.nextOut],
    ];
    this.send(Type.SequenceReset, fields, from);
    this.askedFrom = null;
  }
}
