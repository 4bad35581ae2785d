"use client";

import { useTranslations } from "next-intl";
import { useWatch } from "react-hook-form";
import { adopting, type Rules } from "@/server/core/securities/rules.schema";
import { useApiClient } from "../../../api/client";
import { BeforeAndAfter, changedLines } from "../../../approvals/lines";
import { useRequest } from "../../../risk/use-request";
import { FormDialog } from "../../../ui/dialog";
import { LongTextField } from "../../../ui/form";
import { Notice } from "../../../ui/states";
import { useTypedForm } from "../../../ui/use-typed-form";
import { useRuleText } from "../rule-lines";
import { PresetField, presetFormSchema } from "./preset-field";

/** Moves a market that is already open to a rulebook's rules, all at once. */
export function AdoptingDialog({ before, onClose }: { before: Rules; onClose: () => void }) {
  const t = useTranslations("securitiesRules");
  const ui = useTranslations("ui");
  const { requestRules } = useApiClient().securitiesDesk;
  const { linesOf } = useRuleText();
  const { control, handleSubmit } = useTypedForm(presetFormSchema, { preset: "chittagong-1998", reason: "" });
  const changes = changedLines(linesOf(before), linesOf(adopting(useWatch({ control, name: "preset" }), before)));
  const dialog = useRequest(
    handleSubmit,
    ({ preset, reason }, key) => requestRules.mutate({ rules: adopting(preset, before), reason, before, key }),
    onClose,
  );
  return (
    <FormDialog wide title={t("adopt")} description={`${t("adoptText")} ${t("effect")}`} {...dialog}>
      <PresetField control={control} />
      {changes.length > 0 ? <BeforeAndAfter changes={changes} /> : <Notice>{t("adopted")}</Notice>}
      <LongTextField control={control} name="reason" label={ui("reason")} hint={t("announced")} rows={2} />
    </FormDialog>
  );
}
