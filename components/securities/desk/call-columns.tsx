import { useTranslations } from "next-intl";
import type { ApiOutputs } from "../../api/client";
import { useDates } from "../../messages/dates";
import { SideMark } from "../../orders/side-mark";
import { formatNumber } from "../../ui/figures";
import { TwoLines, useColumns } from "./columns";

export type PublicCall = ApiOutputs["securitiesPublic"]["calls"]["rows"][number];
export type DeskCall = ApiOutputs["securitiesDesk"]["calls"]["rows"][number];

/** What anyone may know of an auction, a block or a buy-in. */
export function useCallColumns() {
  const t = useTranslations();
  const { formatInstant } = useDates();
  const column = useColumns<PublicCall>();
  const two = (price: string) => formatNumber(price, { decimals: 2 });
  return [
    column.date("date", ({ date }) => date),
    column.text("security", ({ symbol }) => symbol),
    column.text("side", ({ side }) => t(`sides.${side}`), { cell: ({ side }) => <SideMark side={side} /> }),
    column.count("quantity", ({ lots }) => lots),
    column.price("price", ({ price }) => price, {
      cell: ({ board, price, low, high }) => (
        <TwoLines note={board !== "block" && `${two(low)} – ${two(high)}`}>{two(price)}</TwoLines>
      ),
    }),
    column.count("traded", ({ tradedLots }) => tradedLots),
    column.text("closes", ({ closesAt, status }) =>
      status === "open" && closesAt !== null ? formatInstant(closesAt) : null,
    ),
    column.status(({ status }) => status),
  ];
}
