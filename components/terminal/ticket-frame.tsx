"use client";

// What the tickets for contracts and for securities share.
import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { Side } from "@/server/core/matching/book";
import type { Ticket } from "@/server/core/matching/order.schema";
import type { AccountChoice } from "../accounts/account-field";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { Button } from "../ui/button";
import { Form } from "../ui/form";
import { Key } from "./panel";

export function useTicketSender(onSent: (account: AccountChoice | null) => void) {
  const t = useTranslations("ticket");
  const client = useApiClient();
  return useSend(
    ({ order }: { order: Ticket; account: AccountChoice | null }, key) => client.orders.place.mutate({ ...order, key }),
    {
      once: true,
      onDone: ({ orderId, news }, { order: { side, lots, symbol }, account }) => {
        // A fill or an early end is told by the activity feed.
        if (news.length === 0) toast(t("accepted", { orderId, side, lots, symbol }));
        onSent(account);
      },
    },
  );
}

interface TicketFrameProps {
  side: Side;
  pending: boolean;
  preview: ReactNode;
  onSubmit: () => unknown;
  onClose: () => void;
  children: ReactNode;
}

export function TicketFrame({ side, pending, preview, onSubmit, onClose, children }: TicketFrameProps) {
  const t = useTranslations();
  return (
    <Form
      aria-label={t(`ticket.title.${side}`)}
      onSubmit={onSubmit}
      className={clsx(
        "grid gap-1 border-l-4 px-3 py-2",
        side === "buy" ? "border-up bg-up/10" : "border-down bg-down/10",
      )}
    >
      <div className="flex flex-wrap items-start gap-2">
        <h2 className={clsx("w-10 pt-5 text-base font-bold", side === "buy" ? "text-up" : "text-down")}>
          {t(`sides.${side}`)}
        </h2>
        {children}
      </div>
      <div className="flex flex-wrap items-center gap-2 sm:pl-12">
        <div className="min-w-48 flex-1">{preview}</div>
        <div className="ml-auto flex gap-2">
          <Button type="submit" tone={side} size="small" pending={pending}>
            {t(`ticket.send.${side}`)} <Key>Enter</Key>
          </Button>
          <Button size="small" onClick={onClose}>
            {t("ui.close")} <Key>Esc</Key>
          </Button>
        </div>
      </div>
    </Form>
  );
}
