"use client";

// Moving a provider's deposits and rent.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { instrumentSchema, type DepositMovement, type ReviewedCommand } from "@/server/core/delivery/command.schema";
import { instrumentKindSchema, type DepositPool } from "@/server/core/delivery/warehousing/records.schema";
import { Exact } from "@/server/core/formats/decimals";
import { dateField, reasonField, takaAmountField, takaOrZeroField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient } from "../../api/client";
import { ConfirmDialog } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField, TextField } from "../../ui/form";
import { blankAsNull, typedDate, typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import type { Instrument } from "../cover";
import type { ProviderFile } from "../provider-file";
import { Lever } from "./lever";
import { useCommand } from "./use-command";

const moving = (provider: string, movement: DepositMovement) =>
  ({ type: "delivery.move-deposit", provider, movement }) as const;

const paymentForm = z.object({
  amount: typedDecimal.pipe(takaAmountField),
  reference: instrumentSchema.shape.reference,
});

interface PaymentProps {
  label: string;
  description: string;
  /** What the amount begins as. */
  usual?: string;
  commandOf: (payment: z.output<typeof paymentForm>) => ReviewedCommand;
}

function PaymentDialog({
  label,
  description,
  usual = "0",
  commandOf,
  onClose,
}: PaymentProps & { onClose: () => void }) {
  const t = useTranslations("warehousing.fields");
  const { control, handleSubmit } = useTypedForm(paymentForm, {
    amount: new Exact(usual).gt(0) ? usual : "",
    reference: "",
  });
  return (
    <FormDialog {...useCommand(handleSubmit, commandOf, onClose)} title={label} description={description}>
      <TextField control={control} name="amount" label={t("amount")} inputMode="decimal" />
      <TextField control={control} name="reference" label={t("reference")} />
    </FormDialog>
  );
}

function PaymentLever(props: PaymentProps) {
  return <Lever label={props.label} opens={(close) => <PaymentDialog {...props} onClose={close} />} />;
}

const instrumentForm = instrumentSchema.extend({
  value: typedDecimal.pipe(takaAmountField),
  maturityDate: blankAsNull(typedDate.pipe(dateField)),
});

interface PoolProps {
  file: ProviderFile;
  pool: DepositPool;
}

function LodgeDialog({ file, pool, onClose }: PoolProps & { onClose: () => void }) {
  const t = useTranslations("warehousing");
  const blank = { issuer: "", reference: "", value: "", maturityDate: "" };
  const { control, handleSubmit } = useTypedForm(instrumentForm, { pool, kind: "fixed-deposit", ...blank });
  const request = useCommand(handleSubmit, (instrument) => moving(file.id, { action: "lodge", instrument }), onClose);
  const kinds = instrumentKindSchema.options.filter((kind) => pool === "financial" || kind !== "government-security");
  const choices = kinds.map((value) => ({ value, label: t(`codes.${value}`) }));
  return (
    <FormDialog {...request} title={t("levers.lodge")} description={t("levers.into", { pool, name: file.name })}>
      <SelectField control={control} name="kind" label={t("fields.kind")} choices={choices} />
      <TextField control={control} name="issuer" label={t("fields.issuer")} />
      <TextField control={control} name="reference" label={t("fields.reference")} />
      <TextField control={control} name="value" label={t("fields.value")} inputMode="decimal" />
      <TextField control={control} name="maturityDate" label={t("fields.maturityDate")} optional />
    </FormDialog>
  );
}

const coverForm = z.object({ amount: typedDecimal.pipe(takaOrZeroField), reason: reasonField });

function CoverDialog({ file: { id: provider, extraCover }, onClose }: { file: ProviderFile; onClose: () => void }) {
  const t = useTranslations("warehousing");
  const { control, handleSubmit } = useTypedForm(coverForm, { amount: extraCover, reason: "" });
  const request = useCommand(handleSubmit, (call) => ({ type: "delivery.call-cover", provider, ...call }), onClose);
  return (
    <FormDialog {...request} title={t("levers.call")} description={t("requests.cover.effect")}>
      <TextField
        control={control}
        name="amount"
        label={t("fields.amount")}
        hint={t("levers.zeroEnds")}
        inputMode="decimal"
      />
      <LongTextField control={control} name="reason" label={t("fields.reason")} rows={2} />
    </FormDialog>
  );
}

export function DepositLevers({ file, pool }: PoolProps) {
  const t = useTranslations("warehousing.levers");
  const { id, name } = file;
  return (
    <>
      <PaymentLever
        label={t("receive")}
        description={t("into", { pool, name })}
        usual={file[pool].short}
        commandOf={(payment) => moving(id, { action: "deposit-cash", pool, ...payment })}
      />
      <PaymentLever
        label={t("return")}
        description={t("outOf", { pool, name, amount: formatTaka(file[pool].required) })}
        commandOf={(payment) => moving(id, { action: "withdraw-cash", pool, ...payment })}
      />
      <Lever label={t("lodge")} opens={(close) => <LodgeDialog file={file} pool={pool} onClose={close} />} />
      {pool === "financial" && file.endedOn === null && (
        <Lever label={t("call")} opens={(close) => <CoverDialog file={file} onClose={close} />} />
      )}
    </>
  );
}

export function InstrumentLevers({ provider, instrument }: { provider: string; instrument: Instrument }) {
  const t = useTranslations();
  const { request } = useApiClient().warehousing;
  const { id, issuer, reference, value } = instrument;
  const release = (close: () => void) => (
    <ConfirmDialog
      title={t("warehousing.levers.release")}
      description={t("warehousing.levers.releaseEffect", { issuer, reference })}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      call={(key) => request.mutate({ command: moving(provider, { action: "release", instrument: id }), key })}
      onClose={close}
    />
  );
  return (
    <>
      <Lever label={t("warehousing.levers.release")} opens={release} />
      <PaymentLever
        label={t("warehousing.levers.invoke")}
        description={t("warehousing.levers.invokeEffect", { issuer, reference })}
        usual={value}
        commandOf={(payment) => moving(provider, { action: "invoke", instrument: id, ...payment })}
      />
    </>
  );
}

export function RentLever({ file: { id: provider, rentDue } }: { file: ProviderFile }) {
  const t = useTranslations("warehousing");
  return (
    <PaymentLever
      label={t("levers.payRent")}
      description={t("requests.rent.effect")}
      usual={rentDue}
      commandOf={(payment) => ({ type: "delivery.pay-rent", provider, ...payment })}
    />
  );
}
