"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import {
  complianceSettingsSchema,
  DEFAULT_COMPLIANCE_SETTINGS,
  seenViolationSchema,
  type ComplianceSettings,
} from "@/server/core/compliance/compliance-settings.schema";
import { reasonField } from "@/server/core/formats/fields";
import { useApi, useApiClient } from "../api/client";
import { DeskSettings } from "../approvals/desk-settings";
import { SLOW } from "../risk/pace";
import { useRequest } from "../risk/use-request";
import { WaitingRequests } from "../risk/waiting-requests";
import { useCan } from "../shell/session";
import { FormDialog } from "../ui/dialog";
import { CheckField, LongTextField, TextField } from "../ui/form";
import { PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { COMPLIANCE_SETTINGS, useComplianceSettingLines } from "./setting-lines";

const figuresSchema = complianceSettingsSchema.omit({ automaticFines: true, committeeAlwaysNeeded: true });
const FIGURES = figuresSchema.keyof().options;

const proposalForm = z.object({
  figures: z.record(figuresSchema.keyof(), typedWhole).pipe(figuresSchema),
  automatic: z.record(seenViolationSchema, z.boolean()),
  committeeAlwaysNeeded: z.boolean(),
  reason: reasonField,
});

function ProposalDialog({ current, onClose }: { current: ComplianceSettings; onClose: () => void }) {
  const t = useTranslations();
  const { requestSettings } = useApiClient().compliance;
  const { control, handleSubmit } = useTypedForm(proposalForm, {
    figures: Object.fromEntries(FIGURES.map((name) => [name, String(current[name])])),
    automatic: Object.fromEntries(
      seenViolationSchema.options.map((name) => [name, current.automaticFines.includes(name)]),
    ),
    committeeAlwaysNeeded: current.committeeAlwaysNeeded,
    reason: "",
  });
  function propose({ figures, automatic, committeeAlwaysNeeded, reason }: z.output<typeof proposalForm>, key: string) {
    const automaticFines = seenViolationSchema.options.filter((name) => automatic[name]);
    return requestSettings.mutate({ change: { ...figures, automaticFines, committeeAlwaysNeeded }, reason, key });
  }
  return (
    <FormDialog
      {...useRequest(handleSubmit, propose, onClose)}
      wide
      title={t("complianceSettings.title")}
      description={t("approvals.kinds.settingsEffect")}
    >
      <fieldset className="grid gap-2 sm:grid-cols-2">
        <legend className="mb-2 text-xs font-medium text-muted">{t("complianceSettings.names.automaticFines")}</legend>
        {seenViolationSchema.options.map((name) => (
          <CheckField key={name} control={control} name={`automatic.${name}`} label={t(`violations.${name}`)} />
        ))}
      </fieldset>
      <div className="grid gap-4 sm:grid-cols-2">
        {FIGURES.map((name) => (
          <TextField
            key={name}
            control={control}
            name={`figures.${name}`}
            label={t(`complianceSettings.names.${name}`)}
            inputMode="numeric"
          />
        ))}
      </div>
      <CheckField
        control={control}
        name="committeeAlwaysNeeded"
        label={t("complianceSettings.names.committeeAlwaysNeeded")}
      />
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

export function ComplianceSettingsPage() {
  const t = useTranslations();
  const [linesOf, manages] = [useComplianceSettingLines(), useCan("compliance.manage")];
  const query = useQuery(useApi().compliance.settings.queryOptions(undefined, SLOW));
  const hints = COMPLIANCE_SETTINGS.map((name) => t(`complianceSettings.hints.${name}`));
  return (
    <>
      <PageHeader title={t("pages.settings")} intro={t("complianceSettings.intro")} />
      <WaitingRequests queue="/compliance/approvals" kinds={["compliance-settings"]} />
      <Loaded query={query}>
        {({ settings, changeWaiting }) => (
          <DeskSettings
            title={t("complianceSettings.title")}
            lines={linesOf(settings).map((line, index) => ({ ...line, hint: hints[index] ?? "" }))}
            usual={linesOf(DEFAULT_COMPLIANCE_SETTINGS)}
            propose={manages && !changeWaiting && ((close) => <ProposalDialog current={settings} onClose={close} />)}
          />
        )}
      </Loaded>
    </>
  );
}
