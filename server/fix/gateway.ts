// The FIX 4.4 acceptor. Any number of gateways can serve one database.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import type { EngineClient } from "@/server/engine/client";
import type { Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { errorMessage, Failure } from "@/server/platform/failure";
import { log } from "@/server/platform/log";
import { listen } from "@/server/platform/ports";
import { repeat } from "@/server/platform/repeat";
import { forgetOld } from "./forgetting";
import { MarketWatcher } from "./market/watcher";
import { Wire } from "./protocol/wire";
import { Sessions } from "./sessions";

const USUAL_PORT = 9878;
const MOST_SOCKETS = 2000;
const HANDSHAKE_MS = 10_000;
const REVIEW_MS = 1000;
const FORGET_EVERY_MS = 6 * 60 * 60 * 1000;

export interface GatewayOptions {
  config: Pick<Config, "fix">;
  database: Database;
  engine: EngineClient;
}

function serverFor({ tls }: Config["fix"], accept: (socket: Socket) => void): Server {
  if (!tls) return createServer(accept);
  try {
    const [cert, key] = [readFileSync(tls.certificateFile), readFileSync(tls.keyFile)];
    return createTlsServer({ cert, key, handshakeTimeout: HANDSHAKE_MS }, accept).on("tlsClientError", (_, socket) =>
      socket.destroy(),
    );
  } catch (error) {
    throw new Failure(`HAAT_FIX_CERTIFICATE and HAAT_FIX_KEY cannot be used: ${errorMessage(error)}.`);
  }
}

/** A port that was asked for must be free. Otherwise any will do if the usual one is taken. */
async function bind(server: Server, { host, port }: Config["fix"]): Promise<number> {
  await listen(server, host, port ?? USUAL_PORT, "HAAT_FIX_PORT").catch((error: unknown) => {
    if (port !== null) throw error;
    return listen(server, host, 0, "HAAT_FIX_PORT");
  });
  const address = server.address();
  return typeof address === "object" && address !== null ? address.port : USUAL_PORT;
}

/** Returns the way to stop, which also has the `port` that was bound. Stop it before the engine, which it needs to cancel. */
export async function startFixGateway({ config, database, engine }: GatewayOptions) {
  const server = serverFor(config.fix, (socket) => sessions.serve(new Wire(socket)));
  server.maxConnections = MOST_SOCKETS;
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  const port = await bind(server, config.fix);
  server.on("error", (error) => log.warn({ err: error }, "A FIX connection could not be accepted"));
  const watcher = new MarketWatcher(engine);
  const sessions = new Sessions({ database, engine, watcher });
  const chores = [
    watcher.stop,
    repeat("Reviewing FIX sessions", REVIEW_MS, () => sessions.review().then(() => false)),
    repeat("Cancelling for lost FIX sessions", REVIEW_MS, () => sessions.sweep().then(() => false)),
    repeat("Removing old FIX messages", FORGET_EVERY_MS, () => forgetOld(database).then(() => false)),
  ];

  async function stop(): Promise<void> {
    const closed = once(server.close(), "close");
    await sessions.stop();
    for (const socket of sockets) socket.destroy();
    await Promise.all([closed, ...chores.map((stopChore) => stopChore())]);
  }
  return Object.assign(stop, { port });
}
