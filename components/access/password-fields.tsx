"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { givenPasswordField, LEAST_PASSWORD, passwordField } from "@/server/office/access/access.schema";
import { useSend } from "../api/use-send";
import { FormDialog } from "../ui/dialog";
import { TextField, type Bound } from "../ui/form";
import { useTypedForm } from "../ui/use-typed-form";

export const newPasswordForm = z
  .object({ current: z.string(), password: passwordField, again: z.string() })
  .refine(({ password, again }) => password === again, { path: ["again"], error: "password-differs" });
type NewPassword = z.infer<typeof newPasswordForm>;

export const NO_PASSWORD: NewPassword = { current: "", password: "", again: "" };

export function NewPasswordFields({ control }: Pick<Bound<NewPassword, NewPassword, string>, "control">) {
  const t = useTranslations("access.password");
  const field = { control, type: "password", autoComplete: "new-password" };
  return (
    <>
      <TextField {...field} name="password" label={t("new")} hint={t("hint", { least: LEAST_PASSWORD })} />
      <TextField {...field} name="again" label={t("again")} />
    </>
  );
}

interface ConfirmingProps<Answer> {
  title: string;
  description?: string;
  action: string;
  call: (password: string) => Promise<Answer>;
  onDone: (answer: Answer) => void;
  onClose: () => void;
}

/** Asks for the password before a change to one's own sign-in. */
export function PasswordDialog<Answer>({ call, onDone, ...dialog }: ConfirmingProps<Answer>) {
  const t = useTranslations("access.password");
  const { control, handleSubmit } = useTypedForm(z.object({ password: givenPasswordField }), { password: "" });
  const sender = useSend(call, { once: true, onDone });
  return (
    <FormDialog {...dialog} sender={sender} onSubmit={handleSubmit(({ password }) => sender.send(password))}>
      <TextField
        control={control}
        name="password"
        label={t("current")}
        type="password"
        autoComplete="current-password"
      />
    </FormDialog>
  );
}
