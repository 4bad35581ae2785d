"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { timeOf } from "@/server/core/formats/time";
import { MONEY_REFRESH_MS } from "../accounts/account-list";
import { useApi, type ApiOutputs } from "../api/client";
import { asCase, useRefusalText } from "../api/use-error-text";
import { formatNumber } from "../ui/figures";

export type Standing = ApiOutputs["orders"]["standing"];

/** Whether, and how, the dealer's broker may trade. */
export function useStanding(): Standing | undefined {
  return useQuery(useApi().orders.standing.queryOptions(undefined, { refetchInterval: MONEY_REFRESH_MS })).data;
}

const percentText = (percent: number | null) => (percent === null ? "∞" : formatNumber(percent, { decimals: 1 }));

/** Why the broker is restricted, with the figures, and what ends it. A trading broker is not shown its clearer's. */
function useModeText(): (standing: Standing) => string[] {
  const t = useTranslations("standing");
  return ({ clearer, clearing, levels }) => {
    if (clearer.mode === "normal") return [];
    const opening = t(clearing?.morning === "view-only" ? "view-only" : "mode", {
      mode: asCase(clearer.mode),
      name: clearer.name,
    });
    if (!clearing) return [opening, t("askClearer")];
    const limit = formatTaka(clearing.exposure);
    const high = (percent: number | null) => percent === null || percent >= levels.normalPercent;
    const { usedPercent, lossExposurePercent, imposedMode, cashToRecover } = clearing;
    return [
      opening,
      high(usedPercent) && t("used", { amount: formatTaka(clearing.used), percent: percentText(usedPercent), limit }),
      high(lossExposurePercent) &&
        t("loss", { amount: formatTaka(clearing.loss), percent: percentText(lossExposurePercent), limit }),
      clearing.morning === "square-off" && t("square-off"),
      imposedMode !== "normal" && t("imposed"),
      new Exact(cashToRecover).gt(0) &&
        t("recover", { amount: formatTaka(cashToRecover), percent: levels.normalPercent }),
    ].filter((sentence) => sentence !== false);
  };
}

export function RiskBanner({ standing }: { standing: Standing }) {
  const t = useTranslations("standing");
  const refusalText = useRefusalText();
  const modeText = useModeText();
  const { calls = [], shortfall = "0" } = standing.clearing ?? {};
  const sentences = [
    ...(standing.refusal ? [refusalText(standing.refusal)] : []),
    ...modeText(standing),
    ...(new Exact(shortfall).gt(0) ? [t("shortfall", { amount: formatTaka(shortfall) })] : []),
    ...calls.map(({ status, unpaid, dueAt }) =>
      t(status === "overdue" ? "callOverdue" : "call", { amount: formatTaka(unpaid), time: timeOf(dueAt) }),
    ),
    ...(new Exact(standing.baseShort).gt(0) ? [t("baseShort", { amount: formatTaka(standing.baseShort) })] : []),
  ];
  if (sentences.length === 0) return null;
  return (
    <p role="alert" aria-label={t("label")} className="border-l-4 border-down bg-down/15 px-3 py-1.5">
      <strong className="text-down">{sentences[0]}</strong> {sentences.slice(1).join(" ")}
    </p>
  );
}

/** How much of the exposure limit is in use, always in sight. */
export function Utilisation({ standing: { clearing, levels } }: { standing: Standing }) {
  const t = useTranslations("standing");
  if (!clearing) return null;
  const percent = clearing.usedPercent ?? 100;
  const tone =
    percent >= levels.riskReductionPercent
      ? "bg-down"
      : percent >= (levels.marginAlertPercents[0] ?? 100)
        ? "bg-warn"
        : "bg-up";
  return (
    <p
      className="flex items-center gap-2 whitespace-nowrap tabular-nums"
      title={t("free", { amount: formatTaka(clearing.free) })}
    >
      <span className="text-muted">{t("utilisation")}</span>
      <span className="h-1.5 w-20 overflow-hidden rounded-full bg-line" aria-hidden>
        <span className={clsx("block h-full", tone)} style={{ width: `${Math.min(percent, 100)}%` }} />
      </span>
      {percentText(clearing.usedPercent)}%
    </p>
  );
}
