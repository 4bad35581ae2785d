"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import { ACCOUNT_KINDS, type AccountKind } from "@/server/office/documents/document.schema";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { NOTICES_REFRESH_MS } from "../notices/inbox-link";
import { MessageStatus } from "../notices/message-status";
import { Badge } from "../ui/badge";
import { BLANK } from "../ui/figures";
import { Select } from "../ui/select";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";

type Row = ApiOutputs["documents"]["list"]["rows"][number];

function useDispatchColumns(): Column<Row>[] {
  const t = useTranslations("documentDesk");
  const { formatDate, formatInstant } = useDates();
  const statuses = useTranslations("outbox.statuses");
  const said = ({ way, date }: Row["dispatches"][number]) =>
    t("on", { what: t(`ways.${way}`), date: formatDate(date) });
  const lastEmail = (row: Row) => row.emails.findLast(({ status }) => status === "sent") ?? row.emails.at(-1);
  const emailText = (row: Row) => {
    const email = lastEmail(row);
    return email ? `${statuses(email.status)}: ${email.address}` : null;
  };
  function emailCell(row: Row) {
    const email = lastEmail(row);
    return email ? (
      <MessageStatus status={email.status} />
    ) : (
      <span className="text-muted">{row.inboxAt === null ? BLANK : t("noEmail")}</span>
    );
  }
  function receiptCell({ receipt, inboxAt }: Row) {
    if (receipt) return <Badge tint="good">{said(receipt)}</Badge>;
    return <span className="text-muted">{t(inboxAt === null ? "ownAccount" : "noReceipt")}</span>;
  }
  const instant = (at: number | null | undefined) => (at ? formatInstant(at) : null);
  const paper = (row: Row) =>
    row.dispatches.filter(({ way }) => way !== "opened").map((copy) => `${said(copy)}: ${copy.reference}`);
  return [
    { header: t("inbox"), exportOnly: true, text: (row) => instant(row.inboxAt) },
    { header: t("email"), secondary: true, text: emailText, cell: emailCell },
    { header: t("emailSent"), exportOnly: true, text: (row) => instant(lastEmail(row)?.sentAt) },
    { header: t("paper"), exportOnly: true, text: (row) => paper(row).join("; ") },
    { header: t("receipt"), secondary: true, text: (row) => row.receipt && said(row.receipt), cell: receiptCell },
  ];
}

/** A client's own documents or, as `broker`, all its accounts' with their dispatch. */
export function DocumentList({ workspace, label }: { workspace: "client" | "broker"; label: string }) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const client = useApiClient();
  const ofBroker = workspace === "broker";
  const [kind, setKind] = useState<AccountKind | undefined>(ofBroker ? "contract-note" : undefined);
  const [date, setDate] = useState<string>();
  const [unreceived, setUnreceived] = useState(false);
  const { data: days = [] } = useQuery(
    useApi().market.pastDays.queryOptions(undefined, { staleTime: 60_000, enabled: ofBroker }),
  );
  const dispatchColumns = useDispatchColumns();
  const link = (row: Row) => (
    <>
      <Link href={`/${workspace}/documents/${row.id}`} prefetch={false} className="link">
        {t(`documents.kinds.${row.kind}`)}
      </Link>
      <span className="block text-xs text-muted tabular-nums">{row.reference}</span>
    </>
  );
  const holder = (row: Row) => (
    <>
      {row.accountName}
      <span className="block text-xs text-muted tabular-nums">{row.account}</span>
    </>
  );
  const columns: Column<Row, "date">[] = [
    { header: t("documentDesk.document"), prose: true, text: (row) => t(`documents.kinds.${row.kind}`), cell: link },
    { header: t("documents.number"), exportOnly: true, text: (row) => row.reference },
    {
      header: t("statement.date"),
      sort: "date",
      text: (row) => row.period.to,
      cell: (row) => formatDate(row.period.to),
    },
    { header: t("accounts.client"), exportOnly: !ofBroker, prose: true, text: (row) => row.accountName, cell: holder },
    { header: t("accounts.code"), exportOnly: true, text: (row) => row.account },
    ...(ofBroker ? dispatchColumns : []),
  ];
  const kinds = [
    { value: "", label: t("documentDesk.anyKind") },
    ...ACCOUNT_KINDS.map((value) => ({ value, label: t(`documents.kinds.${value}`) })),
  ];
  const dates = [
    { value: "", label: t("documentDesk.anyDay") },
    ...days.map((value) => ({ value, label: formatDate(value) })),
  ];
  const tools = (
    <>
      <div className="max-sm:w-40">
        <Select
          label={t("documentDesk.kind")}
          choices={kinds}
          value={kind ?? ""}
          onChange={(value) => setKind(ACCOUNT_KINDS.find((each) => each === value))}
        />
      </div>
      {ofBroker && (
        <>
          <Select
            label={t("documents.tradingDay")}
            choices={dates}
            value={date ?? ""}
            onChange={(value) => setDate(value || undefined)}
          />
          <label className="flex items-center gap-1.5 text-xs">
            <input
              type="checkbox"
              className="size-4 accent-brand"
              checked={unreceived}
              onChange={({ target }) => setUnreceived(target.checked)}
            />
            {t("documentDesk.unreceived")}
          </label>
        </>
      )}
    </>
  );
  const filter = { kind, date, unreceived };
  return (
    <ServerList<Row, "date">
      {...{ label, columns, tools }}
      queryKey={["documents", filter]}
      load={(input) => client.documents.list.query({ ...input, ...filter })}
      rowKey={(row) => row.id}
      empty={t("documentDesk.none")}
      searchable={ofBroker}
      pageSize={ofBroker ? 10 : 20}
      refreshMs={NOTICES_REFRESH_MS}
    />
  );
}
