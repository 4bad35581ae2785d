// What both ends of the link to the engine share: its key, its messages, and their framing as lines of JSON.
import { createHmac } from "node:crypto";
import type { Socket } from "node:net";
import { z } from "zod";
import type { ViewAnswer, ViewInput, ViewName } from "@/server/core/views/views";
import type { Committed, Submission } from "../client";

/** A change to the messages takes a new name, and parts that differ then refuse each other. */
export const LINK_IDENTITY = "haat-link-1";

/** The one suite allowed has no certificates, so each end proves that it holds the key or the handshake fails. */
export const LINK_TLS = {
  ciphers: "ECDHE-PSK-CHACHA20-POLY1305",
  minVersion: "TLSv1.2",
  maxVersion: "TLSv1.2",
} as const;

export const HEARTBEAT_MS = 500;

/** An end that has left this much unread is dropped. */
const MOST_UNSENT_BYTES = 64 * 1024 * 1024;

export function linkKey(secret: string): Buffer {
  return createHmac("sha256", secret).update(LINK_IDENTITY).digest();
}

type Plain<Value> = Value extends bigint | Date | Map<unknown, unknown> | Set<unknown> | ((...words: never) => unknown)
  ? never
  : { [Key in keyof Value]: Plain<Value[Key]> };

/** A view whose answer would not survive as JSON is left out, and then the link does not compile. */
type PlainView = { [Name in ViewName]: ViewAnswer<Name> extends Plain<ViewAnswer<Name>> ? Name : never }[ViewName];

export type Question = { submission: Submission } | { view: PlainView; input: ViewInput<ViewName> };
export type Asking = Question & { id: number };

export type Trouble =
  | { kind: "busy"; reason: "queue-full" | "rate-limit"; retryAfterMs: number }
  | { kind: "unavailable" | "fault"; message: string };

export type Telling =
  | { type: "answer"; id: number; answer: unknown }
  | { type: "trouble"; id: number; trouble: Trouble }
  | { type: "committed"; entries: readonly Committed[] }
  | { type: "reloaded" }
  | { type: "heartbeat" };

/** Only another part of Haat holds the key, so what it sends is taken as it is. */
export class Wire<In, Out> {
  private readonly schema = z.custom<In>();
  private unsent: string[] = [];
  private unfinished = "";

  constructor(
    readonly socket: Socket,
    private readonly hear: (message: In) => void,
  ) {
    socket.setNoDelay(true).setKeepAlive(true, 5000).setEncoding("utf8");
    socket.on("data", (text: string) => this.read(text));
    // It closes next, which is where its loss is dealt with.
    socket.on("error", () => undefined);
  }

  send(message: Out): void {
    this.sendLine(JSON.stringify(message));
  }

  /** All that is sent within one turn of the event loop leaves in one write. */
  sendLine(json: string): void {
    if (this.unsent.push(json) === 1) setImmediate(() => this.flush());
  }

  flush(): void {
    if (this.unsent.length === 0) return;
    const text = `${this.unsent.join("\n")}\n`;
    this.unsent = [];
    if (this.socket.writableLength > MOST_UNSENT_BYTES) this.socket.destroy();
    else if (this.socket.writable) this.socket.write(text);
  }

  private read(text: string): void {
    const [first = "", ...later] = text.split("\n");
    const lines = [this.unfinished + first, ...later];
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) this.hear(this.schema.parse(JSON.parse(line)));
  }
}
