"use client";

import { useTranslations } from "next-intl";
import { formatMoney } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import type { Ticket } from "@/server/core/matching/order.schema";
import { formatPrice } from "../../market/prices";
import { PreviewLine, usePreview } from "../../terminal/ticket-preview";
import { formatNumber } from "../../ui/figures";
import type { SecurityQuote } from "../quotes";

interface PreviewProps {
  quote: SecurityQuote;
  side: Side;
  ticket: Ticket | null;
  error: unknown;
}

/** What the order would cost or bring, when it would settle, and what the client has. */
export function SecurityPreview({ quote, side, ticket, error }: PreviewProps) {
  const t = useTranslations("securityTicket");
  const words = useTranslations("dealingWords");
  const priceLabel = useTranslations("accounts")("price");
  const { preview, ...state } = usePreview(ticket);
  const { currency, debt } = quote.security;
  const facts = preview?.security;
  const money = (amount: string | null | undefined) => amount && formatMoney(amount, currency);
  const unpriced = ticket !== null && ticket.price === undefined && ticket.securities?.yield === undefined;
  const labels = unpriced
    ? ({ buy: "likelyCost", sell: "likelyProceeds" } as const)
    : ({ buy: "cost", sell: "proceeds" } as const);
  const ofDebt = [
    { label: words(debt?.shariah ? "accruedProfit" : "accrued"), value: money(facts?.accrued) },
    { label: priceLabel, value: preview && formatPrice(preview.price, quote.tick) },
    { label: words("yield"), value: facts?.yield && words("percent", { value: facts.yield }) },
  ];
  const figures = [
    { label: t(labels[side]), value: money(preview?.value) },
    ...(debt ? ofDebt : []),
    { label: words("settlesOn"), value: facts && formatDate(facts.settlesOn) },
    ...(facts?.untilDate ? [{ label: t("untilDate"), value: formatDate(facts.untilDate) }] : []),
    { label: t("freeLots"), value: facts && formatNumber(facts.freeLots) },
    { label: t("money"), value: money(preview?.free) },
  ];
  return <PreviewLine {...state} figures={figures} error={error} />;
}
