// One socket, with a bound on what waits in each direction.
import type { Socket } from "node:net";
import { Decoder } from "./codec";
import type { Message } from "./message";

const MOST_LOGON_BYTES = 4096;
const MOST_MESSAGE_BYTES = 256 * 1024;
const MOST_WAITING_BYTES = 512 * 1024;
const LINGER_MS = 2000;

export class Wire {
  readonly address: string;
  closed = false;
  private readonly decoder = new Decoder(MOST_LOGON_BYTES);
  private readonly inbox: Message[] = [];
  private inboxBytes = 0;
  private lastHeardAt = performance.now();
  private woken = false;
  private sleeper: (() => void) | null = null;

  constructor(private readonly socket: Socket) {
    this.address = socket.remoteAddress ?? "";
    socket.setNoDelay(true).setEncoding("latin1");
    socket.on("data", (chunk: string) => this.receive(chunk));
    socket.on("drain", this.wake);
    // An error is followed by the close.
    socket.on("error", () => undefined);
    socket.on("close", () => {
      this.closed = true;
      this.wake();
    });
  }

  /** A sender that is being held back is not silent. */
  get heardAt(): number {
    return this.inbox.length > 0 ? performance.now() : this.lastHeardAt;
  }

  get hasMessages(): boolean {
    return this.inbox.length > 0;
  }

  /** Whether the other side has left so much unread that nothing more should be made for it. */
  get congested(): boolean {
    return !this.closed && this.socket.writableLength > MOST_WAITING_BYTES;
  }

  /** Only someone who has logged on may send long messages. */
  trust(): void {
    this.decoder.mostBytes = MOST_MESSAGE_BYTES;
  }

  take(): Message | undefined {
    const message = this.inbox.shift();
    if (message) this.lastHeardAt = performance.now();
    this.inboxBytes -= message?.bytes ?? 0;
    if (this.inboxBytes < MOST_WAITING_BYTES && this.socket.isPaused()) this.socket.resume();
    return message;
  }

  write(text: string): void {
    if (this.socket.writable) this.socket.write(text, "latin1");
  }

  /** Gives what has been written a moment to leave. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    const timer = setTimeout(() => this.socket.destroy(), LINGER_MS).unref();
    this.socket.once("close", () => clearTimeout(timer));
    this.socket.resume().end();
    this.wake();
  }

  readonly wake = (): void => {
    this.woken = true;
    this.sleeper?.();
  };

  /** Waits until something has happened since the last wait, or the time is up. */
  async idle(mostMs: number): Promise<void> {
    if (!this.woken) {
      const timer = setTimeout(this.wake, mostMs);
      await new Promise<void>((resolve) => (this.sleeper = resolve));
      clearTimeout(timer);
    }
    this.woken = false;
    this.sleeper = null;
  }

  private receive(chunk: string): void {
    if (this.closed) return;
    for (const message of this.decoder.push(chunk)) {
      this.inbox.push(message);
      this.inboxBytes += message.bytes;
    }
    if (this.inboxBytes >= MOST_WAITING_BYTES) this.socket.pause();
    if (this.inbox.length > 0) this.wake();
  }
}
