"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Tabs } from "radix-ui";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { toast } from "sonner";
import { AccountList } from "../accounts/account-list";
import { TradeList } from "../accounts/trade-list";
import { HoldingList } from "../securities/holding-list";
import { useHasSecurities } from "../securities/quotes";
import { KEYS, type Commands } from "./commands";
import { DealerHoldings, DealerOrders, DealerPositions } from "./dealer-lists";
import { ListsDivider } from "./lists-divider";
import { Key } from "./panel";
import { useSaved } from "./saved";
import type { TicketStart } from "./ticket";

const BLOTTER_TABS = ["orders", "trades", "positions", "clientHoldings", "accounts"] as const;
type BlotterTab = (typeof BLOTTER_TABS)[number];

/** Which list is shown, and the commands that choose one or act on its chosen order. */
export function useBlotter() {
  const t = useTranslations("orders");
  const [tab, onTab] = useState<BlotterTab>("orders");
  const securities = useHasSecurities();
  const tabs = BLOTTER_TABS.filter((name) => securities || name !== "clientHoldings");
  function showTab(name: BlotterTab): void {
    onTab(name);
    document.querySelector<HTMLElement>(`[data-blotter=${name}]`)?.focus();
  }
  /** The chosen order is the one whose row has the focus, so these keys never guess at one. */
  function press(key: string): void {
    const button = document.activeElement?.closest("tr")?.querySelector<HTMLElement>(`[aria-keyshortcuts="${key}"]`);
    if (button) return button.click();
    showTab("orders");
    toast(t("chooseOne", { key }), { id: "choose-order" });
  }
  const commands: Commands = { cancel: () => press(KEYS.cancel), amend: () => press(KEYS.amend) };
  for (const name of tabs) commands[name] = () => showTab(name);
  return { tab, tabs, onTab, commands };
}

/** The arrow keys go from a list's tab into its rows, and along them. */
function walkRows(event: KeyboardEvent<HTMLElement>): void {
  const { target, currentTarget: blotter } = event;
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!by || !(target instanceof Element) || !blotter.contains(target)) return;
  const rows = [...blotter.querySelectorAll<HTMLElement>("tbody tr[tabindex]")];
  const place = rows.findIndex((row) => row.contains(target));
  if (place < 0 && !target.matches("[data-blotter], [type=search]")) return;
  event.preventDefault();
  rows[place + by]?.focus();
}

// Made once, so that a change of contract does not draw a list again.
const LISTS = {
  orders: <DealerOrders />,
  trades: <TradeList />,
  positions: <DealerPositions />,
  clientHoldings: <HoldingList />,
  accounts: <AccountList />,
};

interface BlotterProps extends Omit<ReturnType<typeof useBlotter>, "commands"> {
  tools?: ReactNode;
  /** Without it, a holding has no button to square it off. */
  onTicket?: (start: TicketStart) => void;
}

/** The broker's own orders, trades, positions and money. */
export function Blotter({ tab, tabs, onTab, tools, onTicket }: BlotterProps) {
  const t = useTranslations();
  const { layout, arrange } = useSaved();
  const [dragged, setDragged] = useState<number | null>(null);
  const percent = dragged ?? layout.listsPercent;
  const alone = layout.panels.every((panel) => panel === "ladder");
  return (
    <Tabs.Root
      value={tab}
      onValueChange={(value) => onTab(BLOTTER_TABS.find((name) => name === value) ?? tab)}
      onKeyDown={walkRows}
      style={{ height: `${percent}dvh` }}
      className={clsx("relative flex shrink-0 flex-col bg-surface max-lg:min-h-112", alone && "grow")}
    >
      {!alone && (
        <ListsDivider percent={percent} onDrag={setDragged} onChange={(listsPercent) => arrange({ listsPercent })} />
      )}
      <div className="flex shrink-0 flex-wrap-reverse justify-between shadow-[inset_0_-1px_var(--color-line)]">
        <Tabs.List aria-label={t("terminal.blotter")} className="flex overflow-x-auto">
          {tabs.map((name) => (
            <Tabs.Trigger
              key={name}
              value={name}
              data-blotter={name}
              className={clsx(
                "flex h-8 items-center gap-1.5 border-b-2 px-3 font-medium whitespace-nowrap max-lg:[&_kbd]:hidden",
                name === tab ? "border-brand" : "border-transparent text-muted hover:text-ink",
              )}
            >
              {t(`pages.${name}`)} <Key>{KEYS[name]}</Key>
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {tools}
      </div>
      {tabs.map((name) => (
        <Tabs.Content
          key={name}
          value={name}
          tabIndex={-1}
          className="@container/lists min-h-0 flex-1 outline-none contain-strict"
        >
          {name === "clientHoldings" && onTicket ? <DealerHoldings onTicket={onTicket} /> : LISTS[name]}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
