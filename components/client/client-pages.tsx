"use client";

import { useTranslations } from "next-intl";
import { AccountOverview } from "../accounts/account-overview";
import { Statement } from "../accounts/statement";
import { StatementList } from "../accounts/statement-list";
import { TradeList } from "../accounts/trade-list";
import { TermsCard } from "../back-office/terms-card";
import { OwnClaim } from "../clearing/claims/own-claim";
import { DevolvementWarnings, OwnMargin, useOwnMargin } from "../risk/margin-breakdown";
import { useSession } from "../shell/session";
import { ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";

function useOwnAccount(): string {
  return useSession().viewer?.accountId ?? "";
}

export function ClientPositions() {
  const t = useTranslations("pages");
  const account = useOwnAccount();
  const margin = useOwnMargin(account).data;
  const link = (
    <ButtonLink href="/client/margin" size="small" className="text-ink">
      {t("margin")}
    </ButtonLink>
  );
  return (
    <AccountOverview
      account={account}
      notices={
        <>
          <OwnClaim />
          {margin && <DevolvementWarnings margin={margin} action={link} />}
        </>
      }
    >
      <TermsCard account={account} />
    </AccountOverview>
  );
}

export function ClientMargin() {
  const t = useTranslations();
  return (
    <>
      <PageHeader title={t("pages.margin")} intro={t("marginBreakdown.intro")} />
      <OwnMargin account={useOwnAccount()} />
    </>
  );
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
