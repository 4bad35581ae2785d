"use client";

import { useTranslations } from "next-intl";
import { AccountOverview } from "../accounts/account-overview";
import { Statement } from "../accounts/statement";
import { StatementList } from "../accounts/statement-list";
import { TradeList } from "../accounts/trade-list";
import { useSession } from "../shell/session";
import { Card, PageHeader } from "../ui/layout";

function useOwnAccount(): string {
  return useSession().viewer?.accountId ?? "";
}

export function ClientPositions() {
  return <AccountOverview account={useOwnAccount()} />;
}

export function ClientTrades() {
  const t = useTranslations("pages");
  return (
    <>
      <PageHeader title={t("trades")} />
      <Card flush>
        <TradeList account={useOwnAccount()} />
      </Card>
    </>
  );
}

export function ClientStatements() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.statements")} intro={t("statement.intro")} />
      <StatementList account={useOwnAccount()} path="/client/statements" />
    </>
  );
}

export function ClientStatement({ date }: { date: string }) {
  return <Statement account={useOwnAccount()} date={date} />;
}
