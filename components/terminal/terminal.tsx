"use client";

import { useTranslations } from "next-intl";
import { useState, type ComponentProps } from "react";
import type { Side } from "@/server/core/matching/book";
import type { AccountChoice } from "../accounts/account-field";
import { useMarketState } from "../market/live-market";
import { SecurityTicket } from "../securities/dealing/security-ticket";
import { useSecurity } from "../securities/quotes";
import { StandingAlarms } from "../securities/standing-alarms";
import { Button } from "../ui/button";
import { Empty, Loading } from "../ui/states";
import { Auctions } from "./auctions";
import { Blotter, useBlotter } from "./blotter";
import { ContractStrip } from "./contract-strip";
import { MarketPanels, type Centre } from "./market-panels";
import { ExpiryNotice } from "../options/expiring-options";
import { Key } from "./panel";
import { QuoteDialog, type QuoteSheet } from "./quote-dialog";
import { RiskBanner, useStanding, Utilisation, type Standing } from "./standing";
import { Ticket, type TicketStart } from "./ticket";
import { useKeys } from "./use-keys";

interface KeyBarProps {
  symbol: string;
  standing: Standing | undefined;
  onTicket: (side: Side) => void;
  onQuote?: () => void;
}

function KeyBar({ symbol, standing, onTicket, onQuote }: KeyBarProps) {
  const t = useTranslations();
  const ofSecurity = useMarketState((state) => state.quotes.get(symbol)?.security !== undefined);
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
      <p className="mx-2 flex-1 text-muted">{t(ofSecurity ? "dealingWords.hint" : "terminal.hint")}</p>
      {standing && <Utilisation standing={standing} />}
    </div>
  );
}

function AnyTicket(props: ComponentProps<typeof Ticket>) {
  const security = useSecurity(props.symbol);
  return security ? <SecurityTicket {...props} quote={security} /> : <Ticket {...props} />;
}

/** `futures` has the securities too, after them. */
function TradingDesk({ futures }: { futures: string[] }) {
  const t = useTranslations("market");
  const standing = useStanding();
  const [centre, setCentre] = useState<Centre>("chart");
  const [chosen, setChosen] = useState("");
  const [ticket, setTicket] = useState<(TicketStart & { id: number }) | null>(null);
  const [account, setAccount] = useState<AccountChoice | null>(null);
  const [quoting, setQuoting] = useState(false);
  const [lastQuotes, setLastQuotes] = useState<QuoteSheet | null>(null);
  const { keys, ...blotter } = useBlotter();
  const symbol = useMarketState((state) => state.quotes.has(chosen)) ? chosen : futures[0];
  const future = useMarketState((state) => state.quotes.get(chosen)?.option?.underlying) ?? symbol ?? "";

  const openTicket = (side: Side, price?: string, on = symbol) =>
    on && setTicket({ side, price, symbol: on, id: performance.now() });
  const openQuotes = standing?.marketMaker ? () => setQuoting(true) : undefined;
  function select(next: string | undefined): void {
    if (next === undefined || next === symbol) return;
    setChosen(next);
    if (ticket) openTicket(ticket.side, undefined, next);
  }
  function pick(on: string, side: Side, price: string): void {
    setChosen(on);
    openTicket(side, price, on);
  }
  useKeys({
    F1: () => openTicket("buy"),
    F2: () => openTicket("sell"),
    F7: () => setCentre(centre === "chart" ? "options" : "chart"),
    F10: openQuotes,
    Escape: () => {
      if (ticket) setTicket(null);
      else document.querySelector<HTMLElement>("[data-watch] [aria-pressed=true]")?.focus();
    },
    ArrowUp: () => select(futures[futures.indexOf(future) - 1]),
    ArrowDown: () => select(futures[futures.indexOf(future) + 1]),
    ...keys,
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
      <div className="bg-surface empty:hidden">
        {standing && <RiskBanner standing={standing} />}
        <StandingAlarms />
        <Auctions />
        <ExpiryNotice href="/terminal/expiry" />
      </div>
      {symbol === undefined ? (
        <div className="flex-1 bg-surface">
          <Empty>{t("noContracts")}</Empty>
        </div>
      ) : (
        <>
          <ContractStrip symbol={symbol} />
          <MarketPanels {...{ symbol, future, centre }} onCentre={setCentre} onSelect={select} onPick={pick} />
          <div className="shrink-0 bg-surface">
            {ticket ? (
              <AnyTicket
                key={ticket.id}
                {...ticket}
                account={account}
                immediate={standing !== undefined && standing.clearer.mode !== "normal"}
                onSymbol={setChosen}
                onSent={(sentFor) => ticketSent(ticket.id, sentFor)}
                onClose={() => setTicket(null)}
              />
            ) : (
              <KeyBar symbol={symbol} standing={standing} onTicket={openTicket} onQuote={openQuotes} />
            )}
          </div>
        </>
      )}
      <Blotter {...blotter} />
      {quoting && <QuoteDialog last={lastQuotes} onSent={quotesSent} onClose={() => setQuoting(false)} />}
    </div>
  );
}

/** The dealer's terminal. */
export function Terminal() {
  // One string, so that the desk is drawn again when the listing changes and not with every price.
  const listing = useMarketState(({ market, quotes }) =>
    market ? [...quotes.values()].flatMap((quote) => (quote.option ? [] : quote.symbol)).join(" ") : undefined,
  );
  return listing === undefined ? <Loading /> : <TradingDesk futures={listing.split(" ").filter(Boolean)} />;
}
