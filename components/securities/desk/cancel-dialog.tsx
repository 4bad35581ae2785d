"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import { cancellationGroundSchema } from "@/server/core/securities/records.schema";
import { useApiClient } from "../../api/client";
import { useRequest } from "../../risk/use-request";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, SelectField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";

const schema = z.object({ ground: cancellationGroundSchema.exclude(["surveillance"]), reason: reasonField });
export type Ground = z.infer<typeof schema>["ground"];

interface CancelDialogProps {
  tradeId: number;
  grounds: Ground[];
  reason?: string;
  onClose: () => void;
}

export function CancelDialog({ tradeId, grounds, reason = "", onClose }: CancelDialogProps) {
  const t = useTranslations("securitiesDesk");
  const asks = useTranslations("securitiesRequests");
  const ui = useTranslations("ui");
  const { requestTrading } = useApiClient().securitiesDesk;
  const { control, handleSubmit } = useTypedForm(schema, { ground: grounds[0], reason });
  const chosen = useWatch({ control, name: "ground" });
  const dialog = useRequest(
    handleSubmit,
    (why, key) => requestTrading.mutate({ command: { type: "securities.cancel-trade", tradeId, ...why }, key }),
    onClose,
  );
  const choices = grounds.map((value) => ({ value, label: t(`grounds.${value}`) }));
  return (
    <FormDialog title={asks("cancel", { id: String(tradeId) })} description={asks("cancelEffect")} {...dialog}>
      <SelectField
        control={control}
        name="ground"
        label={t("columns.ground")}
        hint={t(`cancellations.fees.${chosen}`)}
        choices={choices}
      />
      <LongTextField control={control} name="reason" label={ui("reason")} rows={2} />
    </FormDialog>
  );
}
