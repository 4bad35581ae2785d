"use client";

import clsx from "clsx";
import { ListPlus } from "lucide-react";
import { useTranslations } from "next-intl";
import { memo, useEffect, useRef, useState } from "react";
import { useQuote, useSymbols } from "../market/live-market";
import { Change, formatPrice } from "../market/prices";
import { IndexLine } from "../securities/dealing/index-line";
import { Button } from "../ui/button";
import { formatNumber } from "../ui/figures";
import { Segments } from "../ui/segments";
import { Empty } from "../ui/states";
import { KEYS } from "./commands";
import { Panel } from "./panel";
import { useSaved } from "./saved";
import { useHeight } from "./use-height";

const CELL = "px-1.5 text-right whitespace-nowrap tabular-nums";
const HEADERS = ["bid", "ask", "last", "change", "volume"] as const;
const ROW_PX = 28;
/** Beyond those in sight, so that scrolling never shows a gap. */
const SPARE_ROWS = 8;

/** What the market watch can show. The arrow keys walk the dealer's list if one is chosen, and else both markets. */
export function useWatched() {
  const { watchLists, layout } = useSaved();
  const listed = new Set(useSymbols());
  const commodities = useSymbols((quote) => !quote.option && !quote.security);
  const securities = useSymbols((quote) => quote.security !== undefined);
  const list = watchLists.find(({ name }) => name === layout.watchList);
  const symbols = list?.symbols.filter((symbol) => listed.has(symbol)) ?? [...commodities, ...securities];
  return { markets: { commodities, securities }, listName: list?.name, symbols };
}
export type Watched = ReturnType<typeof useWatched>;

function Prices({ symbol }: { symbol: string }) {
  const t = useTranslations("market");
  const quote = useQuote(symbol);
  if (!quote) return null;
  const price = (value: string | null | undefined) => formatPrice(value, quote.tick);
  return (
    <>
      <td className={clsx(CELL, "text-up")}>{price(quote.bid?.price)}</td>
      <td className={clsx(CELL, "text-down")}>{price(quote.ask?.price)}</td>
      <td className={clsx(CELL, "font-medium")}>
        {quote.indicative ? <i title={t("indicative")}>{price(quote.indicative.price)}</i> : price(quote.last)}
      </td>
      <td className={CELL}>
        {quote.haltReason === null ? <Change quote={quote} short /> : <span className="text-warn">{t("halted")}</span>}
      </td>
      <td className={clsx(CELL, "text-muted")}>{formatNumber(quote.volumeLots)}</td>
    </>
  );
}

/** Only a row that is in sight follows its prices, so a long list costs no more than a short one. */
const WatchRow = memo(function WatchRow({
  symbol,
  selected,
  inSight,
}: {
  symbol: string;
  selected: boolean;
  inSight: boolean;
}) {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!selected || !button.current) return;
    button.current.scrollIntoView({ block: "nearest" });
    if (button.current.closest("table")?.contains(document.activeElement)) button.current.focus();
  }, [selected]);
  return (
    <tr
      data-symbol={symbol}
      style={{ height: ROW_PX }}
      className={clsx(
        "cursor-pointer",
        selected ? "bg-info/12 shadow-[inset_2px_0_var(--color-info)]" : "hover:bg-sunken",
      )}
    >
      <th scope="row" className="pl-2 text-left font-medium">
        <button
          ref={button}
          type="button"
          title={symbol}
          className="block max-w-full scroll-mt-8 scroll-mb-2 truncate leading-6"
          aria-pressed={selected}
          tabIndex={selected ? 0 : -1}
        >
          {symbol}
        </button>
      </th>
      {inSight ? <Prices symbol={symbol} /> : <td colSpan={HEADERS.length} />}
    </tr>
  );
});

interface WatchTableProps {
  heading: string;
  symbols: string[];
  symbol: string;
  onSelect: (symbol: string) => void;
}

function WatchTable({ heading, symbols, symbol, onSelect }: WatchTableProps) {
  const t = useTranslations("market");
  const [height, measure] = useHeight();
  const [first, setFirst] = useState(0);
  const inSight = (row: number) => row >= first - SPARE_ROWS && row <= first + height / ROW_PX + SPARE_ROWS;
  return (
    <div
      data-watch
      ref={measure}
      tabIndex={symbols.includes(symbol) ? undefined : 0}
      className="min-h-0 flex-1 overflow-auto contain-strict"
      onScroll={({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / ROW_PX))}
    >
      <table className="w-full min-w-108 table-fixed">
        <thead className="sticky top-0 bg-surface text-muted">
          <tr className="h-6">
            <th scope="col" className="w-[27%] px-2 text-left font-medium">
              {heading}
            </th>
            {HEADERS.map((header) => (
              <th key={header} scope="col" className={clsx(CELL, "font-medium")}>
                {t(header)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody
          onClick={({ target }) =>
            target instanceof Element && onSelect(target.closest("tr")?.dataset.symbol ?? symbol)
          }
        >
          {symbols.map((each, row) => (
            <WatchRow key={each} symbol={each} selected={each === symbol} inSight={inSight(row)} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface MarketWatchProps {
  watched: Watched;
  symbol: string;
  className: string;
  onSelect: (symbol: string) => void;
  onEdit: () => void;
}

export function MarketWatch({
  watched: { markets, listName, symbols },
  symbol,
  className,
  onSelect,
  onEdit,
}: MarketWatchProps) {
  const t = useTranslations();
  const { watchLists, arrange } = useSaved();
  const market = markets.securities.includes(symbol) ? "securities" : "commodities";
  const tabs = [
    ...(["commodities", "securities"] as const)
      .filter((value) => markets[value].length > 0)
      .map((value) => ({ value, label: t(`dealingWords.${value}`), watchList: null, symbols: markets[value] })),
    ...watchLists.map(({ name, symbols }) => ({ value: `list ${name}`, label: name, watchList: name, symbols })),
  ];
  const shown = listName === undefined ? market : `list ${listName}`;
  function show(value: string): void {
    const tab = tabs.find((each) => each.value === value);
    if (!tab) return;
    if (tab.watchList !== (listName ?? null)) arrange({ watchList: tab.watchList });
    if (!tab.symbols.includes(symbol)) onSelect(tab.symbols[0] ?? symbol);
  }
  const edit = t("keys.commands.watchLists");
  const tools = (
    <>
      <div className="flex min-w-0 overflow-x-auto [scrollbar-width:none]!">
        <Segments label={t("dealingWords.markets")} choices={tabs} value={shown} onChange={show} />
      </div>
      <Button tone="quiet" size="tiny" aria-label={edit} title={`${edit} (${KEYS.watchLists})`} onClick={onEdit}>
        <ListPlus aria-hidden />
      </Button>
    </>
  );
  return (
    <Panel title={t("terminal.watch")} hideTitle tools={tools} className={className}>
      {shown === "securities" && <IndexLine />}
      {symbols.length === 0 ? (
        <Empty>{t("watchLists.empty")}</Empty>
      ) : (
        <WatchTable
          key={shown}
          heading={t(shown === "securities" ? "dealingWords.security" : "market.contract")}
          symbols={listName === undefined ? markets[market] : symbols}
          {...{ symbol, onSelect }}
        />
      )}
    </Panel>
  );
}
