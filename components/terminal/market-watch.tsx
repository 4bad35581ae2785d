"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { memo, useEffect, useRef } from "react";
import type { ContractQuote } from "@/server/core/views/market";
import { useMarket } from "../market/live-market";
import { Change, formatPrice } from "../market/prices";
import { IndexLine } from "../securities/dealing/index-line";
import { formatNumber } from "../ui/figures";
import { Segments } from "../ui/segments";
import { Panel } from "./panel";

const CELL = "px-2 text-right whitespace-nowrap tabular-nums";
const HEADERS = ["bid", "ask", "last", "change", "volume"] as const;

interface RowProps {
  quote: ContractQuote;
  selected: boolean;
  onSelect: (symbol: string) => void;
}

const WatchRow = memo(function WatchRow({ quote, selected, onSelect }: RowProps) {
  const t = useTranslations("market");
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!selected || !button.current) return;
    button.current.scrollIntoView({ block: "nearest" });
    if (button.current.closest("table")?.contains(document.activeElement)) button.current.focus();
  }, [selected]);
  const price = (value: string | null | undefined) => formatPrice(value, quote.tick);
  return (
    <tr
      onClick={() => onSelect(quote.symbol)}
      className={clsx(
        "h-7 cursor-pointer",
        selected ? "bg-info/15 shadow-[inset_2px_0_var(--color-info)]" : "hover:bg-sunken",
      )}
    >
      <th scope="row" className="px-2 text-left font-medium whitespace-nowrap">
        <button ref={button} type="button" className="scroll-mt-8" aria-pressed={selected} tabIndex={selected ? 0 : -1}>
          {quote.symbol}
        </button>
      </th>
      <td className={clsx(CELL, "text-up")}>{price(quote.bid?.price)}</td>
      <td className={clsx(CELL, "text-down")}>{price(quote.ask?.price)}</td>
      <td className={clsx(CELL, "font-medium")}>
        {quote.indicative ? <i title={t("indicative")}>{price(quote.indicative.price)}</i> : price(quote.last)}
      </td>
      <td className={CELL}>
        {quote.haltReason === null ? <Change quote={quote} short /> : <span className="text-warn">{t("halted")}</span>}
      </td>
      <td className={clsx(CELL, "text-muted")}>{formatNumber(quote.volumeLots)}</td>
    </tr>
  );
});

export function MarketWatch({ symbol, onSelect }: { symbol: string; onSelect: (symbol: string) => void }) {
  const t = useTranslations();
  const market = useMarket();
  const lists = {
    commodities: market?.contracts.filter((quote) => !quote.option) ?? [],
    securities: market?.securities?.quotes ?? [],
  };
  const shown = lists.securities.some((quote) => quote.symbol === symbol) ? "securities" : "commodities";
  const choices = (["commodities", "securities"] as const)
    .filter((value) => lists[value].length > 0)
    .map((value) => ({ value, label: t(`dealingWords.${value}`) }));
  const markets = choices.length > 1 && (
    <Segments
      label={t("dealingWords.markets")}
      choices={choices}
      value={shown}
      onChange={(name) => onSelect(lists[name][0]?.symbol ?? symbol)}
    />
  );
  return (
    <Panel title={t("terminal.watch")} tools={markets}>
      {shown === "securities" && <IndexLine />}
      <div data-watch className="overflow-auto">
        <table className="w-full">
          <thead className="sticky top-0 bg-surface text-muted">
            <tr className="h-6">
              <th scope="col" className="px-2 text-left font-medium">
                {t(shown === "securities" ? "dealingWords.security" : "market.contract")}
              </th>
              {HEADERS.map((header) => (
                <th key={header} scope="col" className={clsx(CELL, "font-medium")}>
                  {t(`market.${header}`)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lists[shown].map((quote) => (
              <WatchRow key={quote.symbol} quote={quote} selected={quote.symbol === symbol} onSelect={onSelect} />
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
