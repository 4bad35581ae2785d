"use client";

// What a broker has deposited as margin, and its asking for that back (TREC 5 and 6(5)).
import { useTranslations } from "next-intl";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { takaAmountField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { formatDate, formatInstant } from "@/server/core/formats/time";
import { moneyColumn } from "../../accounts/account-columns";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { ConfirmDialog, useAct, useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { BLANK } from "../../ui/figures";
import { TextField } from "../../ui/form";
import { Card } from "../../ui/layout";
import { ServerList } from "../../ui/server-list";
import { Table } from "../../ui/table";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useActionsColumn } from "../columns";
import type { Standing } from "../standing-alarms";

type Refund = ApiOutputs["holdings"]["refunds"]["rows"][number];

/** Cash has no id. */
interface Deposit {
  id: number | null;
  name: string;
  value: string;
  counted: string;
  verifyBy: string | null;
}

const refundSchema = z.object({ amount: typedDecimal.pipe(takaAmountField) });

function CashRefundDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations("ownHoldings");
  const client = useApiClient();
  const { control, handleSubmit } = useTypedForm(refundSchema, { amount: "" });
  const sender = useAct(
    (refund: { amount: string }, key) => client.holdings.askRefund.mutate({ refund, key }),
    onClose,
    t("refundAsked"),
  );
  return (
    <FormDialog
      title={t("refundTitle")}
      description={t("refundHint")}
      action={t("refundTitle")}
      sender={sender}
      onSubmit={handleSubmit((refund) => sender.send(refund))}
      onClose={onClose}
    >
      <TextField control={control} name="amount" label={t("amount")} inputMode="decimal" />
    </FormDialog>
  );
}

export function Deposits({ margin: { cash, instruments }, rules: { cashTimes: times }, refunds }: Standing) {
  const t = useTranslations("ownHoldings");
  const words = useTranslations();
  const client = useApiClient();
  const [dialog, show] = useDialog();
  const rows: Deposit[] = [
    {
      id: null,
      name: t("cash", { times }),
      value: cash,
      counted: new Exact(cash).times(times).toFixed(),
      verifyBy: null,
    },
    ...instruments.map(({ pledge, reference, ...instrument }) => {
      const what =
        pledge.kind === "listed"
          ? words("otcPlatform.summaries.parcel", pledge)
          : `${t(`papers.${pledge.kind}`)}, ${pledge.issuer}`;
      return { ...instrument, name: `${t("instrument", { id: instrument.id })}: ${what} (${reference})` };
    }),
  ];
  const askBack = ({ id, name }: Deposit) =>
    show((close) =>
      id === null ? (
        <CashRefundDialog onClose={close} />
      ) : (
        <ConfirmDialog
          title={t("refundTitle")}
          description={`${name}. ${t("refundHint")}`}
          action={t("refundTitle")}
          done={t("refundAsked")}
          call={(key) => client.holdings.askRefund.mutate({ refund: { instrument: id }, key })}
          onClose={close}
        />
      ),
    );
  const actions = useActionsColumn<Deposit>((deposit) => {
    const idle =
      deposit.id === null ? new Exact(cash).isZero() : refunds.some(({ instrument }) => instrument === deposit.id);
    return (
      !idle && (
        <Button size="tiny" onClick={() => askBack(deposit)}>
          {t("askBack")}
        </Button>
      )
    );
  });
  return (
    <Card title={t("deposits")} flush>
      <Table
        label={t("deposits")}
        rows={rows}
        rowKey={({ name }) => name}
        columns={[
          { header: t("deposit"), prose: true, text: ({ name }) => name },
          moneyColumn<Deposit>(words("accounts.value"), ({ value }) => value),
          moneyColumn<Deposit>(t("counted"), ({ counted }) => counted),
          { header: t("verifyBy"), secondary: true, text: ({ verifyBy }) => (verifyBy ? formatDate(verifyBy) : BLANK) },
          actions,
        ]}
      />
      {dialog}
    </Card>
  );
}

export function Refunds() {
  const t = useTranslations("ownHoldings");
  const words = useTranslations();
  const client = useApiClient();
  return (
    <Card title={t("refunds")} flush>
      <ServerList<Refund, "id">
        label={t("refunds")}
        queryKey={["own-refunds"]}
        load={(input) => client.holdings.refunds.query(input)}
        rowKey={(refund) => refund.id}
        empty={t("noRefunds")}
        searchable={false}
        columns={[
          { header: words("accounts.time"), text: ({ askedAt }) => formatInstant(askedAt) },
          {
            header: t("deposit"),
            text: ({ amount, instrument: id }) => (id === null ? formatTaka(amount ?? "0") : t("instrument", { id })),
          },
          { header: words("orders.status"), text: ({ status }) => t(`refundStatuses.${status}`) },
        ]}
      />
    </Card>
  );
}
