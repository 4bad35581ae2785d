"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { commissionApprovalField, NOTICE_DAYS } from "@/server/core/contracts/advance.schema";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { dateField, reasonField } from "@/server/core/formats/fields";
import { formatDate } from "@/server/core/formats/time";
import { useApiClient } from "../../api/client";
import { useRequest } from "../../risk/use-request";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, TextField } from "../../ui/form";
import { blankOr, typedDate } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";

const advanceForm = z.object({
  expiryDate: typedDate.pipe(dateField),
  commissionApproval: blankOr(commissionApprovalField),
  reason: reasonField,
});

/** Reg. 27(2). */
export function AdvanceDialog({ spec: { symbol, expiryDate }, onClose }: { spec: ContractSpec; onClose: () => void }) {
  const t = useTranslations("contractMaster");
  const names = useTranslations();
  const { requestAdvance } = useApiClient().contracts;
  const { control, handleSubmit } = useTypedForm(advanceForm, { expiryDate: "", commissionApproval: "", reason: "" });
  const request = useRequest(handleSubmit, (fields, key) => requestAdvance.mutate({ symbol, ...fields, key }), onClose);
  return (
    <FormDialog {...request} title={names("approvals.kinds.advance", { symbol })} description={t("advance.effect")}>
      <TextField
        control={control}
        name="expiryDate"
        label={t("advance.date")}
        hint={t("advance.dateHint", { date: formatDate(expiryDate) })}
        placeholder={names("ui.datePlaceholder")}
      />
      <TextField
        control={control}
        name="commissionApproval"
        label={names("approvals.kinds.commissionApproval")}
        hint={t("advance.approvalHint", { days: NOTICE_DAYS })}
        optional
      />
      <LongTextField control={control} name="reason" label={names("ui.reason")} hint={t("publicReason")} rows={2} />
    </FormDialog>
  );
}
