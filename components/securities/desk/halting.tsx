"use client";

import { useTranslations } from "next-intl";
import { timeOf } from "@/server/core/formats/time";
import { HaltDialog, ResumeDialog } from "../../exchange/sessions/dialogs";
import { SessionBadge } from "../../market/prices";
import type { ShowDialog } from "../../ui/asking";
import type { Listed } from "./market-queries";
import { Opener } from "./opener";

export function TradingState({ listed: { quote, resumesAt } }: { listed: Listed }) {
  const t = useTranslations("securitiesDesk");
  return (
    <>
      <SessionBadge quote={quote} />
      {quote.haltReason !== null && (
        <span className="block max-w-48 text-xs whitespace-normal text-muted wrap-anywhere">
          {resumesAt === null ? quote.haltReason : t("listings.tripped", { time: timeOf(resumesAt).slice(0, 5) })}
        </span>
      )}
    </>
  );
}

export function HaltButton({ listed: { quote }, show }: { listed: Listed; show: ShowDialog }) {
  const t = useTranslations("sessionControl");
  const Asking = quote.haltReason === null ? HaltDialog : ResumeDialog;
  return (
    <Opener needs="market.operate" show={show} label={t(quote.haltReason === null ? "halt" : "resume")}>
      {(close) => <Asking symbol={quote.symbol} onClose={close} />}
    </Opener>
  );
}
