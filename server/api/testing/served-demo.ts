import { createTRPCClient, createWSClient, httpLink, wsLink } from "@trpc/client";
import { WebSocket } from "ws";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { CODE_HEADER } from "@/server/office/access/access.schema";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { readConfig } from "@/server/platform/config";
import { tryPort } from "@/server/platform/ports";
import { startWebServer } from "../web-server";
import { listTea } from "./tea";

/** The demo behind a real web server on loopback, with a clock that moves only when told, and tea listed. */
export async function serveDemo({ seeded, environment, through = (engine) => engine } = {}) {
  const { url: databaseUrl, database } = seeded ?? (await demoCopy(1));
  const engine = await Engine.start({ store: new PostgresStore(databaseUrl, database), clock: steppedClock });
  await listTea(engine);
  const config = readConfig({ ...environment, PORT: String(await tryPort("127.0.0.1", 0)) });
  const pages = (_, response) => void response.end("page");
  const stopWeb = await startWebServer({ config, secret: "s".repeat(32), database, engine: through(engine), pages });
  const { url } = config;
  const sockets = [];

  const post = (path, body, headers = {}) =>
    fetch(url + path, {
      method: "POST",
      headers: { origin: url, "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
    });

  const signIn = (email, password = DEMO_PASSWORD, code = "") =>
    post("/api/auth/sign-in/email", { email, password }, { [CODE_HEADER]: code });

  async function cookieOf(...credentials) {
    const response = await signIn(...credentials);
    if (!response.ok) throw new Error(`${credentials[0]} could not sign in: ${response.status}`);
    return response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  }

  /** The API as one user, or as nobody, over HTTP and over a WebSocket. */
  async function as(email, password, code) {
    const headers = email ? { cookie: await cookieOf(email, password, code) } : {};
    class SignedInSocket extends WebSocket {
      constructor(address) {
        super(address, { headers });
      }
    }
    const socket = createWSClient({
      url: `${url.replace("http", "ws")}/api/socket`,
      WebSocket: SignedInSocket,
      lazy: { enabled: true, closeMs: 60_000 },
    });
    sockets.push(socket);
    return {
      headers,
      http: createTRPCClient({ links: [httpLink({ url: `${url}/api/trpc`, headers })] }),
      live: createTRPCClient({ links: [wsLink({ client: socket })] }),
    };
  }

  async function command(command) {
    const reply = await engine.submit({ command, actor: SYSTEM_ACTOR, key: crypto.randomUUID() });
    if (!reply.ok) throw new Error(JSON.stringify(reply.refusal));
    return reply;
  }

  async function stop() {
    await Promise.all(sockets.map((socket) => socket.close()));
    await stopWeb();
    await engine.stop();
    await database.$disconnect();
  }

  return { url, database, engine, post, signIn, as, command, stopWeb, stop };
}

/** Gathers what a subscription sends. */
export function gather(procedure, input) {
  const gathered = { items: [], error: null };
  const subscription = procedure.subscribe(input, {
    onData: (item) => gathered.items.push(item),
    onError: (error) => (gathered.error = error),
  });
  return Object.assign(gathered, { stop: () => subscription.unsubscribe() });
}

/** The refusal's code, or else the error's, of a call that must fail. */
export async function failureOf(call) {
  const error = await call.then(
    () => null,
    (thrown) => thrown,
  );
  return error && (error.data?.refusal?.code ?? error.data?.code ?? error.message);
}
