"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { formatDate } from "@/server/core/formats/time";
import type { MasterRow } from "@/server/office/contracts/master";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient } from "../../api/client";
import { APPROVALS_REFRESH_MS } from "../../approvals/approval-queue";
import { useQuote } from "../../market/live-market";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { BLANK, Lots } from "../../ui/figures";
import { Card, PageHeader } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { StageBadge } from "../stage";
import { NewDraftDialog } from "./new-draft-dialog";

type Sort = "stage" | "symbol" | "launchDate" | "expiryDate";

const VIEWS = ["current", "ended"] as const;

function OpenInterest({ symbol }: { symbol: string }) {
  const quote = useQuote(symbol);
  return quote ? <Lots lots={quote.openInterestLots} /> : BLANK;
}

function useColumns(): Column<MasterRow, Sort>[] {
  const t = useTranslations();
  const dateColumn = (term: "launchDate" | "expiryDate"): Column<MasterRow, Sort> => ({
    header: t(`specification.terms.${term}`),
    sort: term,
    numeric: true,
    secondary: term === "launchDate",
    text: ({ [term]: date }) => date && formatDate(date),
    cell: ({ [term]: date }) => (date ? formatDate(date) : BLANK),
  });
  return [
    {
      header: t("specification.terms.symbol"),
      sort: "symbol",
      text: (row) => row.symbol,
      cell: ({ draftId, symbol }) => (
        <Link href={`/exchange/contracts/${draftId ? `drafts/${draftId}` : symbol}`} prefetch={false} className="link">
          {symbol}
        </Link>
      ),
    },
    { header: t("specification.terms.description"), prose: true, secondary: true, text: (row) => row.description },
    {
      header: t("contractMaster.stage"),
      sort: "stage",
      text: (row) => t(`specification.stages.${row.stage}`),
      cell: (row) => (
        <>
          <StageBadge stage={row.stage} />{" "}
          {row.changeWaiting && <Badge tint="warn">{t("contractMaster.changeWaiting")}</Badge>}
        </>
      ),
    },
    {
      header: t("specification.sections.settlement"),
      secondary: true,
      text: (row) => t(row.delivered ? "specification.delivered" : "specification.cashSettled"),
    },
    dateColumn("launchDate"),
    dateColumn("expiryDate"),
    {
      header: t("market.openInterest"),
      numeric: true,
      secondary: true,
      cell: (row) => <OpenInterest symbol={row.symbol} />,
    },
  ];
}

export function ContractMaster() {
  const t = useTranslations("contractMaster");
  const title = useTranslations("pages")("contracts");
  const client = useApiClient();
  const columns = useColumns();
  const mayManage = useCan("contracts.manage");
  const [view, setView] = useState<(typeof VIEWS)[number]>("current");
  const [dialog, show] = useDialog();
  const views = VIEWS.map((value) => ({ value, label: t(`views.${value}`) }));
  const create = mayManage && (
    <Button tone="primary" onClick={() => show((close) => <NewDraftDialog onClose={close} />)}>
      {t("new")}
    </Button>
  );
  return (
    <>
      <PageHeader title={title} intro={t("intro")} actions={create} />
      <Card flush>
        <ServerList
          label={title}
          queryKey={["contract-master", view]}
          load={(input: ListInput<Sort>) => client.contracts.list.query({ ...input, show: view })}
          rowKey={(row) => `${row.draftId} ${row.symbol}`}
          empty={t(`empty.${view}`)}
          refreshMs={APPROVALS_REFRESH_MS}
          columns={columns}
          tools={<Segments label={t("show")} choices={views} value={view} onChange={setView} />}
        />
      </Card>
      {dialog}
    </>
  );
}
