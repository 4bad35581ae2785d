"use client";

import clsx from "clsx";
import { useTranslations } from "next-intl";
import Link from "next/link";
import { useState } from "react";
import type { ContractQuote } from "@/server/core/views/market";
import type { Interval } from "@/server/office/market/candle.schema";
import { useMarket } from "../market/live-market";
import { OptionChain } from "../market/option-chain";
import { IntervalChoice, PriceChart } from "../market/price-chart";
import { Change, formatPrice, SessionBadge } from "../market/prices";
import { useDates } from "../messages/dates";
import { ButtonLink } from "../ui/button";
import { formatNumber } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loading } from "../ui/states";
import { Table, type Column } from "../ui/table";

/** Each commodity's nearest expiry stands for it. */
function nearest(contracts: ContractQuote[]): ContractQuote[] {
  const byCommodity = new Map<string, ContractQuote>();
  for (const quote of contracts) {
    const known = byCommodity.get(quote.commodity);
    if (!known || quote.expiry < known.expiry) byCommodity.set(quote.commodity, quote);
  }
  return [...byCommodity.values()];
}

function Headline({ quote, charted, onChart }: { quote: ContractQuote; charted: boolean; onChart: () => void }) {
  return (
    <button
      type="button"
      aria-pressed={charted}
      onClick={onChart}
      className={clsx(
        "rounded-lg border bg-surface p-3 text-left sm:px-4",
        charted ? "border-brand ring-1 ring-brand" : "hover:border-edge",
      )}
    >
      <span className="flex flex-wrap items-baseline justify-between gap-x-2">
        <span className="font-semibold">{quote.commodityName}</span>
        <span className="text-xs text-muted">{quote.symbol}</span>
      </span>
      <span className="mt-1 block text-2xl font-semibold tabular-nums">
        {formatPrice(quote.last ?? quote.previousClose, quote.tick)}
      </span>
      <Change quote={quote} />
    </button>
  );
}

function AllContracts({ contracts }: { contracts: ContractQuote[] }) {
  const t = useTranslations("market");
  const { formatDate } = useDates();
  const price = (
    header: string,
    read: (quote: ContractQuote) => string | null | undefined,
    secondary = true,
  ): Column<ContractQuote> => ({
    header,
    numeric: true,
    secondary,
    text: (quote) => formatPrice(read(quote), quote.tick),
  });
  const link = ({ symbol }: ContractQuote) => (
    <Link href={`/contracts/${symbol}`} prefetch={false} className="link">
      {symbol}
    </Link>
  );
  return (
    <Table
      label={t("contract")}
      rows={contracts}
      rowKey={(quote) => quote.symbol}
      columns={[
        { header: t("contract"), cell: link },
        { header: t("expiry"), secondary: true, text: (quote) => formatDate(quote.expiry) },
        price(t("last"), (quote) => quote.last, false),
        { header: t("change"), numeric: true, cell: (quote) => <Change quote={quote} short /> },
        price(t("bid"), (quote) => quote.bid?.price),
        price(t("ask"), (quote) => quote.ask?.price),
        price(t("high"), (quote) => quote.high),
        price(t("low"), (quote) => quote.low),
        price(t("previousClose"), (quote) => quote.previousClose),
        { header: t("volume"), numeric: true, secondary: true, text: (quote) => formatNumber(quote.volumeLots) },
        {
          header: t("openInterest"),
          numeric: true,
          secondary: true,
          text: (quote) => formatNumber(quote.openInterestLots),
        },
        { header: t("session"), secondary: true, cell: (quote) => <SessionBadge quote={quote} /> },
      ]}
    />
  );
}

/** The public front page. */
export function PriceBoard() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const market = useMarket();
  const [chosen, setChosen] = useState("");
  const [interval, setInterval] = useState<Interval>("1d");
  if (!market) return <Loading />;
  const futures = market.contracts.filter((quote) => !quote.option);
  const headlines = nearest(futures);
  const optioned = futures.filter(({ symbol }) =>
    market.contracts.some((quote) => quote.option?.underlying === symbol),
  );
  const charted = headlines.find((quote) => quote.symbol === chosen) ?? headlines[0];
  return (
    <>
      <PageHeader
        title={t("board.title")}
        intro={t("board.intro", { date: formatDate(market.date) })}
        actions={
          <ButtonLink href="/subscribe" prefetch={false}>
            {t("pages.subscribe")}
          </ButtonLink>
        }
      />
      {charted ? (
        <>
          <div role="group" aria-label={t("board.commodities")} className="grid grid-cols-2 gap-3 lg:grid-cols-4">
            {headlines.map((quote) => (
              <Headline
                key={quote.symbol}
                quote={quote}
                charted={quote === charted}
                onChart={() => setChosen(quote.symbol)}
              />
            ))}
          </div>
          <Card
            flush
            title={charted.symbol}
            actions={
              <>
                <IntervalChoice value={interval} onChange={setInterval} />
                <ButtonLink size="small" href={`/contracts/${charted.symbol}`} prefetch={false}>
                  {t("board.specification")}
                </ButtonLink>
              </>
            }
          >
            <div className="h-72">
              <PriceChart symbol={charted.symbol} tick={charted.tick} interval={interval} />
            </div>
          </Card>
          <Card flush title={t("board.all")}>
            <AllContracts contracts={futures} />
          </Card>
          {optioned.map(({ symbol }) => (
            <Card key={symbol} flush title={t("board.options", { symbol })}>
              <OptionChain future={symbol} />
            </Card>
          ))}
        </>
      ) : (
        <Empty>{t("market.noContracts")}</Empty>
      )}
    </>
  );
}
