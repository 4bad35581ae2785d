"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { contactSchema, emailField, mobileField, type ContactDetails } from "@/server/office/notices/contact.schema";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, TextField } from "../ui/form";
import { blankAsNull } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

const schema = z.object({
  email: blankAsNull(emailField),
  mobile: blankAsNull(mobileField),
  postalAddress: blankAsNull(contactSchema.shape.postalAddress.unwrap()),
  family: z.boolean(),
});

interface ContactDialogProps {
  title: string;
  holder: "client" | "broker" | "desk";
  details: ContactDetails;
  save: (details: ContactDetails) => Promise<unknown>;
  onClose: () => void;
}

export function ContactDialog({ title, holder, details, save, onClose }: ContactDialogProps) {
  const t = useTranslations("contact");
  const { control, handleSubmit } = useTypedForm(schema, {
    email: details.email ?? "",
    mobile: details.mobile ?? "",
    postalAddress: details.postalAddress ?? "",
    family: details.family,
  });
  const sender = useAct((typed: ContactDetails) => save(typed), onClose, t("saved"));
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      description={t("use")}
      action={t("save")}
      onSubmit={handleSubmit(sender.send)}
    >
      <TextField control={control} name="email" label={t("email")} inputMode="email" optional />
      <TextField control={control} name="mobile" label={t("mobile")} inputMode="tel" optional />
      {holder !== "desk" && (
        <LongTextField control={control} name="postalAddress" label={t("postalAddress")} rows={2} optional />
      )}
      {holder === "client" && <CheckField control={control} name="family" label={t("family")} hint={t("familyHint")} />}
    </FormDialog>
  );
}
