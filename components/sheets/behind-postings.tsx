"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { isOfDealing, type Span, type Trace } from "@/server/office/ledger/trace.schema";
import { moneyColumn } from "../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../api/client";
import { entryName } from "../messages/ledger-words";
import { useDates } from "../messages/dates";
import { useCan } from "../shell/session";
import { Money } from "../ui/figures";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Behind } from "./behind-dialog";
import { TraceButton } from "./trace-button";

type Row = ApiOutputs["ledger"]["postings"]["rows"][number];

interface PostingsProps {
  filter: Span & NonNullable<Trace["postings"]>;
  onOpen?: (behind: Behind) => void;
}

export function PostingsBehind({ filter, onOpen }: PostingsProps) {
  const t = useTranslations();
  const { formatDate } = useDates();
  const { ledger } = useApiClient();
  const postings = useCan("accounts.read") ? ledger.postings : ledger.anyPostings;
  const { data: all } = useQuery({
    queryKey: ["postings-sum", filter],
    queryFn: () => postings.query({ ...filter, pageSize: 1 }),
  });
  function amountOf({ amount, date, kind, holder }: Row) {
    const money = <Money taka={amount} signed />;
    if (!onOpen || filter.book !== "account" || !isOfDealing(kind)) return money;
    const trace = { from: date, to: date, dealing: { account: holder } };
    const figure = formatTaka(amount, { signed: true });
    return <TraceButton onClick={() => onOpen({ label: entryName(t, kind), figure, trace })}>{money}</TraceButton>;
  }
  const particulars = (row: Row) => (
    <>
      {entryName(t, row.kind, row.reference)}
      <span className="block text-xs text-muted md:hidden">{formatDate(row.date)}</span>
    </>
  );
  const sum = all && all.total > 0 && (
    <p className="text-muted">{t("behind.sum", { count: all.total, amount: formatTaka(all.net, { signed: true }) })}</p>
  );
  return (
    <Card title={t("behind.postings")} actions={sum} flush>
      <ServerList<Row, "entry">
        label={t("behind.postings")}
        queryKey={["postings-behind", filter]}
        load={(input) => postings.query({ ...input, ...filter })}
        rowKey={(row) => `${row.entry} ${row.line}`}
        empty={t("documents.noPostings")}
        bare
        pageSize={8}
        columns={[
          { header: t("statement.date"), secondary: true, cell: (row) => formatDate(row.date) },
          { header: t("documents.entry"), secondary: true, text: (row) => row.entry },
          { header: t("behind.holder"), exportOnly: filter.holder !== undefined, text: (row) => row.holder },
          { header: t("documents.particulars"), prose: true, cell: particulars },
          { header: t("behind.amount"), numeric: true, cell: amountOf },
          moneyColumn(t("behind.running"), (row) => row.running, { secondary: true }),
        ]}
      />
    </Card>
  );
}
