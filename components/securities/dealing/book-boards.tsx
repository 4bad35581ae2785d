"use client";

// The boards that match by price and time, and the crossing board, whose book nobody sees.
import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatDate } from "@/server/core/formats/time";
import { Depth } from "../../terminal/depth";
import { Panel } from "../../terminal/panel";
import { Badge } from "../../ui/badge";
import { BLANK } from "../../ui/figures";
import { Loaded } from "../../ui/states";
import type { Column } from "../../ui/table";
import { useBoard, type BoardProps, type Book } from "./board";
import { BookTable, priceColumn } from "./book-table";

const debtOf = (book: Book) => book.quote.security?.debt ?? null;

function useColumns(debt: boolean): Column<Book>[] {
  const t = useTranslations();
  const percent = (value: string | null | undefined) => (value ? t("dealingWords.percent", { value }) : BLANK);
  const day = (date: string | null | undefined) => (date ? formatDate(date) : BLANK);
  const bid = priceColumn(t("market.bid"), (book) => book.quote.bid?.price);
  const ask = priceColumn(t("market.ask"), (book) => book.quote.ask?.price);
  const settles = { header: t("dealingWords.settlesOn"), text: (book: Book) => day(book.settlesOn) };
  if (!debt) {
    const until = { header: t("dealerBoards.until"), text: (book: Book) => day(book.spotUntil) };
    return [until, settles, priceColumn(t("dealerBoards.mainPrice"), (book) => book.mainPrice), bid, ask];
  }
  const coupon = (book: Book) => (
    <>
      {percent(debtOf(book)?.couponPercent)}{" "}
      {(["baselIII", "shariah"] as const).map(
        (mark) => debtOf(book)?.[mark] && <Badge key={mark}>{t(`dealerBoards.${mark}`)}</Badge>,
      )}
    </>
  );
  return [
    { header: t("dealerBoards.coupon"), cell: coupon },
    { header: t("dealerBoards.maturity"), text: (book) => day(debtOf(book)?.maturityDate) },
    settles,
    { header: t("dealerBoards.accrued"), numeric: true, text: (book) => book.accrued },
    { header: t("dealerBoards.bidYield"), numeric: true, text: (book) => percent(book.bidYield) },
    bid,
    ask,
    { header: t("dealerBoards.askYield"), numeric: true, text: (book) => percent(book.askYield) },
  ];
}

/** `book` is shown for debt alone, whose main board is Colombo's SPOT. */
export function DepthBoard({ board, onTicket }: BoardProps & { board: "spot" | "tom" | "book" }) {
  const t = useTranslations("dealingWords");
  const [chosen, onSelect] = useState("");
  const columns = useColumns(board !== "spot");
  const query = useBoard(board);
  const books = query.data?.books.filter((book) => board !== "book" || debtOf(book)) ?? [];
  const shown = books.find(({ security }) => security === chosen) ?? books[0];
  return (
    <div className="grid min-h-0 flex-1 gap-px lg:grid-cols-[minmax(0,1fr)_19rem]">
      <Panel title={t("securities")}>
        <Loaded query={query}>
          {() => (
            <BookTable {...{ board, books, columns, onTicket }} selection={{ security: shown?.security, onSelect }} />
          )}
        </Loaded>
      </Panel>
      <div className="flex min-h-0 flex-col bg-surface">
        {shown && (
          <>
            <p className="border-b px-2 py-1.5 text-sm font-semibold">{shown.quote.symbol}</p>
            <Depth
              symbol={shown.quote.symbol}
              tick={shown.quote.tick}
              onPick={(side, price) => onTicket({ security: shown.security, board, side, price })}
            />
          </>
        )}
      </div>
    </div>
  );
}

export function CrossingBoard({ onTicket }: BoardProps) {
  const t = useTranslations();
  const columns: Column<Book>[] = [
    { header: t("dealingWords.currency"), text: ({ quote }) => quote.security?.currency ?? null },
    priceColumn(t("dealerBoards.mainPrice"), (book) => book.mainPrice),
    priceColumn(t("market.low"), ({ quote }) => quote.low),
    priceColumn(t("market.high"), ({ quote }) => quote.high),
  ];
  return (
    <Panel title={t("dealingWords.securities")} className="flex-1">
      <Loaded query={useBoard("crossing")}>
        {({ books }) => <BookTable board="crossing" {...{ books, columns, onTicket }} />}
      </Loaded>
    </Panel>
  );
}
