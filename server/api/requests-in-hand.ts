// Counts and times a web server's HTTP requests, so that it can finish them before it stops.
import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { Histogram } from "prom-client";
import { METRICS, SECONDS } from "@/server/platform/metrics";

const LOOK_EVERY_MS = 20;

const requestSeconds = new Histogram({
  name: "haat_http_request_seconds",
  help: "The time to answer an HTTP request.",
  labelNames: ["area", "status"],
  buckets: SECONDS,
  registers: [METRICS],
});

/** Returns the way to wait for the requests in hand. */
export function watchRequests(server: Server): (patience: AbortSignal) => Promise<void> {
  let count = 0;
  server.on("request", ({ url }, response) => {
    const answered = requestSeconds.startTimer({ area: url?.startsWith("/api/") ? "api" : "pages" });
    count++;
    response.on("close", () => {
      count--;
      answered({ status: `${Math.floor(response.statusCode / 100)}xx` });
    });
  });
  return async (patience) => {
    while (count > 0 && !patience.aborted) await sleep(LOOK_EVERY_MS);
  };
}
