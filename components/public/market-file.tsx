"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { useApi, useApiClient, type ApiOutputs } from "../api/client";
import { useDates } from "../messages/dates";
import { Button, ButtonLink } from "../ui/button";
import { BLANK, formatNumber, Money } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Select } from "../ui/select";
import { ServerList } from "../ui/server-list";
import { Empty, Loaded } from "../ui/states";
import { Table, type Column } from "../ui/table";

type Row = ApiOutputs["published"]["marketFile"][number];

function FileLink({ date }: { date: string }) {
  const t = useTranslations("marketFile");
  const { formatDate } = useDates();
  return (
    <a
      href={`/api/market-file/${date}.csv`}
      download
      aria-label={t("downloadOf", { date: formatDate(date) })}
      className="link"
    >
      {t("download")}
    </a>
  );
}

function Day({ date }: { date: string }) {
  const t = useTranslations("marketFile");
  const { formatDate } = useDates();
  const query = useQuery(useApi().published.marketFile.queryOptions({ date }));
  function figure(
    name: "strike" | "open" | "high" | "low" | "close" | "previousClose" | "volumeLots" | "openInterestLots",
  ): Column<Row> {
    const text = ({ [name]: value }: Row) => (value === null ? BLANK : formatNumber(value));
    return { header: t(name), numeric: true, secondary: name !== "close" && name !== "volumeLots", text };
  }
  const columns: Column<Row>[] = [
    { header: t("instrument"), secondary: true, text: ({ instrument }) => instrument },
    { header: t("symbol"), text: ({ symbol }) => symbol },
    { header: t("expiry"), secondary: true, text: ({ expiry }) => formatDate(expiry) },
    { header: t("optionType"), secondary: true, text: ({ optionType }) => optionType ?? BLANK },
    ...(["strike", "open", "high", "low", "close", "previousClose", "volumeLots"] as const).map(figure),
    { header: t("value"), numeric: true, secondary: true, cell: ({ value }) => <Money taka={value} /> },
    figure("openInterestLots"),
  ];
  return (
    <Loaded query={query}>
      {(rows) => (
        <Table
          label={formatDate(date)}
          className="max-h-[32rem] text-xs"
          columns={columns}
          rows={rows}
          rowKey={({ symbol }) => symbol}
        />
      )}
    </Loaded>
  );
}

function Archive({ onShow }: { onShow: (date: string) => void }) {
  const t = useTranslations("marketFile");
  const { formatDate } = useDates();
  const client = useApiClient();
  return (
    <Card flush title={t("archive")}>
      <ServerList<ApiOutputs["published"]["archive"]["rows"][number], "date">
        {...{ label: t("archive"), empty: t("none"), queryKey: ["market-archive"], searchable: false, pageSize: 10 }}
        load={(input) => client.published.archive.query(input)}
        rowKey={({ date }) => date}
        columns={[
          {
            header: t("date"),
            sort: "date",
            text: ({ date }) => date,
            cell: ({ date }) => (
              <Button size="tiny" tone="quiet" className="-ml-1.5 text-sm text-ink!" onClick={() => onShow(date)}>
                {formatDate(date)}
              </Button>
            ),
          },
          {
            header: t("volumeLots"),
            numeric: true,
            text: (row) => row.volumeLots,
            cell: (row) => formatNumber(row.volumeLots),
          },
          {
            header: t("value"),
            numeric: true,
            secondary: true,
            text: ({ value }) => value,
            cell: ({ value }) => <Money taka={value} />,
          },
          {
            header: t("openInterestLots"),
            numeric: true,
            secondary: true,
            text: (row) => row.openInterestLots,
            cell: (row) => formatNumber(row.openInterestLots),
          },
          { header: t("file"), numeric: true, cell: ({ date }) => <FileLink date={date} /> },
        ]}
      />
    </Card>
  );
}

export function MarketFile() {
  const t = useTranslations();
  const { formatDate } = useDates();
  const query = useQuery(useApi().market.pastDays.queryOptions());
  const [chosen, choose] = useState<string>();
  function show(date: string): void {
    choose(date);
    scrollTo({ top: 0 });
  }
  return (
    <>
      <PageHeader
        title={t("pages.marketFile")}
        intro={t("marketFile.intro")}
        actions={
          <ButtonLink href="/subscribe" prefetch={false}>
            {t("pages.subscribe")}
          </ButtonLink>
        }
      />
      <Loaded query={query}>
        {(days) => {
          const date = chosen ?? days[0];
          if (date === undefined) return <Empty>{t("marketFile.none")}</Empty>;
          const choices = days.map((value) => ({ value, label: formatDate(value) }));
          const actions = (
            <>
              <Select label={t("marketFile.date")} choices={choices} value={date} onChange={choose} />
              <FileLink date={date} />
            </>
          );
          return (
            <>
              <Card flush title={t("marketFile.day")} actions={actions}>
                <Day date={date} />
              </Card>
              <Archive onShow={show} />
            </>
          );
        }}
      </Loaded>
    </>
  );
}
