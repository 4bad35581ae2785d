"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import { useTranslations } from "next-intl";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import { cashMovementSchema, type CashMovement } from "@/server/core/clearing/cash.schema";
import type { Account } from "../accounts/account-overview";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { FormDialog } from "../ui/dialog";
import { TextField } from "../ui/form";
import { typedDecimal } from "../ui/typed";

const schema = z.object({
  amount: typedDecimal.pipe(cashMovementSchema.shape.amount),
  reference: cashMovementSchema.shape.reference,
});

interface CashDialogProps {
  account: Pick<Account, "id" | "name">;
  direction: CashMovement["direction"];
  /** The amount to start from, and what to say under it. */
  amount?: string;
  hint?: string;
  onClose: () => void;
}

export function CashDialog({ account, direction, amount = "", hint, onClose }: CashDialogProps) {
  const t = useTranslations();
  const client = useApiClient();
  const { control, handleSubmit } = useForm({
    resolver: zodResolver(schema),
    defaultValues: { amount, reference: "" },
  });
  const sender = useSend((movement: CashMovement, key) => client.accounts.requestCash.mutate({ ...movement, key }), {
    once: true,
    onDone: () => {
      toast.success(t("ui.sentForApproval"));
      onClose();
    },
  });
  return (
    <FormDialog
      title={t(`cash.title.${direction}`, { name: account.name })}
      description={t("cash.secondPerson")}
      action={t("cash.send")}
      sender={sender}
      onSubmit={handleSubmit((fields) => sender.send({ ...fields, account: account.id, direction }))}
      onClose={onClose}
    >
      <TextField control={control} name="amount" label={t("cash.amount")} inputMode="decimal" hint={hint} />
      <TextField control={control} name="reference" label={t("cash.reference")} />
    </FormDialog>
  );
}
