"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { moneyColumn } from "../../accounts/account-columns";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { Table, type Column } from "../../ui/table";
import { MemberLink } from "../desk-links";
import { isAboveZero } from "../flags";
import { Utilisation } from "../utilisation";
import type { Standing } from "./figures";

export type ClearedBroker = Standing["brokers"][number];

/** The trading brokers that a member clears for: with `action` for the member itself, without for the risk desk. */
export function BrokerTable({ standing, action }: { standing: Standing; action?: Column<ClearedBroker> }) {
  const t = useTranslations("riskMember");
  const words = useTranslations("riskWords");
  if (standing.brokers.length === 0) return null;
  const columns: Column<ClearedBroker>[] = [
    {
      header: t("broker"),
      cell: (broker) => (
        <>
          {action ? broker.name : <MemberLink id={broker.id} name={broker.name} />}{" "}
          {isAboveZero(broker.baseShort) && <Badge tint="bad">{words("flags.baseShort")}</Badge>}
        </>
      ),
    },
    moneyColumn(words("marginUsed"), (broker) => broker.used),
    moneyColumn(words("orderMargin"), (broker) => broker.orderMargin, { secondary: true }),
    {
      header: t("subLimit"),
      cell: ({ subLimit, subLimitPercent }) =>
        subLimit === null ? (
          <span className="text-muted">{words("noLimit")}</span>
        ) : (
          <Utilisation label={t("subLimit")} percent={subLimitPercent} levels={standing.levels.marginAlertPercents}>
            {formatTaka(subLimit)}
          </Utilisation>
        ),
    },
    ...(action ? [action] : []),
  ];
  return (
    <Card title={t("brokers")} flush>
      <Table label={t("brokers")} rows={standing.brokers} rowKey={(broker) => broker.id} columns={columns} />
    </Card>
  );
}
