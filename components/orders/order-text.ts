import { useTranslations } from "next-intl";
import type { OrderNews } from "@/server/api/feeds/activity";
import { formatDate, timeOf } from "@/server/core/formats/time";
import type { ApiOutputs } from "../api/client";
import { formatPrice } from "../market/prices";

export type OrderRow = ApiOutputs["orders"]["list"]["rows"][number];

export function isLive(order: OrderRow): boolean {
  return order.status === "open" || order.status === "waiting";
}

export function untilText({ untilDate, untilAt }: Pick<OrderRow, "untilDate" | "untilAt">): string {
  if (untilAt !== null) return timeOf(untilAt);
  return untilDate === null ? "" : formatDate(untilDate);
}

export function useNewsText(): (news: OrderNews) => string {
  const t = useTranslations();
  return (news) => {
    const { symbol, account, orderId } = news;
    if (news.kind === "end") return t("orders.ended", { orderId, symbol, reason: t(`endReasons.${news.reason}`) });
    return t("orders.fill", { side: news.side, lots: news.lots, symbol, price: formatPrice(news.price), account });
  };
}
