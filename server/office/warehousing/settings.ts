import { deliverySettingsSchema, type DeliverySettings } from "@/server/core/delivery/delivery-settings.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk, type Sources } from "../approvals/approvals";
import { settingsDifference } from "../market/settings";

export async function deliverySettings({ database, engine }: Sources) {
  const [settings, requests] = await Promise.all([
    engine.read("settings", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "delivery-settings"),
  ]);
  return { settings: deliverySettingsSchema.strip().parse(settings), changeWaiting: requests.length > 0 };
}

export async function requestDeliverySettings(
  desk: Desk,
  wanted: Partial<DeliverySettings>,
  reason: string,
  key: string,
) {
  return requestApproval(desk, { kind: "delivery-settings", ...(await settingsDifference(desk, wanted)), reason }, key);
}
