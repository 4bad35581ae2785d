"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useCan } from "../../shell/session";
import { ConfirmDialog, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { PartyName } from "../links";
import { useDepotList, type DepotSort } from "../use-depot-list";

type Intention = ApiOutputs["goods"]["intentions"]["rows"][number];

export function IntentionList() {
  const t = useTranslations();
  const { intentions, deliver } = useApiClient().goods;
  const list = useDepotList("intentions", intentions.query, undefined);
  const [dialog, show] = useDialog();
  const delivers = useCan("goods.deliver");
  const what = ({ side, lots, centre }: Intention) => t("deliveries.lotsAt", { side, lots, centre });
  const outcome = ({ status, allocatedLots }: Intention) => t(`intentions.statuses.${status}`, { lots: allocatedLots });
  const withdraw = (row: Intention) =>
    show((close) => (
      <ConfirmDialog
        title={t("intentions.withdrawTitle")}
        description={t("intentions.withdrawEffect", { what: what(row), name: row.holder?.name ?? "" })}
        action={t("intentions.withdraw")}
        call={(key) =>
          deliver.mutate({
            command: { type: "delivery.withdraw-intention", account: row.holder?.id ?? "", id: row.id },
            key,
          })
        }
        onClose={close}
      />
    ));
  const columns: Column<Intention, DepotSort>[] = [
    {
      header: t("accounts.day"),
      sort: "date",
      secondary: true,
      text: (row) => row.date,
      cell: (row) => formatDate(row.date),
    },
    {
      header: t("accounts.client"),
      prose: true,
      text: (row) => row.holder?.name ?? null,
      cell: (row) => <PartyName party={row.holder} />,
    },
    { header: t("accounts.contract"), text: (row) => row.symbol },
    { header: t("intentions.what"), prose: true, text: what },
    {
      header: t("goods.state"),
      text: outcome,
      cell: (row) => (
        <span className="flex items-center justify-between gap-2">
          {outcome(row)}
          {delivers && row.status === "open" && (
            <Button size="tiny" onClick={() => withdraw(row)}>
              {t("intentions.withdraw")}
            </Button>
          )}
        </span>
      ),
    },
  ];
  return (
    <Card flush title={list.label}>
      <ServerList {...list} columns={columns} />
      {dialog}
    </Card>
  );
}
