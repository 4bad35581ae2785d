"use client";

import { useTranslations } from "next-intl";
import { Exact } from "@/server/core/formats/decimals";
import { formatTaka } from "@/server/core/formats/money";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useActionColumn } from "../../risk/action-column";
import { Steps } from "../../risk/steps";
import { ReasonDialog, type ShowDialog } from "../../ui/asking";
import { Card } from "../../ui/layout";
import { Notice } from "../../ui/states";
import { Table } from "../../ui/table";
import { ActButton } from "../act-button";
import { ReceiptDialog } from "./money-dialogs";

type Props = { view: ApiOutputs["clearing"]["member"]; show: ShowDialog };

const LAYERS = ["own", "clients", "base", "fund"] as const;

/** What would meet the shortfall now, layer by layer. */
export function Waterfall({ view: { standing, waterfall, stoppedAt }, show }: Props) {
  const t = useTranslations("clearingMember.waterfall");
  const words = useTranslations();
  const { request } = useApiClient().clearing;
  const steps = (
    <Steps
      steps={[
        { label: t("shortfall"), taka: standing.shortfall },
        ...LAYERS.map((layer) => ({ label: t(layer), taka: waterfall[layer], sign: "−" as const })),
        { label: t("left"), taka: waterfall.left, sign: "=" },
      ]}
    />
  );
  const met = formatTaka(new Exact(standing.shortfall).minus(waterfall.left).toFixed());
  const apply = (
    <ActButton show={show} tone="danger" label={t("apply")}>
      {(close) => (
        <ReasonDialog
          title={t("applyTitle", { amount: met, name: standing.name })}
          description={t("effect")}
          action={words("approvals.send")}
          done={words("ui.sentForApproval")}
          call={(reason, key) =>
            request.mutate({ command: { type: "clearing.apply-waterfall", member: standing.id, reason }, key })
          }
          onClose={close}
        >
          {steps}
        </ReasonDialog>
      )}
    </ActButton>
  );
  return (
    <Card title={t("title")} actions={apply}>
      <div className="grid gap-3">
        {steps}
        {stoppedAt && <Notice tint="warn">{t("stopped")}</Notice>}
      </div>
    </Card>
  );
}

export function Pledges({ view: { standing, pledges }, show }: Props) {
  const t = useTranslations("clearingMember.realise");
  const kinds = useTranslations("collateralDesk.kinds");
  const actionColumn = useActionColumn("clearing.manage", show);
  return (
    <Card title={t("pledges")} flush>
      <Table<(typeof pledges)[number]>
        label={t("pledges")}
        rows={pledges}
        rowKey={(row) => row.id}
        columns={[
          { header: t("pledge"), prose: true, text: (row) => `${row.issuer}, ${row.reference}` },
          { header: t("kind"), prose: true, secondary: true, text: (row) => kinds(row.kind) },
          moneyColumn(t("value"), (row) => row.value),
          actionColumn(t("open"), (row, close) => <ReceiptDialog member={standing} pledge={row} onClose={close} />),
        ]}
      />
    </Card>
  );
}
