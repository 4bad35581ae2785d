"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { titleField } from "@/server/office/cases/case.schema";
import { useApi, useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { FormDialog } from "../ui/dialog";
import { SelectField, TextField } from "../ui/form";
import { useTypedForm } from "../ui/use-typed-form";

const schema = z.object({ existing: z.string(), title: titleField });

interface OpeningProps {
  about: { alertId: number } | { account: string };
  title: string;
  onClose: () => void;
}

/** Files an alert or an account in a new case or an open one, and goes there. */
export function OpeningDialog({ about, title: suggested, onClose }: OpeningProps) {
  const t = useTranslations("cases");
  const [client, router] = [useApiClient(), useRouter()];
  const { control, handleSubmit } = useTypedForm(schema, { existing: "", title: suggested });
  const fresh = useWatch({ control, name: "existing" }) === "";
  const open = useQuery(useApi().cases.list.queryOptions({ show: "open", pageSize: 100 })).data?.rows ?? [];
  async function file({ existing, title }: z.infer<typeof schema>, key: string): Promise<number> {
    const subjects = "alertId" in about ? { alertIds: [about.alertId] } : { accounts: [about.account] };
    if (existing === "") return (await client.cases.open.mutate({ title, ...subjects, key })).id;
    const step =
      "alertId" in about ? { kind: "alert-added" as const, ...about } : { kind: "account-added" as const, ...about };
    await client.cases.step.mutate({ id: Number(existing), step, key });
    return Number(existing);
  }
  const sender = useSend(file, { once: true, onDone: (id) => router.push(`/surveillance/cases/${id}`) });
  const choices = open.map(({ id, title }) => ({
    value: String(id),
    label: t("opening.existing", { id: String(id), title }),
  }));
  return (
    <FormDialog
      {...{ title: t("opening.action"), description: t("opening.text"), sender, onClose }}
      action={t(fresh ? "opening.action" : "opening.add")}
      onSubmit={handleSubmit(sender.send)}
    >
      {fresh && <TextField control={control} name="title" label={t("title")} />}
      {choices.length > 0 && (
        <SelectField
          control={control}
          name="existing"
          label={t("opening.file")}
          choices={[{ value: "", label: t("opening.new") }, ...choices]}
        />
      )}
    </FormDialog>
  );
}
