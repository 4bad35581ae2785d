import { complianceSettingsSchema, type ComplianceSettings } from "@/server/core/compliance/compliance-settings.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { settingsDifference } from "../market/settings";

export async function complianceSettings({ database, engine }: Sources) {
  const [settings, requests] = await Promise.all([
    engine.read("settings", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "compliance-settings"),
  ]);
  return { settings: complianceSettingsSchema.strip().parse(settings), changeWaiting: requests.length > 0 };
}

export async function requestComplianceSettings(
  desk: Desk,
  wanted: Partial<ComplianceSettings>,
  reason: string,
  key: string,
) {
  return requestApproval(
    desk,
    { kind: "compliance-settings", ...(await settingsDifference(desk, wanted)), reason },
    key,
  );
}
