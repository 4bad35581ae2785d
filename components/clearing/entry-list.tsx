"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import type { ListInput, Page } from "@/server/office/list.schema";
import { moneyColumn } from "../accounts/account-columns";
import type { ApiOutputs } from "../api/client";
import { SLOW_MS } from "../risk/pace";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";

type Entry = ApiOutputs["funds"]["entries"]["rows"][number];

interface EntryListProps {
  title: string;
  /** Whose entries they are. */
  holder: string;
  load: (input: ListInput<"date">) => Promise<Page<Entry>>;
  withMembers?: boolean;
}

export function EntryList({ title, holder, load, withMembers }: EntryListProps) {
  const t = useTranslations("clearingWords");
  const kinds = useTranslations("ledger.kinds");
  const referenceOf = ({ reference }: Entry) =>
    /^\d{4}-\d\d-\d\d$/.test(reference) ? formatDate(reference) : reference;
  return (
    <Card title={title} flush>
      <ServerList<Entry, "date">
        label={title}
        queryKey={["ledger-entries", holder]}
        load={load}
        rowKey={(row) => row.id}
        empty={t("noEntries")}
        pageSize={10}
        refreshMs={SLOW_MS}
        columns={[
          { header: t("date"), sort: "date", text: (row) => row.date, cell: (row) => formatDate(row.date) },
          { header: t("what"), text: (row) => kinds(row.kind) },
          { header: t("member"), exportOnly: !withMembers, text: (row) => row.memberName },
          { header: t("reference"), prose: true, secondary: true, text: referenceOf },
          moneyColumn(t("amount"), (row) => row.amount, { signed: true }),
        ]}
      />
    </Card>
  );
}
