import { z } from "zod";
import { calendarDaySchema, changedHoursSchema } from "./calendar/calendar.schema";
import { advanceSchema } from "./contracts/advance.schema";
import { contractFieldsSchema } from "./contracts/contract.schema";
import type { ExchangeEvent } from "./events";
import { requiredTextField } from "./formats/fields";
import { settingsNoticeSchema } from "./risk/risk-settings.schema";

export const noticeSchema = z.strictObject({ title: requiredTextField(150), body: requiredTextField(4000) });

/** What the market is told: the operator's notices, and the changes that reg. 8 and 20 want announced. */
export const announcementSchema = z.discriminatedUnion("kind", [
  noticeSchema.extend({ kind: z.literal("notice") }),
  z.object({ kind: z.literal("halt"), symbol: z.string().nullable(), reason: z.string() }),
  z.object({ kind: z.literal("resumption"), symbol: z.string().nullable() }),
  z.object({ kind: z.literal("calendar"), day: calendarDaySchema }),
  z.object({ kind: z.literal("hours"), change: changedHoursSchema }),
  z.object({ kind: z.literal("listing"), symbol: z.string(), launchDate: z.string() }),
  z.object({
    kind: z.literal("amendment"),
    symbol: z.string(),
    fields: z.array(contractFieldsSchema.keyof()),
    reason: z.string(),
  }),
  advanceSchema.extend({ kind: z.literal("advance"), symbol: z.string(), reason: z.string() }),
  z.object({ kind: z.literal("delisting"), symbol: z.string(), reason: z.string() }),
  z.object({ kind: z.literal("margins"), commodity: z.string(), reason: z.string() }),
  z.object({ kind: z.literal("relaxation"), symbol: z.string(), percent: z.string(), reason: z.string() }),
  z.object({ kind: z.literal("auction"), symbol: z.string(), lots: z.number(), closesAt: z.number() }),
  z.object({ kind: z.literal("defaulter"), name: z.string(), reason: z.string() }),
  z.object({ kind: z.literal("tariff"), from: z.string() }),
  settingsNoticeSchema.extend({ kind: z.literal("risk-settings"), withdrawn: z.boolean() }),
]);
export type Announcement = z.infer<typeof announcementSchema>;

export function announcementOf(event: ExchangeEvent): Announcement | null {
  switch (event.type) {
    case "notice":
      return { kind: "notice", title: event.title, body: event.body };
    case "halt":
      if (event.reason === null) return { kind: "resumption", symbol: event.symbol };
      return { kind: "halt", symbol: event.symbol, reason: event.reason };
    case "calendar-changed":
      return { kind: "calendar", day: { date: event.date, kind: event.kind, reason: event.reason } };
    case "hours-changed":
      return {
        kind: "hours",
        change: { date: event.date, symbol: event.symbol, hours: event.hours, reason: event.reason },
      };
    case "contract-listed":
      return { kind: "listing", symbol: event.spec.symbol, launchDate: event.spec.launchDate };
    case "contract-amended":
      if (event.advance) return { kind: "advance", symbol: event.spec.symbol, reason: event.reason, ...event.advance };
      return { kind: "amendment", symbol: event.spec.symbol, fields: event.fields, reason: event.reason };
    case "contract-status":
      return event.status === "delisted"
        ? { kind: "delisting", symbol: event.symbol, reason: event.reason ?? "" }
        : null;
    case "margin-terms":
      return { kind: "margins", commodity: event.commodity, reason: event.reason };
    case "band-relaxed":
      return { kind: "relaxation", symbol: event.symbol, percent: event.percent, reason: event.reason };
    case "auction-opened":
      return { kind: "auction", symbol: event.symbol, lots: event.lots, closesAt: event.closesAt };
    case "defaulter-declared":
      return { kind: "defaulter", name: event.name, reason: event.reason };
    case "tariff-set":
      return { kind: "tariff", from: event.tariff.from };
    case "settings-scheduled":
    case "settings-withdrawn": {
      const { type, change, from, reason } = event;
      return { kind: "risk-settings", change, from, reason, withdrawn: type === "settings-withdrawn" };
    }
    default:
      return null;
  }
}
