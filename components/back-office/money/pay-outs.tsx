"use client";

import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { CashDialog } from "../../broker/cash-dialog";
import { SLOW_MS } from "../../risk/pace";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { useClientColumns } from "./client-columns";

type PayOut = ApiOutputs["backOffice"]["payOutsDue"]["rows"][number];

export function PayOutsDue() {
  const t = useTranslations("clientMoney.payOuts");
  const clientColumns = useClientColumns<PayOut>((row) => row);
  const { payOutsDue } = useApiClient().backOffice;
  const cash = useTranslations("cash");
  const [dialog, show] = useDialog();
  const pay = ({ account: id, name, date, due }: PayOut) =>
    show((close) => (
      <CashDialog
        account={{ id, name }}
        direction="withdrawal"
        amount={due}
        hint={t("owed", { amount: formatTaka(due), date: formatDate(date) })}
        onClose={close}
      />
    ));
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
          {
            header: cash("withdrawal"),
            hideHeader: true,
            numeric: true,
            cell: (row) => (
              <Button size="tiny" onClick={() => pay(row)}>
                {cash("withdrawal")}
              </Button>
            ),
          },
        ]}
      />
      {dialog}
    </Card>
  );
}
