"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import { SectionLinks } from "../ui/section-links";

export const BACK_OFFICE = "/broker/back-office";

/** Whether the viewer's member is a clearing participant. Undefined until that is known. */
export function useIsCustodian(): boolean | undefined {
  const standing = useQuery(useApi().orders.standing.queryOptions()).data;
  return standing ? standing.category === "clearing-participant" : undefined;
}

export function BackOfficeLinks() {
  const t = useTranslations("pages");
  const brokerage = useIsCustodian() ? [] : [{ href: `${BACK_OFFICE}/brokerage`, label: t("brokerage") }];
  const links = [
    { href: BACK_OFFICE, label: t("clientMoney") },
    { href: `${BACK_OFFICE}/margin-reports`, label: t("marginReports") },
    { href: `${BACK_OFFICE}/custody`, label: t("custody") },
    ...brokerage,
  ];
  return <SectionLinks label={t("backOffice")} links={links} />;
}

export function ClientMoneyLinks() {
  const t = useTranslations("pages");
  const links = [
    { href: "/clearing/client-money", label: t("marginReports") },
    { href: "/clearing/client-money/transfers", label: t("transfers") },
  ];
  return <SectionLinks label={t("clientMoney")} links={links} />;
}
