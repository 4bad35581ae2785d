"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { codeField, requiredTextField, takaOrZeroField } from "@/server/core/formats/fields";
import { paperKindSchema, type Instrument } from "@/server/core/securities/records.schema";
import { quantityField } from "@/server/core/securities/security.schema";
import type { MarginCommand } from "@/server/office/securities/desk/request.schema";
import { useApiClient } from "../../../api/client";
import { typedAmount } from "../../../clearing/use-command";
import { useRequest } from "../../../risk/use-request";
import { ConfirmDialog } from "../../../ui/asking";
import { FormDialog } from "../../../ui/dialog";
import { SelectField, TextField, type Choice } from "../../../ui/form";
import { blankAsNull, typedDate, typedDecimal, typedWhole } from "../../../ui/typed";
import { useTypedForm } from "../../../ui/use-typed-form";
import { usePledgeText } from "../pledge-text";

interface Closing {
  onClose: () => void;
}
interface ForBroker extends Closing {
  member: string;
  name: string;
}

/** Turns the command that a form makes into the call that asks for it. */
function useAsking() {
  const { requestMargin } = useApiClient().securitiesDesk;
  return (command: MarginCommand, key: string) => requestMargin.mutate({ command, key });
}

const reference = requiredTextField(100);
const cashSchema = z.object({ amount: typedAmount, reference });

export function CashDialog({ member, name, onClose }: ForBroker) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const ask = useAsking();
  const { control, handleSubmit } = useTypedForm(cashSchema, { amount: "", reference: "" });
  const dialog = useRequest(
    handleSubmit,
    (cash, key) => ask({ type: "securities.deposit-margin", member, ...cash }, key),
    onClose,
  );
  return (
    <FormDialog title={t("margin.cashTitle", { name })} description={asks("marginEffect")} {...dialog}>
      <TextField control={control} name="amount" label={t("columns.amount")} inputMode="decimal" />
      <TextField control={control} name="reference" label={t("bankReference")} />
    </FormDialog>
  );
}

const paperSchema = z.object({
  pledge: z.object({
    kind: paperKindSchema,
    issuer: requiredTextField(100),
    value: typedAmount,
    expiresOn: blankAsNull(typedDate),
  }),
  reference,
});

export function PaperDialog({ member, name, onClose }: ForBroker) {
  const t = useTranslations("securitiesDesk");
  const house = useTranslations("securitiesHouse");
  const asks = useTranslations("securitiesRequests");
  const placeholder = useTranslations("ui")("datePlaceholder");
  const ask = useAsking();
  const blank = { kind: "guarantee", issuer: "", value: "", expiresOn: "" } as const;
  const { control, handleSubmit } = useTypedForm(paperSchema, { pledge: blank, reference: "" });
  const dialog = useRequest(
    handleSubmit,
    (paper, key) => ask({ type: "securities.pledge", member, ...paper }, key),
    onClose,
  );
  const kinds = paperKindSchema.options.map((value) => ({ value, label: house(`papers.${value}`) }));
  return (
    <FormDialog title={asks("pledge", { name })} description={asks("marginEffect")} {...dialog}>
      <SelectField control={control} name="pledge.kind" label={t("columns.instrument")} choices={kinds} />
      <TextField control={control} name="pledge.issuer" label={t("margin.issuer")} />
      <div className="grid grid-cols-2 gap-4">
        <TextField control={control} name="pledge.value" label={t("columns.value")} inputMode="decimal" />
        <TextField
          control={control}
          name="pledge.expiresOn"
          label={t("columns.expires")}
          placeholder={placeholder}
          optional
        />
      </div>
      <TextField control={control} name="reference" label={t("columns.reference")} />
    </FormDialog>
  );
}

const listedSchema = z.object({
  account: codeField,
  symbol: codeField,
  lots: typedWhole.pipe(quantityField),
  reference,
});

export function ListedDialog({
  member,
  name,
  accounts,
  securities,
  onClose,
}: ForBroker & Record<"accounts" | "securities", Choice[]>) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const ask = useAsking();
  const first = { account: accounts[0]?.value, symbol: securities[0]?.value };
  const { control, handleSubmit } = useTypedForm(listedSchema, { ...first, lots: "", reference: "" });
  const send = ({ reference: named, ...parcel }: z.output<typeof listedSchema>, key: string) =>
    ask({ type: "securities.pledge", member, pledge: { kind: "listed", ...parcel }, reference: named }, key);
  return (
    <FormDialog
      title={asks("pledge", { name })}
      description={t("margin.listedText")}
      {...useRequest(handleSubmit, send, onClose)}
    >
      <SelectField control={control} name="account" label={t("columns.account")} choices={accounts} />
      <SelectField control={control} name="symbol" label={t("columns.security")} choices={securities} />
      <TextField control={control} name="lots" label={t("columns.quantity")} inputMode="numeric" />
      <TextField control={control} name="reference" label={t("columns.reference")} />
    </FormDialog>
  );
}

const realisationSchema = z.object({
  proceeds: typedDecimal.pipe(takaOrZeroField),
  costs: typedDecimal.pipe(takaOrZeroField),
});

export function RealiseDialog({
  instrument: { id, pledge },
  name,
  onClose,
}: Closing & { instrument: Instrument; name: string }) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const [ask, pledgeText, listed] = [useAsking(), usePledgeText(), pledge.kind === "listed"];
  const { control, handleSubmit } = useTypedForm(realisationSchema, {
    proceeds: pledge.kind === "listed" ? "0" : pledge.value,
    costs: "0",
  });
  const dialog = useRequest(
    handleSubmit,
    (sums, key) => ask({ type: "securities.realise", id, ...sums }, key),
    onClose,
  );
  return (
    <FormDialog title={asks("realise", { name })} description={asks("realiseEffect")} {...dialog}>
      <p className="font-medium">{pledgeText(pledge)}</p>
      {!listed && <TextField control={control} name="proceeds" label={t("margin.proceeds")} inputMode="decimal" />}
      <TextField control={control} name="costs" label={t("columns.costs")} inputMode="decimal" />
    </FormDialog>
  );
}

interface PlainRequestProps extends Closing {
  command: MarginCommand;
  title: string;
  description: string;
  about: string;
}

/** For a request with nothing to fill in. */
export function PlainRequest({ command, about, ...dialog }: PlainRequestProps) {
  const t = useTranslations();
  const ask = useAsking();
  return (
    <ConfirmDialog
      {...dialog}
      action={t("approvals.send")}
      done={t("ui.sentForApproval")}
      call={(key) => ask(command, key)}
    >
      <p className="font-medium">{about}</p>
    </ConfirmDialog>
  );
}
