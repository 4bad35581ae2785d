"use client";

import clsx from "clsx";
import { useCombobox } from "downshift";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import { useMarketStore } from "../market/live-market";
import { useSession } from "../shell/session";
import { WORKSPACES, type Link } from "../shell/workspaces";
import { Dialog } from "../ui/dialog";
import { formatNumber } from "../ui/figures";
import { CONTROL } from "../ui/form";
import { offered, type Commands } from "./commands";
import { useLayouts } from "./layouts-dialog";
import { matching, readTypedOrder } from "./palette-search";
import { Key } from "./panel";
import { useSaved } from "./saved";
import type { TicketStart } from "./ticket";

const MOST_SHOWN = 50;

interface Entry {
  label: string;
  detail?: string;
  key?: string;
  run: () => void;
}

interface PaletteProps {
  commands: Commands;
  onSelect: (symbol: string) => void;
  onTicket: (start: TicketStart) => void;
  onClose: () => void;
}

function useEntries(search: string, { commands, onSelect, onTicket }: PaletteProps): Entry[] {
  const t = useTranslations();
  const [router, session, store] = [useRouter(), useSession(), useMarketStore()];
  const { watchLists, arrange } = useSaved();
  const layouts = useLayouts();
  const contracts = [...store.state.quotes.values()]
    .toSorted((a, b) => Number(a.option !== null) - Number(b.option !== null))
    .map(({ symbol, commodityName }) => ({ label: symbol, detail: commodityName, run: () => onSelect(symbol) }));
  const order = readTypedOrder(search);
  if (order) {
    const { side, lots, price } = order;
    return matching(contracts, order.search).map(({ label: symbol }) => ({
      label: t(price === undefined ? "palette.order" : "palette.orderAt", {
        side,
        lots,
        symbol,
        price: formatNumber(price ?? 0),
      }),
      detail: t("palette.opensTicket"),
      run: () => onTicket({ side, symbol, lots, price }),
    }));
  }
  const links: Link[] = WORKSPACES.terminal.links.slice(1);
  const pages = links.filter(([, , , offering]) => offering === undefined || session.offered.includes(offering));
  const entries: Entry[] = [
    ...offered({ ...commands, palette: undefined }).map(({ name, ...entry }) => ({
      ...entry,
      label: t(`keys.commands.${name}`),
    })),
    ...watchLists.map(({ name }) => ({
      label: name,
      detail: t("palette.watchList"),
      run: () => arrange({ watchList: name }),
    })),
    ...layouts.map(({ name, layout }) => ({ label: name, detail: t("palette.layout"), run: () => arrange(layout) })),
    ...pages.map(([href, page]) => ({
      label: t(`pages.${page}`),
      detail: t("palette.page"),
      run: () => router.push(href),
    })),
    ...contracts,
  ];
  return matching(entries, search);
}

/** Finds any command, contract, list, layout or page by name. It never sends an order. */
export function Palette(props: PaletteProps) {
  const t = useTranslations("palette");
  const [search, setSearch] = useState("");
  const items = useEntries(search, props).slice(0, MOST_SHOWN);
  const chosen = useRef<Entry>(null);
  const { getInputProps, getMenuProps, getItemProps, highlightedIndex } = useCombobox({
    items,
    isOpen: true,
    inputValue: search,
    selectedItem: null,
    defaultHighlightedIndex: 0,
    itemToString: (entry) => entry?.label ?? "",
    // Leaving the field chooses nothing.
    stateReducer: (state, { type, changes }) => (type === useCombobox.stateChangeTypes.InputBlur ? state : changes),
    onSelectedItemChange: ({ selectedItem }) => {
      chosen.current = selectedItem;
      props.onClose();
    },
  });
  const named = { "aria-label": t("title") };
  return (
    <Dialog title={t("title")} onClose={props.onClose} onClosed={() => chosen.current?.run()}>
      <input
        {...getInputProps(
          {
            ...named,
            onChange: (event) => setSearch(event.currentTarget.value),
            onKeyDown: (event) => event.key === "Escape" && props.onClose(),
          },
          { suppressRefError: true },
        )}
        placeholder={t("placeholder")}
        className={clsx(CONTROL, "h-10")}
      />
      <ul {...getMenuProps(named, { suppressRefError: true })} className="-mx-2 mt-2 h-80 overflow-y-auto">
        {items.map((item, index) => (
          <li
            key={index}
            {...getItemProps({ item, index })}
            className={clsx(
              "flex h-8 cursor-pointer items-center justify-between gap-3 rounded-md px-2",
              index === highlightedIndex && "bg-info/15",
            )}
          >
            <span className="truncate">{item.label}</span>
            <span className="max-w-1/2 shrink-0 truncate text-xs text-muted">
              {item.key ? <Key>{item.key}</Key> : item.detail}
            </span>
          </li>
        ))}
      </ul>
      <p role="status" className="mt-2 border-t pt-2 text-xs text-muted">
        {t(items.length === 0 ? "nothing" : "hint")}
      </p>
    </Dialog>
  );
}
