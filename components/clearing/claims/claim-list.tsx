"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { requiredTextField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate } from "@/server/core/formats/time";
import { claimDecisionSchema } from "@/server/office/clearing/funds/claim.schema";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient } from "../../api/client";
import { SLOW_MS } from "../../risk/pace";
import { useRequest } from "../../risk/use-request";
import { WaitingRequests } from "../../risk/waiting-requests";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Dialog, FormDialog } from "../../ui/dialog";
import { LongTextField, TextField } from "../../ui/form";
import { Card, PageHeader } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { ClaimBadge, ClaimHistory, claimState, type Claim } from "./claim-history";

type Props = { claim: Claim; onClose: () => void };

const decisionForm = z.object({
  amount: typedDecimal.pipe(claimDecisionSchema.shape.amount),
  grounds: claimDecisionSchema.shape.grounds,
});

function DecisionDialog({ claim, onClose }: Props) {
  const t = useTranslations("claims.decide");
  const { decideClaim } = useApiClient().funds;
  const { control, handleSubmit } = useTypedForm(decisionForm, { amount: "", grounds: "" });
  const request = useRequest(
    handleSubmit,
    (decision) => decideClaim.mutate({ id: claim.id, ...decision }),
    onClose,
    t("done"),
  );
  return (
    <FormDialog
      {...request}
      wide
      title={t("title", { name: claim.accountName })}
      description={t("effect")}
      action={t("send")}
    >
      <ClaimHistory claim={claim} />
      <TextField
        control={control}
        name="amount"
        label={t("amount")}
        hint={t("hint", { amount: formatTaka(claim.balance) })}
        inputMode="decimal"
      />
      <LongTextField control={control} name="grounds" label={t("grounds")} />
    </FormDialog>
  );
}

const paymentForm = z.object({ reference: requiredTextField(100) });

function PaymentDialog({ claim, onClose }: Props) {
  const t = useTranslations("claims.pay");
  const words = useTranslations("clearingWords");
  const { requestCompensation } = useApiClient().funds;
  const { control, handleSubmit } = useTypedForm(paymentForm, { reference: "" });
  const request = useRequest(
    handleSubmit,
    (payment, key) => requestCompensation.mutate({ id: claim.id, ...payment, key }),
    onClose,
  );
  return (
    <FormDialog
      {...request}
      title={t("title", { amount: formatTaka(claim.unpaid), name: claim.accountName })}
      description={t("effect")}
    >
      <TextField control={control} name="reference" label={words("bankReference")} />
    </FormDialog>
  );
}

function HistoryDialog({ claim, onClose }: Props) {
  const t = useTranslations("claims");
  return (
    <Dialog wide title={t("claimOf", { name: claim.accountName })} onClose={onClose}>
      <ClaimHistory claim={claim} />
    </Dialog>
  );
}

const DIALOGS = { decide: DecisionDialog, pay: PaymentDialog, view: HistoryDialog };

export function ClaimList() {
  const t = useTranslations("claims");
  const ui = useTranslations("ui");
  const { claims } = useApiClient().funds;
  const mayDecide = useCan("claims.decide");
  const [dialog, show] = useDialog();
  function actionOn(claim: Claim) {
    const state = claimState(claim);
    const next = state === "allowed" ? "pay" : state === "lodged" || state === "appealed" ? "decide" : "view";
    const act = mayDecide ? next : "view";
    const Shown = DIALOGS[act];
    return (
      <Button
        size="small"
        tone={act === "view" ? "plain" : "primary"}
        onClick={() => show((close) => <Shown claim={claim} onClose={close} />)}
      >
        {t(`acts.${act}`)}
      </Button>
    );
  }
  return (
    <Card title={t("list")} flush>
      <ServerList<Claim, "id">
        label={t("list")}
        queryKey={["claims"]}
        load={claims.query}
        rowKey={(row) => row.id}
        empty={t("none")}
        searchable={false}
        refreshMs={SLOW_MS}
        columns={[
          { header: t("lodged"), sort: "id", text: (row) => row.lodgedOn, cell: (row) => formatDate(row.lodgedOn) },
          { header: t("claimant"), prose: true, text: (row) => row.accountName },
          { header: t("against"), prose: true, secondary: true, text: (row) => row.memberName },
          moneyColumn(t("claimed"), (row) => row.claimed),
          moneyColumn(t("allowed"), (row) => row.allowed),
          moneyColumn(t("paid"), (row) => row.paid, { secondary: true }),
          { header: t("settleBy"), secondary: true, text: (row) => formatDate(row.settleBy) },
          {
            header: t("state"),
            text: (row) => t(`states.${claimState(row)}`),
            cell: (row) => <ClaimBadge claim={row} />,
          },
          { header: ui("actions"), hideHeader: true, numeric: true, cell: actionOn },
        ]}
      />
      {dialog}
    </Card>
  );
}

export function TrusteeHome() {
  const t = useTranslations("claims");
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      {useCan("claims.decide") && <WaitingRequests queue="/trustee/approvals" kinds={["compensation"]} />}
      <ClaimList />
    </>
  );
}
