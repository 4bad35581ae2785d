"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import type { Ticket } from "@/server/core/matching/order.schema";
import type { Refusal } from "@/server/core/refusal";
import { useApi } from "../api/client";
import { useErrorText, useRefusalText } from "../api/use-error-text";
import { BLANK } from "../ui/figures";

/** `stale` figures are those of what was typed a moment ago. */
export function usePreview(ticket: Ticket | null) {
  const query = useQuery({
    ...useApi().orders.preview.queryOptions(ticket ?? { account: "", symbol: "", side: "buy", lots: 0 }),
    enabled: ticket !== null,
    placeholderData: keepPreviousData,
    refetchInterval: 3000,
  });
  const [preview, stale] = [ticket && query.data, query.isPlaceholderData];
  return { preview, stale, refusal: stale ? null : preview?.refusal };
}

interface PreviewLineProps {
  figures: { label: string; value: string | null | undefined }[];
  stale: boolean;
  refusal: Refusal | null | undefined;
  error: unknown;
}

export function PreviewLine({ figures, stale, refusal, error }: PreviewLineProps) {
  const refusalText = useRefusalText();
  const errorText = useErrorText();
  return (
    <div className="flex min-h-5 flex-wrap items-center gap-x-6 gap-y-1">
      <dl className={clsx("flex flex-wrap gap-x-6", stale && "opacity-80")}>
        {figures.map(({ label, value }) => (
          <div key={label} className="flex gap-1.5">
            <dt className="text-muted">{label}</dt>
            <dd className="font-semibold whitespace-nowrap tabular-nums">{value ?? BLANK}</dd>
          </div>
        ))}
      </dl>
      {error ? (
        <p role="alert" className="font-medium text-down">
          {errorText(error)}
        </p>
      ) : (
        <p role="status" className="text-warn">
          {refusal && refusalText(refusal)}
        </p>
      )}
    </div>
  );
}

/** The order's value and margin before it is sent, and why it was, or would be, refused. */
export function TicketPreview({ ticket, error }: { ticket: Ticket | null; error: unknown }) {
  const t = useTranslations("ticket");
  const { preview, ...state } = usePreview(ticket);
  const figures = [
    {
      label: t(ticket && ticket.price === undefined ? "likelyValue" : "value"),
      value: preview && formatTaka(preview.value),
    },
    { label: t("margin"), value: preview && formatTaka(preview.margin) },
    { label: t("free"), value: preview && formatTaka(preview.free) },
  ];
  return <PreviewLine {...state} figures={figures} error={error} />;
}
