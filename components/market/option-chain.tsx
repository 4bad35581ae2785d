"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { Exact } from "@/server/core/formats/decimals";
import type { Side } from "@/server/core/matching/book";
import { useApi, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { BLANK, formatNumber } from "../ui/figures";
import { Segments } from "../ui/segments";
import { Empty, Loaded } from "../ui/states";
import { useQuote } from "./live-market";
import { formatPrice } from "./prices";

type Chain = NonNullable<ApiOutputs["market"]["optionChain"]>;
type Strike = Chain["series"][number]["strikes"][number];
type Analysis = NonNullable<Strike["call"]>;

/** From the strike outward. A put's columns run to the right, and a call's mirror them. */
const VIEWS = {
  prices: ["last", "theoretical", "implied", "openInterest"],
  greeks: ["delta", "gamma", "vega", "theta"],
} as const;
type View = keyof typeof VIEWS;

/** Prices come by the live feed. The model's figures are worked out on request. */
const ANALYSIS_REFRESH_MS = 2000;
const CELL = "px-1.5 text-right whitespace-nowrap tabular-nums";

export interface ChainTrading {
  selected: string;
  onPick: (symbol: string, side: Side, price: string) => void;
}

interface HalfProps {
  option: Analysis;
  right: "call" | "put";
  view: View;
  inTheMoney: boolean;
  trading?: ChainTrading;
}

function Half({ option, right, view, inTheMoney, trading }: HalfProps) {
  const t = useTranslations("chain");
  const { symbol, theoretical, impliedPercent } = option;
  const quote = useQuote(symbol);
  const price = (value: string | null | undefined) => formatPrice(value, quote?.tick);
  const texts = {
    last: price(quote?.last),
    theoretical: price(theoretical),
    implied: impliedPercent === null ? BLANK : `${impliedPercent}%`,
    openInterest: formatNumber(quote?.openInterestLots ?? 0),
    delta: formatNumber(option.delta, { decimals: 2 }),
    gamma: formatNumber(option.gamma),
    vega: formatNumber(option.vega, { decimals: 1 }),
    theta: formatNumber(option.theta, { decimals: 1 }),
  };
  const tint = trading?.selected === symbol ? "bg-info/15" : inTheMoney && "bg-sunken";
  const cell = (key: string, content: ReactNode, tone?: string) => (
    <td key={key} className={clsx(CELL, tint, tone)}>
      {content}
    </td>
  );
  // Selling takes the bid, and buying the ask. With nobody there, the ticket opens at the model's price.
  const touch = (side: Side, level: string | undefined) =>
    trading ? (
      <button
        type="button"
        className="h-6 w-full rounded text-right hover:underline"
        aria-label={t(side, { symbol, price: price(level ?? theoretical) })}
        onClick={() => trading.onPick(symbol, side, level ?? theoretical)}
      >
        {price(level)}
      </button>
    ) : (
      price(level)
    );
  const touches = [
    cell("bid", touch("sell", quote?.bid?.price), "font-medium text-up"),
    cell("ask", touch("buy", quote?.ask?.price), "font-medium text-down"),
  ];
  const others = VIEWS[view].map((name) => cell(name, texts[name], name === "last" ? undefined : "text-muted"));
  return right === "call" ? [...others.reverse(), ...touches] : [...touches, ...others];
}

function ChainTable({
  strikes,
  price,
  view,
  trading,
}: {
  strikes: Strike[];
  price: string;
  view: View;
  trading?: ChainTrading;
}) {
  const t = useTranslations("chain");
  const names = [...VIEWS[view].toReversed(), "bid", "ask", "strike", "bid", "ask", ...VIEWS[view]] as const;
  const span = VIEWS[view].length + 2;
  function half(row: Strike, right: "call" | "put") {
    const option = row[right];
    const inTheMoney = !row.atTheMoney && new Exact(price).gt(row.strike) === (right === "call");
    return option ? <Half {...{ option, right, view, inTheMoney, trading }} /> : <td colSpan={span} />;
  }
  return (
    <div role="group" aria-label={t("title")} tabIndex={0} className="relative min-h-0 flex-1 overflow-auto">
      <table aria-label={t("title")} className="w-full">
        <thead className="sticky top-0 bg-surface text-xs text-muted">
          <tr className="h-6">
            <th scope="colgroup" colSpan={span} className="font-semibold">
              {t("calls")}
            </th>
            <td />
            <th scope="colgroup" colSpan={span} className="font-semibold">
              {t("puts")}
            </th>
          </tr>
          <tr className="h-6">
            {names.map((name, index) => (
              <th
                key={index}
                scope="col"
                title={t(`about.${name}`)}
                className={clsx("px-1.5 font-medium", name === "strike" ? "text-center" : "text-right")}
              >
                {t(`columns.${name}`)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {strikes.map((row) => (
            <tr key={row.strike} className="h-8 in-data-dense:h-6">
              {half(row, "call")}
              <th
                scope="row"
                className={clsx(
                  "border-x px-2 text-center font-semibold whitespace-nowrap tabular-nums",
                  row.atTheMoney && "bg-info/15 text-info",
                )}
              >
                {row.atTheMoney ? (
                  <abbr title={t("atTheMoney")}>{formatNumber(row.strike)}</abbr>
                ) : (
                  formatNumber(row.strike)
                )}
              </th>
              {half(row, "put")}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A future's options by strike. With `trading`, each bid and ask opens a ticket. */
export function OptionChain({ future, trading }: { future: string; trading?: ChainTrading }) {
  const t = useTranslations("chain");
  const { formatDate } = useDates();
  const [view, setView] = useState<View>("prices");
  const [expiry, setExpiry] = useState("");
  const query = useQuery(
    useApi().market.optionChain.queryOptions({ symbol: future }, { refetchInterval: ANALYSIS_REFRESH_MS }),
  );
  const views = (["prices", "greeks"] as const).map((value) => ({ value, label: t(value) }));
  return (
    <Loaded query={query}>
      {(chain) => {
        const series = chain?.series.find((one) => one.expiry === expiry) ?? chain?.series[0];
        if (!chain || !series) return <Empty>{t("none", { symbol: future })}</Empty>;
        const expiries = chain.series.map((one) => ({ value: one.expiry, label: formatDate(one.expiry) }));
        return (
          <>
            <div className="flex flex-wrap items-center gap-2 border-b px-4 py-2 in-data-dense:px-2 in-data-dense:py-1">
              <Segments label={t("expiry")} choices={expiries} value={series.expiry} onChange={setExpiry} />
              <p className="mr-auto text-xs text-muted">
                {t("on", { symbol: future, price: formatPrice(chain.price) })}
              </p>
              <Segments label={t("view")} choices={views} value={view} onChange={setView} />
            </div>
            <ChainTable strikes={series.strikes} price={chain.price} view={view} trading={trading} />
          </>
        );
      }}
    </Loaded>
  );
}
