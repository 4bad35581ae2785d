"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { useApi, type ApiOutputs } from "../api/client";
import { Money } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Loaded, Notice } from "../ui/states";
import { MONEY_REFRESH_MS } from "./account-list";
import { PositionList } from "./position-list";

export type Account = ApiOutputs["accounts"]["get"];

export function AccountFigures({ account }: { account: Account }) {
  const t = useTranslations("accounts");
  return (
    <>
      {new Exact(account.free).lt(0) && (
        <Notice tint="bad">{t("shortBy", { amount: formatTaka(new Exact(account.free).neg().toFixed()) })}</Notice>
      )}
      <Stats>
        <Stat label={t("cash")} note={t("cashNote")}>
          <Money taka={account.cash} />
        </Stat>
        <Stat label={t("margin")} note={t("marginNote", { amount: formatTaka(account.orderMargin) })}>
          <Money taka={new Exact(account.positionMargin).plus(account.orderMargin).toFixed()} />
        </Stat>
        <Stat label={t("dayResult")} note={t("dayResultNote")}>
          <Money taka={account.dayResult} signed />
        </Stat>
        <Stat label={t("free")} note={t("freeNote")}>
          <Money taka={account.free} />
        </Stat>
      </Stats>
    </>
  );
}

interface OverviewProps {
  account: string;
  actions?: (account: Account) => ReactNode;
  notices?: ReactNode;
  /** Shown below the positions, once the account has been found. */
  children?: ReactNode;
}

/** An account's money and positions now: the client's home, and the broker's view of them. */
export function AccountOverview({ account: id, actions, notices, children }: OverviewProps) {
  const t = useTranslations("accounts");
  const query = useQuery(useApi().accounts.get.queryOptions({ account: id }, { refetchInterval: MONEY_REFRESH_MS }));
  return (
    <Loaded query={query}>
      {(account) => (
        <>
          <PageHeader title={account.name} intro={t("codeIs", { code: account.id })} actions={actions?.(account)} />
          {account.status !== "active" && <Notice tint="warn">{t(`stopped.${account.status}`)}</Notice>}
          {notices}
          <AccountFigures account={account} />
          <Card title={t("positions")} flush>
            <PositionList account={id} />
          </Card>
          {children}
        </>
      )}
    </Loaded>
  );
}
