"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import type { ApiOutputs } from "../../api/client";
import { Lots } from "../../ui/figures";
import { Empty } from "../../ui/states";
import { Table, type Column } from "../../ui/table";
import { AccountLink } from "../desk-links";

export type HedgeLimit = ApiOutputs["brokerRisk"]["hedgers"][number];

interface HedgersProps {
  limits: HedgeLimit[];
  /** Where the viewer's workspace keeps its accounts. */
  under?: string;
  action?: Column<HedgeLimit>;
}

export function Hedgers({ limits, under, action }: HedgersProps) {
  const t = useTranslations("positionLimits");
  if (limits.length === 0) return <Empty>{t("noHedgers")}</Empty>;
  const columns: Column<HedgeLimit>[] = [
    { header: t("hedger"), prose: true, cell: ({ account }) => <AccountLink {...account} under={under} /> },
    { header: t("commodity"), text: (limit) => limit.commodityName },
    { header: t("extraLots"), numeric: true, cell: (limit) => <Lots lots={limit.lots} /> },
    { header: t("until"), text: (limit) => formatDate(limit.until) },
    { header: t("grounds"), prose: true, secondary: true, text: (limit) => limit.reason },
    ...(action ? [action] : []),
  ];
  return (
    <Table
      label={t("hedgers")}
      rows={limits}
      rowKey={(limit) => `${limit.account.id} ${limit.commodity}`}
      columns={columns}
    />
  );
}
