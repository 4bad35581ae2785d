"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { invoicePartySchema } from "@/server/core/delivery/command.schema";
import { requiredTextField, textField } from "@/server/core/formats/fields";
import { formatTaka, paisaToTaka, percentOfPaisa, takaToPaisa } from "@/server/core/formats/money";
import { useDates } from "../../messages/dates";
import { FormDialog } from "../../ui/dialog";
import { CheckField, TextField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";
import type { Party } from "../links";
import { useBrokerAct } from "../use-acts";
import type { Delivery } from "./delivery-list";

export interface InvoiceProps {
  delivery: Delivery;
  invoice: NonNullable<Delivery["invoice"]>;
  holder: Party;
  onClose: () => void;
}

const partyForm = invoicePartySchema
  .extend({ agent: z.boolean(), authority: textField(100), taxed: z.boolean() })
  .refine(({ agent, authority }) => !agent || authority !== "", { path: ["authority"], error: "required" });

/** `taxOpen` is whether a seller can still claim tax. */
export function PartyDialog({
  side,
  taxOpen,
  delivery,
  invoice,
  holder,
  onClose,
}: InvoiceProps & { side: "buyer" | "seller"; taxOpen: boolean }) {
  const t = useTranslations("invoice");
  const { formatDate } = useDates();
  const known = invoice[side];
  const claims = side === "seller" && taxOpen && Number(invoice.taxPercent) > 0;
  const { control, handleSubmit } = useTypedForm(partyForm, {
    ...{ name: holder.name, address: "", taxNumber: "", ...known },
    agent: Boolean(known?.authority),
    authority: known?.authority ?? "",
    taxed: claims && (known === null || Number(invoice.tax) > 0),
  });
  const act = useBrokerAct(
    handleSubmit,
    ({ agent, taxed, authority, ...named }) => {
      const terms = { account: holder.id, id: delivery.id, party: { ...named, authority: agent ? authority : null } };
      return side === "buyer"
        ? { type: "delivery.name-buyer", ...terms }
        : { type: "delivery.name-seller", ...terms, taxed };
    },
    onClose,
    t("saved"),
  );
  const agent = useWatch({ control, name: "agent" });
  const amount = formatTaka(paisaToTaka(percentOfPaisa(takaToPaisa(delivery.invoiced), invoice.taxPercent)));
  return (
    <FormDialog
      {...act}
      title={t(`${side}.title`)}
      description={t(`${side}.effect`, { date: formatDate(side === "buyer" ? invoice.buyerBy : invoice.taxBy) })}
      action={t("save")}
    >
      <CheckField control={control} name="agent" label={t("agent", { name: holder.name })} />
      {agent && <TextField control={control} name="authority" label={t("authority")} />}
      <TextField control={control} name="name" label={t("name")} />
      <TextField control={control} name="address" label={t("address")} />
      <TextField control={control} name="taxNumber" label={t("taxNumber")} />
      {claims && (
        <CheckField
          control={control}
          name="taxed"
          label={t("claim", { percent: invoice.taxPercent, amount })}
          hint={t("claimHint")}
        />
      )}
    </FormDialog>
  );
}

const referenceForm = z.object({ reference: requiredTextField(100) });

export function ReferenceDialog({
  step,
  delivery: { id },
  holder,
  onClose,
}: InvoiceProps & { step: "issue" | "dispatch" }) {
  const t = useTranslations(`invoice.${step}`);
  const { control, handleSubmit } = useTypedForm(referenceForm, { reference: "" });
  const act = useBrokerAct(
    handleSubmit,
    ({ reference }) =>
      step === "issue"
        ? { type: "delivery.issue-invoice", account: holder.id, id, number: reference }
        : { type: "delivery.dispatch-invoice", account: holder.id, id, reference },
    onClose,
    t("done"),
  );
  return (
    <FormDialog {...act} title={t("title")} description={t("effect")} action={t("title")}>
      <TextField control={control} name="reference" label={t("label")} />
    </FormDialog>
  );
}
