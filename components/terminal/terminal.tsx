"use client";

import { useTranslations } from "next-intl";
import { useState, type ComponentProps } from "react";
import type { Side } from "@/server/core/matching/book";
import type { Layout, PanelName } from "@/server/office/terminal/terminal.schema";
import type { AccountChoice } from "../accounts/account-field";
import { newKey } from "../api/use-send";
import { useMarketState, useMarketStore } from "../market/live-market";
import { ExpiryNotice } from "../options/expiring-options";
import { SecurityTicket } from "../securities/dealing/security-ticket";
import { useSecurity } from "../securities/quotes";
import { StandingAlarms } from "../securities/standing-alarms";
import { Empty, Loading } from "../ui/states";
import { Auctions } from "./auctions";
import { BasketDialog } from "./basket/basket-dialog";
import { Blotter, useBlotter } from "./blotter";
import { byKey, type Commands } from "./commands";
import { ContractStrip } from "./contract-strip";
import { KeyBar, Tools } from "./key-bar";
import { KeysDialog } from "./keys-dialog";
import { Ladder } from "./ladder/ladder";
import { LayoutsDialog, withPanel } from "./layouts-dialog";
import { MarketPanels } from "./market-panels";
import { useWatched } from "./market-watch";
import { Palette } from "./palette";
import { AlertsDialog } from "./price-alerts";
import { QuoteDialog, type QuoteSheet } from "./quote-dialog";
import { useSaved } from "./saved";
import { RiskBanner, useStanding } from "./standing";
import { Ticket, type TicketStart } from "./ticket";
import { focusSoon, useKeys } from "./use-keys";
import { WatchListsDialog } from "./watch-lists-dialog";

const DIALOGS = ["basket", "palette", "alerts", "watchLists", "layouts", "keys"] as const;
const CHOSEN_ROW = "[data-watch] [aria-pressed=true]";

function AnyTicket(props: ComponentProps<typeof Ticket>) {
  const security = useSecurity(props.symbol);
  return security ? <SecurityTicket {...props} quote={security} /> : <Ticket {...props} />;
}

/** The commands that change what is on the screen. One that names a hidden panel brings it back. */
function useViewCommands(): Commands {
  const { layout, arrange, theme, setTheme } = useSaved();
  function show(panel: PanelName, focus: string[], change?: Partial<Layout>): void {
    if (change || !layout.panels.includes(panel)) arrange({ ...withPanel(layout, panel), ...change });
    focusSoon(...focus);
  }
  const charted = layout.centre === "chart" || !layout.panels.includes("chart");
  return {
    watch: () => show("watch", [CHOSEN_ROW, "[data-watch]"]),
    five: () => show("depth", ["[data-depth]"], { depth: "five" }),
    full: () => show("depth", ["[data-depth]"], { depth: "full" }),
    options: () => show("chart", [], { centre: charted ? "options" : "chart" }),
    ladder: () => show("ladder", ["[data-ladder]"]),
    theme: () => setTheme(theme === "dark" ? "light" : "dark"),
  };
}

function TradingDesk() {
  const t = useTranslations("market");
  const [standing, watched, store] = [useStanding(), useWatched(), useMarketStore()];
  const { layout, arrange } = useSaved();
  const [chosen, setChosen] = useState("");
  const [ticket, setTicket] = useState<(TicketStart & { id: string }) | null>(null);
  const [account, setAccount] = useState<AccountChoice | null>(null);
  const [dialog, setDialog] = useState<(typeof DIALOGS)[number] | "quotes" | null>(null);
  const [lastQuotes, setLastQuotes] = useState<QuoteSheet | null>(null);
  const { commands: listCommands, ...blotter } = useBlotter();
  const first = watched.symbols[0] ?? watched.markets.commodities[0] ?? watched.markets.securities[0];
  const symbol = useMarketState((state) => state.quotes.has(chosen)) ? chosen : first;
  const future = useMarketState((state) => state.quotes.get(symbol ?? "")?.option?.underlying) ?? symbol ?? "";
  const immediate = standing !== undefined && standing.clearer.mode !== "normal";

  function openTicket(start: TicketStart): void {
    setChosen(start.symbol);
    setTicket({ ...start, id: newKey() });
  }
  function select(next: string | undefined): void {
    if (next === undefined || next === symbol || !store.state.quotes.has(next)) return;
    if (ticket) openTicket({ side: ticket.side, symbol: next });
    else setChosen(next);
  }
  function step(by: number): void {
    const { symbols } = watched;
    select(symbols[symbols.indexOf(symbol !== undefined && symbols.includes(symbol) ? symbol : future) + by]);
  }
  const deal = (side: Side) => () => symbol !== undefined && openTicket({ side, symbol });
  const commands: Commands = { ...listCommands, ...useViewCommands(), buy: deal("buy"), sell: deal("sell") };
  for (const name of DIALOGS) commands[name] = () => setDialog(name);
  if (standing?.marketMaker) commands.quotes = () => setDialog("quotes");
  useKeys({
    ...byKey(commands),
    Escape: () => (ticket ? setTicket(null) : document.querySelector<HTMLElement>(CHOSEN_ROW)?.focus()),
    ArrowUp: () => step(-1),
    ArrowDown: () => step(1),
  });

  function ticketSent(id: string, sentFor: AccountChoice | null): void {
    setAccount(sentFor);
    // The dealer may already have opened the next ticket.
    setTicket((open) => (open?.id === id ? null : open));
  }
  const onClose = () => setDialog(null);
  function quotesSent(sheet: QuoteSheet | null): void {
    setLastQuotes(sheet);
    onClose();
  }
  const about = { symbol: symbol ?? "", onClose };

  return (
    <div data-dense className="flex h-full flex-col gap-px bg-line text-xs">
      <div className="bg-surface empty:hidden">
        {standing && <RiskBanner standing={standing} />}
        <StandingAlarms />
        <Auctions />
        <ExpiryNotice href="/terminal/expiry" />
      </div>
      {symbol !== undefined && <ContractStrip symbol={symbol} />}
      <div className="flex min-h-0 flex-1 gap-px max-lg:flex-col">
        <div className="flex min-w-0 flex-1 flex-col gap-px">
          {symbol === undefined ? (
            <div className="flex-1 bg-surface">
              <Empty>{t("noContracts")}</Empty>
            </div>
          ) : (
            <>
              {layout.panels.some((panel) => panel !== "ladder") && (
                <MarketPanels
                  {...{ symbol, future, watched }}
                  onSelect={select}
                  onPick={(on, side, price) => openTicket({ symbol: on, side, price })}
                  onEditLists={() => setDialog("watchLists")}
                />
              )}
              <div className="shrink-0 bg-surface">
                {ticket ? (
                  <AnyTicket
                    key={ticket.id}
                    {...ticket}
                    account={ticket.client ?? account}
                    immediate={immediate}
                    onSymbol={setChosen}
                    onSent={(sentFor) => ticketSent(ticket.id, sentFor)}
                    onClose={() => setTicket(null)}
                  />
                ) : (
                  <KeyBar {...{ symbol, standing, commands }} />
                )}
              </div>
            </>
          )}
          <Blotter {...blotter} tools={<Tools commands={commands} />} onTicket={openTicket} />
        </div>
        {symbol !== undefined && layout.panels.includes("ladder") && (
          <Ladder {...{ symbol, account, immediate }} onClose={() => arrange(withPanel(layout, "ladder", false))} />
        )}
      </div>
      {dialog === "quotes" && <QuoteDialog last={lastQuotes} onSent={quotesSent} onClose={onClose} />}
      {dialog === "basket" && <BasketDialog account={account} {...about} />}
      {dialog === "alerts" && <AlertsDialog {...about} />}
      {dialog === "watchLists" && <WatchListsDialog {...about} />}
      {dialog === "layouts" && <LayoutsDialog onClose={onClose} />}
      {dialog === "keys" && <KeysDialog commands={commands} onClose={onClose} />}
      {dialog === "palette" && (
        <Palette commands={commands} onSelect={select} onTicket={openTicket} onClose={onClose} />
      )}
    </div>
  );
}

/** The dealer's terminal. */
export function Terminal() {
  return useMarketState((state) => state.market !== null) ? <TradingDesk /> : <Loading />;
}
