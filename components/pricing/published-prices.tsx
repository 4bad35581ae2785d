"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { timeOf } from "@/server/core/formats/time";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { BLANK, formatNumber } from "../ui/figures";
import { Card, PageHeader, Stat, Stats } from "../ui/layout";
import { ServerList } from "../ui/server-list";
import { Loaded } from "../ui/states";
import type { Column } from "../ui/table";
import { useBasisText } from "./basis-text";

type RowOf<List extends "spotHistory" | "settled" | "optionExpiries"> = ApiOutputs["prices"][List]["rows"][number];

const PAGE_SIZE = 12;

function figure<Row>(header: string, value: (row: Row) => string | number | null, secondary = false): Column<Row> {
  const cell = (row: Row) => {
    const shown = value(row);
    return shown === null ? BLANK : formatNumber(shown);
  };
  return { header, numeric: true, secondary, text: value, cell };
}

function dateColumn(header: string, formatDate: (date: string) => string): Column<{ date: string }, "date"> {
  return { header, sort: "date", text: (row) => row.date, cell: (row) => formatDate(row.date) };
}

function SpotHistory() {
  const t = useTranslations("pricing");
  const { formatDate } = useDates();
  const { prices } = useApiClient();
  const basisText = useBasisText();
  return (
    <Card flush title={t("published.history")}>
      <ServerList<RowOf<"spotHistory">, "date">
        label={t("published.history")}
        queryKey={["spot-history"]}
        load={(input) => prices.spotHistory.query(input)}
        rowKey={(row) => row.id}
        empty={t("published.noSpots")}
        pageSize={PAGE_SIZE}
        columns={[
          dateColumn(t("date"), formatDate),
          { header: t("time"), secondary: true, text: (row) => timeOf(row.at) },
          { header: t("commodity"), text: (row) => row.commodity },
          { ...figure(t("spotPrice"), (row) => row.price), cell: (row) => formatNumber(row.price, { decimals: 4 }) },
          { header: t("for"), secondary: true, text: (row) => `${formatNumber(row.quotationBase)} ${row.unit}` },
          {
            header: t("method"),
            prose: true,
            secondary: true,
            text: ({ basis }) => (basis.method === "poll" ? t("basis.poll", basis) : basisText(basis)),
          },
        ]}
      />
    </Card>
  );
}

function Settled() {
  const t = useTranslations("pricing");
  const { formatDate } = useDates();
  const { prices } = useApiClient();
  const basisText = useBasisText();
  return (
    <Card flush title={t("published.settled")}>
      <ServerList<RowOf<"settled">, "date">
        label={t("published.settled")}
        queryKey={["settled-prices"]}
        load={(input) => prices.settled.query(input)}
        rowKey={(row) => `${row.symbol} ${row.date}`}
        empty={t("published.noSettled")}
        pageSize={PAGE_SIZE}
        columns={[
          dateColumn(t("date"), formatDate),
          { header: t("contract"), text: (row) => row.symbol },
          { header: t("kind"), secondary: true, text: (row) => t(row.final ? "published.final" : "published.daily") },
          figure(t("price"), (row) => row.price),
          figure(t("published.replaced"), (row) => row.replaced, true),
          { header: t("method"), prose: true, text: (row) => [basisText(row.basis), row.reason].join(" ").trim() },
        ]}
      />
    </Card>
  );
}

function OptionExpiries() {
  const t = useTranslations("pricing");
  const { formatDate } = useDates();
  const moneyness = useTranslations("expiry.moneyness");
  const { prices } = useApiClient();
  return (
    <Card flush title={t("published.options")}>
      <ServerList<RowOf<"optionExpiries">, "date">
        label={t("published.options")}
        queryKey={["option-expiries"]}
        load={(input) => prices.optionExpiries.query(input)}
        rowKey={(row) => row.symbol}
        empty={t("published.noOptions")}
        pageSize={PAGE_SIZE}
        columns={[
          dateColumn(t("date"), formatDate),
          { header: t("contract"), text: (row) => row.symbol },
          figure(t("published.futurePrice"), (row) => row.price, true),
          { header: t("published.stood"), secondary: true, text: (row) => moneyness(row.moneyness) },
          figure(t("openLots"), (row) => row.openLots, true),
          figure(t("published.exercised"), (row) => row.exercisedLots),
          { header: t("published.seed"), prose: true, secondary: true, text: (row) => row.seed },
        ]}
      />
    </Card>
  );
}

/** Reg. 57(2): the spot prices, how they are polled, and the settlement prices that no order book made. */
export function PublishedPrices() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const query = useQuery(useApi().prices.spots.queryOptions());
  return (
    <>
      <Loaded query={query}>
        {({ commodities, policy }) => (
          <>
            <PageHeader title={t("pricing.published.title")} intro={t("pricing.published.policy", policy)} />
            <Stats>
              {commodities.map(({ code, name, latest }) => (
                <Stat
                  key={code}
                  label={name}
                  note={latest && t("pricing.published.note", { ...latest, date: formatDate(latest.date) })}
                >
                  {latest ? formatNumber(latest.price, { decimals: 2 }) : BLANK}
                </Stat>
              ))}
            </Stats>
          </>
        )}
      </Loaded>
      <SpotHistory />
      <Settled />
      <OptionExpiries />
    </>
  );
}
