"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useApi, useApiClient } from "../api/client";
import { Downloads } from "../sheets/downloads";
import { useCan } from "../shell/session";
import { AlertList, LIVE_MS } from "../surveillance/alert-list";
import { useTradeColumns, type Trade } from "../surveillance/dealing-columns";
import { PartyLine } from "../surveillance/party";
import { ReasonDialog, useDialog } from "../ui/asking";
import { Button } from "../ui/button";
import { formatNumber } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import { Loaded } from "../ui/states";
import { CaseStatus, type Case } from "./case-list";
import { History } from "./history";
import { Levers } from "./levers";

const TRADE_VIEWS = ["evidence", "all"] as const;

function Trades({ file: { id, history }, writable }: { file: Case; writable: boolean }) {
  const t = useTranslations();
  const client = useApiClient();
  const columns = useTradeColumns();
  const [dialog, showDialog] = useDialog();
  const [show, setShow] = useState<(typeof TRADE_VIEWS)[number]>("evidence");
  const annul = ({ id: tradeId, buyer, seller, lots, symbol, price, ofSecurity }: Trade) =>
    showDialog((close) => (
      <ReasonDialog
        title={t("cases.annul.title", { id: String(tradeId) })}
        description={t(ofSecurity ? "cases.annul.securityText" : "cases.annul.text", {
          buyer: buyer.name,
          seller: seller.name,
          lots,
          symbol,
          price: formatNumber(price),
        })}
        {...{ action: t("cases.send"), done: t("ui.sentForApproval"), hint: t("cases.annul.hint"), onClose: close }}
        call={(reason, key) => client.cases.act.mutate({ id, key, action: { kind: "annul", tradeId, reason } })}
      />
    ));
  const action = (trade: Trade) =>
    !trade.annulled && (
      <Button size="small" onClick={() => annul(trade)}>
        {t("cases.annul.action")}
      </Button>
    );
  const choices = TRADE_VIEWS.map((value) => ({ value, label: t(`cases.tradeViews.${value}`) }));
  return (
    <Card flush title={t("cases.trades")}>
      <ServerList
        {...{ label: t("cases.trades"), empty: t("surveillance.noTrades"), pageSize: 10 }}
        queryKey={["case-trades", id, show, history.filter(({ approval }) => approval?.status === "applied").length]}
        load={({ search, page, pageSize }) => client.cases.trades.query({ id, show, search, page, pageSize })}
        rowKey={(trade) => trade.id}
        tools={<Segments label={t("cases.show")} choices={choices} value={show} onChange={setShow} />}
        columns={
          writable ? [...columns, { header: t("ui.actions"), hideHeader: true, numeric: true, cell: action }] : columns
        }
      />
      {dialog}
    </Card>
  );
}

function CaseFile({ file }: { file: Case }) {
  const t = useTranslations();
  const { id, title, status, assignee, parties } = file;
  const manages = useCan("surveillance.manage");
  const writable = manages && status !== "closed";
  return (
    <>
      <PageHeader
        title={t("cases.heading", { id: String(id), title })}
        intro={
          <>
            <CaseStatus status={status} /> {assignee}
          </>
        }
        actions={
          <>
            <span className="text-muted">{t("cases.evidence")}</span>
            <Downloads request={{ name: "caseEvidence", input: { id } }} />
          </>
        }
      />
      <div className="grid items-start gap-5 lg:grid-cols-[2fr_1fr]">
        <History file={file} writable={writable} />
        <div className="grid min-w-0 gap-5">
          <Card title={t("cases.parties")}>
            <div className="grid gap-2">
              {parties.length === 0 && <p className="text-muted">{t("cases.noParties")}</p>}
              {parties.map((party) => (
                <PartyLine key={party.id} party={party} />
              ))}
            </div>
          </Card>
          {manages && <Levers file={file} />}
        </div>
      </div>
      <Card flush title={t("pages.alerts")}>
        <AlertList filter={{ caseId: id }} />
      </Card>
      <Trades file={file} writable={writable} />
    </>
  );
}

export function CasePage({ id }: { id: number }) {
  const query = useQuery(useApi().cases.get.queryOptions({ id }, { refetchInterval: LIVE_MS }));
  return <Loaded query={query}>{(file) => <CaseFile file={file} />}</Loaded>;
}
