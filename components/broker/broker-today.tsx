"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { AccountList } from "../accounts/account-list";
import { useApi } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { BackOfficeToDo } from "../back-office/to-do";
import { OwnSettlementNotices } from "../clearing/own-settlement";
import { ExpiryNotice } from "../options/expiring-options";
import { OwnTrouble } from "../risk/broker/own-trouble";
import { useSession } from "../shell/session";
import { DeliveryToDo } from "../delivery/broker-desk";
import { ButtonLink } from "../ui/button";
import { DailyBars } from "../ui/daily-bars";
import { BLANK, formatNumber, Money } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { Notice } from "../ui/states";
import { useDueText } from "./obligation-list";

/** The back office's home: what waits for it, what is due, and how its clients stand. */
export function BrokerToday() {
  const t = useTranslations();
  const api = useApi();
  const { viewer } = useSession();
  const refusalText = useRefusalText();
  const dueText = useDueText();
  const standing = useQuery(api.orders.standing.queryOptions()).data;
  const waiting = useQuery(api.approvals.list.queryOptions({ show: "waiting", pageSize: 1 }, { refetchInterval: 5000 }))
    .data?.total;
  const orders = useQuery(api.orders.list.queryOptions({ pageSize: 1 })).data?.total;
  const trades = useQuery(api.accounts.trades.queryOptions({ pageSize: 1 })).data?.total;
  const days = useQuery(api.accounts.obligations.queryOptions({ pageSize: 30 })).data?.rows ?? [];
  const [latest] = days;
  const count = (total: number | undefined) => (total === undefined ? BLANK : formatNumber(total));
  const review = (
    <ButtonLink href="/broker/approvals" size="small" className="text-ink">
      {t("broker.review")}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={viewer?.organisationName} intro={standing && t(`broker.categories.${standing.category}`)} />
      {standing?.refusal && <Notice tint="bad">{refusalText(standing.refusal)}</Notice>}
      <OwnTrouble />
      <OwnSettlementNotices linked />
      <ExpiryNotice href="/broker/expiry" />
      {Boolean(waiting) && (
        <Notice tint="warn" action={review}>
          {t("broker.waiting", { count: waiting ?? 0 })}
        </Notice>
      )}
      <BackOfficeToDo />
      <DeliveryToDo />
      <Stats>
        <Stat label={t("obligations.net")} note={latest && dueText(latest.obligation)}>
          {latest?.obligation ? <Money taka={latest.obligation.net} signed /> : BLANK}
        </Stat>
        <Stat label={t("obligations.margin")} note={latest && t("broker.atClose", { date: formatDate(latest.date) })}>
          {latest ? <Money taka={latest.margin} /> : BLANK}
        </Stat>
        <Stat label={t("broker.tradesToday")}>{count(trades)}</Stat>
        <Stat label={t("broker.liveOrders")}>{count(orders)}</Stat>
      </Stats>
      <Card title={t("pages.accounts")} flush>
        <AccountList linked />
      </Card>
      {days.length > 1 && (
        <Card title={t("broker.trend")}>
          <DailyBars
            label={t("broker.trend")}
            days={days.toReversed().map((day) => ({ date: day.date, value: day.ownAccounts }))}
            format={(taka) => formatTaka(taka, { signed: true })}
          />
        </Card>
      )}
    </>
  );
}
