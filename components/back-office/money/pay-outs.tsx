"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApi, useApiClient, type ApiOutputs } from "../../api/client";
import { CashDialog } from "../../broker/cash-dialog";
import { SLOW, SLOW_MS } from "../../risk/pace";
import { useDialog } from "../../ui/asking";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { useClientColumns } from "./client-columns";

type PayOut = ApiOutputs["backOffice"]["payOutsDue"]["rows"][number];

/** The accounts with a pay-out that a colleague has yet to decide, so that none is asked for twice. */
function useAsked(): string[] {
  const { list } = useApi().approvals;
  const { data } = useQuery(list.queryOptions({ show: "waiting", kinds: ["cash"], pageSize: 1000 }, SLOW));
  return (data?.rows ?? []).flatMap(({ request }) =>
    request.kind === "cash" && request.movement.direction === "withdrawal" ? request.movement.account : [],
  );
}

export function PayOutsDue() {
  const t = useTranslations("clientMoney.payOuts");
  const clientColumns = useClientColumns<PayOut>((row) => row);
  const { payOutsDue } = useApiClient().backOffice;
  const cash = useTranslations("cash");
  const asked = useAsked();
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
            cell: (row) =>
              asked.includes(row.account) ? (
                <Badge tint="warn">{t("asked")}</Badge>
              ) : (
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
