"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { currencySchema } from "@/server/core/securities/security.schema";
import { useMarketState } from "../../market/live-market";
import { Change, formatPrice, SessionBadge } from "../../market/prices";
import { useDates } from "../../messages/dates";
import { CONTROL } from "../../ui/form";
import { Card, PageHeader } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Table } from "../../ui/table";
import { useColumns } from "../desk/columns";
import { PUBLIC_MS, useListed, useSecuritiesMarket, type Listed } from "../desk/market-queries";
import { IndexChart } from "./index-chart";
import { SecurityName } from "./security-name";
import { Headlines } from "./share-index";

/** Perpetual debt is priced over the counter, and the main board's quote says nothing of it. */
const isPerpetual = ({ terms }: Listed) => terms.debt?.maturityDate === null;

function PriceTable({ title, rows, debt }: { title: string; rows: Listed[]; debt: boolean }) {
  const t = useTranslations("securitiesDesk");
  const { formatDate } = useDates();
  const column = useColumns<Listed>();
  const quotes = useMarketState((state) => state.quotes);
  const live = rows.map((row) => ({ ...row, quote: quotes.get(row.terms.symbol) ?? row.quote }));
  const price = (heading: "bid" | "ask" | "last", read: (row: Listed) => string | null | undefined) =>
    column.text(heading, (row) => formatPrice(read(row), row.terms.tick), {
      numeric: true,
      secondary: heading !== "last",
    });
  const maturityOf = ({ terms }: Listed) => (terms.debt?.maturityDate ? formatDate(terms.debt.maturityDate) : null);
  const ofDebt = [
    column.price("yield", (row) => row.yield, { secondary: true }),
    column.text("maturity", maturityOf, { secondary: true }),
  ];
  return (
    <Card flush title={title}>
      <Table
        label={title}
        rows={live}
        rowKey={({ terms }) => terms.symbol}
        columns={[
          { header: t("columns.security"), cell: ({ terms }) => <SecurityName terms={terms} /> },
          price("last", (row) => (isPerpetual(row) ? row.price : (row.quote.last ?? row.quote.previousClose))),
          { header: t("columns.change"), numeric: true, cell: ({ quote }) => <Change quote={quote} short /> },
          price("bid", ({ quote }) => quote.bid?.price),
          price("ask", ({ quote }) => quote.ask?.price),
          column.count("volume", (row) => (isPerpetual(row) ? null : row.quote.volumeLots), { secondary: true }),
          {
            ...column.money(
              "turnover",
              (row) => (isPerpetual(row) ? null : row.quote.turnover),
              ({ terms }) => terms.currency,
            ),
            secondary: true,
          },
          ...(debt ? ofDebt : []),
          { header: t("columns.status"), secondary: true, cell: ({ quote }) => <SessionBadge quote={quote} /> },
        ]}
      />
    </Card>
  );
}

function PriceTables({ listed, search }: { listed: Listed[]; search: string }) {
  const t = useTranslations();
  const wanted = search.trim().toLowerCase();
  const matching = listed.filter(({ terms }) =>
    `${terms.symbol} ${terms.name} ${terms.sector}`.toLowerCase().includes(wanted),
  );
  if (matching.length === 0)
    return <Empty>{wanted ? t("ui.noMatch", { search }) : t("securitiesDesk.listings.none")}</Empty>;
  return [false, true].flatMap((debt) =>
    currencySchema.options.map((currency) => {
      const rows = matching.filter(({ terms }) => terms.currency === currency && (terms.debt !== null) === debt);
      const title = t(debt ? "securitiesPublic.debtIn" : "securitiesPublic.equitiesIn", { currency });
      return rows.length > 0 && <PriceTable key={title} {...{ title, rows, debt }} />;
    }),
  );
}

export function SecuritiesPrices() {
  const t = useTranslations("securitiesPublic");
  const [search, setSearch] = useState("");
  const { data: market } = useSecuritiesMarket(PUBLIC_MS);
  const finder = (
    <input
      type="search"
      aria-label={t("find")}
      placeholder={t("find")}
      className={`${CONTROL} h-9`}
      value={search}
      onChange={(event) => setSearch(event.target.value)}
    />
  );
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} actions={finder} />
      {market && <Headlines market={market} />}
      {market?.index && search === "" && <IndexChart name={market.rules.indexName} />}
      <Loaded query={useListed(PUBLIC_MS)}>{(listed) => <PriceTables listed={listed} search={search} />}</Loaded>
    </>
  );
}
