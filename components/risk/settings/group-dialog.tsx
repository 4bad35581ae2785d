"use client";

import { useTranslations } from "next-intl";
import { marginKindSchema } from "@/server/core/risk/collateral.schema";
import type { RiskSettings } from "@/server/core/risk/risk-settings.schema";
import { useApiClient } from "../../api/client";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, TextField } from "../../ui/form";
import { useTypedForm } from "../../ui/use-typed-form";
import { useRequest } from "../use-request";
import { unitOf, type SettingGroup, type SettingName } from "./setting-lines";
import { asTyped, changedSettings, flagsSchema, proposalSchema } from "./typed-settings";

function isFlag(name: SettingName): name is keyof typeof flagsSchema.shape {
  return name in flagsSchema.shape;
}

interface GroupDialogProps {
  group: SettingGroup;
  current: RiskSettings;
  onClose: () => void;
}

export function GroupDialog({ group, current, onClose }: GroupDialogProps) {
  const t = useTranslations("riskSettings");
  const names = useTranslations();
  const { requestSettings } = useApiClient().risk;
  const { control, handleSubmit } = useTypedForm(proposalSchema, { settings: asTyped(current), from: "", reason: "" });
  const request = useRequest(
    handleSubmit,
    ({ settings, ...terms }, key) =>
      requestSettings.mutate({ change: changedSettings(current, settings), ...terms, key }),
    onClose,
  );

  function fieldFor(name: SettingName) {
    const label = t(`units.${unitOf(name)}`, { label: t(`fields.${name}.label`) });
    const hint = t(`fields.${name}.hint`);
    if (isFlag(name))
      return <CheckField key={name} control={control} name={`settings.${name}`} label={label} hint={hint} />;
    if (name !== "haircutPercent" && name !== "concentrationPercent") {
      return (
        <TextField
          key={name}
          control={control}
          name={`settings.${name}`}
          label={label}
          hint={hint}
          inputMode="decimal"
        />
      );
    }
    return (
      <fieldset key={name} className="col-span-full grid grid-cols-2 gap-3 sm:grid-cols-3">
        <legend className="mb-2 font-medium">
          {label}
          <span className="block text-xs font-normal text-muted">{hint}</span>
        </legend>
        {marginKindSchema.options.map((kind) => (
          <TextField
            key={kind}
            control={control}
            name={`settings.${name}.${kind}`}
            label={names(`collateralDesk.kinds.${kind}`)}
            inputMode="decimal"
          />
        ))}
      </fieldset>
    );
  }

  return (
    <FormDialog {...request} wide title={t(`groups.${group.group}`)} description={t("effect")}>
      <div className="grid gap-4 sm:grid-cols-2">{group.names.map(fieldFor)}</div>
      <TextField
        control={control}
        name="from"
        label={t("from")}
        hint={t("fromHint")}
        placeholder={names("ui.datePlaceholder")}
        optional
      />
      <LongTextField control={control} name="reason" label={names("ui.reason")} rows={2} />
    </FormDialog>
  );
}
