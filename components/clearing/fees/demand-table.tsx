"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import type { ApiOutputs } from "../../api/client";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/layout";
import { Empty } from "../../ui/states";
import { Table, type Column } from "../../ui/table";

export type Demand = ApiOutputs["clearing"]["demands"][number];

export function DemandTable({ demands, action, own }: { demands: Demand[]; action: Column<Demand>; own?: boolean }) {
  const t = useTranslations("fees");
  const kinds = useTranslations("ledger.kinds");
  const what = (row: Demand) => (
    <>
      {kinds(row.kind)}
      <span className="block text-xs text-muted">{row.reason}</span>
    </>
  );
  const due = (row: Demand) => (
    <>
      {formatDate(row.dueOn)}{" "}
      {row.overdue && <Badge tint="bad">{t(row.allowsSuspension ? "suspendable" : "overdue")}</Badge>}
    </>
  );
  return (
    <Card title={t("demands")} flush>
      {demands.length === 0 ? (
        <Empty>{t("noDemands")}</Empty>
      ) : (
        <Table<Demand>
          label={t("demands")}
          rows={demands}
          rowKey={(row) => row.id}
          columns={[
            { header: t("member"), exportOnly: own, prose: true, text: (row) => row.memberName },
            { header: t("for"), prose: true, cell: what },
            { header: t("due"), cell: due },
            moneyColumn(t("amount"), (row) => row.amount),
            moneyColumn(t("late"), (row) => row.late, { secondary: true }),
            action,
          ]}
        />
      )}
    </Card>
  );
}
