// The routes that a load balancer, a supervisor and Prometheus ask.
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { collectDefaultMetrics } from "prom-client";
import { METRICS } from "./metrics";
import { listen } from "./ports";

const CHECK_MS = 2000;

type Check = () => boolean | Promise<boolean>;

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  response.end(JSON.stringify(body));
}

async function passes(check: Check): Promise<boolean> {
  try {
    return await Promise.race([check(), sleep(CHECK_MS, false, { ref: false })]);
  } catch {
    return false;
  }
}

/** A process is healthy while it answers at all, and ready while every check passes. */
export class Health {
  private readonly checks = new Map<string, Check>();
  private asking: Promise<Record<string, boolean>> | null = null;

  needs(name: string, check: Check): void {
    this.checks.set(name, check);
  }

  /** Answers false for any path but its own two. */
  async answer(path: string, response: ServerResponse): Promise<boolean> {
    if (path === "/health") sendJson(response, 200, { status: "alive" });
    if (path !== "/ready") return path === "/health";
    // Anyone may ask, so all who ask at once share one look.
    const checks = await (this.asking ??= this.look().finally(() => (this.asking = null)));
    const ready = Object.values(checks).every(Boolean);
    sendJson(response, ready ? 200 : 503, { status: ready ? "ready" : "not-ready", checks });
    return true;
  }

  private async look(): Promise<Record<string, boolean>> {
    const results = [...this.checks].map(async ([name, check]) => [name, await passes(check)] as const);
    return Object.fromEntries(await Promise.all(results));
  }
}

/** Serves health, readiness and metrics on a port of their own, and returns the way to stop. */
export async function startMonitor(health: Health, { host, port }: { host: string; port: number }) {
  collectDefaultMetrics({ register: METRICS });
  async function route(path: string, response: ServerResponse): Promise<void> {
    if (await health.answer(path, response)) return;
    if (path !== "/metrics") return sendJson(response, 404, { status: "no such route" });
    const text = await METRICS.metrics();
    response.writeHead(200, { "Content-Type": METRICS.contentType }).end(text);
  }
  const server = createServer(({ url = "" }, response) => {
    route(url.split("?")[0] ?? "", response).catch(() => response.destroy());
  });
  await listen(server, host, port, "HAAT_MONITOR_PORT");
  return async () => {
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  };
}
