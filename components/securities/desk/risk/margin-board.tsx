"use client";

import { useTranslations } from "next-intl";
import Link from "next/link";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient } from "../../../api/client";
import { WaitingRequests } from "../../../risk/waiting-requests";
import { PageHeader } from "../../../ui/layout";
import { Notice } from "../../../ui/states";
import { useColumns } from "../columns";
import { ListCard } from "../list-card";
import { useSecuritiesMarket } from "../market-queries";
import { StandingBadges, type Standing } from "./standing";

export function MarginBoard() {
  const t = useTranslations("securitiesDesk");
  const { standings } = useApiClient().securitiesDesk;
  const column = useColumns<Standing>();
  const rules = useSecuritiesMarket().data?.rules;
  const intro = rules && t("margin.intro", { limit: formatTaka(rules.freeLimit), minutes: rules.marginMinutes });
  const link = ({ id, name }: Standing) => (
    <Link href={`/risk/securities/members/${id}`} prefetch={false} className="link">
      {name}
    </Link>
  );
  return (
    <>
      <PageHeader title={t("sections.margin")} intro={intro} />
      {rules?.trecMargin === false && <Notice>{t("margin.off")}</Notice>}
      <WaitingRequests queue="/risk/approvals" kinds={["securities-margin"]} />
      <ListCard
        title={t("brokers")}
        empty={t("noBrokers")}
        load={(input) => standings.query(input)}
        rowKey={({ id }) => id}
        columns={[
          column.text("broker", ({ name }) => name, { prose: true, cell: link }),
          column.money("exposure", ({ margin }) => margin.exposure),
          column.money("required", ({ margin }) => margin.required),
          column.money("cash", ({ margin }) => margin.cash),
          column.money("cover", ({ margin }) => margin.cover),
          column.money("short", ({ margin }) => (Number(margin.short) > 0 ? margin.short : null)),
          {
            ...column.status(({ status }) => status),
            cell: (row) => <StandingBadges standing={row} />,
          },
        ]}
      />
    </>
  );
}
