"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { Exact, groupDigits } from "@/server/core/formats/decimals";
import { takaOrZeroField } from "@/server/core/formats/fields";
import { formatTaka } from "@/server/core/formats/money";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useAct } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { TextField } from "../../ui/form";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";

export type Line = ApiOutputs["backOffice"]["marginLines"]["rows"][number];

const PARTS = ["upfront", "other"] as const;
const typedTaka = typedDecimal.pipe(takaOrZeroField);
const collectionForm = z.object({ upfront: typedTaka, other: typedTaka });

/** The ledger's own figures, typed back in, put the line back on the ledger. */
export function CorrectionDialog({ date, line, onClose }: { date: string; line: Line; onClose: () => void }) {
  const t = useTranslations("marginReports");
  const { correctMargin } = useApiClient().backOffice;
  const { control, handleSubmit } = useTypedForm(collectionForm, {
    upfront: groupDigits(line.collected.upfront),
    other: groupDigits(line.collected.other),
  });
  function send(collected: z.output<typeof collectionForm>, key: string) {
    const asLedger = PARTS.every((part) => new Exact(collected[part]).eq(line.ledger[part]));
    return correctMargin.mutate({ date, account: line.account, collected: asLedger ? null : collected, key });
  }
  const sender = useAct(send, onClose, t("saved"));
  return (
    <FormDialog
      title={t("correctTitle", { name: line.accountName })}
      description={t("correctEffect")}
      action={t("save")}
      sender={sender}
      onSubmit={handleSubmit((fields) => sender.send(fields))}
      onClose={onClose}
    >
      {PARTS.map((part) => (
        <TextField
          key={part}
          control={control}
          name={part}
          inputMode="decimal"
          label={t(`collectedPart.${part}`)}
          hint={t("partHint", { due: formatTaka(line.due[part]), ledger: formatTaka(line.ledger[part]) })}
        />
      ))}
    </FormDialog>
  );
}
