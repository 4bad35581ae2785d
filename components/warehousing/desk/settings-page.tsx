"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { z } from "zod";
import {
  DEFAULT_DELIVERY_SETTINGS,
  deliverySettingsSchema,
  physicalSettingsSchema,
  warehousingSettingsSchema,
  type DeliverySettings,
} from "@/server/core/delivery/delivery-settings.schema";
import { reasonField } from "@/server/core/formats/fields";
import { useApi, useApiClient } from "../../api/client";
import { SLOW } from "../../risk/pace";
import { useRequest } from "../../risk/use-request";
import { WaitingRequests } from "../../risk/waiting-requests";
import { FormDialog } from "../../ui/dialog";
import { LongTextField, TextField } from "../../ui/form";
import { PageHeader } from "../../ui/layout";
import { SettingsCard } from "../../ui/settings-card";
import { Loaded } from "../../ui/states";
import { typedDecimal, typedTime, typedWhole } from "../../ui/typed";
import { useTypedForm } from "../../ui/use-typed-form";
import { useDeliverySettingLines, type SettingName } from "../setting-lines";
import { Lever } from "./lever";

const GROUPS = {
  warehousing: warehousingSettingsSchema.keyof().options,
  physical: physicalSettingsSchema.keyof().options,
} satisfies Record<string, SettingName[]>;
type Group = keyof typeof GROUPS;

function typedAs(name: SettingName): z.ZodType<string | number, string> {
  if (name === "deliveryTime") return typedTime;
  return typeof DEFAULT_DELIVERY_SETTINGS[name] === "number" ? typedWhole : typedDecimal;
}

function proposalForm(names: SettingName[]) {
  const typed = z.object(Object.fromEntries(names.map((name) => [name, typedAs(name)])));
  return z.object({
    change: typed.transform((read): unknown => read).pipe(deliverySettingsSchema.partial()),
    reason: reasonField,
  });
}

function ProposalDialog({ group, current, onClose }: { group: Group; current: DeliverySettings; onClose: () => void }) {
  const t = useTranslations();
  const { requestSettings } = useApiClient().warehousing;
  const names = GROUPS[group];
  const change = Object.fromEntries(names.map((name) => [name, String(current[name])]));
  const { control, handleSubmit } = useTypedForm(proposalForm(names), { change, reason: "" });
  const request = useRequest(handleSubmit, (proposal, key) => requestSettings.mutate({ ...proposal, key }), onClose);
  return (
    <FormDialog
      {...request}
      wide
      title={t(`warehousing.settings.${group}`)}
      description={t("approvals.kinds.settingsEffect")}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        {names.map((name) => (
          <TextField
            key={name}
            control={control}
            name={`change.${name}`}
            label={t(`warehousing.settings.fields.${name}.label`)}
            inputMode={name === "deliveryTime" ? undefined : "decimal"}
          />
        ))}
      </div>
      <LongTextField control={control} name="reason" label={t("ui.reason")} rows={2} />
    </FormDialog>
  );
}

export function DeliverySettingsPage() {
  const t = useTranslations();
  const linesOf = useDeliverySettingLines();
  const query = useQuery(useApi().warehousing.settings.queryOptions(undefined, SLOW));
  return (
    <>
      <PageHeader title={t("pages.settings")} intro={t("warehousing.settings.intro")} />
      <WaitingRequests queue="/delivery/approvals" kinds={["delivery-settings"]} />
      <Loaded query={query}>
        {({ settings, changeWaiting }) => (
          <div className="grid items-start gap-x-5 lg:grid-cols-2">
            {(["warehousing", "physical"] as const).map((group) => {
              const propose = (close: () => void) => (
                <ProposalDialog group={group} current={settings} onClose={close} />
              );
              return (
                <SettingsCard
                  key={group}
                  title={t(`warehousing.settings.${group}`)}
                  lines={linesOf(settings, GROUPS[group])}
                  usual={linesOf(DEFAULT_DELIVERY_SETTINGS, GROUPS[group])}
                  action={!changeWaiting && <Lever label={t("riskSettings.propose")} opens={propose} />}
                />
              );
            })}
          </div>
        )}
      </Loaded>
    </>
  );
}
