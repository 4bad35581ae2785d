"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { z } from "zod";
import { inviteeSchema } from "@/server/office/forms/form.schema";
import { emailField, mobileField } from "@/server/office/notices/contact.schema";
import { LinkDialog } from "../access/link-box";
import { useSend } from "../api/use-send";
import { useSession } from "../shell/session";
import { FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { blankAsNull } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

const LANGUAGES = inviteeSchema.shape.language.unwrap().options;

const schema = z.object({
  name: inviteeSchema.shape.name,
  email: blankAsNull(emailField),
  mobile: blankAsNull(mobileField),
  /** Empty for a form that does not ask. */
  language: z.string().transform((choice) => LANGUAGES.find((language) => language === choice)),
});
type Invitee = z.output<typeof schema>;

interface InviteDialogProps {
  title: string;
  known?: Partial<z.input<typeof schema>>;
  call: (invitee: Invitee, key: string) => Promise<{ link: string | null }>;
  onClose: () => void;
}

/** Sends an applicant the link to their form, and then shows it, to be passed on any other way. */
export function InviteDialog({ title, known, call, onClose }: InviteDialogProps) {
  const t = useTranslations("forms.invite");
  const choice = useTranslations("forms.choices");
  const { mailed } = useSession();
  const [sent, setSent] = useState<{ link: string; invitee: Invitee } | null>(null);
  const { control, handleSubmit } = useTypedForm(schema, { name: "", email: "", mobile: "", language: "", ...known });
  const sender = useSend(call, {
    once: true,
    onDone: ({ link }, invitee) => (link ? setSent({ link, invitee }) : onClose()),
  });
  if (sent) {
    const text = t(mailed && sent.invitee.email ? "mailed" : "handOver", { name: sent.invitee.name });
    return <LinkDialog title={title} text={text} link={sent.link} onClose={onClose} />;
  }
  return (
    <FormDialog
      {...{ title, sender, onClose }}
      description={t("effect")}
      action={t("action")}
      onSubmit={handleSubmit(sender.send)}
    >
      <TextField control={control} name="name" label={t("name")} />
      <TextField control={control} name="email" label={t("email")} inputMode="email" optional />
      <TextField control={control} name="mobile" label={t("mobile")} inputMode="tel" optional />
      {known?.language && (
        <SelectField
          control={control}
          name="language"
          label={t("language")}
          choices={LANGUAGES.map((value) => ({ value, label: choice(value) }))}
        />
      )}
    </FormDialog>
  );
}
