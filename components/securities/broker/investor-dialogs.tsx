"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { takaAmountField } from "@/server/core/formats/fields";
import { BROKER_INPUTS } from "@/server/core/securities/command.schema";
import { investorFieldsSchema, qualificationSchema } from "@/server/core/securities/records.schema";
import { currencySchema } from "@/server/core/securities/security.schema";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { CheckField, SelectField, TextField } from "../../ui/form";
import { blankAsNull, typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";

export type Investor = ApiOutputs["holdings"]["investors"]["rows"][number];

interface Props {
  account: Investor;
  onClose: () => void;
}

export const FLAGS = ["foreign", "government", "borrows"] as const;

const classesSchema = z
  .object({
    depositoryId: blankAsNull(investorFieldsSchema.shape.depositoryId.unwrap()),
    foreign: z.boolean(),
    government: z.boolean(),
    borrows: z.boolean(),
    ticks: z.array(z.object({ qualification: qualificationSchema, ticked: z.boolean() })),
  })
  .transform(({ ticks, ...fields }) => ({
    ...fields,
    qualified: ticks.flatMap(({ qualification, ticked }) => (ticked ? [qualification] : [])),
  }));

export function ClassesDialog({ account: { id: account, name, investor }, onClose }: Props) {
  const t = useTranslations("ownHoldings");
  const client = useApiClient();
  const { qualified, depositoryId, ...flags } = investor;
  const ticks = qualificationSchema.options.map((qualification) => ({
    qualification,
    ticked: qualified.includes(qualification),
  }));
  const { control, handleSubmit } = useTypedForm(classesSchema, { ...flags, ticks, depositoryId: depositoryId ?? "" });
  const sender = useAct(
    (fields: Investor["investor"], key) => client.holdings.setInvestor.mutate({ account, investor: fields, key }),
    onClose,
    t("saved"),
  );
  return (
    <FormDialog
      title={t("editTitle", { name })}
      description={t("editHint")}
      action={t("save")}
      sender={sender}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
      onClose={onClose}
    >
      <TextField control={control} name="depositoryId" label={t("depositoryId")} optional />
      {FLAGS.map((flag) => (
        <CheckField key={flag} control={control} name={flag} label={t(`flags.${flag}`)} hint={t(`flagHints.${flag}`)} />
      ))}
      <fieldset className="grid gap-2">
        <legend className="mb-2 font-medium">{t("qualifiedFor")}</legend>
        {ticks.map(({ qualification }, place) => (
          <CheckField
            key={qualification}
            control={control}
            name={`ticks.${place}.ticked`}
            label={t(`qualifications.${qualification}`)}
            hint={qualification === "foreign-currency" && t("foreignOnly")}
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}

const moneySchema = BROKER_INPUTS["move-client-money"].extend({ amount: typedDecimal.pipe(takaAmountField) });

export function MoneyDialog({ account: { id: account, name }, onClose }: Props) {
  const t = useTranslations();
  const client = useApiClient();
  const { control, handleSubmit } = useTypedForm(moneySchema, {
    account,
    direction: "deposit",
    currency: "BDT",
    amount: "",
    reference: "",
  });
  const sender = useAct(
    (movement: z.output<typeof moneySchema>, key) => client.holdings.requestMoney.mutate({ ...movement, key }),
    onClose,
    t("ui.sentForApproval"),
  );
  return (
    <FormDialog
      title={t("ownHoldings.moneyTitle", { name })}
      description={t("cash.secondPerson")}
      action={t("cash.send")}
      sender={sender}
      onSubmit={handleSubmit((movement) => sender.send(movement))}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-3">
        <SelectField
          control={control}
          name="direction"
          label={t("ownHoldings.direction")}
          choices={moneySchema.shape.direction.options.map((value) => ({
            value,
            label: t(`ownHoldings.directions.${value}`),
          }))}
        />
        <SelectField
          control={control}
          name="currency"
          label={t("dealingWords.currency")}
          choices={currencySchema.options.map((value) => ({ value, label: value }))}
        />
      </div>
      <TextField control={control} name="amount" label={t("ownHoldings.amount")} inputMode="decimal" />
      <TextField control={control} name="reference" label={t("cash.reference")} />
    </FormDialog>
  );
}
