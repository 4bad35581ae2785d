"use client";

import { useTranslations } from "next-intl";
import { useForm, useWatch } from "react-hook-form";
import { toast } from "sonner";
import type { Side } from "@/server/core/matching/book";
import type { OrderFilter } from "@/server/core/matching/order.schema";
import { AccountField, type AccountChoice } from "../accounts/account-field";
import { useApiClient } from "../api/client";
import { useSend } from "../api/use-send";
import { useSymbols } from "../market/live-market";
import { FormDialog } from "../ui/dialog";
import { SelectField } from "../ui/form";

interface Values {
  symbol: string;
  side: Side | "";
  accounts: "all" | "one";
  account: AccountChoice | null;
}

export function CancelAllDialog({ onClose }: { onClose: () => void }) {
  const t = useTranslations();
  const client = useApiClient();
  const symbols = useSymbols();
  const { control, handleSubmit, setError } = useForm<Values>({
    defaultValues: { symbol: "", side: "", accounts: "all", account: null },
  });
  const one = useWatch({ control, name: "accounts" }) === "one";
  const sender = useSend((filter: OrderFilter, key) => client.orders.cancelAll.mutate({ ...filter, key }), {
    once: true,
    onDone: ({ news }) => {
      toast(t("cancelAll.done", { count: news.length }));
      onClose();
    },
  });
  const submit = handleSubmit(({ symbol, side, account }) => {
    // A name that was typed but not chosen must not widen this to every client.
    if (one && !account) return setError("account", { message: "account" });
    sender.send({ symbol: symbol || undefined, side: side || undefined, account: one ? account?.id : undefined });
  });
  const any = (label: string) => ({ value: "", label });
  return (
    <FormDialog
      title={t("cancelAll.title")}
      description={t("cancelAll.warning")}
      action={t("cancelAll.send")}
      tone="danger"
      sender={sender}
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="grid grid-cols-3 gap-3">
        <SelectField
          control={control}
          name="symbol"
          label={t("accounts.contract")}
          choices={[any(t("cancelAll.allContracts")), ...symbols.map((value) => ({ value, label: value }))]}
        />
        <SelectField
          control={control}
          name="side"
          label={t("accounts.side")}
          choices={[
            any(t("cancelAll.bothSides")),
            { value: "buy", label: t("sides.buy") },
            { value: "sell", label: t("sides.sell") },
          ]}
        />
        <SelectField
          control={control}
          name="accounts"
          label={t("accounts.accounts")}
          choices={[
            { value: "all", label: t("cancelAll.allAccounts") },
            { value: "one", label: t("cancelAll.oneAccount") },
          ]}
        />
      </div>
      {one && <AccountField control={control} name="account" label={t("accounts.client")} />}
    </FormDialog>
  );
}
