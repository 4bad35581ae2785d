"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useId, useState, type KeyboardEvent, type MouseEvent, type PointerEvent } from "react";
import type { Side } from "@/server/core/matching/book";
import { sideSchema } from "@/server/core/matching/order.schema";
import type { ContractQuote } from "@/server/core/views/market";
import type { OrderRow } from "../../orders/order-text";
import { Button } from "../../ui/button";
import { KEYS } from "../commands";
import { useHeight } from "../use-height";
import { chordOf } from "../use-keys";
import { middleRung, openLotsOf, priceOf, rungOf, type LadderBook } from "./ladder-book";
import { Rung, RUNG_COLUMNS, RUNG_PX } from "./ladder-rung";
import type { LadderDealing } from "./use-ladder-dealing";

/** The rung, side and act of whatever the pointer is on. */
function aimOf({ target }: MouseEvent) {
  const element = target instanceof Element ? target : null;
  const row = element?.closest<HTMLElement>("[data-rung]");
  const { act, side } = element?.closest<HTMLElement>("[data-act]")?.dataset ?? {};
  return row ? { rung: Number(row.dataset.rung), act, side: sideSchema.safeParse(side).data } : null;
}

interface GridProps {
  quote: ContractQuote;
  book: LadderBook;
  dealing: LadderDealing;
}

/** The prices stay still, whatever the market does, so that a click lands on the price that it was aimed at. */
export function LadderGrid({ quote, book, dealing }: GridProps) {
  const t = useTranslations("ladder");
  const id = useId();
  const { tick, band, last } = quote;
  const [height, measure] = useHeight();
  const count = Math.max(Math.floor(height / RUNG_PX), 1);
  const [view, setView] = useState(() => ({ centre: middleRung(quote), cursor: middleRung(quote) }));
  const [held, setHeld] = useState<{ order: OrderRow; dragged: boolean } | null>(null);
  const top = view.centre + Math.floor(count / 2);
  const rungs = Array.from({ length: count }, (_, row) => top - row);
  const cursor = Math.min(Math.max(view.cursor, top - count + 1), top);

  const scroll = (by: number) => setView((old) => ({ centre: old.centre + by, cursor: old.cursor + by }));
  const centre = () => setView({ centre: middleRung(quote), cursor: middleRung(quote) });
  const point = (rung: number) => setView({ ...view, cursor: rung });
  const step = (by: number) => (rungs.includes(cursor + by) ? point(cursor + by) : scroll(by));
  const ownAt = (rung: number, side?: Side) =>
    (side ? [side] : sideSchema.options).flatMap((each) => book.own[each].get(rung) ?? []);
  const place = (side: Side, rung: number) => dealing.place(side, priceOf(rung, tick));
  function pickUp(order: OrderRow | undefined, dragged: boolean): void {
    dealing.dismiss();
    setHeld(order ? { order, dragged } : null);
  }
  function drop(rung: number): void {
    if (held && rung !== rungOf(held.order.price ?? "0", tick)) dealing.move(held.order, priceOf(rung, tick));
    setHeld(null);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [order] = ownAt(cursor);
    const moves: Record<string, () => void> = {
      ArrowUp: () => step(1),
      ArrowDown: () => step(-1),
      PageUp: () => scroll(count),
      PageDown: () => scroll(-count),
      Home: centre,
    };
    const whileHolding = { Enter: () => drop(cursor), Escape: () => setHeld(null) };
    const [move, cancel] = [() => pickUp(order, false), () => order && dealing.cancel(order)];
    const usual = {
      ...{ B: () => place("buy", cursor), S: () => place("sell", cursor), Enter: dealing.confirm },
      ...{ M: move, [KEYS.amend]: move, Delete: cancel, Backspace: cancel, [KEYS.cancel]: cancel },
      ...((dealing.asked || dealing.armed) && { Escape: dealing.standDown }),
    };
    const acts: Record<string, (() => unknown) | undefined> = held ? whileHolding : usual;
    const chord = chordOf(event);
    const action = moves[chord] ?? acts[chord];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat || moves[chord]) action();
  }
  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    const aim = aimOf(event);
    if (!aim || event.button !== 0) return;
    point(aim.rung);
    if (aim.act !== "move") return setHeld(null);
    // A finger would otherwise stay with the button that it touched.
    if (event.target instanceof Element) event.target.releasePointerCapture(event.pointerId);
    pickUp(ownAt(aim.rung, aim.side)[0], true);
  }
  function onPointerOver(event: PointerEvent): void {
    const aim = held?.dragged && aimOf(event);
    if (aim && aim.rung !== cursor) point(aim.rung);
  }
  function onClick(event: MouseEvent): void {
    const aim = aimOf(event);
    if (!aim?.side || event.detail > 1) return;
    const [order] = ownAt(aim.rung, aim.side);
    if (aim.act === "place") place(aim.side, aim.rung);
    if (aim.act === "cancel" && order) dealing.cancel(order);
  }

  const { asked } = dealing;
  const ghost = held
    ? { rung: cursor, side: held.order.side, lots: openLotsOf(held.order) }
    : asked && { ...asked, rung: rungOf(asked.price, tick) };
  const moved = ghost && !(held && ghost.rung === rungOf(held.order.price ?? "0", tick));
  const largestLots = Math.max(
    1,
    ...rungs.flatMap((rung) => [book.lots.buy.get(rung) ?? 0, book.lots.sell.get(rung) ?? 0]),
  );
  const [low, high] = band
    ? [rungOf(band.low, tick), rungOf(band.high, tick)]
    : [quote.security || quote.option ? 1 : -Infinity, Infinity];
  const [lastRung, middle] = [last === null ? null : rungOf(last, tick), middleRung(quote)];
  return (
    <div className="relative flex min-h-0 flex-1 flex-col">
      <div
        role="grid"
        tabIndex={0}
        data-ladder
        aria-label={t("prices", { symbol: quote.symbol })}
        aria-activedescendant={`${id}${cursor}`}
        className={clsx(
          "group/ladder flex min-h-0 flex-1 flex-col tabular-nums outline-none select-none",
          held?.dragged && "**:cursor-grabbing!",
        )}
        {...{ onKeyDown, onPointerDown, onPointerOver, onClick }}
        onMouseDown={(event) => {
          event.preventDefault();
          event.currentTarget.focus();
        }}
        onPointerUp={(event) => held?.dragged && (aimOf(event) ? drop(aimOf(event)?.rung ?? cursor) : setHeld(null))}
        onPointerLeave={() => held?.dragged && setHeld(null)}
        onBlur={() => setHeld(null)}
        onWheel={({ deltaY }) => scroll(-Math.sign(deltaY) * Math.ceil(Math.abs(deltaY) / 40))}
      >
        <div role="row" className={clsx(RUNG_COLUMNS, "h-6 shrink-0 items-center border-y text-center text-muted")}>
          {(["buys", "bids", "price", "asks", "sells"] as const).map((column) => (
            <div key={column} role="columnheader">
              {t(`columns.${column}`)}
            </div>
          ))}
        </div>
        <div role="rowgroup" ref={measure} className="min-h-0 flex-1 overflow-hidden contain-strict">
          {rungs.map((rung) => (
            <Rung
              key={rung}
              id={`${id}${rung}`}
              {...{ rung, tick, largestLots }}
              bidLots={book.lots.buy.get(rung) ?? 0}
              askLots={book.lots.sell.get(rung) ?? 0}
              buys={book.own.buy.get(rung)}
              sells={book.own.sell.get(rung)}
              ghost={moved && ghost.rung === rung ? ghost : undefined}
              last={rung === lastRung}
              cursor={rung === cursor}
              outsideBand={rung < low || rung > high}
            />
          ))}
        </div>
      </div>
      {!rungs.includes(middle) && (
        <Button
          size="tiny"
          className={clsx("absolute left-1/2 -translate-x-1/2", middle > top ? "top-6" : "bottom-0")}
          onClick={centre}
        >
          {t(middle > top ? "marketAbove" : "marketBelow")}
        </Button>
      )}
    </div>
  );
}
