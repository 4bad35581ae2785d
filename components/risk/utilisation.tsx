"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";

interface UtilisationProps {
  label: string;
  /** Null for some use of no limit at all. */
  percent: number | null;
  /** The alert levels, rising. They are marked on the bar. */
  levels: readonly number[];
  children?: ReactNode;
}

/** How full a limit is, as a bar and as a figure. */
export function Utilisation({ label, percent, levels, children }: UtilisationProps) {
  const t = useTranslations("riskWords");
  const crossed = levels.filter((level) => (percent ?? Infinity) >= level).length;
  const fill = crossed === 0 ? "bg-up" : crossed < levels.length ? "bg-amber-500" : "bg-down";
  const text = percent === null ? t("noCover") : t("percent", { value: percent.toFixed(1) });
  const filled = Math.min(percent ?? 100, 100);
  return (
    <div className="min-w-32">
      <div className="flex items-center gap-2">
        <div
          role="meter"
          aria-label={label}
          aria-valuemin={0}
          aria-valuemax={100}
          aria-valuenow={filled}
          aria-valuetext={text}
          title={t("alertLevels", { levels: levels.join(", ") })}
          className="relative h-2.5 flex-1 rounded-sm bg-line"
        >
          <div className={clsx("h-full rounded-sm transition-[width]", fill)} style={{ width: `${filled}%` }} />
          {levels.map((level) => (
            <div key={level} className="absolute -inset-y-0.5 w-px bg-ink/60" style={{ left: `${level}%` }} />
          ))}
        </div>
        <span className="min-w-12 text-right font-semibold whitespace-nowrap tabular-nums">{text}</span>
      </div>
      {children && <p className="mt-0.5 text-xs font-normal text-muted tabular-nums">{children}</p>}
    </div>
  );
}

export function useShareText(): (amount: string, limit: string) => string {
  const t = useTranslations("riskWords");
  return (amount, limit) => t("share", { amount: formatTaka(amount), limit: formatTaka(limit) });
}
