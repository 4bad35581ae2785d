"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import {
  clearingSettingsSchema,
  DEFAULT_CLEARING_SETTINGS,
  type ClearingSettings,
} from "@/server/core/clearing/clearing-settings.schema";
import { reasonField } from "@/server/core/formats/fields";
import { readDecimal, readTime, readWholeNumber } from "@/server/core/formats/spellings";
import { useApi, useApiClient } from "../../api/client";
import { SLOW } from "../../risk/pace";
import { useRequest } from "../../risk/use-request";
import { WaitingRequests } from "../../risk/waiting-requests";
import { useDialog } from "../../ui/asking";
import { FormDialog } from "../../ui/dialog";
import { CheckField, LongTextField, SelectField, TextField } from "../../ui/form";
import { PageHeader } from "../../ui/layout";
import { SettingsCard } from "../../ui/settings-card";
import { Loaded } from "../../ui/states";
import { useTypedForm } from "../../ui/use-typed-form";
import { ActButton } from "../act-button";
import { SETTING_GROUPS, unitOf, useClearingSettingLines, type SettingGroup, type SettingName } from "./setting-lines";

const nameSchema = clearingSettingsSchema.keyof();
const READERS = { whole: readWholeNumber, time: readTime, percent: readDecimal, taka: readDecimal };

/** Text that cannot be read is left as it is, for the setting's own schema to refuse. */
function read([name, text]: [string, string]): [string, string | number] {
  const unit = unitOf(nameSchema.parse(name));
  return [name, unit === "flag" || unit === "choice" ? text : (READERS[unit](text) ?? (unit === "whole" ? 0 : text))];
}

const partSchema = clearingSettingsSchema.partial();
const proposalForm = z.object({
  flags: z.record(z.string(), z.boolean()),
  figures: z
    .record(z.string(), z.string())
    .transform((typed): unknown => Object.fromEntries(Object.entries(typed).map(read)))
    .pipe(partSchema),
  reason: reasonField,
});

function GroupDialog({
  group,
  current,
  onClose,
}: {
  group: SettingGroup;
  current: ClearingSettings;
  onClose: () => void;
}) {
  const t = useTranslations("clearingSettings");
  const words = useTranslations();
  const { requestSettings } = useApiClient().clearing;
  const [flags, figures] = [true, false].map((flag) =>
    group.names.filter((name) => (unitOf(name) === "flag") === flag),
  );
  const { control, handleSubmit } = useTypedForm(proposalForm, {
    flags: Object.fromEntries(flags?.map((name) => [name, current[name] === true]) ?? []),
    figures: Object.fromEntries(figures?.map((name) => [name, String(current[name])]) ?? []),
    reason: "",
  });
  function send({ reason, ...typed }: z.output<typeof proposalForm>, key: string) {
    const wanted = partSchema.parse({ ...typed.flags, ...typed.figures });
    const changed = group.names.filter((name) => wanted[name] !== current[name]).map((name) => [name, wanted[name]]);
    return requestSettings.mutate({ change: partSchema.parse(Object.fromEntries(changed)), reason, key });
  }
  const request = useRequest(handleSubmit, send, onClose);
  const measures = clearingSettingsSchema.shape.shortfallMeasure.options.map((value) => ({
    value,
    label: t(`measures.${value}`),
  }));
  function fieldFor(name: SettingName) {
    const unit = unitOf(name);
    const label = words(`riskSettings.units.${unit === "taka" || unit === "percent" ? unit : "plain"}`, {
      label: t(`fields.${name}.label`),
    });
    const field = { control, label, hint: t(`fields.${name}.hint`) };
    if (unit === "flag") return <CheckField key={name} {...field} name={`flags.${name}`} />;
    if (unit === "choice") return <SelectField key={name} {...field} name={`figures.${name}`} choices={measures} />;
    return (
      <TextField key={name} {...field} name={`figures.${name}`} inputMode={unit === "time" ? "text" : "decimal"} />
    );
  }
  return (
    <FormDialog {...request} wide title={t(`groups.${group.group}`)} description={t("effect")}>
      <div className="grid gap-4 sm:grid-cols-2">{group.names.map(fieldFor)}</div>
      <LongTextField control={control} name="reason" label={words("ui.reason")} rows={2} />
    </FormDialog>
  );
}

export function ClearingSettingsPage() {
  const t = useTranslations("clearingSettings");
  const words = useTranslations("riskSettings");
  const linesOf = useClearingSettingLines();
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().clearing.settings.queryOptions(undefined, SLOW));
  const usual = linesOf(DEFAULT_CLEARING_SETTINGS);
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      <WaitingRequests queue="/clearing/approvals" kinds={["clearing-settings"]} />
      <Loaded query={query}>
        {({ settings, changeWaiting }) => (
          <div className="gap-5 lg:columns-2">
            {SETTING_GROUPS.map((group) => (
              <SettingsCard
                key={group.group}
                title={t(`groups.${group.group}`)}
                lines={linesOf(settings)
                  .filter(({ name }) => group.names.includes(name))
                  .map(({ name, ...line }) => ({ ...line, hint: t(`fields.${name}.hint`) }))}
                usual={usual.filter(({ name }) => group.names.includes(name))}
                action={
                  !changeWaiting && (
                    <ActButton show={show} label={words("propose")}>
                      {(close) => <GroupDialog group={group} current={settings} onClose={close} />}
                    </ActButton>
                  )
                }
              />
            ))}
          </div>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
