"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SectionLinks } from "../../ui/section-links";
import { Empty, Loaded } from "../../ui/states";
import { StandingAlarms, useSecuritiesStanding, type Standing } from "../standing-alarms";

const HOME = "/broker/securities";

export function SecuritiesLinks() {
  const t = useTranslations("pages");
  const rules = useSecuritiesStanding().data?.rules;
  const links = [
    { href: HOME, label: t("clientHoldings") },
    { href: `${HOME}/settlement`, label: t("settlement") },
    { href: `${HOME}/investors`, label: t("investors") },
    { href: `${HOME}/borrowing`, label: t("borrowing") },
    ...(rules?.boards.includes("otc") ? [{ href: `${HOME}/repos`, label: t("ownRepos") }] : []),
    { href: `${HOME}/margin`, label: t("ownTrecMargin") },
  ];
  return (
    <>
      <SectionLinks label={t("ownSecurities")} links={links} />
      <StandingAlarms />
    </>
  );
}

export function WithStanding({ children }: { children: (standing: Standing) => ReactNode }) {
  const t = useTranslations("ownHoldings");
  return (
    <Loaded query={useSecuritiesStanding()}>
      {(standing) => (standing ? children(standing) : <Empty>{t("notABroker")}</Empty>)}
    </Loaded>
  );
}
