"use client";

import { useTranslations } from "next-intl";
import { Card, PageHeader } from "../../ui/layout";
import { HoldingList, MovementList } from "../holding-list";

export function HoldingsPage() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.clientHoldings")} intro={t("ownHoldings.holdingsIntro")} />
      <Card flush>
        <HoldingList />
      </Card>
      <Card title={t("ownHoldings.movements")} flush>
        <MovementList />
      </Card>
    </>
  );
}
