"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useRef, useState } from "react";
import { formatDate, timeOf } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { OpeningDialog } from "../cases/opening-dialog";
import { useCan } from "../shell/session";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Button, ButtonLink } from "../ui/button";
import { Card, PageHeader } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Loaded, Notice } from "../ui/states";
import { LIVE_MS, SeverityBadge } from "./alert-list";
import { useOrderColumns, useTradeColumns } from "./dealing-columns";
import { EvidenceChart } from "./evidence-chart";
import { NetworkGraph } from "./network";
import { PartyLine } from "./party";
import { Replay } from "./replay/replay";

type Alert = ApiOutputs["surveillance"]["alert"];

function Decisions({ alert: { id, run, status, caseId, repeats }, title }: { alert: Alert; title: string }) {
  const t = useTranslations("surveillance.alert");
  const opening = useTranslations("cases.opening");
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const may = useCan("surveillance.manage") && run === 0 && caseId === null;
  const dismiss = () =>
    show((close) => (
      <ReasonDialog
        {...{ title: t("dismissTitle"), description: t("dismissText"), action: t("dismiss"), done: t("dismissDone") }}
        call={(reason) => client.surveillance.dismiss.mutate({ id, repeats, reason })}
        onClose={close}
      />
    ));
  return (
    <>
      {caseId !== null && (
        <ButtonLink href={`/surveillance/cases/${caseId}`}>{t("inCase", { id: String(caseId) })}</ButtonLink>
      )}
      {may && status === "open" && <Button onClick={dismiss}>{t("dismiss")}</Button>}
      {may && (
        <Button
          tone="primary"
          onClick={() => show((close) => <OpeningDialog about={{ alertId: id }} title={title} onClose={close} />)}
        >
          {opening("action")}
        </Button>
      )}
      {dialog}
    </>
  );
}

function Findings({ alert, onReplay }: { alert: Alert; onReplay: (seq: number) => void }) {
  const t = useTranslations("surveillance.alert");
  const { findings, repeats, symbol } = alert;
  return (
    <Card title={t("what")} flush className="lg:col-span-2">
      <ul className="max-h-72 divide-y overflow-y-auto">
        {findings.map(({ id, words, fromAt, toAt, fromSeq }) => (
          <li key={id} className="flex items-start gap-3 px-4 py-3">
            <p className="min-w-0 flex-1">
              <span className="block text-xs text-muted tabular-nums">
                {[...new Set([fromAt, toAt].map(timeOf))].join(" – ")}
              </span>
              {words}
            </p>
            {symbol !== null && (
              <Button size="small" onClick={() => onReplay(fromSeq)}>
                {t("replayThis")}
              </Button>
            )}
          </li>
        ))}
      </ul>
      {repeats > findings.length && (
        <p className="border-t px-4 py-2 text-xs text-muted">
          {t("moreFindings", { shown: findings.length, total: repeats })}
        </p>
      )}
    </Card>
  );
}

function Dealings({ alert: { id, repeats } }: { alert: Alert }) {
  const t = useTranslations("surveillance");
  const client = useApiClient();
  const [orderColumns, tradeColumns] = [useOrderColumns(), useTradeColumns()];
  const list = { searchable: false, pageSize: 10, rowKey: (row: { id: number }) => row.id };
  return (
    <>
      <Card flush title={t("ordersBehind")}>
        <ServerList
          {...{ ...list, label: t("ordersBehind"), empty: t("noOrders"), columns: orderColumns }}
          queryKey={["alert-orders", id, repeats]}
          load={({ page, pageSize }) => client.surveillance.orders.query({ id, page, pageSize })}
        />
      </Card>
      <Card flush title={t("tradesBehind")}>
        <ServerList
          {...{ ...list, label: t("tradesBehind"), empty: t("noTrades"), columns: tradeColumns }}
          queryKey={["alert-trades", id, repeats]}
          load={({ page, pageSize }) => client.surveillance.trades.query({ id, page, pageSize })}
        />
      </Card>
    </>
  );
}

function Evidence({ alert }: { alert: Alert }) {
  const t = useTranslations();
  const { id, pattern, symbol, commodity, parties, dismissal } = alert;
  const network = useQuery(useApi().surveillance.network.queryOptions({ id }));
  const [replayed, setReplayed] = useState({ seq: alert.findings[0]?.fromSeq, turn: 0 });
  const replay = useRef<HTMLDivElement>(null);
  const title = t("surveillance.alert.title", {
    pattern: t(`findings.patterns.${pattern}`),
    symbol: symbol ?? commodity,
  });
  function replayFrom(seq: number): void {
    setReplayed({ seq, turn: replayed.turn + 1 });
    replay.current?.scrollIntoView({ block: "center" });
  }
  return (
    <>
      <PageHeader
        title={title}
        intro={
          <>
            <SeverityBadge severity={alert.severity} />{" "}
            {t("surveillance.alert.intro", { id: String(id), date: formatDate(alert.date) })}
          </>
        }
        actions={<Decisions alert={alert} title={title} />}
      />
      {alert.run !== 0 && <Notice>{t("surveillance.alert.fromRun")}</Notice>}
      {alert.status === "dismissed" && (
        <Notice tint="neutral">{t("surveillance.alert.dismissed", { reason: dismissal ?? "" })}</Notice>
      )}
      <div className="grid gap-5 lg:grid-cols-3">
        <Findings alert={alert} onReplay={replayFrom} />
        <Card title={t("surveillance.queue.who")}>
          <div className="grid gap-2">
            {parties.length === 0 && <span className="text-muted">{t("surveillance.wholeMarket")}</span>}
            {parties.map((party) => (
              <PartyLine key={party.id} party={party} />
            ))}
          </div>
        </Card>
      </div>
      <div className="grid gap-5 lg:grid-cols-5">
        <EvidenceChart id={id} className="lg:col-span-3" />
        <Card title={t("surveillance.network.title")} className="lg:col-span-2">
          <Loaded query={network}>{(found) => <NetworkGraph network={found} />}</Loaded>
        </Card>
      </div>
      {symbol !== null && replayed.seq !== undefined && (
        <div ref={replay}>
          <Replay key={replayed.turn} seq={replayed.seq} symbol={symbol} accounts={parties.map((party) => party.id)} />
        </div>
      )}
      <Dealings alert={alert} />
    </>
  );
}

export function AlertPage({ id }: { id: number }) {
  const query = useQuery(useApi().surveillance.alert.queryOptions({ id }, { refetchInterval: LIVE_MS }));
  return <Loaded query={query}>{(alert) => <Evidence alert={alert} />}</Loaded>;
}
