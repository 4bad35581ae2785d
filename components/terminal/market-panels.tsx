"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { Side } from "@/server/core/matching/book";
import type { PanelName } from "@/server/office/terminal/terminal.schema";
import { useMarketState } from "../market/live-market";
import { OptionChain } from "../market/option-chain";
import { IntervalChoice, PriceChart } from "../market/price-chart";
import { Segments } from "../ui/segments";
import { Depth } from "./depth";
import { MarketWatch, type Watched } from "./market-watch";
import { Panel } from "./panel";
import { useSaved } from "./saved";
import { Tape } from "./tape";

interface MarketPanelsProps {
  symbol: string;
  /** The same, or its underlying if it is an option. */
  future: string;
  watched: Watched;
  onSelect: (symbol: string) => void;
  onPick: (symbol: string, side: Side, price: string) => void;
  onEditLists: () => void;
}

export function MarketPanels({ symbol, future, watched, onSelect, onPick, onEditLists }: MarketPanelsProps) {
  const t = useTranslations("terminal");
  const { layout, arrange, theme } = useSaved();
  const has = (panel: PanelName) => layout.panels.includes(panel);
  const tick = useMarketState((state) => state.quotes.get(symbol)?.tick) ?? "1";
  const hasOptions = useMarketState((state) =>
    state.market?.contracts.some((quote) => quote.option?.underlying === future),
  );
  const shown = hasOptions ? layout.centre : "chart";
  const centres = (["chart", "options"] as const).map((value) => ({ value, label: t(value) }));
  const tools = (
    <div className="ml-auto flex min-w-0 gap-2 overflow-x-auto [scrollbar-width:none]!">
      {shown === "chart" && <IntervalChoice value={layout.interval} onChange={(interval) => arrange({ interval })} />}
      {hasOptions && (
        <Segments label={t("centre")} choices={centres} value={shown} onChange={(centre) => arrange({ centre })} />
      )}
    </div>
  );
  return (
    <div className="min-h-0 flex-1 gap-px max-lg:grid max-lg:auto-rows-[24rem] max-lg:grid-cols-1 lg:flex">
      {has("watch") && (
        <MarketWatch
          {...{ watched, onSelect }}
          symbol={watched.symbols.includes(symbol) ? symbol : future}
          className={has("chart") ? "lg:w-116" : "flex-2"}
          onEdit={onEditLists}
        />
      )}
      {has("chart") && (
        <Panel title={t(shown)} hideTitle={hasOptions} tools={tools} className="flex-1 lg:min-w-48">
          {shown === "chart" ? (
            // A canvas takes its colours when it is made.
            <PriceChart key={theme} symbol={symbol} tick={tick} interval={layout.interval} />
          ) : (
            <OptionChain future={future} trading={{ selected: symbol, onPick }} />
          )}
        </Panel>
      )}
      {(has("depth") || has("tape")) && (
        <div
          className={clsx(
            "flex min-h-0 flex-col gap-px overflow-hidden bg-line lg:min-w-76",
            has("chart") ? "lg:w-76" : "flex-1",
          )}
        >
          {has("depth") && <Depth symbol={symbol} tick={tick} onPick={(side, price) => onPick(symbol, side, price)} />}
          {has("tape") && (
            <Panel title={t("tape")} className="flex-1 overflow-hidden">
              <Tape key={symbol} symbol={symbol} tick={tick} />
            </Panel>
          )}
        </div>
      )}
    </div>
  );
}
