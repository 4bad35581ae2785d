"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { useController, useWatch } from "react-hook-form";
import { z } from "zod";
import { newKeySchema, type KeyScope } from "@/server/office/connections/api-key.schema";
import { listIn } from "@/server/office/forms/field-types.schema";
import { LinkBox } from "../access/link-box";
import { useApiClient, type ApiOutputs } from "../api/client";
import { useSend } from "../api/use-send";
import { OptionList } from "../forms/option-list";
import { Button } from "../ui/button";
import { Dialog, FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { blankAsNull, typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";

type KeyUser = ApiOutputs["apiKeys"]["terms"]["users"][number];

const VALID_DAYS = [30, 90, 365];

/** A catalogue's key cannot hold a point. */
export const SCOPE_WORDS = {
  "orders.enter": "scopes.orders:enter",
  "orders.read": "scopes.orders:read",
  "accounts.read": "scopes.accounts:read",
} as const satisfies Record<KeyScope, string>;

/** A tick that the chosen user's roles do not allow is out of sight, and counts for nothing. */
function keyForm(users: KeyUser[]) {
  return z
    .object({ name: z.string(), userId: z.string(), scopes: z.string(), validDays: blankAsNull(typedWhole) })
    .transform((typed): unknown => {
      const allowed = users.find(({ id }) => id === typed.userId)?.scopes ?? [];
      return { ...typed, scopes: allowed.filter((scope) => listIn(typed.scopes).includes(scope)) };
    })
    .pipe(newKeySchema);
}

function SecretDialog({ secret, name, onClose }: { secret: string; name: string; onClose: () => void }) {
  const t = useTranslations("apiKeys");
  return (
    <Dialog title={t("secretTitle")} description={t("secretText", { name })} onClose={onClose}>
      <div className="grid gap-4">
        <LinkBox link={secret} label={t("secret")} />
        <Button tone="primary" className="justify-self-end" onClick={onClose}>
          {t("kept")}
        </Button>
      </div>
    </Dialog>
  );
}

export function IssueDialog({ users, onClose }: { users: KeyUser[]; onClose: () => void }) {
  const t = useTranslations("apiKeys");
  const { issue } = useApiClient().apiKeys;
  const [secret, setSecret] = useState<string | null>(null);
  const blank = { name: "", userId: users[0]?.id ?? "", scopes: "", validDays: "365" };
  const { control, handleSubmit } = useTypedForm(keyForm(users), blank);
  const scopes = useController({ control, name: "scopes" });
  const userId = useWatch({ control, name: "userId" });
  const user = users.find(({ id }) => id === userId);
  const sender = useSend((key: z.output<typeof newKeySchema>) => issue.mutate(key), {
    once: true,
    onDone: (issued) => setSecret(issued.secret),
  });
  if (secret !== null) return <SecretDialog secret={secret} name={user?.name ?? ""} onClose={onClose} />;
  const validities = VALID_DAYS.map((days) => ({ value: String(days), label: t("days", { days }) }));
  return (
    <FormDialog
      {...{ sender, onClose }}
      title={t("issue")}
      action={t("issueAction")}
      onSubmit={handleSubmit(sender.send)}
    >
      <TextField control={control} name="name" label={t("name")} hint={t("nameHint")} />
      <SelectField
        control={control}
        name="userId"
        label={t("user")}
        hint={t("userHint")}
        choices={users.map(({ id, name }) => ({ value: id, label: name }))}
      />
      <OptionList
        several
        stacked
        label={t("may")}
        choices={(user?.scopes ?? []).map((scope) => ({ value: scope, label: t(SCOPE_WORDS[scope]) }))}
        value={scopes.field.value}
        problem={scopes.fieldState.error?.message}
        onChange={scopes.field.onChange}
      />
      <SelectField
        control={control}
        name="validDays"
        label={t("validity")}
        choices={[...validities, { value: "", label: t("lasting") }]}
      />
    </FormDialog>
  );
}
