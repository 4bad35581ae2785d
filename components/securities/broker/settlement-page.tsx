"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatMoney } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { Card, PageHeader, Stat, Stats } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Loaded, Notice } from "../../ui/states";
import { amountColumn } from "../columns";
import { SettlementList } from "../settlement-list";
import { ShortfallTable } from "../shortfall-table";
import type { Standing } from "../standing-alarms";
import { WithStanding } from "./sections";

type Demand = ApiOutputs["holdings"]["demands"]["rows"][number];

function Funds({ funds: { currency, balance, due, short } }: { funds: Standing["funds"][number] }) {
  const t = useTranslations("ownHoldings");
  return (
    <>
      {new Exact(short).gt(0) && <Notice tint="bad">{t("payIn", { amount: formatMoney(short, currency) })}</Notice>}
      <Stats>
        <Stat label={t("funds", { currency })} note={due.length === 0 && t("noDues")}>
          {formatMoney(balance, currency)}
        </Stat>
        {due.map(({ date, net }) => (
          <Stat key={date} label={t(new Exact(net).lt(0) ? "youPay" : "youReceive", { date: formatDate(date) })}>
            {formatMoney(new Exact(net).abs().toFixed(), currency)}
          </Stat>
        ))}
      </Stats>
    </>
  );
}

function Demands() {
  const t = useTranslations("ownHoldings");
  const words = useTranslations();
  const client = useApiClient();
  if (!useQuery(useApi().holdings.demands.queryOptions({ pageSize: 1 })).data?.total) return null;
  return (
    <Card title={t("demands")} flush>
      <ServerList<Demand, "id">
        label={t("demands")}
        queryKey={["own-demands"]}
        load={(input) => client.holdings.demands.query(input)}
        rowKey={(demand) => demand.id}
        empty={t("noDemands")}
        searchable={false}
        columns={[
          { header: words("accounts.day"), text: (demand) => formatDate(demand.date) },
          amountColumn(t("demanded"), (demand) => demand.dues),
          amountColumn(t("realised"), (demand) => demand.realised),
          amountColumn(t("costs"), (demand) => demand.costs),
          { header: words("dealingWords.currency"), exportOnly: true, text: (demand) => demand.currency },
          { header: t("dueOn"), text: (demand) => formatDate(demand.dueOn) },
          { header: words("orders.status"), text: (demand) => t(`demandStatuses.${demand.status}`) },
        ]}
      />
    </Card>
  );
}

export function SettlementPage() {
  const t = useTranslations();
  const boards = useQuery(useApi().securitiesDealing.boards.queryOptions());
  return (
    <>
      <PageHeader title={t("pages.settlement")} intro={t("ownHoldings.settlementIntro")} />
      <WithStanding>
        {({ funds, demands }) => (
          <>
            {demands.map(({ id, outstanding, currency, dueOn }) => (
              <Notice key={id} tint="bad">
                {t("ownHoldings.demand", { amount: formatMoney(outstanding, currency), date: formatDate(dueOn) })}
              </Notice>
            ))}
            {funds.map((own) => (
              <Funds key={own.currency} funds={own} />
            ))}
          </>
        )}
      </WithStanding>
      <Card title={t("dealerBoards.shortfalls")} flush>
        <Loaded query={boards}>{({ shortfalls }) => <ShortfallTable rows={shortfalls} />}</Loaded>
      </Card>
      <Card title={t("ownHoldings.trades")} flush>
        <SettlementList first="unsettled" />
      </Card>
      <Demands />
    </>
  );
}
