"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { useClientColumns } from "./client-columns";

type PayOut = ApiOutputs["backOffice"]["payOutsDue"]["rows"][number];

export function PayOutsDue() {
  const t = useTranslations("clientMoney.payOuts");
  const clientColumns = useClientColumns<PayOut>((row) => row);
  const { payOutsDue } = useApiClient().backOffice;
  return (
    <Card title={t("title")} flush>
      <ServerList<PayOut, "amount">
        label={t("title")}
        queryKey={["pay-outs-due"]}
        load={payOutsDue.query}
        rowKey={(row) => row.account}
        empty={t("none")}
        pageSize={10}
        refreshMs={SLOW_MS}
        tools={<p className="text-xs text-muted">{t("hint")}</p>}
        columns={[
          ...clientColumns,
          { header: t("day"), secondary: true, text: (row) => formatDate(row.date) },
          moneyColumn(t("gained"), (row) => row.gained, { secondary: true }),
          { ...moneyColumn(t("due"), (row) => row.due), sort: "amount" },
        ]}
      />
    </Card>
  );
}
