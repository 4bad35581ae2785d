import { Exact, formatNumber } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import type { RiskAlert } from "@/server/core/risk/alert.schema";
import { asCase } from "./cases";
import type { Translator } from "./translator";
import { datesIn } from "./dates";

/** Says in a sentence what an alert means, with its figures. An account with no name given is called by its code. */
export function alertWords(t: Translator, alert: RiskAlert, accountName?: string | null): string {
  const { formatDate, formatInstant } = datesIn(t);
  const atBroker = "broker" in alert && alert.broker ? t("riskAlerts.text.accountAt", { broker: alert.broker }) : null;
  const account = atBroker ?? accountName ?? ("account" in alert ? alert.account : null) ?? "";
  const amount = "amount" in alert ? formatTaka(new Exact(alert.amount).abs().toFixed()) : "";
  switch (alert.kind) {
    case "margin-level":
    case "loss-level":
      return t(`riskAlerts.text.${alert.kind}`, { percent: alert.percent, amount, limit: formatTaka(alert.limit) });
    case "mode": {
      const figures = { used: formatTaka(alert.used), loss: formatTaka(alert.loss), limit: formatTaka(alert.limit) };
      return t("riskAlerts.text.mode", { mode: asCase(alert.mode), ...figures });
    }
    case "restriction":
      return t("riskAlerts.text.restriction", { mode: asCase(alert.mode), amount, reason: alert.reason });
    case "margin-call":
      return t("riskAlerts.text.margin-call", { amount, due: formatInstant(alert.dueAt), reason: alert.reason });
    case "position-limit": {
      const scope = alert.nearMonth ? "nearMonth" : alert.options ? "options" : "futures";
      const { commodity, lots, limitLots } = alert;
      return t(`riskAlerts.text.${alert.account === null ? "broker-limit" : alert.kind}`, {
        account,
        scope,
        commodity,
        lots,
        limitLots,
      });
    }
    case "devolvement":
      return t("riskAlerts.text.devolvement", {
        account,
        amount,
        commodity: alert.commodity,
        expiry: formatDate(alert.expiry),
      });
    case "torn-up": {
      const way = alert.amount.startsWith("-") ? "pays" : "receives";
      return t("riskAlerts.text.torn-up", { ...alert, account, amount, way, price: formatNumber(alert.price) });
    }
    case "shortfall":
      return t("riskAlerts.text.shortfall", { amount, margin: formatTaka(alert.margin) });
    case "shortfall-paid":
      return t("riskAlerts.text.shortfall-paid", { amount, left: formatTaka(alert.left) });
    case "morning-state":
      return t("riskAlerts.text.morning-state", { state: asCase(alert.state), amount, payIn: formatTaka(alert.payIn) });
    case "repeated-shortfall": {
      const terms = { measure: asCase(alert.measure), amount, until: formatDate(alert.until) };
      return t("riskAlerts.text.repeated-shortfall", { ...alert, ...terms });
    }
    case "levy": {
      const way = alert.amount.startsWith("-") ? "receives" : "pays";
      return t("riskAlerts.text.levy", { ...alert, levy: t(`ledger.kinds.${alert.levy}`), amount, way });
    }
    case "demand":
      return t("riskAlerts.text.demand", {
        levy: t(`ledger.kinds.${alert.levy}`),
        amount,
        dueOn: formatDate(alert.dueOn),
      });
    case "waterfall": {
      const { kind, ...layers } = alert;
      return t(
        "riskAlerts.text.waterfall",
        Object.fromEntries(Object.entries(layers).map(([layer, taka]) => [layer, formatTaka(taka)])),
      );
    }
    case "associate":
      return t("riskAlerts.text.associate", { ...alert, account: alert.account ?? "none" });
    default:
      return t(`riskAlerts.text.${alert.kind}`, { ...alert, account, amount });
  }
}
