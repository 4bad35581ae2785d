"use client";

import { useTranslations } from "next-intl";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { useQuote } from "../market/live-market";
import { Change, formatPrice, SessionBadge } from "../market/prices";
import { Lots, Money } from "../ui/figures";
import { Stat, Stats } from "../ui/layout";
import { lotMargin, lotValue } from "./lot-figures";
import { PriceBand } from "./price-band";

/** A contract's live price and band, and what a lot comes to. Before its launch, only the last, at the base price. */
export function ContractFigures({ spec }: { spec: ContractSpec }) {
  const t = useTranslations();
  const quote = useQuote(spec.symbol);
  const price = quote?.previousClose ?? spec.basePrice;
  const atPrice = t("specification.atPrice", { price: formatPrice(price, spec.tick) });
  return (
    <Stats>
      {quote && (
        <>
          <Stat
            label={t(quote.last === null ? "market.previousClose" : "market.last")}
            note={quote.last !== null && <Change quote={quote} />}
          >
            {formatPrice(quote.last ?? quote.previousClose, quote.tick)}
          </Stat>
          <Stat label={t("market.band")} note={<SessionBadge quote={quote} />}>
            <span className="lg:text-base xl:text-lg/7">
              <PriceBand quote={quote} />
            </span>
          </Stat>
        </>
      )}
      <Stat label={t("specification.lotValue")} note={atPrice}>
        <Money taka={lotValue(spec, price)} />
      </Stat>
      <Stat
        label={t(spec.option ? "specification.writersMargin" : "specification.lotMargin")}
        note={quote ? t("specification.marginNow") : atPrice}
      >
        <Money taka={quote?.lotMargin.short ?? lotMargin(spec, price)} />
      </Stat>
      {quote && (
        <Stat label={t("market.openInterest")} note={t("market.lots")}>
          <Lots lots={quote.openInterestLots} />
        </Stat>
      )}
    </Stats>
  );
}
