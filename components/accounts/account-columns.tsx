import type { useTranslations } from "next-intl";
import { Money } from "../ui/figures";
import type { Column } from "../ui/table";

type Translate = ReturnType<typeof useTranslations<"accounts">>;

/** The client's name and code, for lists that span a broker's accounts. */
export function accountColumns<Row extends { account: string; accountName: string }, Sort extends string>(
  t: Translate,
  sort: Sort,
): Column<Row, Sort>[] {
  return [
    { header: t("client"), text: (row) => row.accountName },
    {
      header: t("code"),
      sort,
      secondary: true,
      text: (row) => row.account,
      cell: (row) => <span className="text-muted tabular-nums">{row.account}</span>,
    },
  ];
}

export function moneyColumn<Row>(
  header: string,
  taka: (row: Row) => string,
  options: { signed?: boolean; secondary?: boolean } = {},
): Column<Row> {
  return {
    header,
    numeric: true,
    secondary: options.secondary,
    text: taka,
    cell: (row) => <Money taka={taka(row)} signed={options.signed} />,
  };
}
