"use client";

import { useTranslations } from "next-intl";
import type { SecurityBoard } from "@/server/core/securities/rules.schema";
import { formatPrice } from "../../market/prices";
import { Button } from "../../ui/button";
import { Empty } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import { countColumn, useActionsColumn } from "../columns";
import type { BoardProps, Book } from "./board";

export function priceColumn(header: string, price: (book: Book) => string | null | undefined): Column<Book> {
  return { header, numeric: true, text: (book) => formatPrice(price(book), book.quote.tick) };
}

interface BookTableProps extends BoardProps {
  board: SecurityBoard;
  books: Book[];
  /** What this board adds between a security's name and its day. */
  columns: Column<Book>[];
  selection?: { security: string | undefined; onSelect: (security: string) => void };
}

/** The securities that are open on a board, each with its tickets. */
export function BookTable({ board, books, columns, selection, onTicket }: BookTableProps) {
  const t = useTranslations();
  const actions = useActionsColumn<Book>(({ security, quote, mainPrice }) =>
    (["buy", "sell"] as const).map((side) => (
      <Button
        key={side}
        size="tiny"
        aria-label={t(`dealerBoards.${side}`, { symbol: security })}
        onClick={() =>
          onTicket({ security, board, side, price: quote[side === "buy" ? "ask" : "bid"]?.price ?? mainPrice })
        }
      >
        {t(`sides.${side}`)}
      </Button>
    )),
  );
  if (books.length === 0) return <Empty>{t("dealerBoards.none")}</Empty>;
  const name = ({ security }: Book) =>
    selection ? (
      <button
        type="button"
        className="link min-h-6 font-medium aria-pressed:text-ink aria-pressed:no-underline"
        aria-label={t("dealerBoards.show", { symbol: security })}
        aria-pressed={security === selection.security}
        onClick={() => selection.onSelect(security)}
      >
        {security}
      </button>
    ) : (
      <span className="font-medium">{security}</span>
    );
  return (
    <Table
      label={t("dealingWords.securities")}
      rows={books}
      rowKey={(book) => book.security}
      columns={[
        { header: t("dealingWords.security"), cell: name },
        ...columns,
        priceColumn(t("market.last"), (book) => book.quote.last),
        countColumn<Book>(t("market.volume"), (book) => book.quote.volumeLots),
        actions,
      ]}
    />
  );
}
