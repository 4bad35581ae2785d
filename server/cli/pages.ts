import { createServer } from "node:http";
import next from "next";
import type { Handler } from "@/server/api/web-server";
import type { Config } from "@/server/platform/config";
import { PROJECT_ROOT } from "@/server/platform/project";

/** Serves the built pages from this process. */
export async function loadPages({ host, port }: Config): Promise<Handler> {
  // Next would take over the WebSocket upgrades of the server that it finds a request on, unless it is given another.
  const app = next({ dev: false, dir: PROJECT_ROOT, hostname: host, port, httpServer: createServer() });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => handle(request, response);
}
