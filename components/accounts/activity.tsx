"use client";

import { useSubscription } from "@trpc/tanstack-react-query";
import { toast } from "sonner";
import { leaveIfSignedOut, useApi } from "../api/client";
import { useRefresh } from "../api/use-refresh";
import { useNewsText } from "../orders/order-text";

const MOST_TOASTS = 3;

/** Keeps the viewer's orders, trades and money fresh, after a lost connection too, and tells of their own orders. */
export function Activity() {
  const refresh = useRefresh();
  const newsText = useNewsText();
  useSubscription(
    useApi().accounts.activity.subscriptionOptions(undefined, {
      onData: ({ news }) => {
        refresh();
        for (const item of news.slice(-MOST_TOASTS))
          toast[item.kind === "fill" ? "success" : "warning"](newsText(item));
      },
      onError: leaveIfSignedOut,
    }),
  );
  return null;
}
