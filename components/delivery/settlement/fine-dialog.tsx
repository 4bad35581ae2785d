"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { reasonField, takaOrZeroField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient } from "../../api/client";
import { useRequest } from "../../risk/use-request";
import { useCan } from "../../shell/session";
import type { ShowDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, TextField } from "../../ui/form";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import type { Default } from "./default-workings";

const fineForm = z.object({ amount: typedDecimal.pipe(takaOrZeroField), reason: reasonField });

function FineDialog({ record, onClose }: { record: Default; onClose: () => void }) {
  const t = useTranslations();
  const { request } = useApiClient().warehousing;
  const { id, replacement, defaulter, conduct } = record;
  const margin = conduct?.margin ?? "0";
  const { control, handleSubmit } = useTypedForm(fineForm, {
    amount: Exact.min(replacement, margin).toFixed(2),
    reason: "",
  });
  const asking = useRequest(
    handleSubmit,
    (terms, key) => request.mutate({ command: { type: "delivery.fine-buyer", id, ...terms }, key }),
    onClose,
  );
  const hint = t("defaults.fine.hint", { loss: formatTaka(replacement), most: formatTaka(margin) });
  return (
    <FormDialog
      {...asking}
      title={t("defaults.fine.title", { name: defaulter?.name ?? "" })}
      description={t("defaults.fine.effect")}
    >
      <TextField control={control} name="amount" label={t("clearingWords.taka")} hint={hint} inputMode="decimal" />
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

/** Reg. 34(3)(a)(viii): only a buyer's default is for the exchange to put a figure on. */
export function FineButton({ record, show }: { record: Default; show: ShowDialog }) {
  const t = useTranslations("defaults.fine");
  const open = record.side === "buy" && record.cause === "failed" && record.status !== "charged";
  return (
    useCan("delivery.manage") &&
    open && (
      <Button
        size="tiny"
        tone="primary"
        onClick={() => show((close) => <FineDialog record={record} onClose={close} />)}
      >
        {t("open")}
      </Button>
    )
  );
}
