"use client";

import { useSubscription } from "@trpc/tanstack-react-query";
import { toast } from "sonner";
import { leaveIfSignedOut, useApi } from "../api/client";
import { useRefresh } from "../api/use-refresh";
import { useNewsText } from "../orders/order-text";
import { useAlertText } from "../risk/alert-text";

const MOST_TOASTS = 3;
const ALERT_MS = 10_000;

/** Keeps the viewer's orders, trades and money fresh, after a lost connection too, and tells of their own orders and alerts. */
export function Activity() {
  const refresh = useRefresh();
  const newsText = useNewsText();
  const alertText = useAlertText();
  useSubscription(
    useApi().accounts.activity.subscriptionOptions(undefined, {
      onData: ({ news, alerts }) => {
        refresh();
        for (const alert of alerts.slice(-MOST_TOASTS)) toast.warning(alertText(alert), { duration: ALERT_MS });
        for (const item of news.slice(-MOST_TOASTS))
          toast[item.kind === "fill" ? "success" : "warning"](newsText(item));
      },
      onError: leaveIfSignedOut,
    }),
  );
  return null;
}
