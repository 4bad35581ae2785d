"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import type { Side } from "@/server/core/matching/book";
import type { Interval } from "@/server/office/market/candle.schema";
import { useMarketState } from "../market/live-market";
import { OptionChain } from "../market/option-chain";
import { IntervalChoice, PriceChart } from "../market/price-chart";
import { Segments } from "../ui/segments";
import { Depth } from "./depth";
import { MarketWatch } from "./market-watch";
import { Panel } from "./panel";
import { Tape } from "./tape";

export type Centre = "chart" | "options";

interface MarketPanelsProps {
  symbol: string;
  /** The same, or its underlying if it is an option. */
  future: string;
  centre: Centre;
  onCentre: (centre: Centre) => void;
  onSelect: (symbol: string) => void;
  onPick: (symbol: string, side: Side, price: string) => void;
}

export function MarketPanels({ symbol, future, centre, onCentre, onSelect, onPick }: MarketPanelsProps) {
  const t = useTranslations("terminal");
  const tick = useMarketState((state) => state.quotes.get(symbol)?.tick) ?? "1";
  const hasOptions = useMarketState((state) =>
    state.market?.contracts.some((quote) => quote.option?.underlying === future),
  );
  const [interval, setInterval] = useState<Interval>("5m");
  const shown = hasOptions ? centre : "chart";
  const centres = (["chart", "options"] as const).map((value) => ({ value, label: t(value) }));
  const tools = (
    <div className="flex gap-2">
      {shown === "chart" && <IntervalChoice value={interval} onChange={setInterval} />}
      {hasOptions && <Segments label={t("centre")} choices={centres} value={shown} onChange={onCentre} />}
    </div>
  );
  return (
    <div className="grid min-h-0 flex-1 gap-px max-lg:auto-rows-[24rem] lg:grid-cols-[minmax(0,29rem)_minmax(12rem,1fr)_19rem]">
      <MarketWatch symbol={future} onSelect={onSelect} />
      <Panel title={t(shown)} tools={tools}>
        {shown === "chart" ? (
          <PriceChart symbol={symbol} tick={tick} interval={interval} />
        ) : (
          <OptionChain future={future} trading={{ selected: symbol, onPick }} />
        )}
      </Panel>
      <div className="flex min-h-0 flex-col gap-px">
        <Depth symbol={symbol} tick={tick} onPick={(side, price) => onPick(symbol, side, price)} />
        <Panel title={t("tape")} className="flex-1 overflow-hidden">
          <Tape key={symbol} symbol={symbol} tick={tick} />
        </Panel>
      </div>
    </div>
  );
}
