"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { DEFAULT_RISK_SETTINGS, type RiskSettings } from "@/server/core/risk/risk-settings.schema";
import { useApi } from "../../api/client";
import { useCan } from "../../shell/session";
import { useDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { PageHeader } from "../../ui/layout";
import { SettingsCard } from "../../ui/settings-card";
import { Loaded } from "../../ui/states";
import { SLOW } from "../pace";
import { WaitingRequests } from "../waiting-requests";
import { GroupDialog } from "./group-dialog";
import { ScheduledChanges } from "./scheduled-changes";
import { SETTING_GROUPS, useRiskSettingLines, type SettingGroup } from "./setting-lines";

function Group({ group, settings, action }: { group: SettingGroup; settings: RiskSettings; action: ReactNode }) {
  const t = useTranslations("riskSettings");
  const linesOf = useRiskSettingLines();
  const linesIn = (values: RiskSettings) =>
    linesOf(values)
      .filter((line) => group.names.some((name) => name === line.name))
      .map(({ name, ...line }) => ({ ...line, hint: t(`fields.${name}.hint`) }));
  return (
    <SettingsCard
      title={t(`groups.${group.group}`)}
      action={action}
      lines={linesIn(settings)}
      usual={linesIn(DEFAULT_RISK_SETTINGS)}
    />
  );
}

export function RiskSettingsPage() {
  const t = useTranslations("riskSettings");
  const mayManage = useCan("risk.manage");
  const [dialog, show] = useDialog();
  const query = useQuery(useApi().risk.settings.queryOptions(undefined, SLOW));
  const propose = (group: SettingGroup, current: RiskSettings) => (
    <Button
      size="small"
      onClick={() => show((close) => <GroupDialog group={group} current={current} onClose={close} />)}
    >
      {t("propose")}
    </Button>
  );
  return (
    <>
      <PageHeader title={t("title")} intro={t("intro")} />
      <WaitingRequests queue="/risk/approvals" kinds={["risk-settings", "settings-withdrawal"]} />
      {query.data && <ScheduledChanges {...query.data} show={show} />}
      <Loaded query={query}>
        {({ settings, changeWaiting }) => (
          <div className="gap-5 lg:columns-2">
            {SETTING_GROUPS.map((group) => (
              <Group
                key={group.group}
                group={group}
                settings={settings}
                action={mayManage && !changeWaiting && propose(group, settings)}
              />
            ))}
          </div>
        )}
      </Loaded>
      {dialog}
    </>
  );
}
