"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import type { Side } from "@/server/core/matching/book";
import type { Interval } from "@/server/office/market/candle.schema";
import type { AccountChoice } from "../accounts/account-field";
import { useApi } from "../api/client";
import { useRefusalText } from "../api/use-error-text";
import { useMarketState } from "../market/live-market";
import { IntervalChoice, PriceChart } from "../market/price-chart";
import { Button } from "../ui/button";
import { Empty, Loading, Notice } from "../ui/states";
import { Blotter, BLOTTER_KEYS, BLOTTER_TABS, type BlotterTab } from "./blotter";
import { ContractStrip } from "./contract-strip";
import { Depth } from "./depth";
import { MarketWatch } from "./market-watch";
import { Key, Panel } from "./panel";
import { QuoteDialog, type QuoteSheet } from "./quote-dialog";
import { Tape } from "./tape";
import { Ticket, type TicketStart } from "./ticket";
import { useKeys } from "./use-keys";

interface MarketPanelsProps {
  symbol: string;
  onSelect: (symbol: string) => void;
  onPick: (side: Side, price: string) => void;
}

function MarketPanels({ symbol, onSelect, onPick }: MarketPanelsProps) {
  const t = useTranslations("terminal");
  const tick = useMarketState((state) => state.quotes.get(symbol)?.tick) ?? "1";
  const [interval, setInterval] = useState<Interval>("5m");
  return (
    <div className="grid min-h-0 flex-1 gap-px max-lg:auto-rows-[24rem] lg:grid-cols-[minmax(0,28rem)_minmax(12rem,1fr)_19rem]">
      <MarketWatch symbol={symbol} onSelect={onSelect} />
      <Panel title={t("chart")} tools={<IntervalChoice value={interval} onChange={setInterval} />}>
        <PriceChart symbol={symbol} tick={tick} interval={interval} />
      </Panel>
      <div className="flex min-h-0 flex-col gap-px">
        <Depth symbol={symbol} tick={tick} onPick={onPick} />
        <Panel title={t("tape")} className="flex-1 overflow-hidden">
          <Tape key={symbol} symbol={symbol} tick={tick} />
        </Panel>
      </div>
    </div>
  );
}

function KeyBar({ onTicket, onQuote }: { onTicket: (side: Side) => void; onQuote?: () => void }) {
  const t = useTranslations();
  return (
    <div className="flex flex-wrap items-center gap-2 px-2 py-1.5">
      {(["buy", "sell"] as const).map((side) => (
        <Button key={side} tone={side} size="small" className="w-24" onClick={() => onTicket(side)}>
          {t(`sides.${side}`)} <Key>{side === "buy" ? "F1" : "F2"}</Key>
        </Button>
      ))}
      {onQuote && (
        <Button size="small" onClick={onQuote}>
          {t("quotes.open")} <Key>F10</Key>
        </Button>
      )}
      <p className="ml-auto text-muted">{t("terminal.hint")}</p>
    </div>
  );
}

function TradingDesk({ symbols }: { symbols: string[] }) {
  const t = useTranslations("market");
  const refusalText = useRefusalText();
  const { data: standing } = useQuery(useApi().orders.standing.queryOptions());
  const [chosen, setChosen] = useState("");
  const [ticket, setTicket] = useState<(TicketStart & { id: number }) | null>(null);
  const [account, setAccount] = useState<AccountChoice | null>(null);
  const [quoting, setQuoting] = useState(false);
  const [lastQuotes, setLastQuotes] = useState<QuoteSheet | null>(null);
  const [tab, setTab] = useState<BlotterTab>("orders");
  const symbol = symbols.includes(chosen) ? chosen : symbols[0];

  const openTicket = (side: Side, price?: string, on = symbol) =>
    on && setTicket({ side, price, symbol: on, id: performance.now() });
  const openQuotes = standing?.marketMaker ? () => setQuoting(true) : undefined;
  function select(next: string | undefined): void {
    if (next === undefined || next === symbol) return;
    setChosen(next);
    if (ticket) openTicket(ticket.side, undefined, next);
  }
  const showTab = (name: BlotterTab) => () => {
    setTab(name);
    document.querySelector<HTMLElement>(`[data-blotter=${name}]`)?.focus();
  };
  useKeys({
    F1: () => openTicket("buy"),
    F2: () => openTicket("sell"),
    F10: openQuotes,
    Escape: () => {
      if (ticket) setTicket(null);
      else document.querySelector<HTMLElement>("[data-watch] [aria-pressed=true]")?.focus();
    },
    ArrowUp: () => select(symbols[symbols.indexOf(symbol ?? "") - 1]),
    ArrowDown: () => select(symbols[symbols.indexOf(symbol ?? "") + 1]),
    ...Object.fromEntries(BLOTTER_TABS.map((name) => [BLOTTER_KEYS[name], showTab(name)])),
  });

  function ticketSent(id: number, sentFor: AccountChoice | null): void {
    setAccount(sentFor);
    // The dealer may already have opened the next ticket.
    setTicket((open) => (open?.id === id ? null : open));
  }
  function quotesSent(sheet: QuoteSheet | null): void {
    setLastQuotes(sheet);
    setQuoting(false);
  }

  return (
    <div data-dense className="flex h-full flex-col gap-px bg-line text-xs">
      {standing?.refusal && (
        <div className="bg-surface p-1">
          <Notice tint="bad">{refusalText(standing.refusal)}</Notice>
        </div>
      )}
      {symbol === undefined ? (
        <div className="flex-1 bg-surface">
          <Empty>{t("noContracts")}</Empty>
        </div>
      ) : (
        <>
          <ContractStrip symbol={symbol} />
          <MarketPanels symbol={symbol} onSelect={select} onPick={openTicket} />
          <div className="shrink-0 bg-surface">
            {ticket ? (
              <Ticket
                key={ticket.id}
                {...ticket}
                account={account}
                onSymbol={setChosen}
                onSent={(sentFor) => ticketSent(ticket.id, sentFor)}
                onClose={() => setTicket(null)}
              />
            ) : (
              <KeyBar onTicket={openTicket} onQuote={openQuotes} />
            )}
          </div>
        </>
      )}
      <Blotter tab={tab} onTab={setTab} />
      {quoting && <QuoteDialog last={lastQuotes} onSent={quotesSent} onClose={() => setQuoting(false)} />}
    </div>
  );
}

/** The dealer's terminal. */
export function Terminal() {
  // One string, so that the desk is drawn again when the listing changes and not with every price.
  const listing = useMarketState((state) => state.market?.contracts.map((quote) => quote.symbol).join(" "));
  return listing === undefined ? <Loading /> : <TradingDesk symbols={listing.split(" ").filter(Boolean)} />;
}
