// What a click or a key on the ladder does, and when it asks first.
import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import type { Side } from "@/server/core/matching/book";
import type { ContractQuote } from "@/server/core/views/market";
import type { AccountChoice } from "../../accounts/account-field";
import { isUnanswered, useApiClient } from "../../api/client";
import { useErrorText } from "../../api/use-error-text";
import { useSend } from "../../api/use-send";
import { useMarketState } from "../../market/live-market";
import type { OrderRow } from "../../orders/order-text";
import { useCancel } from "../use-cancel";
import { openLotsOf, reachOf } from "./ladder-book";

const DISARM_AFTER_MS = 5 * 60_000;

/** With `orderId`, that order's move to the price; without, a new day order. */
export interface Intent {
  side: Side;
  lots: number;
  price: string;
  account: AccountChoice;
  orderId?: number;
}

interface Terms {
  quote: ContractQuote;
  account: AccountChoice | null;
  lots: number | null;
  /** In risk reduction only immediate-or-cancel orders are taken. */
  immediate: boolean;
  onIncomplete: () => void;
}

export function useLadderDealing({ quote, account, lots, immediate, onIncomplete }: Terms) {
  const t = useTranslations();
  const client = useApiClient();
  const { symbol } = quote;
  const live = useMarketState((state) => state.connection === "live");
  const [asked, setAsked] = useState<Intent | null>(null);
  const [arming, setArming] = useState<{ account: string } | null>(null);
  if (arming && (!live || arming.account !== account?.id)) setArming(null);
  useEffect(() => {
    const timer = setTimeout(() => setArming(null), DISARM_AFTER_MS);
    return () => clearTimeout(timer);
  }, [arming]);

  const tif = immediate ? ("ioc" as const) : ("day" as const);
  const ticketOf = ({ side, lots, price, account }: Intent) => ({
    account: account.id,
    symbol,
    side,
    lots,
    price,
    tif,
    type: "limit" as const,
  });
  const errorText = useErrorText();
  const shown = useRef(false);
  useEffect(() => {
    shown.current = true;
    return () => void (shown.current = false);
  }, []);
  const cancelling = useCancel();
  const sender = useSend(
    async (intent: Intent, key) => {
      const { orderId, price, side, lots } = intent;
      if (orderId !== undefined) {
        const {
          orderIds: [newId],
        } = await client.orders.amend.mutate({ orderId, price, key });
        return quote.security && newId ? t("dealingWords.amendedAs", { orderId, newId }) : t("amend.done", { orderId });
      }
      const placed = await client.orders.place.mutate({ ...ticketOf(intent), key });
      // A fill or an early end is told by the activity feed.
      return placed.news.length === 0 && t("ticket.accepted", { orderId: placed.orderId, side, lots, symbol });
    },
    {
      onDone: (said) => {
        setAsked(null);
        if (said) toast(said);
      },
      onError: (error) => {
        setArming(null);
        // The dealer has gone on to another contract.
        if (!shown.current) toast.error(symbol, { description: errorText(error) });
      },
    },
  );
  const unanswered = sender.error !== null && isUnanswered(sender.error);
  // Until an order's fate is known or the dealer has put it aside, the ladder takes no other.
  const taken = sender.pending || unanswered;

  function propose(intent: Intent): void {
    if (taken) return;
    sender.reset();
    setAsked(intent);
    // A price beyond the other side's best is more often a slip than a wish.
    if (!arming || reachOf(quote, intent.side, intent.price) > 0) return;
    setArming({ ...arming });
    sender.send(intent);
  }
  function clear(): void {
    if (sender.pending) return;
    setAsked(null);
    sender.reset();
  }
  // What was asked for one client or quantity is not sent after the fields have come to say another.
  if (asked && !taken && asked.orderId === undefined && (asked.account.id !== account?.id || asked.lots !== lots))
    setAsked(null);

  return {
    asked,
    ticket: asked && asked.orderId === undefined ? ticketOf(asked) : null,
    armed: arming !== null,
    pending: sender.pending,
    error: asked && sender.error,
    unanswered,
    arm: (on: boolean) => (on && !account ? onIncomplete() : setArming(on && account ? { account: account.id } : null)),
    place: (side: Side, price: string) => (account && lots ? propose({ side, lots, price, account }) : onIncomplete()),
    move: (order: OrderRow, price: string) =>
      propose({
        orderId: order.id,
        side: order.side,
        lots: openLotsOf(order),
        price,
        account: { id: order.account, name: order.accountName },
      }),
    cancel: (order: OrderRow) => cancelling.send(order.id),
    confirm: () => asked && sender.send(asked),
    dismiss: () => !unanswered && clear(),
    standDown: () => {
      setArming(null);
      clear();
    },
  };
}
export type LadderDealing = ReturnType<typeof useLadderDealing>;
