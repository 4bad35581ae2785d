"use client";

import { useTranslations } from "next-intl";
import { useController, type Control, type FieldPathByValue, type FieldValues } from "react-hook-form";
import { z } from "zod";
import { personSchema, rolesField } from "@/server/office/access/access.schema";
import type { Role } from "@/server/office/access/permissions";
import { listIn } from "@/server/office/forms/field-types.schema";
import { mobileField } from "@/server/office/notices/contact.schema";
import { useApiClient, type ApiOutputs } from "../api/client";
import { OptionList } from "../forms/option-list";
import { useAct } from "../ui/asking";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { blankAsNull } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { useSignInLink } from "./link-box";

export type Colleague = ApiOutputs["users"]["list"]["rows"][number];

const typedRoles = z
  .string()
  .transform((text): unknown => listIn(text))
  .pipe(rolesField);

interface RolesFieldProps<Values extends FieldValues, Output> {
  control: Control<Values, unknown, Output>;
  name: FieldPathByValue<Values, string>;
  roles: Role[];
}

function RolesField<Values extends FieldValues, Output>({ roles, ...bound }: RolesFieldProps<Values, Output>) {
  const t = useTranslations();
  const { field, fieldState } = useController(bound);
  const choices = roles.map((role) => ({ value: role, label: t(`roles.${role}`) }));
  return (
    <OptionList
      several
      label={t("access.users.roles")}
      hint={roles.includes("dealer") && t("access.users.dealerHint")}
      choices={choices}
      value={field.value}
      problem={fieldState.error?.message}
      onChange={field.onChange}
    />
  );
}

const invitationForm = z.object({ ...personSchema.shape, mobile: blankAsNull(mobileField), roles: typedRoles });

export function InvitationDialog({ roles, onClose }: { roles: Role[]; onClose: () => void }) {
  const t = useTranslations("access.users");
  const { invite } = useApiClient().users;
  const { control, handleSubmit } = useTypedForm(invitationForm, { name: "", email: "", mobile: "", roles: "" });
  const { sender, shown } = useSignInLink((input: z.output<typeof invitationForm>) => invite.mutate(input), onClose);
  return (
    shown ?? (
      <FormDialog
        {...{ sender, onClose }}
        title={t("invite")}
        description={t("inviteEffect")}
        action={t("sendInvitation")}
        onSubmit={handleSubmit(sender.send)}
      >
        <TextField control={control} name="name" label={t("name")} />
        <TextField control={control} name="email" label={t("email")} inputMode="email" />
        <TextField control={control} name="mobile" label={t("mobile")} inputMode="tel" optional />
        <RolesField control={control} name="roles" roles={roles} />
      </FormDialog>
    )
  );
}

export function RolesDialog({ user, roles, onClose }: { user: Colleague; roles: Role[]; onClose: () => void }) {
  const t = useTranslations("access.users");
  const { setRoles } = useApiClient().users;
  const { control, handleSubmit } = useTypedForm(z.object({ roles: typedRoles }), { roles: user.roles.join(",") });
  const sender = useAct(
    (chosen: { roles: Role[] }) => setRoles.mutate({ id: user.id, ...chosen }),
    onClose,
    t("rolesSaved"),
  );
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("rolesOf", { name: user.name })}
      action={t("saveRoles")}
      onSubmit={handleSubmit(sender.send)}
    >
      <RolesField control={control} name="roles" roles={roles} />
    </FormDialog>
  );
}
