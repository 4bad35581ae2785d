"use client";

import clsx from "clsx";
import { Check, ChevronRight } from "lucide-react";
import { useTranslations } from "next-intl";
import type { Stage } from "@/server/office/contracts/master";
import { Badge, type Tint } from "../ui/badge";

const STAGE_TINTS: Record<Stage, Tint> = {
  draft: "neutral",
  submitted: "warn",
  approved: "info",
  live: "good",
  expired: "neutral",
  delisted: "bad",
};

export function StageBadge({ stage }: { stage: Stage }) {
  const t = useTranslations("specification.stages");
  return <Badge tint={STAGE_TINTS[stage]}>{t(stage)}</Badge>;
}

/** Where a contract stands on its way from draft to its end. */
export function LifeCycle({ stage }: { stage: Stage }) {
  const t = useTranslations();
  // A contract can be delisted before it ever goes live.
  const end: Stage[] = stage === "delisted" ? [stage] : ["live", "expired"];
  const stages: Stage[] = ["draft", "submitted", "approved", ...end];
  const reached = stages.indexOf(stage);
  return (
    <ol aria-label={t("contractMaster.lifeCycle")} className="flex flex-wrap items-center gap-2 text-xs">
      {stages.map((step, index) => (
        <li key={step} aria-current={index === reached ? "step" : undefined} className="flex items-center gap-2">
          {index > 0 && <ChevronRight className="size-3.5 text-edge" aria-hidden />}
          <span
            className={clsx(
              "flex h-7 items-center gap-1 rounded-full border px-3",
              index === reached ? "border-brand bg-brand font-semibold text-on-solid" : "bg-surface text-muted",
            )}
          >
            {index < reached && <Check className="size-3.5 text-brand" aria-hidden />}
            {t(`specification.stages.${step}`)}
          </span>
        </li>
      ))}
    </ol>
  );
}
