import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import type { RiskAlert } from "@/server/core/risk/alert.schema";
import { asCase } from "../api/use-error-text";
import type { Tint } from "../ui/badge";
import { formatNumber } from "../ui/figures";
import { MODE_TINTS } from "./flags";

const GRAVE: readonly RiskAlert["kind"][] = [
  "repeated-breach",
  "call-overdue",
  "base-deposit-short",
  "position-limit",
  "squared-off",
  "auctioned",
  "torn-up",
];

export function alertTint(alert: RiskAlert): Tint {
  if ("mode" in alert) return MODE_TINTS[alert.mode];
  if (alert.kind === "call-met" || alert.kind === "call-withdrawn") return "good";
  return GRAVE.includes(alert.kind) ? "bad" : "warn";
}

/** Says in a sentence what an alert means, with its figures. An account with no name given is called by its code. */
export function useAlertText(): (alert: RiskAlert, accountName?: string | null) => string {
  const t = useTranslations("riskAlerts.text");
  return (alert, accountName) => {
    const account = accountName ?? ("account" in alert ? alert.account : null) ?? "";
    const amount = "amount" in alert ? formatTaka(new Exact(alert.amount).abs().toFixed()) : "";
    switch (alert.kind) {
      case "margin-level":
      case "loss-level":
        return t(alert.kind, { percent: alert.percent, amount, limit: formatTaka(alert.limit) });
      case "mode": {
        const figures = { used: formatTaka(alert.used), loss: formatTaka(alert.loss), limit: formatTaka(alert.limit) };
        return t("mode", { mode: asCase(alert.mode), ...figures });
      }
      case "restriction":
        return t("restriction", { mode: asCase(alert.mode), amount, reason: alert.reason });
      case "margin-call":
        return t("margin-call", { amount, due: formatInstant(alert.dueAt), reason: alert.reason });
      case "position-limit": {
        const scope = alert.nearMonth ? "nearMonth" : alert.options ? "options" : "futures";
        const { commodity, lots, limitLots } = alert;
        return t(alert.account === null ? "broker-limit" : alert.kind, { account, scope, commodity, lots, limitLots });
      }
      case "devolvement":
        return t("devolvement", { account, amount, commodity: alert.commodity, expiry: formatDate(alert.expiry) });
      case "torn-up": {
        const way = alert.amount.startsWith("-") ? "pays" : "receives";
        return t("torn-up", { ...alert, account, amount, way, price: formatNumber(alert.price) });
      }
      default:
        return t(alert.kind, { ...alert, account, amount });
    }
  };
}
