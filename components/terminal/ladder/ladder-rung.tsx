"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { useTranslations } from "next-intl";
import { memo } from "react";
import type { Side } from "@/server/core/matching/book";
import { formatPrice } from "../../market/prices";
import type { OrderRow } from "../../orders/order-text";
import { formatNumber } from "../../ui/figures";
import { openLotsOf, priceOf } from "./ladder-book";

export const RUNG_PX = 24;
export const RUNG_COLUMNS = "grid grid-cols-[4rem_1fr_4.75rem_1fr_4rem] *:min-w-0";

interface OwnProps {
  orders: OrderRow[] | undefined;
  /** The lots of an order that would come here. */
  ghostLots: number | undefined;
  side: Side;
}

/** Where orders share a price, the newest is the one that is moved or cancelled. */
function Own({ orders = [], ghostLots, side }: OwnProps) {
  const t = useTranslations("ladder");
  const [order] = orders;
  const chip = "flex h-full rounded font-semibold";
  if (ghostLots !== undefined) {
    const outline = side === "buy" ? "border-up text-up" : "border-down text-down";
    return (
      <div role="gridcell" className={clsx(chip, outline, "items-center justify-center border border-dashed")}>
        {formatNumber(ghostLots)}
      </div>
    );
  }
  if (!order) return <div role="gridcell" />;
  const lots = orders.reduce((sum, each) => sum + openLotsOf(each), 0);
  const about = { orderId: order.id, count: orders.length, lots, side, name: order.accountName };
  return (
    <div role="gridcell" className={clsx(chip, "text-on-solid", side === "buy" ? "bg-up" : "bg-down")}>
      <button
        type="button"
        tabIndex={-1}
        data-act="move"
        data-side={side}
        title={t("own", about)}
        className="relative min-w-0 flex-1 cursor-grab! touch-none truncate pl-1"
      >
        <span className="sr-only">{t("own", about)}: </span>
        {formatNumber(lots)}
        {orders.length > 1 && (
          <sup aria-hidden className="ml-px font-normal">
            {orders.length}
          </sup>
        )}
      </button>
      <button
        type="button"
        tabIndex={-1}
        data-act="cancel"
        data-side={side}
        aria-label={t("cancel", about)}
        title={t("cancel", about)}
        className="grid w-6 shrink-0 place-items-center rounded-r hover:bg-black/20"
      >
        <X className="size-3.5" aria-hidden />
      </button>
    </div>
  );
}

interface RungProps {
  id: string;
  rung: number;
  tick: string;
  bidLots: number;
  askLots: number;
  largestLots: number;
  buys: OrderRow[] | undefined;
  sells: OrderRow[] | undefined;
  ghost: { side: Side; lots: number } | undefined;
  last: boolean;
  cursor: boolean;
  outsideBand: boolean;
}

/** One price. The grid hears its clicks, by their `data-act`. */
export const Rung = memo(function Rung(props: RungProps) {
  const { id, rung, tick, bidLots, askLots, largestLots, buys, sells, ghost, last, cursor, outsideBand } = props;
  const t = useTranslations("ladder");
  const price = formatPrice(priceOf(rung, tick), tick);
  function level(side: Side, lots: number) {
    const colour = `color-mix(in srgb, var(--color-${side === "buy" ? "up" : "down"}) 26%, transparent)`;
    const share = (lots / largestLots) * 100;
    const bar = `linear-gradient(to ${side === "buy" ? "left" : "right"}, ${colour} ${share}%, transparent ${share}%)`;
    return (
      <div role="gridcell" className={clsx(!outsideBand && (side === "buy" ? "bg-up/6" : "bg-down/6"))}>
        <button
          type="button"
          tabIndex={-1}
          data-act="place"
          data-side={side}
          disabled={outsideBand}
          aria-label={t("level", { side, price, lots })}
          style={lots > 0 ? { background: bar } : undefined}
          className={clsx(
            "block size-full truncate px-1.5 font-medium -outline-offset-1 enabled:hover:outline",
            side === "buy" ? "text-right outline-up" : "text-left outline-down",
          )}
        >
          {lots > 0 && formatNumber(lots)}
        </button>
      </div>
    );
  }
  const ghostLots = (side: Side) => (ghost?.side === side ? ghost.lots : undefined);
  return (
    <div
      role="row"
      id={id}
      data-rung={rung}
      style={{ height: RUNG_PX }}
      className={clsx(
        RUNG_COLUMNS,
        "shadow-[inset_0_-1px_var(--color-line)] -outline-offset-1 outline-info",
        cursor && "group-focus/ladder:outline",
      )}
    >
      <Own side="buy" orders={buys} ghostLots={ghostLots("buy")} />
      {level("buy", bidLots)}
      <div
        role="rowheader"
        title={last ? t("last") : undefined}
        className={clsx(
          "text-center leading-6",
          last ? "bg-ink font-bold text-surface" : outsideBand && "text-muted line-through",
        )}
      >
        {price}
      </div>
      {level("sell", askLots)}
      <Own side="sell" orders={sells} ghostLots={ghostLots("sell")} />
    </div>
  );
});
