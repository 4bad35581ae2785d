"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatPrice } from "../../market/prices";
import { Panel } from "../../terminal/panel";
import { Button } from "../../ui/button";
import { formatNumber } from "../../ui/figures";
import { Empty, Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { countColumn, useActionsColumn } from "../columns";
import { useBoard, type BoardProps, type Book } from "./board";
import { BookTable, priceColumn } from "./book-table";

type Props = BoardProps & { board: "odd-lot" | "bulk-lot" | "big-lot" };
type Parcel = Book["parcels"][number] & { book: Book; place: number };

function againstMain({ price, book: { mainPrice } }: Parcel): string {
  const percent = new Exact(price ?? mainPrice).minus(mainPrice).times(100).dividedBy(mainPrice);
  return `${formatNumber(percent.toFixed(2), { decimals: 2, signed: true })}%`;
}

function Parcels({ board, books, onTicket }: Props & { books: Book[] }) {
  const t = useTranslations();
  const parcels = books.flatMap((book) => book.parcels.map((parcel, place) => ({ ...parcel, book, place })));
  const take = useActionsColumn<Parcel>(({ book: { security }, lots, price, ...parcel }) => {
    const side = parcel.side === "buy" ? "sell" : "buy";
    return (
      <Button
        size="tiny"
        tone={side}
        onClick={() => onTicket({ security, board, side, lots, price: price ?? undefined })}
      >
        {t(`dealerBoards.take.${side}`)}
      </Button>
    );
  });
  if (parcels.length === 0) return <Empty>{t("dealerBoards.noParcels")}</Empty>;
  return (
    <Table
      label={t("dealerBoards.parcels")}
      rows={parcels}
      rowKey={({ book, place }) => `${book.security} ${place}`}
      columns={[
        {
          header: t("dealingWords.security"),
          cell: ({ book }) => <span className="font-medium">{book.security}</span>,
        },
        {
          header: t("accounts.side"),
          text: ({ side }) => t(side === "buy" ? "dealerBoards.wanted" : "dealerBoards.offered"),
        },
        countColumn<Parcel>(t("dealingWords.quantity"), ({ lots }) => lots),
        { header: t("accounts.price"), numeric: true, text: ({ price, book }) => formatPrice(price, book.quote.tick) },
        { header: t("dealerBoards.againstMain"), numeric: true, text: againstMain },
        take,
      ]}
    />
  );
}

/** 1998 7.8 to 7.10: orders trade whole, so a dealer picks a parcel or puts one up. */
export function ParcelBoard({ board, onTicket }: Props) {
  const t = useTranslations();
  const query = useBoard(board);
  const columns = [
    countColumn<Book>(t("dealingWords.marketLot"), ({ quote }) => quote.security?.marketLot ?? 1),
    priceColumn(t("dealerBoards.mainPrice"), (book) => book.mainPrice),
  ];
  return (
    <div className="grid min-h-0 flex-1 gap-px lg:grid-cols-2">
      <Panel title={t("dealerBoards.parcels")}>
        <Loaded query={query}>{({ books }) => <Parcels {...{ board, books, onTicket }} />}</Loaded>
      </Panel>
      <Panel title={t("dealingWords.securities")}>
        {query.data && <BookTable {...{ board, columns, onTicket }} books={query.data.books} />}
      </Panel>
    </div>
  );
}
