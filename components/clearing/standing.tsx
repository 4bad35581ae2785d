"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { ClearingStanding } from "@/server/core/views/clearing";
import { isAboveZero } from "../risk/flags";
import { Badge } from "../ui/badge";
import { Notice } from "../ui/states";

export function isInTrouble({ arrears, morning, measure, defaultedOn }: ClearingStanding): boolean {
  return isAboveZero(arrears) || morning !== null || measure !== null || defaultedOn !== null;
}

export function StandingFlags({ standing }: { standing: ClearingStanding & { associateOf?: string[] } }) {
  const t = useTranslations("clearingStanding.flags");
  const { defaultedOn, shortfall, morning, measure, suspensionReason, associateOf = [] } = standing;
  const sound = !isInTrouble(standing) && suspensionReason === null;
  return (
    <span className="flex flex-wrap gap-1">
      {sound && <Badge tint="good">{t("sound")}</Badge>}
      {defaultedOn && <Badge tint="bad">{t("defaulter")}</Badge>}
      {!defaultedOn && suspensionReason !== null && <Badge tint="bad">{t("suspended")}</Badge>}
      {isAboveZero(shortfall) && <Badge tint="bad">{t("shortfall")}</Badge>}
      {standing.arrears !== shortfall && <Badge tint="bad">{t("owesFunds")}</Badge>}
      {morning && <Badge tint="warn">{t(morning)}</Badge>}
      {measure && <Badge tint="warn">{t("measure")}</Badge>}
      {standing.clearer === null && !standing.settlementAccount && <Badge tint="warn">{t("noAccount")}</Badge>}
      {associateOf.map((name) => (
        <Badge key={name} tint="warn">
          {t("associate", { name })}
        </Badge>
      ))}
    </span>
  );
}

/** What is wrong with a member's settlement, and what ends it. Nothing, when all is well. */
export function StandingNotices({ standing }: { standing: ClearingStanding }) {
  const t = useTranslations("clearingStanding");
  const { name, defaultedOn, shortfall, surcharge, morning, measure, guaranteeDebt, protectionDebt } = standing;
  const debts = { guarantee: formatTaka(guaranteeDebt), protection: formatTaka(protectionDebt) };
  return (
    <>
      {defaultedOn && <Notice tint="bad">{t("defaulter", { name, date: formatDate(defaultedOn) })}</Notice>}
      {isAboveZero(shortfall) && (
        <Notice tint="bad">
          {t("shortfall", { name, amount: formatTaka(shortfall) })}{" "}
          {isAboveZero(surcharge) && t("surcharge", { amount: formatTaka(surcharge) })}
        </Notice>
      )}
      {standing.arrears !== shortfall && <Notice tint="bad">{t("debts", { name, ...debts })}</Notice>}
      {morning && <Notice tint="bad">{t(morning, { name })}</Notice>}
      {measure && (
        <Notice tint="warn">
          {t(isAboveZero(measure.deposit) ? "penalDeposit" : "higherMargin", {
            amount: formatTaka(measure.deposit),
            percent: measure.percent,
            date: formatDate(measure.until),
          })}
        </Notice>
      )}
    </>
  );
}
