"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatTaka } from "@/server/core/formats/money";
import { formatInstant } from "@/server/core/formats/time";
import type { ClearerSummary } from "@/server/core/views/member-risk";
import { Notice } from "../../ui/states";
import { isAboveZero } from "../flags";
import type { Standing } from "./figures";

export type Call = ClearerSummary["calls"][number];

interface TroubleProps {
  standing: Standing;
  /** What the viewer can do about a shortage of collateral, a margin call, and repeated breaches. */
  remedy?: ReactNode;
  callRemedy?: (call: Call) => ReactNode;
  breachRemedy?: ReactNode;
}

/** What is wrong with a member, and what ends it. Nothing, when all is well. */
export function Trouble({ standing, remedy, callRemedy, breachRemedy }: TroubleProps) {
  const t = useTranslations("riskMember.trouble");
  const { clearer, clearing, baseShort, levels } = standing;
  const cash = clearing && isAboveZero(clearing.cashToRecover) ? formatTaka(clearing.cashToRecover) : null;
  return (
    <>
      {clearer.mode !== "normal" && (
        <Notice tint="bad" action={cash && remedy}>
          <strong className="font-semibold">{t(clearer.mode, { name: clearer.name })}</strong>{" "}
          {!clearing && t("shared")}
          {cash && t("recover", { amount: cash, percent: levels.normalPercent })}{" "}
          {clearing && clearing.imposedMode !== "normal" && t("imposed")}
        </Notice>
      )}
      {clearing?.calls.map((call) => (
        <Notice key={call.id} tint={call.status === "overdue" ? "bad" : "warn"} action={callRemedy?.(call) ?? remedy}>
          {t(call.status === "overdue" ? "overdue" : "called", {
            amount: formatTaka(call.amount),
            unpaid: formatTaka(call.unpaid),
            due: formatInstant(call.dueAt),
            reason: call.reason,
          })}
        </Notice>
      ))}
      {clearing && isAboveZero(clearing.surcharge) && (
        <Notice tint="warn">{t("surcharge", { amount: formatTaka(clearing.surcharge) })}</Notice>
      )}
      {clearing?.repeatedBreaches && (
        <Notice tint="warn" action={breachRemedy}>
          {t("breaches", { count: clearing.breaches, days: levels.breachDays })}
        </Notice>
      )}
      {isAboveZero(baseShort) && (
        <Notice tint="bad" action={remedy}>
          {t("baseShort", { amount: formatTaka(baseShort) })}
        </Notice>
      )}
    </>
  );
}
