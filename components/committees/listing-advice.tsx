"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { codeField } from "@/server/core/formats/fields";
import type { ListingAdvice } from "@/server/office/committees/committee.schema";
import { useApi } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import type { Line } from "../approvals/lines";
import { useDates } from "../messages/dates";
import { Notice } from "../ui/states";

/** What the approver of a listing reads of its committee's recommendation. */
export function useAdviceLines(): (advice: ListingAdvice | undefined) => Line[] {
  const t = useTranslations("committees");
  const { formatDate } = useDates();
  return (advice) => {
    if (!advice) return [{ label: t("advice.committee"), value: t("advice.none") }];
    const { committee, date, present, seats, favourable, text, decision, reason, commissionReference } = advice;
    return [
      {
        label: t("advice.committee"),
        value: t("advice.meeting", { committee, date: formatDate(date), present, seats }),
      },
      { label: t("recommendation"), value: `${t(favourable ? "favourable" : "unfavourable")}\n${text}` },
      { label: t("decision"), value: `${t(`verdicts.${decision}`)}\n${reason}` },
      { label: t("commissionReference"), value: commissionReference },
    ];
  };
}

/** Tells whoever drafts a contract, before they submit it, that it lacks its recommendation. */
export function AdviceNotice({ commodity, options }: { commodity: string; options: boolean }) {
  const refusalText = useRefusalText();
  const input = codeField.safeParse(commodity).success
    ? ({ commodity, matter: options ? "options" : "futures" } as const)
    : skipToken;
  const refusal = useQuery(useApi().committees.advice.queryOptions(input)).data?.refusal;
  return refusal && <Notice tint="warn">{refusalText(refusal)}</Notice>;
}
