import { isDeepStrictEqual } from "node:util";
import {
  marketSettingsSchema,
  settingsChangeSchema,
  settingsSchema,
  type SettingsChange,
} from "@/server/core/settings.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { requestsUnderWay } from "../approvals/approval-list";
import { requestApproval, type Desk } from "../approvals/approvals";
import { Refused } from "../refused";

export async function currentSettings({ database, engine }: Pick<Desk, "database" | "engine">) {
  const [settings, requests] = await Promise.all([
    engine.read("settings", undefined),
    requestsUnderWay(database, EXCHANGE_ORGANISATION, "settings"),
  ]);
  return { settings: marketSettingsSchema.strip().parse(settings), changeWaiting: requests.length > 0 };
}

/** Only the settings that would change, each beside its present value. */
export async function settingsDifference(desk: Desk, wanted: SettingsChange) {
  const current = await desk.engine.read("settings", undefined);
  const names = settingsSchema
    .keyof()
    .options.filter((name) => wanted[name] !== undefined && !isDeepStrictEqual(wanted[name], current[name]));
  if (names.length === 0) throw new Refused({ code: "nothing-changed" });
  const part = (settings: SettingsChange) =>
    settingsChangeSchema.parse(Object.fromEntries(names.map((name) => [name, settings[name]])));
  return { change: part(wanted), before: part(current) };
}

export async function requestSettings(desk: Desk, wanted: SettingsChange, reason: string, key: string) {
  return requestApproval(desk, { kind: "settings", ...(await settingsDifference(desk, wanted)), reason }, key);
}
