// The least that speaks tRPC over a WebSocket, since the load shares its processors with what it measures.
import { once } from "node:events";
import { WebSocket } from "ws";
import { z } from "zod";
import { LOOPBACK } from "./part";

export type Answer = { ok: true; data: unknown } | { ok: false; code: string };

interface Message {
  id: number | null;
  result?: { type: string; data?: unknown };
  error?: { data?: { code?: string } };
}

const messageSchema = z.custom<Message>();
const LOST: Answer = { ok: false, code: "CONNECTION_LOST" };

export class SocketClient {
  private readonly waiters = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  /** How many updates its subscriptions have brought. */
  updates = 0;

  private constructor(private readonly socket: WebSocket) {
    socket.on("message", (bytes: Buffer) => this.hear(bytes.toString()));
    socket.on("close", () => this.waiters.forEach((resolve) => resolve(LOST)));
  }

  static async open(port: number, cookie: string): Promise<SocketClient> {
    const socket = new WebSocket(`ws://${LOOPBACK}:${port}/api/socket`, { headers: { cookie } });
    socket.on("error", () => undefined);
    await once(socket, "open");
    return new SocketClient(socket);
  }

  get open(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  call(method: "mutation" | "query", path: string, input: unknown): Promise<Answer> {
    if (!this.open) return Promise.resolve(LOST);
    return new Promise((resolve) => {
      this.waiters.set(++this.lastId, resolve);
      this.socket.send(JSON.stringify({ id: this.lastId, method, params: { path, input } }));
    });
  }

  subscribe(path: string, input?: unknown): void {
    this.socket.send(JSON.stringify({ id: -++this.lastId, method: "subscription", params: { path, input } }));
  }

  close(): void {
    this.socket.terminate();
  }

  private hear(text: string): void {
    if (text === "PING") return this.socket.send("PONG");
    // A screen reads its updates on a machine of its own.
    if (text.startsWith('{"id":-')) return void (text.includes('"type":"data"') && this.updates++);
    const { id, result, error } = messageSchema.parse(JSON.parse(text));
    // It is the connection itself that has failed.
    if (id === null) return this.close();
    this.waiters.get(id)?.(result ? { ok: true, data: result.data } : { ok: false, code: error?.data?.code ?? "" });
    this.waiters.delete(id);
  }
}
