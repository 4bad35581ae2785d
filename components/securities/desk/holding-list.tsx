"use client";

import { useTranslations } from "next-intl";
import type { ListInput } from "@/server/office/list.schema";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { useColumns } from "./columns";

type Holding = ApiOutputs["securitiesDesk"]["holdings"]["rows"][number];
type Sort = "accountId" | "symbol" | "heldLots";

export function HoldingList() {
  const t = useTranslations("depository");
  const ui = useTranslations("ui");
  const { holdings } = useApiClient().securitiesDesk;
  const column = useColumns<Holding>();
  const title = t("holdings");
  return (
    <Card flush title={title}>
      <ServerList
        label={title}
        empty={t("empty")}
        queryKey={["securities-holdings"]}
        load={(input: ListInput<Sort>) => holdings.query(input)}
        rowKey={(row) => `${row.party.id} ${row.symbol}`}
        columns={[
          { ...column.party("account", ({ party }) => party), sort: "accountId" },
          column.text("broker", ({ party }) => party.memberName),
          column.text("depositoryId", ({ depositoryId }) => depositoryId),
          column.text("foreign", ({ foreign }) => ui(foreign ? "yes" : "no")),
          { ...column.text("security", (row) => row.symbol), sort: "symbol" },
          { ...column.count("held", ({ heldLots }) => heldLots), sort: "heldLots" },
          column.count("locked", ({ lockedLots }) => lockedLots),
        ]}
      />
    </Card>
  );
}
