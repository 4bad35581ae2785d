"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { PURPOSES } from "@/server/core/clearing/back-office/back-office.schema";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { Segments } from "../../ui/segments";
import { ServerList } from "../../ui/server-list";
import type { Column } from "../../ui/table";
import { useClientColumns } from "./client-columns";
import { MeetingDialog, PassingDialog, TransferDialog, type Dues } from "./dues-dialogs";

const VIEWS = ["transferable", "in-debit", "fined"] as const;
const DIALOGS = { transferable: TransferDialog, "in-debit": MeetingDialog, fined: PassingDialog };

/** What lies between the broker and each client, with the one thing to do about it. */
export function DuesList({ transferable, inDebit }: { transferable: string; inDebit: boolean }) {
  const t = useTranslations("clientMoney");
  const words = useTranslations();
  const { dues } = useApiClient().backOffice;
  const [dialog, show] = useDialog();
  const [view, setView] = useState<(typeof VIEWS)[number]>(inDebit ? "in-debit" : "transferable");
  const clientColumns = useClientColumns<Dues>(({ line, name }) => ({ account: line.account, name }));
  const Dialog = DIALOGS[view];
  const figures: Record<typeof view, Column<Dues>[]> = {
    transferable: [
      ...PURPOSES.map((one) => moneyColumn<Dues>(t(`purposes.${one}`), (row) => row.line[one], { secondary: true })),
      moneyColumn(t("total"), (row) => row.transferable),
    ],
    "in-debit": [moneyColumn(t("unmet"), (row) => row.unmetDebit)],
    fined: [moneyColumn(t("borne"), (row) => row.penaltiesBorne)],
  };
  const all = view === "transferable" && transferable !== "0.00" && (
    <Button size="small" tone="primary" onClick={() => show((close) => <TransferDialog onClose={close} />)}>
      {t("transferAll")}
    </Button>
  );
  const views = (
    <Segments
      label={t("show")}
      value={view}
      onChange={setView}
      choices={VIEWS.map((value) => ({ value, label: t(`views.${value}`) }))}
    />
  );
  return (
    <Card title={t("dues")} actions={views} flush>
      <ServerList<Dues, "amount">
        key={view}
        label={t("dues")}
        queryKey={["client-dues", view]}
        load={(input) => dues.query({ ...input, show: view })}
        rowKey={(row) => row.line.account}
        empty={t(`none.${view}`)}
        pageSize={10}
        refreshMs={SLOW_MS}
        tools={all}
        columns={[
          ...clientColumns,
          ...figures[view],
          {
            header: words("ui.actions"),
            hideHeader: true,
            numeric: true,
            cell: (row) => (
              <Button size="tiny" onClick={() => show((close) => <Dialog client={row} onClose={close} />)}>
                {t(`acts.${view}`)}
              </Button>
            ),
          },
        ]}
      />
      {dialog}
    </Card>
  );
}
