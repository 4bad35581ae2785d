// Reg. 15(6), 22(8)(e) and 22(9): changes to thresholds and limits of which brokers are told ahead.
import type { Exchange } from "../exchange";
import type { Refusal } from "../refusal";
import { withSettings } from "../settings.schema";
import type { SettingsNotice } from "./risk-settings.schema";

export function checkSettingsNotice({ date }: Exchange, { from }: SettingsNotice): Refusal | null {
  if (from > date) return null;
  return from === date ? { code: "date-begun", date: from } : { code: "date-past", date: from };
}

export function scheduleSettings(exchange: Exchange, notice: SettingsNotice): Refusal | null {
  const refusal = checkSettingsNotice(exchange, notice);
  if (refusal) return refusal;
  const { change, from, reason } = notice;
  const scheduled = { id: ++exchange.counters.record, change, from, reason };
  exchange.scheduledSettings = [...exchange.scheduledSettings, scheduled].sort((a, b) =>
    a.from === b.from ? a.id - b.id : a.from < b.from ? -1 : 1,
  );
  exchange.emit({ type: "settings-scheduled", ...scheduled });
  return null;
}

export function checkScheduled({ scheduledSettings }: Exchange, id: number): Refusal | null {
  return scheduledSettings.some((scheduled) => scheduled.id === id) ? null : { code: "not-scheduled" };
}

export function withdrawSettings(exchange: Exchange, id: number, reason: string): Refusal | null {
  const scheduled = exchange.scheduledSettings.find((one) => one.id === id);
  if (!scheduled) return checkScheduled(exchange, id);
  exchange.scheduledSettings = exchange.scheduledSettings.filter((one) => one !== scheduled);
  exchange.emit({ type: "settings-withdrawn", ...scheduled, reason });
  return null;
}

/** As a day opens, before its margins, bands and limits are worked out. */
export function applyScheduledSettings(exchange: Exchange): void {
  const due = exchange.scheduledSettings.filter(({ from }) => from <= exchange.date);
  if (due.length === 0) return;
  exchange.scheduledSettings = exchange.scheduledSettings.slice(due.length);
  const settings = due.reduce((before, { change }) => withSettings(before, change), exchange.settings);
  exchange.settings = settings;
  for (const commodity of exchange.commodities.values()) commodity.addCloses([], settings.volatilityDecay);
  exchange.emit({ type: "settings-changed", settings });
}
