"use client";

import { useTranslations } from "next-intl";
import { z } from "zod";
import { brokeragePlanSchema } from "@/server/core/clearing/charges.schema";
import { percentField, takaOrZeroField } from "@/server/core/formats/fields";
import { useApiClient, type ApiOutputs } from "../../api/client";
import { useRequest } from "../../risk/use-request";
import { FormDialog } from "../../ui/dialog";
import { CheckField, TextField } from "../../ui/form";
import { typedDecimal } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";

export type Plans = ApiOutputs["backOffice"]["plans"];
export type Plan = Plans["plans"][number];

const planForm = z.object({
  name: brokeragePlanSchema.shape.name,
  futuresPercent: typedDecimal.pipe(percentField),
  optionsPercent: typedDecimal.pipe(percentField),
  perLot: typedDecimal.pipe(takaOrZeroField),
  usual: z.boolean(),
});

/** Without a plan, it adds one. */
export function PlanDialog({ all, plan, onClose }: { all: Plans; plan?: Plan; onClose: () => void }) {
  const t = useTranslations("brokerage");
  const words = useTranslations("clearingRequests.effects.clearing");
  const { requestBrokerage } = useApiClient().backOffice;
  const unused = ({ name }: { name: string }) => plan !== undefined || all.plans.every((one) => one.name !== name);
  const { control, handleSubmit } = useTypedForm(
    planForm.refine(unused, { error: t("nameTaken"), path: ["name"] }),
    plan ?? { name: "", futuresPercent: "", optionsPercent: "", perLot: "0", usual: all.plans.length === 0 },
  );
  const request = useRequest(
    handleSubmit,
    ({ usual, ...terms }, key) => requestBrokerage.mutate({ change: { action: "set-plan", plan: terms, usual }, key }),
    onClose,
  );
  const rate = { control, inputMode: "decimal" } as const;
  return (
    <FormDialog
      {...request}
      title={plan ? t("changeTitle", { name: plan.name }) : t("add")}
      description={words("change-brokerage")}
    >
      {!plan && <TextField control={control} name="name" label={t("name")} />}
      <div className="grid grid-cols-2 gap-4">
        <TextField
          {...rate}
          name="futuresPercent"
          label={t("futuresField")}
          hint={t("cap", { percent: all.caps.futures })}
        />
        <TextField
          {...rate}
          name="optionsPercent"
          label={t("optionsField")}
          hint={t("cap", { percent: all.caps.options })}
        />
      </div>
      <TextField {...rate} name="perLot" label={t("perLotField")} hint={t("perLotHint")} />
      <CheckField control={control} name="usual" label={t("usualField")} hint={t("usualHint")} />
    </FormDialog>
  );
}
