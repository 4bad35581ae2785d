"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import type { Ticket } from "@/server/core/matching/order.schema";
import { useApi } from "../api/client";
import { useErrorText, useRefusalText } from "../api/use-error-text";
import { BLANK, Money } from "../ui/figures";

/** The order's value and margin before it is sent, and why it was, or would be, refused. */
export function TicketPreview({ ticket, error }: { ticket: Ticket | null; error: unknown }) {
  const t = useTranslations("ticket");
  const api = useApi();
  const refusalText = useRefusalText();
  const errorText = useErrorText();
  const query = useQuery({
    ...api.orders.preview.queryOptions(ticket ?? { account: "", symbol: "", side: "buy", lots: 0 }),
    enabled: ticket !== null,
    placeholderData: keepPreviousData,
    refetchInterval: 3000,
  });
  const preview = ticket && query.data;
  const figures = [
    [t(ticket && ticket.price === undefined ? "likelyValue" : "value"), preview?.value],
    [t("margin"), preview?.margin],
    [t("free"), preview?.free],
  ];
  return (
    <div className="flex min-h-5 flex-wrap items-center gap-x-6 gap-y-1">
      <dl className={clsx("flex gap-6", query.isPlaceholderData && "opacity-80")}>
        {figures.map(([label, taka]) => (
          <div key={label} className="flex gap-1.5">
            <dt className="text-muted">{label}</dt>
            <dd className="font-semibold">{taka ? <Money taka={taka} /> : BLANK}</dd>
          </div>
        ))}
      </dl>
      {error ? (
        <p role="alert" className="font-medium text-down">
          {errorText(error)}
        </p>
      ) : (
        <p role="status" className="text-warn">
          {preview?.refusal && !query.isPlaceholderData && refusalText(preview.refusal)}
        </p>
      )}
    </div>
  );
}
