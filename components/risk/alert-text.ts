import { useTranslations } from "next-intl";
import type { RiskAlert } from "@/server/core/risk/alert.schema";
import { alertWords } from "../messages/alert-words";
import type { Tint } from "../ui/badge";
import { MODE_TINTS } from "./flags";

const GRAVE: readonly RiskAlert["kind"][] = [
  "repeated-breach",
  "call-overdue",
  "base-deposit-short",
  "position-limit",
  "squared-off",
  "reduction-directed",
  "auctioned",
  "torn-up",
  "shortfall",
  "repeated-shortfall",
  "waterfall",
  "defaulter",
];

export function alertTint(alert: RiskAlert): Tint {
  if ("mode" in alert) return MODE_TINTS[alert.mode];
  if (alert.kind === "call-met" || alert.kind === "call-withdrawn" || alert.kind === "shortfall-paid") return "good";
  if (alert.kind === "demand" || (alert.kind === "levy" && alert.amount.startsWith("-"))) return "info";
  return GRAVE.includes(alert.kind) ? "bad" : "warn";
}

export function useAlertText(): (alert: RiskAlert, accountName?: string | null) => string {
  const t = useTranslations();
  return (alert, accountName) => alertWords(t, alert, accountName);
}
