"use client";

import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import { formatNumber } from "../ui/figures";
import type { Column } from "../ui/table";
import { useHasSecurities, useUnit } from "./quotes";

export function Quantity({ symbol, lots }: { symbol: string; lots: number }) {
  return useUnit(symbol).count(lots);
}

/** Where contracts and securities share a list, each quantity says what it counts. Exports keep their one heading. */
export function useLotsColumns<Row extends { symbol: string; lots: number }>(): Column<Row, "lots">[] {
  const t = useTranslations();
  const lots: Column<Row, "lots"> = {
    header: t("accounts.lots"),
    sort: "lots",
    numeric: true,
    text: (row) => row.lots,
  };
  if (!useHasSecurities()) return [lots];
  const cell = (row: Row) => <Quantity symbol={row.symbol} lots={row.lots} />;
  return [
    { ...lots, exportOnly: true },
    { header: t("dealingWords.quantity"), sort: "lots", numeric: true, cell },
  ];
}

export function countColumn<Row>(header: string, lots: (row: Row) => number, secondary = false): Column<Row> {
  return { header, secondary, numeric: true, text: lots, cell: (row) => formatNumber(lots(row)) };
}

export function amountColumn<Row extends { currency: string }>(
  header: string,
  amount: (row: Row) => string,
  secondary = false,
): Column<Row> {
  return { header, secondary, numeric: true, text: amount, cell: (row) => formatMoney(amount(row), row.currency) };
}

export function useActionsColumn<Row>(cell: NonNullable<Column<Row>["cell"]>): Column<Row> {
  const header = useTranslations("ui")("actions");
  return {
    header,
    hideHeader: true,
    numeric: true,
    cell: (row) => <span className="inline-flex gap-1">{cell(row)}</span>,
  };
}
