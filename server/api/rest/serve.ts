// The REST API. It takes keys and never cookies, so no other site can act through a user's browser.
import type { IncomingMessage, ServerResponse } from "node:http";
import { getTRPCErrorFromUnknown, TRPCError } from "@trpc/server";
import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import { z } from "zod";
import { keyHolderOf } from "../auth";
import { createCaller } from "../router";
import type { Services } from "../services";
import { explain, logUnexpected, MAX_REQUEST_BYTES, responseMeta } from "../transport";
import { contextFor } from "../trpc";
import { openApiDocument } from "./openapi";
import { REST_PATH, type Route } from "./route";
import { ROUTES } from "./routes";

const bodySchema = z.record(z.string(), z.unknown());
const bad = (message: string) => new TRPCError({ code: "BAD_REQUEST", message });

const documents = new Map<string, object>();

export const isRest = (path: string) => path.startsWith(`${REST_PATH}/`);

async function bodyOf(request: IncomingMessage, response: ServerResponse): Promise<Record<string, unknown>> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  await new Promise((resolve, reject) => {
    request.on("end", resolve).on("error", () => reject(new TRPCError({ code: "CLIENT_CLOSED_REQUEST" })));
    request.on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= MAX_REQUEST_BYTES) return void chunks.push(chunk);
      if (!response.headersSent) response.setHeader("Connection", "close");
      reject(new TRPCError({ code: "PAYLOAD_TOO_LARGE", message: "A request may be up to 1 MiB." }));
    });
    if (request.destroyed) reject(new TRPCError({ code: "CLIENT_CLOSED_REQUEST" }));
  });
  try {
    return bodySchema.parse(JSON.parse(Buffer.concat(chunks).toString()));
  } catch {
    throw bad("The body must be a JSON object.");
  }
}

function routeFor(path: string, { method = "" }: IncomingMessage, response: ServerResponse): Route {
  const routes = ROUTES.filter((route) => route.match(path));
  const route = routes.find((one) => one.method === method.toLowerCase());
  if (route) return route;
  if (routes.length === 0) {
    throw new TRPCError({ code: "NOT_FOUND", message: `There is no such route. See ${REST_PATH}/openapi.json.` });
  }
  const allowed = routes.map((one) => one.method.toUpperCase()).join(", ");
  response.setHeader("Allow", allowed);
  throw new TRPCError({ code: "METHOD_NOT_SUPPORTED", message: `This route takes ${allowed}.` });
}

async function answer(services: Services, request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  const { pathname, searchParams } = new URL(request.url ?? "", "http://haat.invalid");
  const path = pathname.slice(REST_PATH.length);
  if (path === "/openapi.json" && request.method === "GET") {
    const { portal } = services.links;
    if (!documents.has(portal)) documents.set(portal, openApiDocument(portal));
    return documents.get(portal);
  }
  const route = routeFor(path, request, response);
  const viewer = await keyHolderOf(services.database, request.headers);
  if (viewer === "refused" || (!viewer && route.scope)) {
    response.setHeader("WWW-Authenticate", "Bearer");
    const message = viewer ? "The key is unknown, revoked or expired." : "Send `Authorization: Bearer KEY`.";
    throw new TRPCError({ code: "UNAUTHORIZED", message });
  }
  // A field that was passed over, or given twice, could make a cancellation wider than was meant.
  if (route.hasBody && searchParams.size > 0) throw bad("This route takes its fields in the body.");
  const sentBody = Number(request.headers["content-length"]) > 0 || "transfer-encoding" in request.headers;
  if (!route.hasBody && sentBody) throw bad("This route takes its fields in the query, and no body.");
  const fields = route.hasBody ? await bodyOf(request, response) : route.typed(Object.fromEntries(searchParams));
  const names = [...route.pathFields, ...(route.hasBody ? Object.keys(fields) : searchParams.keys())];
  if (new Set(names).size < names.length) throw bad("A field is given twice.");
  const input = { ...fields, ...route.typed(route.match(path) ?? {}) };
  return route.answer(createCaller(contextFor(services, viewer)), input);
}

export async function serveRest(services: Services, request: IncomingMessage, response: ServerResponse): Promise<void> {
  function send(status: number, body: unknown, errors: TRPCError[]): void {
    const { headers } = responseMeta({ errors });
    response.writeHead(status, { ...headers, "Content-Type": "application/json" }).end(JSON.stringify(body));
  }
  try {
    send(200, await answer(services, request, response), []);
  } catch (thrown) {
    const error = getTRPCErrorFromUnknown(thrown);
    logUnexpected({ error, path: REST_PATH });
    send(getHTTPStatusCodeFromError(error), { code: error.code, ...explain(error) }, [error]);
  }
}
