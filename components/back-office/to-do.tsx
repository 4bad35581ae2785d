"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { useApi } from "../api/client";
import { SLOW } from "../risk/pace";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/states";
import { BACK_OFFICE, useIsCustodian } from "./sections";

/** What the back office must do about its clients' money, for its home page. */
export function BackOfficeToDo() {
  const t = useTranslations("backOfficeToDo");
  const api = useApi().backOffice;
  const custodian = useIsCustodian();
  const money = useQuery(api.clientMoney.queryOptions()).data;
  const reports = useQuery(api.marginReports.queryOptions({ show: "due", descending: false, pageSize: 1 })).data;
  const waiting = useQuery(
    api.custodyTrades.queryOptions({ show: "waiting", pageSize: 1 }, { ...SLOW, enabled: custodian === true }),
  ).data?.total;
  const unpaid = useQuery(api.payOutsDue.queryOptions({ pageSize: 1 })).data?.total ?? 0;
  const oldest = reports?.rows[0];
  const link = (path: string, label: string) => (
    <ButtonLink href={`${BACK_OFFICE}${path}`} prefetch={false} size="small" className="text-ink">
      {label}
    </ButtonLink>
  );
  return (
    <>
      {Boolean(waiting) && (
        <Notice tint="warn" action={link("/custody", t("openTrades"))}>
          {t("trades", { count: waiting ?? 0 })}
        </Notice>
      )}
      {money && money.unmetDebits !== "0.00" && (
        <Notice tint="bad" action={link("", t("openMoney"))}>
          {t("debits", { amount: formatTaka(money.unmetDebits) })}
        </Notice>
      )}
      {unpaid > 0 && <Notice action={link("", t("openPayOuts"))}>{t("payOuts", { count: unpaid })}</Notice>}
      {oldest && (
        <Notice action={link(`/margin-reports/${oldest.date}`, t("openReport"))}>
          {t("reports", { count: reports.total, date: formatDate(oldest.date), dueOn: formatDate(oldest.dueOn) })}
        </Notice>
      )}
    </>
  );
}
