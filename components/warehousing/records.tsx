"use client";

// A provider's cash movements and stock counts.
import { useTranslations } from "next-intl";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { messages } from "../messages/catalogue";
import { isKeyOf } from "../messages/form-words";
import { useDates } from "../messages/dates";
import { Money } from "../ui/figures";
import { Card } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";

type Movement = ApiOutputs["provider"]["movements"]["rows"][number];
type Count = ApiOutputs["provider"]["counts"]["rows"][number];

export function Movements({ provider }: { provider: string }) {
  const t = useTranslations("warehousing.movements");
  const { formatDate } = useDates();
  const words = useTranslations();
  const { movements } = useApiClient().provider;
  const kindOf = ({ kind }: Movement) => (isKeyOf(messages.ledger.kinds, kind) ? words(`ledger.kinds.${kind}`) : kind);
  const bookOf = ({ book }: Movement) =>
    isKeyOf(messages.warehousing.movements.books, book) ? t(`books.${book}`) : book;
  const columns: Column<Movement, "date">[] = [
    { header: t("date"), sort: "date", secondary: true, text: (row) => formatDate(row.date) },
    {
      header: t("book"),
      prose: true,
      text: bookOf,
      cell: (row) => (
        <>
          {bookOf(row)} <span className="block text-xs text-muted md:hidden">{formatDate(row.date)}</span>
        </>
      ),
    },
    { header: t("kind"), secondary: true, text: kindOf },
    { header: t("reference"), prose: true, secondary: true, text: (row) => row.reference },
    {
      header: t("amount"),
      numeric: true,
      text: (row) => row.amount,
      cell: (row) => <Money signed taka={row.amount} />,
    },
  ];
  return (
    <Card flush title={t("title")}>
      <ServerList
        label={t("title")}
        queryKey={["provider-movements", provider]}
        load={(input: ListInput<"date">) => movements.query({ ...input, provider })}
        columns={columns}
        rowKey={(row) => row.id}
        empty={t("empty")}
        searchable={false}
        pageSize={10}
      />
    </Card>
  );
}

export function StockCounts({ provider }: { provider: string }) {
  const t = useTranslations("warehousing.counts");
  const { formatDate } = useDates();
  const { counts } = useApiClient().provider;
  const differences = (count: Count) =>
    count.differences.map((line) => t("difference", { ...line, receipt: String(line.receipt) })).join(" ") ||
    t("agreed");
  const columns: Column<Count, "date">[] = [
    { header: t("date"), sort: "date", text: (row) => formatDate(row.date) },
    { header: t("warehouse"), prose: true, text: (row) => row.warehouseName },
    { header: t("countedBy"), prose: true, secondary: true, text: (row) => row.countedBy },
    { header: t("lots"), numeric: true, secondary: true, text: (row) => row.lots },
    { header: t("result"), prose: true, text: differences },
  ];
  return (
    <Card flush title={t("title")}>
      <ServerList
        label={t("title")}
        queryKey={["provider-counts", provider]}
        load={(input: ListInput<"date">) => counts.query({ ...input, provider })}
        columns={columns}
        rowKey={(row) => row.id}
        empty={t("empty")}
        searchable={false}
        pageSize={5}
      />
    </Card>
  );
}
