"use client";

// A member's settlement account, what is put on it, and what is got back from it.
import { useTranslations } from "next-intl";
import { z } from "zod";
import { settlementAccountSchema } from "@/server/core/clearing/bank/bank.schema";
import { recoverySchema } from "@/server/core/clearing/default/default.schema";
import { LEVIES, levySchema } from "@/server/core/clearing/levy.schema";
import { formatTaka } from "@/server/core/formats/money";
import { readDigits } from "@/server/core/formats/spellings";
import type { ClearingStanding } from "@/server/core/views/clearing";
import { useWatch } from "react-hook-form";
import type { ApiOutputs } from "../../api/client";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";
import { typedAmount, useCommand } from "../use-command";

export interface MemberDialogProps {
  member: ClearingStanding;
  onClose: () => void;
}

const typedDigits = z.string().transform(readDigits);
const accountForm = settlementAccountSchema.extend({
  routing: typedDigits
    .transform((digits) => (digits.length === 8 ? `0${digits}` : digits))
    .pipe(settlementAccountSchema.shape.routing),
  number: typedDigits.pipe(settlementAccountSchema.shape.number),
});

export function AccountDialog({ member, onClose }: MemberDialogProps) {
  const t = useTranslations("clearingMember.account");
  const { control, handleSubmit } = useTypedForm(
    accountForm,
    member.settlementAccount ?? { bank: "", routing: "", number: "" },
  );
  const request = useCommand(
    handleSubmit,
    (account) => ({ type: "clearing.set-account", member: member.id, account }),
    onClose,
  );
  return (
    <FormDialog {...request} title={t("title", { name: member.name })} description={t("effect")}>
      <TextField control={control} name="bank" label={t("bank")} />
      <TextField control={control} name="routing" label={t("routing")} />
      <TextField control={control} name="number" label={t("number")} />
    </FormDialog>
  );
}

const levyForm = levySchema.omit({ member: true }).extend({ amount: typedAmount });

export function LevyDialog({ member, onClose }: MemberDialogProps) {
  const t = useTranslations("clearingMember.levy");
  const words = useTranslations();
  const { control, handleSubmit } = useTypedForm(levyForm, { levy: "penalty", amount: "", refund: false, reason: "" });
  const request = useCommand(handleSubmit, (levy) => ({ type: "clearing.levy", member: member.id, ...levy }), onClose);
  const choices = levySchema.shape.levy.options.map((value) => ({ value, label: words(`ledger.kinds.${value}`) }));
  const book = words(`ledger.books.${LEVIES[useWatch({ control, name: "levy" })].book}`);
  return (
    <FormDialog {...request} title={t("title", { name: member.name })} description={t("effect")}>
      <SelectField control={control} name="levy" label={t("kind")} hint={t("goesTo", { book })} choices={choices} />
      <TextField control={control} name="amount" label={words("clearingWords.taka")} inputMode="decimal" />
      <CheckField control={control} name="refund" label={t("refund")} hint={t("refundHint")} />
      <LongTextField control={control} name="reason" label={words("ui.reason")} rows={2} />
    </FormDialog>
  );
}

const receiptForm = z.object({ amount: typedAmount, reference: recoverySchema.shape.reference });

type Pledge = ApiOutputs["clearing"]["member"]["pledges"][number];

/** Money that has come in: from the member itself or, with `pledge`, from selling or invoking that. */
export function ReceiptDialog({ member, pledge, onClose }: MemberDialogProps & { pledge?: Pledge }) {
  const t = useTranslations(pledge ? "clearingMember.realise" : "clearingMember.recover");
  const words = useTranslations("clearingWords");
  const { control, handleSubmit } = useTypedForm(receiptForm, { amount: "", reference: "" });
  const request = useCommand(
    handleSubmit,
    (receipt) =>
      pledge
        ? { type: "clearing.realise-collateral", member: member.id, collateralId: pledge.id, ...receipt }
        : { type: "clearing.recover", member: member.id, ...receipt },
    onClose,
  );
  const hint = t("hint", { amount: formatTaka(pledge?.value ?? member.arrears) });
  return (
    <FormDialog {...request} title={t("title", { name: pledge?.reference ?? member.name })} description={t("effect")}>
      <TextField control={control} name="amount" label={words("taka")} hint={hint} inputMode="decimal" />
      <TextField control={control} name="reference" label={words("bankReference")} />
    </FormDialog>
  );
}
