"use client";

import { Exact } from "@/server/core/formats/decimals";
import { useMarketState } from "../../market/live-market";
import { formatNumber, toneOf } from "../../ui/figures";

/** The share index, against its previous close. */
export function IndexLine() {
  const securities = useMarketState((state) => state.market?.securities);
  if (!securities?.index) return null;
  const { indexName, index, previousIndex } = securities;
  const change = new Exact(index).minus(previousIndex ?? index);
  const signed = (value: Exact) => formatNumber(value.toFixed(2), { decimals: 2, signed: true });
  return (
    <p className="flex h-7 shrink-0 items-center gap-2 border-b px-2 tabular-nums">
      <span className="mr-auto truncate text-muted">{indexName}</span>
      <span className="font-semibold">{formatNumber(index, { decimals: 2 })}</span>
      <span className={toneOf(change.comparedTo(0))}>
        {`${signed(change)} (${signed(change.times(100).dividedBy(previousIndex ?? index))}%)`}
      </span>
    </p>
  );
}
