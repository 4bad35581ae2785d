"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApi, useApiClient } from "../../../api/client";
import { Change, formatPrice } from "../../../market/prices";
import { SLOW } from "../../../risk/pace";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { useCan } from "../../../shell/session";
import { ReasonDialog, useDialog, type ShowDialog } from "../../../ui/asking";
import { ButtonLink } from "../../../ui/button";
import { Card, PageHeader } from "../../../ui/layout";
import { Empty, Loaded, Notice } from "../../../ui/states";
import { Table } from "../../../ui/table";
import { Constituents, Headlines } from "../../public/share-index";
import { SecurityName } from "../../public/security-name";
import { useColumns } from "../columns";
import { HaltButton, TradingState } from "../halting";
import { useListed, useSecuritiesMarket, type Listed } from "../market-queries";
import { Opener } from "../opener";
import { TermsDialog } from "./terms-dialog";

function Waiting() {
  const t = useTranslations("securitiesDesk");
  const { data } = useQuery(useApi().securitiesDesk.waiting.queryOptions(undefined, SLOW));
  const notice = (page: "calls" | "cancellations", text: string) => (
    <Notice
      tint="warn"
      action={
        <ButtonLink size="small" className="text-ink" href={`/exchange/securities/${page}`}>
          {t("decide")}
        </ButtonLink>
      }
    >
      {text}
    </Notice>
  );
  return (
    data && (
      <>
        {data.cancellations > 0 && notice("cancellations", t("listings.cancellations", { count: data.cancellations }))}
        {data.extensions.length > 0 &&
          notice("calls", t("listings.extensions", { symbols: data.extensions.join(", ") }))}
      </>
    )
  );
}

function DelistDialog({ symbol, onClose }: { symbol: string; onClose: () => void }) {
  const t = useTranslations();
  const { requestListing } = useApiClient().securitiesDesk;
  return (
    <ReasonDialog
      title={t("securitiesRequests.delist", { symbol })}
      description={t("securitiesRequests.delistEffect")}
      hint={t("securitiesDesk.announced")}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      call={(reason, key) => requestListing.mutate({ command: { type: "securities.delist", symbol, reason }, key })}
      onClose={onClose}
    />
  );
}

function Listings({ listed, show }: { listed: Listed[]; show: ShowDialog }) {
  const t = useTranslations("securitiesDesk");
  const named = useTranslations("securityWords");
  const column = useColumns<Listed>();
  const mayManage = useCan("contracts.manage");
  const bandOf = ({ quote: { band, tick } }: Listed) =>
    band && `${formatPrice(band.low, tick)} – ${formatPrice(band.high, tick)}`;
  const spotOf = ({ terms: { spotPeriod } }: Listed) =>
    spotPeriod && named("period", { from: formatDate(spotPeriod.from), to: formatDate(spotPeriod.to) });
  if (listed.length === 0) return <Empty>{t("listings.none")}</Empty>;
  return (
    <Table
      label={t("listings.title")}
      rows={listed}
      rowKey={({ terms }) => terms.symbol}
      columns={[
        { header: t("columns.security"), cell: ({ terms }) => <SecurityName terms={terms} /> },
        { header: t("columns.status"), cell: (row) => <TradingState listed={row} /> },
        column.text("price", ({ price, terms }) => formatPrice(price, terms.tick), { numeric: true }),
        { header: t("columns.change"), numeric: true, cell: ({ quote }) => <Change quote={quote} short /> },
        column.text("limits", bandOf, { numeric: true }),
        column.text("spotPeriod", spotOf, { prose: true }),
        column.actions(mayManage, (row) => (
          <>
            <HaltButton listed={row} show={show} />
            <Opener needs="contracts.manage" show={show} label={t("listings.amend")}>
              {(close) => <TermsDialog before={row.terms} onClose={close} />}
            </Opener>
            <Opener needs="contracts.manage" show={show} tone="quiet" label={t("listings.delist")}>
              {(close) => <DelistDialog symbol={row.terms.symbol} onClose={close} />}
            </Opener>
          </>
        )),
      ]}
    />
  );
}

export function ListingsPage() {
  const t = useTranslations("securitiesDesk");
  const [dialog, show] = useDialog();
  const [{ data: market }, listed] = [useSecuritiesMarket(), useListed()];
  const list = (
    <Opener needs="contracts.manage" show={show} tone="primary" size="usual" label={t("listings.list")}>
      {(close) => <TermsDialog before={null} onClose={close} />}
    </Opener>
  );
  return (
    <>
      <PageHeader title={t("title")} intro={t("listings.intro")} actions={list} />
      <Waiting />
      <WaitingRequests queue="/exchange/approvals" kinds={["securities-listing"]} />
      {market && <Headlines market={market} />}
      <Card flush title={t("listings.title")}>
        <Loaded query={listed}>{(rows) => <Listings listed={rows} show={show} />}</Loaded>
      </Card>
      {listed.data && <Constituents listed={listed.data} />}
      {dialog}
    </>
  );
}
