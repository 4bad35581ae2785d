// One WebSocket a tab or a program. It carries every procedure, and lasts only as long as its sign-in or its key.
// Who is asking is found once, as it opens, so that an order reads nothing from the database.
import { STATUS_CODES, type IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import { applyWSSHandler } from "@trpc/server/adapters/ws";
import { WebSocketServer, type WebSocket } from "ws";
import { viewersOf, type Viewer } from "@/server/office/access/viewer";
import { viewersOfKeys } from "@/server/office/connections/key-viewers";
import { log } from "@/server/platform/log";
import { keyHolderOf, signInOf, type Auth } from "./auth";
import { Connection, MAX_UNSENT_BYTES } from "./connection";
import { logUnexpected, MAX_REQUEST_BYTES } from "./transport";
import { apiRouter } from "./router";
import type { Services } from "./services";
import { contextFor } from "./trpc";

const REVIEW_MS = 2000;

function turnAway(wire: Duplex, status: number): void {
  wire.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => wire.destroy());
}

export class Sockets {
  private readonly server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_REQUEST_BYTES,
    WebSocket: Connection,
  });
  private readonly viewers = new WeakMap<WebSocket, Viewer>();
  private readonly timer = setInterval(() => void this.review(), REVIEW_MS);

  constructor(
    private readonly services: Services,
    private readonly auth: Auth,
  ) {
    applyWSSHandler({
      wss: this.server,
      router: apiRouter,
      keepAlive: { enabled: true, pingMs: 15_000, pongWaitMs: 30_000 },
      onError: logUnexpected,
      createContext: ({ res: socket }) =>
        contextFor(services, this.viewers.get(socket) ?? null, socket instanceof Connection ? socket : null),
    });
  }

  accept(request: IncomingMessage, wire: Duplex, head: Buffer): void {
    wire.on("error", () => wire.destroy());
    this.admit(request, wire, head).catch((error: unknown) => {
      log.warn({ err: error }, "A socket could not be opened");
      turnAway(wire, 503);
    });
  }

  close(): void {
    clearInterval(this.timer);
    this.server.close();
    for (const client of this.server.clients) client.terminate();
  }

  /** Drops the sockets whose sign-in or key has ended or changed, and those that have stopped reading. */
  async review(): Promise<void> {
    const { database } = this.services;
    const clients = [...this.server.clients].map((client) => ({ client, viewer: this.viewers.get(client) }));
    const sessionIds = clients.flatMap(({ viewer }) => (viewer && !viewer.scopes ? viewer.sessionId : []));
    const keyIds = clients.flatMap(({ viewer }) => (viewer?.scopes ? viewer.sessionId : []));
    try {
      const current = new Map([
        ...(sessionIds.length > 0 ? await viewersOf(database, sessionIds) : []),
        ...(keyIds.length > 0 ? await viewersOfKeys(database, keyIds) : []),
      ]);
      for (const { client, viewer } of clients) {
        const outdated = viewer && !isDeepStrictEqual(current.get(viewer.sessionId), viewer);
        if (outdated || client.bufferedAmount > MAX_UNSENT_BYTES) client.terminate();
      }
    } catch (error) {
      log.warn({ err: error }, "Sign-ins could not be reviewed");
    }
  }

  private async admit(request: IncomingMessage, wire: Duplex, head: Buffer): Promise<void> {
    const { database } = this.services;
    const holder = await keyHolderOf(database, request.headers);
    if (holder === "refused") return turnAway(wire, 401);
    const viewer = holder ?? (await signInOf(this.auth, database, request.headers))?.viewer;
    this.server.handleUpgrade(request, wire, head, (client) => {
      client.wire = wire;
      if (viewer) this.viewers.set(client, viewer);
      this.server.emit("connection", client, request);
    });
  }
}
