// One Node server for sign-in, tRPC over HTTP and WebSocket, and the pages.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createHTTPHandler } from "@trpc/server/adapters/standalone";
import { toNodeHandler } from "better-auth/node";
import type { EngineClient } from "@/server/engine/client";
import { languageOf } from "@/server/office/access/language";
import { startCourier } from "@/server/office/approvals/courier";
import { startComplianceWatch } from "@/server/office/compliance/watch";
import { startIssuing } from "@/server/office/documents/issuing";
import { deliverForms, LANES } from "@/server/office/forms/courier";
import { startPost } from "@/server/office/notices/post";
import type { Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { Health } from "@/server/platform/health";
import { log } from "@/server/platform/log";
import { listen } from "@/server/platform/ports";
import { Allowances } from "@/server/platform/rates/allowances";
import { repeat } from "@/server/platform/repeat";
import type { Replica } from "@/server/platform/replica";
import { AUTH_ROUTES, CLIENT_ADDRESS_HEADER, createAuth, signInOf } from "./auth";
import { clientAddressOf } from "./client-address";
import { CommandsInHand } from "./commands-in-hand";
import { download, DOWNLOAD_PATH } from "./downloads";
import { EventFeed } from "./feeds/event-feed";
import { MarketFeed } from "./feeds/market-feed";
import { MARKET_FILE_PATH, sendMarketFile } from "./market-file";
import { watchRequests } from "./requests-in-hand";
import { isRest, serveRest } from "./rest/serve";
import { apiRouter, createCaller } from "./router";
import { secure } from "./security-headers";
import type { Services } from "./services";
import { Sockets } from "./socket";
import { logUnexpected, MAX_IMPORT_BYTES, MAX_REQUEST_BYTES, responseMeta } from "./transport";
import { contextFor, type Context } from "./trpc";

const TRPC_PATH = "/api/trpc/";
const SOCKET_PATH = "/api/socket";

const FORMS_SWEEP_MS = 5000;
const DRAIN_MS = 10_000;

export type Handler = (request: IncomingMessage, response: ServerResponse) => void | Promise<void>;

export interface WebOptions {
  config: Pick<Config, "host" | "port" | "url" | "origins" | "proxies" | "smtp" | "sms">;
  secret: string;
  database: Database;
  replica?: Replica;
  engine: EngineClient;
  health?: Health;
  pages: Handler;
}

function pathOf(request: IncomingMessage): string {
  return request.url?.split("?")[0] ?? "/";
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(message);
}

/** Starts listening, and returns the way to stop. */
export async function startWebServer(options: WebOptions): Promise<() => Promise<void>> {
  const { config, secret, database, replica, health = new Health(), pages } = options;
  const engine = new CommandsInHand(options.engine);
  const auth = createAuth(database, config, secret);
  const post = startPost(database, config, secret);
  const feeds = { events: new EventFeed(engine), market: new MarketFeed(engine) };
  const links = { secret, portal: config.url, mailed: post.channels.includes("email") };
  const reviewSignIns = () => sockets.review();
  const allowances = new Allowances();
  const stopAllowances = allowances.follow(database);
  const services: Services = {
    database,
    replica,
    engine,
    ...feeds,
    channels: post.channels,
    links,
    allowances,
    reviewSignIns,
  };
  const sockets = new Sockets(services, auth);
  const stopCourier = startCourier(database, engine);
  const stopForms = LANES.map((lane) =>
    repeat("Carrying out approved forms", FORMS_SWEEP_MS, () => deliverForms(database, engine, lane).then(() => false)),
  );
  const stopWatch = startComplianceWatch(database, engine);
  const stopIssuing = startIssuing(database);
  async function contextOf(cookie: string | undefined): Promise<Context> {
    const viewer = (await signInOf(auth, database, { cookie }))?.viewer ?? null;
    return { ...contextFor(services, viewer), language: languageOf(viewer, cookie) };
  }
  globalThis.haatCallerFor = async (cookie) => createCaller(await contextOf(cookie));

  const signInHandler = toNodeHandler(auth);
  const handlerFor = (maxBodySize: number) =>
    createHTTPHandler({
      router: apiRouter,
      basePath: TRPC_PATH,
      maxBodySize,
      maxBatchSize: 50,
      createContext: ({ req }) => contextOf(req.headers.cookie),
      responseMeta,
      onError: logUnexpected,
    });

  const [apiHandler, importHandler] = [handlerFor(MAX_REQUEST_BYTES), handlerFor(MAX_IMPORT_BYTES)];

  // A browser always says which site is asking, and no other site may act with a user's cookie.
  const fromElsewhere = ({ headers }: IncomingMessage) =>
    headers.origin !== undefined && !config.origins.includes(headers.origin);

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = pathOf(request);
    if (await health.answer(path, response)) return;
    secure(request, response, config);
    if (!path.startsWith("/api/")) return pages(request, response);
    if (path.startsWith(MARKET_FILE_PATH)) return sendMarketFile(database, request, response);
    if (isRest(path)) return serveRest(services, request, response);
    if (fromElsewhere(request))
      return refuse(response, 403, `Open Haat at ${config.url}, or set HAAT_URL to this address.`);
    if (path.startsWith(`${TRPC_PATH}imports.`)) return importHandler(request, response);
    if (path.startsWith(TRPC_PATH)) return apiHandler(request, response);
    if (path.startsWith(DOWNLOAD_PATH)) return download(await contextOf(request.headers.cookie), request, response);
    if (!AUTH_ROUTES.includes(path)) return refuse(response, 404, "There is no such route.");
    request.headers[CLIENT_ADDRESS_HEADER] = clientAddressOf(request, config.proxies);
    return signInHandler(request, response);
  }

  const server = createServer((request, response) => {
    route(request, response).catch((error: unknown) => {
      log.error({ err: error }, "A request failed");
      if (response.headersSent) response.destroy();
      else refuse(response, 500, "Something went wrong.");
    });
  });
  server.on("upgrade", (request, socket, head) => {
    if (pathOf(request) === SOCKET_PATH && !fromElsewhere(request)) return sockets.accept(request, socket, head);
    socket.on("error", () => socket.destroy()).end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
  });

  const requestsAnswered = watchRequests(server);

  async function stop(): Promise<void> {
    const closed = server.listening && once(server.close(), "close");
    const patience = AbortSignal.timeout(DRAIN_MS);
    await requestsAnswered(patience);
    await engine.drain(patience);
    sockets.close();
    server.closeAllConnections();
    services.events.stop();
    services.market.stop();
    await Promise.all([
      closed,
      stopCourier(),
      stopAllowances(),
      ...stopForms.map((stop) => stop()),
      stopIssuing(),
      stopWatch(),
      post.stop(),
    ]);
  }

  try {
    await listen(server, config.host, config.port);
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
