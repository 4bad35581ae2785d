"use client";

import { useSubscription } from "@trpc/tanstack-react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { Side } from "@/server/core/matching/book";
import type { DepthLevel } from "@/server/core/views/market";
import { useApi } from "../api/client";
import { formatPrice } from "../market/prices";
import { useBookHidden, useUnit } from "../securities/quotes";
import { formatNumber } from "../ui/figures";
import { Segments } from "../ui/segments";
import { Loading, ReadError } from "../ui/states";
import { Panel } from "./panel";
import { useSaved } from "./saved";

interface DepthProps {
  symbol: string;
  tick: string;
  /** Called with the side that would trade against the level. */
  onPick: (side: Side, price: string) => void;
}

interface LevelsProps extends DepthProps {
  side: Side;
  levels: DepthLevel[];
  unpricedLots: number;
  largestLots: number;
}

function Levels({ symbol, side, levels, unpricedLots, largestLots, tick, onPick }: LevelsProps) {
  const t = useTranslations();
  const unit = useUnit(symbol);
  const bids = side === "buy";
  // The two sides mirror each other, with their prices in the middle.
  const row = clsx(
    "grid h-6 w-full grid-cols-[2.25rem_1fr_auto] items-center gap-1 px-2 tabular-nums",
    !bids && "[direction:rtl]",
  );
  const bar = (lots: number) => {
    const colour = `color-mix(in srgb, var(--color-${bids ? "up" : "down"}) 16%, transparent)`;
    const share = (lots / largestLots) * 100;
    return { background: `linear-gradient(to ${bids ? "left" : "right"}, ${colour} ${share}%, transparent ${share}%)` };
  };
  return (
    <div role="group" aria-label={t(bids ? "terminal.bids" : "terminal.asks")}>
      <div className={clsx(row, "text-muted")} aria-hidden>
        <span className="text-[10px]">{t("terminal.orderCount")}</span>
        <span className="text-center">{unit.heading}</span>
        <span className="min-w-14 text-end">{t(bids ? "market.bid" : "market.ask")}</span>
      </div>
      {unpricedLots > 0 && (
        <p className="px-2 py-1 text-center text-info">{t("terminal.unpriced", { count: unit.count(unpricedLots) })}</p>
      )}
      {levels.map(({ price, lots, orders }) => (
        <button
          key={price}
          type="button"
          className={clsx(row, "-outline-offset-1 outline-edge hover:outline")}
          style={bar(lots)}
          onClick={() => onPick(bids ? "sell" : "buy", price)}
        >
          <span className="text-start text-muted">
            {orders}
            <span className="sr-only">{t("terminal.inOrders", { orders })}</span>
          </span>
          <span>
            {formatNumber(lots)}
            <span className="sr-only">{t("terminal.lotsAt", { lots, unit: unit.name })}</span>
          </span>
          <span className={clsx("min-w-14 text-end font-medium", bids ? "text-up" : "text-down")}>
            <bdi>{formatPrice(price, tick)}</bdi>
          </span>
        </button>
      ))}
      {levels.length === 0 && unpricedLots === 0 && (
        <p className="p-3 text-center text-muted">{t(bids ? "terminal.noBids" : "terminal.noAsks")}</p>
      )}
    </div>
  );
}

function LiveLevels({ full, ...props }: DepthProps & { full: boolean }) {
  const feed = useSubscription(useApi().market.depth.subscriptionOptions({ symbol: props.symbol, full }));
  const [depth, hidden, t] = [feed.data, useBookHidden(props.symbol), useTranslations("dealingWords")];
  if (hidden) return <p className="p-3 text-center text-muted">{t("bookHidden")}</p>;
  if (feed.status === "error") return <ReadError error={feed.error} retry={feed.reset} />;
  if (!depth) return <Loading />;
  const largestLots = [...depth.bids, ...depth.asks].reduce((largest, level) => Math.max(largest, level.lots), 1);
  return (
    <div className="relative grid grid-cols-2 gap-px">
      <Levels
        side="buy"
        levels={depth.bids}
        unpricedLots={depth.unpricedBuyLots}
        largestLots={largestLots}
        {...props}
      />
      <Levels
        side="sell"
        levels={depth.asks}
        unpricedLots={depth.unpricedSellLots}
        largestLots={largestLots}
        {...props}
      />
    </div>
  );
}

export function Depth(props: DepthProps) {
  const t = useTranslations("terminal");
  const { layout, arrange } = useSaved();
  const size = layout.depth;
  const choices = (["five", "full"] as const).map((value) => ({ value, label: t(value) }));
  return (
    <Panel
      title={t("depth")}
      className={size === "five" ? "min-h-45 shrink-0 only:flex-1" : "flex-3"}
      tools={<Segments label={t("levels")} choices={choices} value={size} onChange={(depth) => arrange({ depth })} />}
    >
      <div data-depth tabIndex={-1} className="min-h-0 flex-1 overflow-y-auto">
        <LiveLevels key={`${props.symbol} ${size}`} full={size === "full"} {...props} />
      </div>
    </Panel>
  );
}
