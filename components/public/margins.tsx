"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { moneyColumn } from "../accounts/account-columns";
import { useApi, type ApiOutputs } from "../api/client";
import { Price } from "../market/prices";
import { BLANK, formatNumber, Money } from "../ui/figures";
import { Card, PageHeader } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/table";
import { Exact } from "@/server/core/formats/decimals";

type Row = ApiOutputs["market"]["margins"][number]["futures"][number];

/** What one lot of each future holds now. */
export function PublicMargins() {
  const t = useTranslations();
  const query = useQuery(useApi().market.margins.queryOptions(undefined, { refetchInterval: 30_000 }));
  const secondary = { secondary: true };
  return (
    <>
      <PageHeader title={t("pages.lotMargins")} intro={t("lotMargins.intro")} />
      <Card flush>
        <Loaded query={query}>
          {(commodities) =>
            commodities.length === 0 ? (
              <Empty>{t("market.noContracts")}</Empty>
            ) : (
              <Table<Row>
                label={t("pages.lotMargins")}
                rows={commodities.flatMap((commodity) => commodity.futures)}
                rowKey={(row) => row.symbol}
                columns={[
                  { header: t("market.contract"), text: (row) => row.symbol },
                  {
                    header: t("lotMargins.price"),
                    numeric: true,
                    ...secondary,
                    cell: ({ symbol, lot }) => <Price symbol={symbol} price={lot.price} />,
                  },
                  {
                    header: t("lotMargins.rate"),
                    numeric: true,
                    ...secondary,
                    text: ({ lot }) =>
                      lot.initialPercent === null
                        ? BLANK
                        : `${formatNumber(new Exact(lot.initialPercent).toFixed(2), { decimals: 2 })}%`,
                  },
                  moneyColumn(t("lotMargins.initial"), ({ lot }) => lot.initial, secondary),
                  moneyColumn(t("lotMargins.extremeLoss"), ({ lot }) => lot.extremeLoss, secondary),
                  moneyColumn(t("lotMargins.expiry"), ({ lot }) => lot.expiry, secondary),
                  moneyColumn(t("lotMargins.long"), ({ lot }) => lot.long),
                  moneyColumn(t("lotMargins.short"), ({ lot }) => lot.short),
                  {
                    header: t("lotMargins.spread"),
                    numeric: true,
                    ...secondary,
                    cell: ({ lot }) => (lot.spreadBenefit === null ? BLANK : <Money taka={lot.spreadBenefit} />),
                  },
                ]}
              />
            )
          }
        </Loaded>
      </Card>
    </>
  );
}
