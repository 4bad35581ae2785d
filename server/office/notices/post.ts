import type { Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { smsCarrier } from "@/server/platform/post/sms-gateway";
import { smtpCarrier } from "@/server/platform/post/smtp";
import { repeat } from "@/server/platform/repeat";
import { sendDailyPrices } from "../public/daily-prices";
import { fireAlerts } from "../terminal/price-alerts";
import { followJournal } from "./follower";
import { sendDue, type Route } from "./sending";

const PAUSE_MS = 1000;
const PRICES_PAUSE_MS = 5000;

/** Keeps making notices of the journal, and sending them. Each channel has its own turn, so neither holds up the other. */
export function startPost(
  database: Database,
  { url: portal, smtp, sms }: Pick<Config, "url" | "smtp" | "sms">,
  secret: string,
) {
  const routes: Route[] = [
    { channel: "email", carrier: smtp && smtpCarrier(smtp), portal, secret },
    { channel: "sms", carrier: sms && smsCarrier(sms), portal, secret },
  ];
  const stops = [
    repeat("Following the journal", PAUSE_MS, () => followJournal(database)),
    repeat("Firing price alerts", PAUSE_MS, () => fireAlerts(database)),
    repeat("Sending the day's prices", PRICES_PAUSE_MS, () => sendDailyPrices(database)),
    ...routes.map((route) => repeat("Emptying the outbox", PAUSE_MS, () => sendDue(database, route))),
  ];
  return {
    channels: routes.filter((route) => route.carrier).map((route) => route.channel),
    stop: () => Promise.all(stops.map((stop) => stop())),
  };
}
