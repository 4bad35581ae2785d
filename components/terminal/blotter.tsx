"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import { Tabs } from "radix-ui";
import { useState } from "react";
import { toast } from "sonner";
import { AccountList } from "../accounts/account-list";
import { PositionList } from "../accounts/position-list";
import { TradeList } from "../accounts/trade-list";
import { useApiClient } from "../api/client";
import { useErrorText } from "../api/use-error-text";
import { useSend } from "../api/use-send";
import { OrderList } from "../orders/order-list";
import { isLive, type OrderRow } from "../orders/order-text";
import { HoldingList } from "../securities/holding-list";
import { useHasSecurities } from "../securities/quotes";
import { Button } from "../ui/button";
import { AmendDialog } from "./amend-dialog";
import { CancelAllDialog } from "./cancel-all-dialog";
import { Key } from "./panel";

const BLOTTER_KEYS = { orders: "F3", trades: "F4", positions: "F8", clientHoldings: "F6", accounts: "F9" } as const;
const BLOTTER_TABS = ["orders", "trades", "positions", "clientHoldings", "accounts"] as const;
type BlotterTab = (typeof BLOTTER_TABS)[number];

/** Which list is shown, and the keys that choose one. */
export function useBlotter() {
  const [tab, onTab] = useState<BlotterTab>("orders");
  const securities = useHasSecurities();
  const tabs = BLOTTER_TABS.filter((name) => securities || name !== "clientHoldings");
  const showTab = (name: BlotterTab) => () => {
    onTab(name);
    document.querySelector<HTMLElement>(`[data-blotter=${name}]`)?.focus();
  };
  return { tab, tabs, onTab, keys: Object.fromEntries(tabs.map((name) => [BLOTTER_KEYS[name], showTab(name)])) };
}

function OrderActions({ order, onAmend }: { order: OrderRow; onAmend: (order: OrderRow) => void }) {
  const t = useTranslations("orders");
  const client = useApiClient();
  const errorText = useErrorText();
  const orderId = order.id;
  const cancel = useSend((id: number, key) => client.orders.cancel.mutate({ orderId: id, key }), {
    once: true,
    onDone: () => toast(t("cancelled", { orderId })),
    onError: (error) => toast.error(errorText(error)),
  });
  return (
    <span className="inline-flex gap-1">
      {order.type !== "quote" && (
        <Button size="tiny" aria-label={t("amendOrder", { orderId })} onClick={() => onAmend(order)}>
          {t("amend")}
        </Button>
      )}
      {!order.securities?.bound && (
        <Button size="tiny" aria-label={t("cancelOrder", { orderId })} onClick={() => cancel.send(orderId)}>
          {t("cancel")}
        </Button>
      )}
    </span>
  );
}

function DealerOrders() {
  const t = useTranslations("cancelAll");
  const [amending, setAmending] = useState<OrderRow | null>(null);
  const [cancelling, setCancelling] = useState(false);
  return (
    <>
      <OrderList
        actions={(order) => isLive(order) && <OrderActions order={order} onAmend={setAmending} />}
        tools={
          <Button size="small" onClick={() => setCancelling(true)}>
            {t("open")}
          </Button>
        }
      />
      {amending && <AmendDialog order={amending} onClose={() => setAmending(null)} />}
      {cancelling && <CancelAllDialog onClose={() => setCancelling(false)} />}
    </>
  );
}

const CONTENTS = {
  orders: <DealerOrders />,
  trades: <TradeList />,
  positions: <PositionList />,
  clientHoldings: <HoldingList />,
  accounts: <AccountList />,
};

/** The broker's own orders, trades, positions and money. */
export function Blotter({ tab, tabs, onTab }: Omit<ReturnType<typeof useBlotter>, "keys">) {
  const t = useTranslations();
  return (
    <Tabs.Root
      value={tab}
      onValueChange={(value) => onTab(BLOTTER_TABS.find((name) => name === value) ?? tab)}
      className="flex h-80 shrink-0 flex-col bg-surface lg:h-[31dvh]"
    >
      <Tabs.List aria-label={t("terminal.blotter")} className="flex shrink-0 border-b">
        {tabs.map((name) => (
          <Tabs.Trigger
            key={name}
            value={name}
            data-blotter={name}
            className={clsx(
              "-mb-px flex h-8 items-center gap-1.5 border-b-2 px-3 font-medium",
              name === tab ? "border-brand" : "border-transparent text-muted hover:text-ink",
            )}
          >
            {t(`pages.${name}`)} <Key>{BLOTTER_KEYS[name]}</Key>
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {tabs.map((name) => (
        <Tabs.Content key={name} value={name} tabIndex={-1} className="min-h-0 flex-1 outline-none">
          {CONTENTS[name]}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
