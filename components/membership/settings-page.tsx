"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import {
  DEFAULT_MEMBERSHIP_SETTINGS,
  membershipSettingsSchema,
  type MembershipSettings,
} from "@/server/core/members/membership-settings.schema";
import { useApi, useApiClient } from "../api/client";
import { DeskSettings } from "../approvals/desk-settings";
import { SLOW } from "../risk/pace";
import { useRequest } from "../risk/use-request";
import { WaitingRequests } from "../risk/waiting-requests";
import { useCan } from "../shell/session";
import { FormDialog } from "../ui/dialog";
import { LongTextField, TextField } from "../ui/form";
import { PageHeader } from "../ui/layout";
import { Loaded } from "../ui/states";
import { typedDecimal, typedWhole } from "../ui/typed";
import { useTypedForm } from "../ui/use-typed-form";
import { SETTING_NAMES, useMembershipSettingLines } from "./setting-lines";

const proposalForm = z.object({
  change: z
    .object({
      leastRepresentatives: typedWhole,
      fullClearingCapital: typedDecimal,
      leastNetWorth: typedDecimal,
      netWorthMonths: typedWhole,
      enrolmentDecisionDays: typedWhole,
      enrolmentQueryDays: typedWhole,
      reviewDays: typedWhole,
    })
    .pipe(membershipSettingsSchema),
  reason: reasonField,
});

function ProposalDialog({ current, onClose }: { current: MembershipSettings; onClose: () => void }) {
  const t = useTranslations();
  const { requestSettings } = useApiClient().membership;
  const change = Object.fromEntries(SETTING_NAMES.map((name) => [name, String(current[name])]));
  const { control, handleSubmit } = useTypedForm(proposalForm, { change, reason: "" });
  const request = useRequest(
    handleSubmit,
    (proposal: z.output<typeof proposalForm>, key) => requestSettings.mutate({ ...proposal, key }),
    onClose,
  );
  return (
    <FormDialog
      {...request}
      wide
      title={t("membership.settings.title")}
      description={t("approvals.kinds.settingsEffect")}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        {SETTING_NAMES.map((name) => (
          <TextField
            key={name}
            control={control}
            name={`change.${name}`}
            label={t(`membership.settings.fields.${name}.label`)}
            inputMode="decimal"
          />
        ))}
      </div>
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

export function MembershipSettingsPage() {
  const t = useTranslations();
  const linesOf = useMembershipSettingLines();
  const manages = useCan("membership.manage");
  const query = useQuery(useApi().membership.settings.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("pages.settings")} intro={t("membership.settings.intro")} />
      <WaitingRequests queue="/membership/approvals" kinds={["membership-settings"]} />
      <Loaded query={query}>
        {({ settings, changeWaiting }) => (
          <DeskSettings
            title={t("membership.settings.title")}
            lines={linesOf(settings)}
            usual={linesOf(DEFAULT_MEMBERSHIP_SETTINGS)}
            propose={manages && !changeWaiting && ((close) => <ProposalDialog current={settings} onClose={close} />)}
          />
        )}
      </Loaded>
    </>
  );
}
