// One WebSocket a tab. It carries every procedure, and lasts only as long as the sign-in that opened it.
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { isDeepStrictEqual } from "node:util";
import { applyWSSHandler } from "@trpc/server/adapters/ws";
import { WebSocketServer, type WebSocket } from "ws";
import { viewersOf } from "@/server/office/access/viewer";
import { log } from "@/server/platform/log";
import { signInOf, type Auth, type SignIn } from "./auth";
import { logUnexpected, MAX_REQUEST_BYTES } from "./transport";
import { apiRouter } from "./router";
import type { Services } from "./services";
import { contextFor } from "./trpc";

const REVIEW_MS = 2000;
/** A reader this far behind is dropped. It reconnects and starts from the present. */
const MAX_UNSENT_BYTES = 16 * 1024 * 1024;

export class Sockets {
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: MAX_REQUEST_BYTES });
  private readonly signIns = new WeakMap<WebSocket, SignIn>();
  private readonly timer = setInterval(() => void this.review(), REVIEW_MS);

  constructor(
    private readonly services: Services,
    auth: Auth,
  ) {
    applyWSSHandler({
      wss: this.server,
      router: apiRouter,
      keepAlive: { enabled: true, pingMs: 15_000, pongWaitMs: 30_000 },
      onError: logUnexpected,
      createContext: async ({ req, res: socket }) => {
        const signIn = await signInOf(auth, services.database, req.headers);
        if (signIn) this.signIns.set(socket, signIn);
        return contextFor(services, signIn?.viewer ?? null);
      },
    });
  }

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.server.handleUpgrade(request, socket, head, (client) => this.server.emit("connection", client, request));
  }

  close(): void {
    clearInterval(this.timer);
    for (const client of this.server.clients) client.terminate();
  }

  /** Drops the sockets whose sign-in has ended or changed, and those that have stopped reading. */
  async review(): Promise<void> {
    const clients = [...this.server.clients].map((client) => ({ client, signIn: this.signIns.get(client) }));
    const sessionIds = clients.flatMap(({ signIn }) => signIn?.sessionId ?? []);
    try {
      const viewers = sessionIds.length > 0 ? await viewersOf(this.services.database, sessionIds) : null;
      for (const { client, signIn } of clients) {
        const outdated = signIn && !isDeepStrictEqual(viewers?.get(signIn.sessionId), signIn.viewer);
        if (outdated || client.bufferedAmount > MAX_UNSENT_BYTES) client.terminate();
      }
    } catch (error) {
      log.warn({ err: error }, "Sign-ins could not be reviewed");
    }
  }
}
