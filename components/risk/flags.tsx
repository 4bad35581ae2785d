"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import type { RiskMode } from "@/server/core/risk/risk.schema";
import type { ClearerSummary } from "@/server/core/views/member-risk";
import { Badge, type Tint } from "../ui/badge";

export const MODE_TINTS: Record<RiskMode, Tint> = { normal: "good", "risk-reduction": "warn", "square-off": "bad" };

export const isAboveZero = (taka: string) => new Exact(taka).gt(0);

export function ModeBadge({ mode }: { mode: RiskMode }) {
  const t = useTranslations("riskWords.modes");
  return <Badge tint={MODE_TINTS[mode]}>{t(mode)}</Badge>;
}

/** A clearing member's mode, and whatever else is wrong with it. */
export function MemberFlags({ member }: { member: ClearerSummary }) {
  const t = useTranslations("riskWords.flags");
  const overdue = member.calls.some((call) => call.status === "overdue");
  return (
    <span className="flex flex-wrap gap-1">
      {member.suspended && <Badge tint="bad">{t("suspended")}</Badge>}
      {!(member.suspended && member.mode === "normal") && <ModeBadge mode={member.mode} />}
      {member.imposedMode !== "normal" && <Badge tint="warn">{t("imposed")}</Badge>}
      {isAboveZero(member.blocked) && <Badge tint="warn">{t("blocked")}</Badge>}
      {member.calls.length > 0 && <Badge tint={overdue ? "bad" : "warn"}>{t(overdue ? "overdue" : "called")}</Badge>}
      {member.repeatedBreaches && <Badge tint="bad">{t("breaches", { count: member.breaches })}</Badge>}
      {isAboveZero(member.baseShort) && <Badge tint="bad">{t("baseShort")}</Badge>}
    </span>
  );
}
