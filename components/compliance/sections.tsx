"use client";

import { useTranslations } from "next-intl";
import { SectionLinks } from "../ui/section-links";
import { BROKER_HOME } from "./home";

const PAGES = ["complaints", "filings", "instructions", "inspections", "fines", "registers"] as const;

export function BrokerComplianceLinks() {
  const t = useTranslations("pages");
  const links = PAGES.map((page) => ({ href: `${BROKER_HOME}/${page}`, label: t(page) }));
  return <SectionLinks label={t("compliance")} links={[{ href: BROKER_HOME, label: t("today") }, ...links]} />;
}
