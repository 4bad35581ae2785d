"use client";

import { useTranslations } from "next-intl";
import { SectionLinks } from "../../ui/section-links";

const SECTIONS = {
  exchange: {
    "": "listings",
    "/calls": "calls",
    "/cancellations": "cancellations",
    "/otc": "otc",
    "/limits": "limits",
    "/rules": "rules",
  },
  clearing: { "": "settlement", "/buy-in": "buyIn", "/depository": "depository", "/otc": "otc" },
  risk: { "": "margin", "/short-selling": "shortSelling" },
  public: { "": "prices", "/statistics": "statistics", "/notices": "published" },
} as const;

export function SecuritiesLinks({ of }: { of: keyof typeof SECTIONS }) {
  const t = useTranslations("securitiesDesk");
  const root = of === "public" ? "/securities" : `/${of}/securities`;
  const links = Object.entries(SECTIONS[of]).map(([path, name]) => ({
    href: root + path,
    label: t(`sections.${name}`),
  }));
  return <SectionLinks label={t("title")} links={links} />;
}
