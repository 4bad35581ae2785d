import { Counter, Gauge } from "prom-client";
import { METRICS } from "@/server/platform/metrics";

const registers = [METRICS];

export const FIX_METRICS = {
  sessions: new Gauge({ name: "haat_fix_sessions", help: "FIX sessions that are logged on here.", registers }),
  received: new Counter({ name: "haat_fix_received_total", help: "FIX messages received.", registers }),
  sent: new Counter({ name: "haat_fix_sent_total", help: "FIX messages sent for the first time.", registers }),
  ended: new Counter({
    name: "haat_fix_ended_total",
    help: "FIX sessions that ended and logons that were refused.",
    labelNames: ["outcome"],
    registers,
  }),
};
