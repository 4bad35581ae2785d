import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatMoney } from "@/server/core/formats/money";
import type { Party } from "@/server/office/surveillance/parties";
import type { Messages } from "../../messages/catalogue";
import { useDates } from "../../messages/dates";
import { Badge, type Tint } from "../../ui/badge";
import { BLANK, formatNumber } from "../../ui/figures";
import type { Column } from "../../ui/table";

type Heading = keyof Messages["securitiesDesk"]["columns"];
type Status = keyof Messages["securitiesDesk"]["statuses"];

const TINTS: Partial<Record<Status, Tint>> = {
  ...{ open: "info", asked: "info", waiting: "info", agreed: "warn", uptick: "warn", "closed-out": "warn" },
  ...{ executed: "good", settled: "good", matched: "good", repurchased: "good", trading: "good", allowed: "good" },
  ...{ failed: "bad", defaulted: "bad", mismatched: "bad", cancelled: "bad", suspended: "bad", refused: "bad" },
  ...{ "net-limit": "bad", margin: "bad", default: "bad", "member-barred": "bad" },
};

export function StatusBadge({ status }: { status: Status }) {
  const t = useTranslations("securitiesDesk.statuses");
  return <Badge tint={TINTS[status]}>{t(status)}</Badge>;
}

export function TwoLines({ note, children }: { note: ReactNode; children: ReactNode }) {
  return (
    <>
      {children}
      <span className="block text-xs font-normal text-muted">{note}</span>
    </>
  );
}

/** Makes columns that show a figure as people read it, and export it as a spreadsheet does. */
export function useColumns<Row>() {
  const t = useTranslations("securitiesDesk");
  const { formatDate } = useDates();
  function column<Value extends string | number>(
    show: (value: Value, row: Row) => ReactNode,
    look: Partial<Column<Row>>,
  ) {
    return (heading: Heading, read: (row: Row) => Value | null, more?: Partial<Column<Row>>): Column<Row> => ({
      header: t(`columns.${heading}`),
      text: read,
      cell(row) {
        const value = read(row);
        return value === null ? BLANK : show(value, row);
      },
      ...look,
      ...more,
    });
  }
  return {
    text: column((value) => value, {}),
    date: column<string>((value) => formatDate(value), {}),
    count: column<number>((value) => formatNumber(value), { numeric: true }),
    price: column<string>((value) => formatNumber(value, { decimals: 2 }), { numeric: true }),
    money: (heading: Heading, read: (row: Row) => string | null, currencyOf: (row: Row) => string = () => "BDT") =>
      column<string>((value, row) => formatMoney(value, currencyOf(row)), { numeric: true })(heading, read),
    party: (heading: Heading, read: (row: Row) => Party | null): Column<Row> => ({
      header: t(`columns.${heading}`),
      prose: true,
      text(row) {
        const party = read(row);
        return party && `${party.name} (${party.id})`;
      },
      cell(row) {
        const party = read(row);
        return party ? <TwoLines note={party.id}>{party.name}</TwoLines> : BLANK;
      },
    }),
    status: (read: (row: Row) => Status): Column<Row> => ({
      header: t("columns.status"),
      text: (row) => t(`statuses.${read(row)}`),
      cell: (row) => <StatusBadge status={read(row)} />,
    }),
    actions: (allowed: boolean, buttons: (row: Row) => ReactNode): Column<Row> => ({
      ...{ header: t("columns.actions"), hideHeader: true, exportOnly: !allowed },
      cell: (row) => <div className="flex justify-end gap-1.5">{buttons(row)}</div>,
    }),
  };
}
