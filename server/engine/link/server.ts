// The engine's end of the link, for web servers and gateways on other machines.
import { once } from "node:events";
import { createServer } from "node:tls";
import { log } from "@/server/platform/log";
import { listen } from "@/server/platform/ports";
import { EngineBusy, EngineUnavailable, type EngineClient } from "../client";
import { HEARTBEAT_MS, LINK_IDENTITY, LINK_TLS, linkKey, Wire, type Asking, type Telling, type Trouble } from "./wire";

const HANDSHAKE_MS = 5000;
const MOST_LINKS = 256;
const FAREWELL_MS = 2000;

function troubleOf(error: unknown): Trouble {
  if (error instanceof EngineBusy) return { kind: "busy", reason: error.reason, retryAfterMs: error.retryAfterMs };
  if (error instanceof EngineUnavailable) return { kind: "unavailable", message: error.message };
  log.error({ err: error }, "The engine failed a request from another part");
  return { kind: "fault", message: "The engine failed the request; its log has the cause." };
}

export interface LinkServerOptions {
  engine: EngineClient;
  secret: string;
  host: string;
  port: number;
}

/** Returns the way to stop, which first sends the answers that are ready. */
export async function serveEngine({ engine, secret, host, port }: LinkServerOptions): Promise<() => Promise<void>> {
  const key = linkKey(secret);
  const wires = new Set<Wire<Asking, Telling>>();

  async function answer(asking: Asking): Promise<Telling> {
    const { id } = asking;
    try {
      const asked = "submission" in asking ? engine.submit(asking.submission) : engine.read(asking.view, asking.input);
      return { type: "answer", id, answer: await asked };
    } catch (error) {
      return { type: "trouble", id, trouble: troubleOf(error) };
    }
  }

  function tellAll(telling: Telling): void {
    if (wires.size === 0) return;
    const json = JSON.stringify(telling);
    for (const wire of wires) wire.sendLine(json);
  }

  const pskCallback = (_: unknown, identity: string) => (identity === LINK_IDENTITY ? key : null);
  const server = createServer({ ...LINK_TLS, pskCallback, handshakeTimeout: HANDSHAKE_MS }, (socket) => {
    const wire: Wire<Asking, Telling> = new Wire(
      socket,
      (asking) => void answer(asking).then((told) => wire.send(told)),
    );
    wires.add(wire);
    socket.on("close", () => wires.delete(wire));
    wire.send({ type: "heartbeat" });
  });
  server.maxConnections = MOST_LINKS;
  server.on("tlsClientError", (error, socket) => {
    log.warn({ err: error }, "A link to the engine was refused");
    socket.destroy();
  });
  await listen(server, host, port, "HAAT_ENGINE_PORT");

  const heartbeat = setInterval(() => tellAll({ type: "heartbeat" }), HEARTBEAT_MS);
  const stopListening = engine.listen({
    committed: (entries) =>
      tellAll({ type: "committed", entries: entries.map(({ seq, events }) => ({ seq, events })) }),
    reloaded: () => tellAll({ type: "reloaded" }),
  });
  return async () => {
    clearInterval(heartbeat);
    stopListening();
    const closed = once(server.close(), "close");
    await new Promise(setImmediate);
    for (const wire of wires) {
      wire.flush();
      wire.socket.end().setTimeout(FAREWELL_MS, () => wire.socket.destroy());
    }
    await closed;
  };
}
