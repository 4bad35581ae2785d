import { Counter, Gauge, Histogram } from "prom-client";
import { METRICS, SECONDS } from "@/server/platform/metrics";

const registers = [METRICS];

export const ENGINE_METRICS = {
  active: new Gauge({
    name: "haat_engine_active",
    help: "1 while this engine holds the lease and has loaded.",
    registers,
  }),
  queued: new Gauge({ name: "haat_engine_queue_length", help: "Requests waiting when a batch began.", registers }),
  seq: new Gauge({ name: "haat_journal_seq", help: "The last journal entry that this engine committed.", registers }),
  entries: new Counter({ name: "haat_engine_entries_total", help: "Journal entries committed.", registers }),
  shed: new Counter({
    name: "haat_engine_shed_total",
    help: "Requests refused because the queue was full.",
    registers,
  }),
  failures: new Counter({ name: "haat_engine_failures_total", help: "Failed commits and lost leases.", registers }),
  loadSeconds: new Gauge({ name: "haat_engine_load_seconds", help: "How long the last load took.", registers }),
  commitSeconds: new Histogram({
    name: "haat_engine_commit_seconds",
    help: "The time to write one batch.",
    buckets: SECONDS,
    registers,
  }),
};
