import { membershipSettingsSchema, type MembershipSettings } from "@/server/core/members/membership-settings.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { settingsDifference } from "../market/settings";

export async function membershipSettings({ database, engine }: Sources) {
  const [settings, requests] = await Promise.all([
    engine.read("settings", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "membership-settings"),
  ]);
  return { settings: membershipSettingsSchema.strip().parse(settings), changeWaiting: requests.length > 0 };
}

export async function requestMembershipSettings(
  desk: Desk,
  wanted: Partial<MembershipSettings>,
  reason: string,
  key: string,
) {
  return requestApproval(
    desk,
    { kind: "membership-settings", ...(await settingsDifference(desk, wanted)), reason },
    key,
  );
}
