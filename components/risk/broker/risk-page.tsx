"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../../api/client";
import { useDialog } from "../../ui/asking";
import { BLANK, Money } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import { useActionColumn } from "../action-column";
import { AlertList } from "../alert-list";
import { MemberFlags } from "../flags";
import { Hedgers } from "../limits/hedgers";
import { Standings } from "../limits/standings";
import { AccountRisks, type AccountRisk } from "../member/account-risks";
import { BrokerTable, type ClearedBroker } from "../member/broker-table";
import { MemberFigures } from "../member/figures";
import { SLOW } from "../pace";
import { WaitingRequests } from "../waiting-requests";
import { OwnTrouble } from "./own-trouble";
import { DealerLimitDialog, MarginLimitDialog, type Dealer } from "./sub-limit-dialogs";
import { useOwnStanding } from "./use-standing";

function Dealers({ action }: { action: Column<Dealer> }) {
  const t = useTranslations("subLimits");
  const words = useTranslations("riskWords");
  const query = useQuery(useApi().brokerRisk.dealers.queryOptions(undefined, SLOW));
  const figure = (field: "orderValue" | "dayValue" | "usedValue", otherwise: string): Column<Dealer> => ({
    header: t(field),
    numeric: true,
    cell: ({ [field]: taka }) =>
      taka === null ? <span className="text-muted">{otherwise}</span> : <Money taka={taka} />,
  });
  const columns: Column<Dealer>[] = [
    { header: t("dealer"), text: (dealer) => dealer.name },
    { header: t("email"), secondary: true, text: (dealer) => dealer.email },
    figure("orderValue", words("noLimit")),
    figure("dayValue", words("noLimit")),
    figure("usedValue", BLANK),
    action,
  ];
  return (
    <Card title={t("dealers")} flush>
      <Loaded query={query}>
        {(dealers) =>
          dealers.length === 0 ? (
            <Empty>{t("noDealers")}</Empty>
          ) : (
            <Table label={t("dealers")} rows={dealers} rowKey={(dealer) => dealer.userId} columns={columns} />
          )
        }
      </Loaded>
    </Card>
  );
}

/** A broker's own risk board, with the limits that it sets on others. */
export function BrokerRisk() {
  const t = useTranslations();
  const [dialog, show] = useDialog();
  const actionColumn = useActionColumn("limits.manage", show);
  const query = useOwnStanding();
  const hedgers = useQuery(useApi().brokerRisk.hedgers.queryOptions());
  const clearing = query.data?.clearing;
  const set = t("subLimits.set");
  const limitBroker = actionColumn(set, ({ id, name, used, subLimit }: ClearedBroker, close) => (
    <MarginLimitDialog holder={{ of: "broker", broker: id }} {...{ name, used }} current={subLimit} onClose={close} />
  ));
  const limitAccount = actionColumn(set, ({ id, name, used, limit }: AccountRisk, close) => (
    <MarginLimitDialog holder={{ of: "account", account: id }} {...{ name, used }} current={limit} onClose={close} />
  ));
  const limitDealer = actionColumn(set, (dealer: Dealer, close) => (
    <DealerLimitDialog dealer={dealer} onClose={close} />
  ));
  return (
    <>
      <PageHeader
        title={t("pages.risk")}
        intro={t("subLimits.intro")}
        actions={clearing && <MemberFlags member={clearing} />}
      />
      <OwnTrouble />
      <Loaded query={query}>
        {(standing) => (
          <>
            <MemberFigures standing={standing} />
            <WaitingRequests queue="/broker/approvals" kinds={["sub-limit"]} />
            <AccountRisks standing={standing} action={limitAccount} />
            <BrokerTable standing={standing} action={limitBroker} />
          </>
        )}
      </Loaded>
      <Dealers action={limitDealer} />
      <Card title={t("riskAlerts.title")} flush>
        <AlertList own />
      </Card>
      <Standings own />
      <Card title={t("positionLimits.hedgers")} flush>
        <Loaded query={hedgers}>{(limits) => <Hedgers limits={limits} under="/broker/accounts" />}</Loaded>
      </Card>
      {dialog}
    </>
  );
}
