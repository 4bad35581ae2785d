"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useApi } from "../api/client";
import { WaitingNotice } from "../approvals/waiting-notice";
import { Price } from "../market/prices";
import { useActionColumn } from "../risk/action-column";
import { WaitingRequests } from "../risk/waiting-requests";
import { useCan } from "../shell/session";
import { useDialog } from "../ui/asking";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Lots } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { useBasisText } from "./basis-text";
import { OpenPoll } from "./open-poll";
import { PriceDialog, type Unsettled } from "./price-dialog";
import { SpotImport } from "./spot-import";

/** Quotes and trades change these, and no feed tells of that. */
const LIVE = { refetchInterval: 3000 };

function ToSettle({ date, futures }: { date: string; futures: Unsettled[] }) {
  const t = useTranslations("pricing");
  const basisText = useBasisText();
  const [dialog, show] = useDialog();
  const action = useActionColumn("prices.publish", show);
  const missing = ({ needed, settlement }: Unsettled) => needed && !settlement;
  const requested = futures.filter((future) => future.requested).map(({ symbol }) => symbol);
  const methodOf = (future: Unsettled) =>
    future.settlement ? basisText(future.settlement.basis) : t(missing(future) ? "settle.missing" : "settle.closing");
  return (
    <>
      {requested.length > 0 && <WaitingNotice>{t("settle.waiting", { symbols: requested.join(", ") })}</WaitingNotice>}
      <Card flush title={t("settle.title")}>
        {futures.length === 0 ? (
          <Empty>{t("settle.none")}</Empty>
        ) : (
          <Table<Unsettled>
            label={t("settle.title")}
            rows={futures.toSorted((a, b) => Number(b.final) - Number(a.final))}
            rowKey={(future) => future.symbol}
            columns={[
              { header: t("contract"), text: (future) => future.symbol },
              {
                header: t("settle.why"),
                cell: ({ final }) => (
                  <Badge tint={final ? "warn" : "neutral"}>{t(final ? "settle.expires" : "settle.untraded")}</Badge>
                ),
              },
              { header: t("openLots"), numeric: true, secondary: true, cell: (row) => <Lots lots={row.openLots} /> },
              {
                header: t("settle.at"),
                numeric: true,
                cell: (row) =>
                  missing(row) ? (
                    <Badge tint="bad">{t("settle.noPrice")}</Badge>
                  ) : (
                    <Price symbol={row.symbol} price={row.settlement?.price ?? row.close} />
                  ),
              },
              { header: t("method"), prose: true, secondary: true, text: methodOf },
              action(t("settle.set"), (future, close) => <PriceDialog {...{ future, date }} onClose={close} />),
            ]}
          />
        )}
        {dialog}
      </Card>
    </>
  );
}

/** The operator's day in prices: what expires or has not traded, and the spot polls. */
export function PricesDesk() {
  const t = useTranslations();
  const { prices } = useApi();
  const mayPublish = useCan("prices.publish");
  const [dialog, show] = useDialog();
  const polls = useQuery(prices.polls.queryOptions(undefined, LIVE));
  const toSettle = useQuery(prices.toSettle.queryOptions(undefined, LIVE));
  const { data } = polls;
  const actions = mayPublish && data && (
    <Button onClick={() => show((close) => <SpotImport date={data.date} polls={data.polls} onClose={close} />)}>
      {t("priceFiles.open")}
    </Button>
  );
  return (
    <>
      <PageHeader title={t("pages.pricesDesk")} intro={t("pricing.deskIntro")} actions={actions} />
      <WaitingRequests queue="/exchange/approvals" kinds={["benchmark-spot", "spot-file"]} />
      <Loaded query={polls}>
        {({ date, policy, polls: open }) => (
          <>
            <Loaded query={toSettle}>{(futures) => <ToSettle {...{ date, futures }} />}</Loaded>
            <div className="grid gap-5 xl:grid-cols-2">
              {open.map((poll) => (
                <OpenPoll key={poll.code} {...{ poll, date }} quorum={policy.pollQuorum} />
              ))}
            </div>
          </>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
