import { callForPayIns } from "./delivery/settlement/pay-in";
import type { Exchange } from "./exchange";
import { planSessions } from "./matching/timetable";
import { byId } from "./members/member";
import { listStrikes } from "./options/strikes";
import { revalueMember } from "./risk/collateral";
import { refreshRisk } from "./risk/refresh";
import { riskSettingsSchema } from "./risk/risk-settings.schema";
import { withSettings, type SettingsChange } from "./settings.schema";

export function changeSettings(exchange: Exchange, change: SettingsChange): null {
  const settings = withSettings(exchange.settings, change);
  exchange.settings = settings;
  callForPayIns(exchange);
  exchange.calendar.weekend = settings.weekend;
  for (const contract of exchange.timetabled()) planSessions(exchange, contract);
  exchange.emit({ type: "settings-changed", settings });
  if (riskSettingsSchema.keyof().options.every((name) => change[name] === undefined)) return null;
  for (const commodity of exchange.commodities.values()) commodity.addCloses([], settings.volatilityDecay);
  refreshRisk(exchange, "settings");
  for (const member of byId(exchange.members.values())) revalueMember(exchange, member);
  for (const contract of exchange.liveContracts()) listStrikes(exchange, contract);
  return null;
}
