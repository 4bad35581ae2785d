"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { useMarketState } from "../../market/live-market";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card, PageHeader } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { ServerList } from "../../ui/server-list";
import { Notice } from "../../ui/states";
import { MemberLink } from "../desk-links";
import { SLOW, SLOW_MS } from "../pace";
import { WaitingRequests } from "../waiting-requests";
import { usePledgeColumns } from "./pledge-columns";
import { PricesDialog } from "./prices-dialog";
import { PricesImport } from "./prices-import";

type Row = ApiOutputs["risk"]["collateral"]["rows"][number];

const VIEWS = ["all", "maturing", "unpriced"] as const;

/** Every member's collateral other than cash, and what in it needs attention. */
export function CollateralRegister() {
  const t = useTranslations("collateralDesk");
  const names = useTranslations();
  const api = useApi();
  const { collateral } = useApiClient().risk;
  const mayManage = useCan("risk.manage");
  const [dialog, show] = useDialog();
  const [view, setView] = useState<(typeof VIEWS)[number]>("all");
  const columns = usePledgeColumns<Row>();
  const watch = useQuery(api.risk.collateralWatch.queryOptions(undefined, SLOW)).data;
  const securities = useQuery(api.risk.securities.queryOptions(undefined, SLOW)).data ?? [];
  const date = useMarketState((state) => state.market?.date);
  const issuers = securities.map(({ issuer }) => issuer);
  const actions = mayManage && date && securities.length > 0 && (
    <>
      <Button onClick={() => show((close) => <PricesImport {...{ date, issuers }} onClose={close} />)}>
        {names("priceFiles.open")}
      </Button>
      <Button tone="primary" onClick={() => show((close) => <PricesDialog securities={securities} onClose={close} />)}>
        {t("enterPrices")}
      </Button>
    </>
  );
  const choices = VIEWS.map((value) => ({ value, label: t(`views.${value}`) }));
  return (
    <>
      <PageHeader title={names("pages.collateral")} intro={t("intro")} actions={actions} />
      {watch && watch.unpriced > 0 && <Notice tint="warn">{t("unpriced", { count: watch.unpriced })}</Notice>}
      {watch && watch.maturing > 0 && (
        <Notice>{t("maturing", { count: watch.maturing, days: watch.maturingDays })}</Notice>
      )}
      <WaitingRequests queue="/risk/approvals" kinds={["collateral", "security-prices"]} />
      <Card flush>
        <ServerList<Row, "memberId" | "issuer" | "maturityDate" | "valuedOn">
          label={t("instruments")}
          queryKey={["collateral", view]}
          load={(input) => collateral.query({ ...input, show: view })}
          rowKey={(row) => row.id}
          empty={t(`empty.${view}`)}
          refreshMs={SLOW_MS}
          tools={<Segments label={t("show")} choices={choices} value={view} onChange={setView} />}
          columns={[
            {
              header: names("riskWords.member"),
              sort: "memberId",
              text: (row) => row.memberName,
              cell: (row) => <MemberLink id={row.member} name={row.memberName} />,
            },
            ...columns,
          ]}
        />
      </Card>
      {dialog}
    </>
  );
}
