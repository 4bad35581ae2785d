"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../../api/client";
import { useCan } from "../../shell/session";
import { ConfirmDialog, useDialog, type ShowDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { formatNumber } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { SLOW } from "../pace";
import { WaitingRequests } from "../waiting-requests";
import { RelaxDialog, TermsDialog, type Commodity } from "./dialogs";
import { useLotColumns } from "./lot-columns";
import { ParameterSets } from "./parameter-sets";
import { useTermLines } from "./term-lines";

function CommodityCard({ commodity, show }: { commodity: Commodity; show: ShowDialog }) {
  const t = useTranslations("marginTerms");
  const mayManage = useCan("risk.manage");
  const termLines = useTermLines();
  const lotColumns = useLotColumns<Commodity["futures"][number]>();
  const { name, terms, futures, lastClose, changeWaiting } = commodity;
  const volatility = lastClose
    ? t("volatility", {
        percent: commodity.dailyVolatilityPercent,
        price: formatNumber(lastClose.price),
        date: formatDate(lastClose.date),
      })
    : t("noHistory");
  const actions = (
    <>
      <span className="text-muted">{volatility}</span>
      {changeWaiting && <Badge tint="warn">{t("waiting")}</Badge>}
      {mayManage && !changeWaiting && (
        <Button size="small" onClick={() => show((close) => <TermsDialog commodity={commodity} onClose={close} />)}>
          {t("change")}
        </Button>
      )}
    </>
  );
  return (
    <Card title={name} actions={actions} flush>
      <dl className="grid grid-cols-2 gap-x-4 gap-y-2 border-b bg-sunken/40 px-4 py-3 sm:grid-cols-5">
        {termLines(terms).map(({ label, value }) => (
          <div key={label}>
            <dt className="text-xs text-muted">{label}</dt>
            <dd className="font-medium tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      <Table
        label={t("lotMargins", { name })}
        rows={futures}
        rowKey={(future) => future.symbol}
        columns={[
          { header: t("contract"), text: (future) => future.symbol },
          {
            header: t("floor"),
            numeric: true,
            secondary: true,
            text: (future) => t("percent", { value: future.floorPercent }),
          },
          ...lotColumns,
        ]}
      />
    </Card>
  );
}

export function MarginsPage() {
  const t = useTranslations("marginTerms");
  const pages = useTranslations("pages");
  const mayManage = useCan("risk.manage");
  const { refresh } = useApiClient().risk;
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().risk.margins.queryOptions(undefined, SLOW));
  const first = query.data?.commodities[0]?.futures[0]?.symbol;
  const askToRefresh = () =>
    show((close) => (
      <ConfirmDialog
        title={t("refreshTitle")}
        description={t("refreshEffect")}
        action={t("refresh")}
        done={t("refreshed")}
        call={(key) => refresh.mutate({ key })}
        onClose={close}
      />
    ));
  const actions = mayManage && (
    <>
      <Button onClick={() => show((close) => <RelaxDialog onClose={close} />)}>{t("relax")}</Button>
      <Button tone="primary" onClick={askToRefresh}>
        {t("refresh")}
      </Button>
    </>
  );
  const intro = query.data && t("intro", { at: formatInstant(query.data.refreshedAt) });
  return (
    <>
      <PageHeader title={pages("marginTerms")} intro={intro} actions={actions} />
      <WaitingRequests queue="/risk/approvals" kinds={["margin-terms", "relaxation"]} />
      <Loaded query={query}>
        {({ commodities }) =>
          commodities.length === 0 ? (
            <Empty>{t("none")}</Empty>
          ) : (
            commodities.map((commodity) => <CommodityCard key={commodity.code} commodity={commodity} show={show} />)
          )
        }
      </Loaded>
      {first && <ParameterSets first={first} />}
      {dialog}
    </>
  );
}
