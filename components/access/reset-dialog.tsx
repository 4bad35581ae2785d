"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { FormDialog } from "../ui/dialog";
import { LongTextField } from "../ui/form";
import { useTypedForm } from "../ui/use-typed-form";
import { useSignInLink } from "./link-box";

const schema = z.object({ reason: reasonField });

interface ResetDialogProps {
  name: string;
  call: (reason: string) => Promise<{ link: string | null }>;
  onClose: () => void;
}

export function ResetDialog({ name, call, onClose }: ResetDialogProps) {
  const t = useTranslations();
  const { control, handleSubmit } = useTypedForm(schema, { reason: "" });
  const { sender, shown } = useSignInLink(call, onClose);
  return (
    shown ?? (
      <FormDialog
        {...{ sender, onClose }}
        title={t("access.reset.title", { name })}
        description={t("access.reset.effect")}
        action={t("access.reset.action")}
        onSubmit={handleSubmit(({ reason }) => sender.send(reason))}
      >
        <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
      </FormDialog>
    )
  );
}
