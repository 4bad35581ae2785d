"use client";

import { Pencil, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import type { BasketPreview } from "@/server/core/views/basket";
import { useRefusalText } from "../../api/use-error-text";
import { Price } from "../../market/prices";
import { SideMark } from "../../orders/side-mark";
import { Quantity } from "../../securities/columns";
import { Button } from "../../ui/button";
import { BLANK } from "../../ui/figures";
import { Table } from "../../ui/table";
import { isPlaced, isUnknown, type BasketRow } from "./basket-store";

type Foreseen = BasketPreview["rows"][number] | undefined;

function RowState({ row: { outcome }, foreseen, sending }: { row: BasketRow; foreseen: Foreseen; sending: boolean }) {
  const t = useTranslations();
  const refusalText = useRefusalText();
  if (sending) return <span className="text-info">{t("basket.sending")}</span>;
  switch (outcome?.state) {
    case "placed": {
      const { orderId, filledLots, ended } = outcome;
      const lapsed = ended !== null && ended !== "filled";
      return (
        <span className={lapsed ? "text-warn" : "text-up"}>
          {t("basket.placed", { orderId, filledLots })} {lapsed && t(`endReasons.${ended}`)}
        </span>
      );
    }
    case "earlier":
      return <span className="text-info">{t("basket.earlier", { orderId: outcome.orderId })}</span>;
    case "refused":
      return <span className="text-down">{t("basket.refused", { why: outcome.why })}</span>;
    case "unknown":
      return <span className="text-warn">{t("basket.unknown")}</span>;
    case undefined:
      if (!foreseen?.refusal) return <span className="text-muted">{t("basket.unsent")}</span>;
      return <span className="text-warn">{t("basket.foreseen", { why: refusalText(foreseen.refusal) })}</span>;
  }
}

interface BasketRowsProps {
  rows: BasketRow[];
  foreseen: (row: BasketRow) => Foreseen;
  sending: string | null;
  onEdit: (row: BasketRow) => void;
  onRemove: (row: BasketRow) => void;
}

export function BasketRows({ rows, foreseen, sending, onEdit, onRemove }: BasketRowsProps) {
  const t = useTranslations();
  const number = (row: BasketRow) => rows.indexOf(row) + 1;
  function value(row: BasketRow): string {
    const figures = foreseen(row);
    return figures?.value ? formatMoney(figures.value, figures.currency) : BLANK;
  }
  const actions = (row: BasketRow) =>
    sending === null &&
    !isPlaced(row) &&
    !isUnknown(row) && (
      <span className="flex justify-end">
        <Button
          tone="quiet"
          size="tiny"
          aria-label={t("basket.edit", { row: number(row) })}
          onClick={() => onEdit(row)}
        >
          <Pencil aria-hidden />
        </Button>
        <Button
          tone="quiet"
          size="tiny"
          aria-label={t("basket.remove", { row: number(row) })}
          onClick={() => onRemove(row)}
        >
          <X aria-hidden />
        </Button>
      </span>
    );
  return (
    <Table
      label={t("basket.title")}
      className="h-full [&_td]:h-7"
      rows={rows}
      rowKey={({ key }) => key}
      columns={[
        { header: t("basket.number"), text: number },
        { header: t("accounts.client"), cell: (row) => <span title={row.ticket.account}>{row.accountName}</span> },
        { header: t("accounts.contract"), text: ({ ticket }) => ticket.symbol },
        { header: t("accounts.side"), cell: ({ ticket }) => <SideMark side={ticket.side} /> },
        { header: t("dealingWords.quantity"), numeric: true, cell: ({ ticket }) => <Quantity {...ticket} /> },
        {
          header: t("accounts.price"),
          numeric: true,
          cell: ({ ticket: { symbol, price } }) =>
            price === undefined ? t("orderTypes.market") : <Price {...{ symbol, price }} />,
        },
        { header: t("ticket.validity"), text: ({ ticket }) => t(`shortValidities.${ticket.tif}`) },
        { header: t("accounts.value"), numeric: true, text: value },
        {
          header: t("basket.outcome"),
          prose: true,
          cell: (row) => <RowState row={row} foreseen={foreseen(row)} sending={sending === row.key} />,
        },
        { header: t("ui.actions"), hideHeader: true, numeric: true, cell: actions },
      ]}
    />
  );
}
