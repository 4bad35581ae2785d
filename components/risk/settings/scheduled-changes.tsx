"use client";

import { useTranslations } from "next-intl";
import { formatDate } from "@/server/core/formats/time";
import type { RiskSettings, ScheduledSettings } from "@/server/core/risk/risk-settings.schema";
import { useApiClient } from "../../api/client";
import { changedLines } from "../../approvals/lines";
import { useCan } from "../../shell/session";
import { ReasonDialog, type ShowDialog } from "../../ui/asking";
import { Button } from "../../ui/button";
import { Card } from "../../ui/layout";
import { useRiskSettingLines } from "./setting-lines";

interface ScheduledChangesProps {
  settings: RiskSettings;
  scheduled: ScheduledSettings[];
  show: ShowDialog;
}

/** What brokers have been told is coming. */
export function ScheduledChanges({ settings, scheduled, show }: ScheduledChangesProps) {
  const t = useTranslations();
  const linesOf = useRiskSettingLines();
  const mayManage = useCan("risk.manage");
  const { requestSettingsWithdrawal } = useApiClient().risk;
  const withdraw = ({ id, from }: ScheduledSettings) =>
    show((close) => (
      <ReasonDialog
        title={t("riskSettings.withdrawTitle", { date: formatDate(from) })}
        description={t("riskRequests.effects.settings-withdrawal")}
        action={t("approvals.send")}
        done={t("ui.sentForApproval")}
        call={(reason, key) => requestSettingsWithdrawal.mutate({ id, reason, key })}
        onClose={close}
      />
    ));
  const changesOf = ({ change }: ScheduledSettings) =>
    changedLines(linesOf(settings), linesOf({ ...settings, ...change }));
  if (scheduled.length === 0) return null;
  return (
    <Card title={t("riskSettings.scheduled")} flush>
      <ul className="divide-y">
        {scheduled.map((one) => (
          <li key={one.id} className="flex items-start justify-between gap-3 px-4 py-3">
            <div className="min-w-0 wrap-anywhere">
              <p className="font-medium">{t("riskSettings.scheduledFrom", { date: formatDate(one.from) })}</p>
              {changesOf(one).map(({ label, before, after }) => (
                <p key={label}>
                  {label}: {t("audit.change", { before, after })}
                </p>
              ))}
              <p className="text-xs text-muted">{one.reason}</p>
            </div>
            {mayManage && (
              <Button size="small" onClick={() => withdraw(one)}>
                {t("riskSettings.withdraw")}
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
