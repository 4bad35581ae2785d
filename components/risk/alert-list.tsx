"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { formatInstant } from "@/server/core/formats/time";
import type { AlertTopic } from "@/server/office/risk/alerts";
import { useApiClient, type ApiOutputs } from "../api/client";
import { Badge } from "../ui/badge";
import { Segments } from "../ui/segments";
import { ServerList } from "../ui/server-list";
import type { Column } from "../ui/table";
import { alertTint, useAlertText } from "./alert-text";
import { MemberLink } from "./desk-links";
import { SLOW_MS } from "./pace";

type Row = ApiOutputs["risk"]["alerts"]["rows"][number];

const TOPICS: AlertTopic[] = ["all", "utilisation", "calls", "collateral", "positions", "closingOut", "settlement"];

export function AlertBadge({ alert }: Pick<Row, "alert">) {
  const t = useTranslations("riskAlerts.kinds");
  return <Badge tint={alertTint(alert)}>{t(alert.kind)}</Badge>;
}

/** Every member's alerts; with `member`, that one's; with `own`, the viewer's broker's. */
export function AlertList({ member, own }: { member?: string; own?: boolean }) {
  const t = useTranslations("riskAlerts");
  const { risk, brokerRisk } = useApiClient();
  const textOf = useAlertText();
  const [topic, setTopic] = useState<AlertTopic>("all");
  const everyone = member === undefined && !own;
  const columns: Column<Row, "at">[] = [
    { header: t("when"), sort: "at", text: (row) => formatInstant(row.at) },
    {
      header: t("member"),
      exportOnly: !everyone,
      text: (row) => row.memberName,
      cell: (row) => <MemberLink id={row.member} name={row.memberName} />,
    },
    {
      header: t("kind"),
      secondary: true,
      text: (row) => t(`kinds.${row.alert.kind}`),
      cell: (row) => <AlertBadge alert={row.alert} />,
    },
    { header: t("what"), prose: true, text: (row) => textOf(row.alert, row.accountName) },
  ];
  const choices = TOPICS.map((value) => ({ value, label: t(`topics.${value}`) }));
  return (
    <ServerList<Row, "at">
      label={t("title")}
      queryKey={["alerts", member, own, topic]}
      load={(input) =>
        own ? brokerRisk.alerts.query({ ...input, topic }) : risk.alerts.query({ ...input, topic, member })
      }
      rowKey={(row) => row.id}
      empty={t("none")}
      searchable={everyone}
      pageSize={everyone ? 25 : 10}
      refreshMs={SLOW_MS}
      columns={columns}
      tools={
        <div className="max-w-full overflow-x-auto">
          <Segments label={t("show")} choices={choices} value={topic} onChange={setTopic} />
        </div>
      }
    />
  );
}
