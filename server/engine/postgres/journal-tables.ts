// The journal, and the tables that are read straight off it.
import { announcementOf } from "@/server/core/announcement.schema";
import { isDeliveryCommand, isOrderCommand, isSecuritiesCommand, type Command } from "@/server/core/commands";
import { subjectOf as deliverySubjectOf } from "@/server/core/delivery/command.schema";
import { SYSTEM_ACTOR } from "../client";
import type { JournalEntry } from "../journal";
import type { Batch, LiveState } from "../store";
import { table, type Columns } from "./table";
import { subjectOf as securitiesSubjectOf } from "@/server/core/securities/command.schema";

/** Orders have their own history, and time passing is nobody's act unless a person moves the clock. */
function isAudited({ command, actor }: JournalEntry): boolean {
  return !isOrderCommand(command) && !(command.type.startsWith("clock.") && actor.userId === SYSTEM_ACTOR.userId);
}

/** An import's rows are in the journal, and would swamp the audit log. */
function detailOf({ command, commandJson }: JournalEntry): string {
  if (command.type === "membership.register-clients") {
    // The broker reads this entry, and an owner's code may have come from another broker.
    const [{ id: account, name } = {}, second] = command.clients;
    return JSON.stringify(second ? { clients: command.clients.length } : { account, name });
  }
  if (command.type === "securities.reconcile")
    return JSON.stringify({ ...command, differences: command.differences.length });
  return command.type === "risk.import-history"
    ? JSON.stringify({ ...command, closes: command.closes.length })
    : commandJson;
}

/** What a person would search the audit log for. */
function subjectOf(command: Command): string {
  if (command.type === "account.move-cash") return command.movement.account;
  if (isDeliveryCommand(command)) return deliverySubjectOf(command);
  if (isSecuritiesCommand(command)) return securitiesSubjectOf(command);
  if ("annulment" in command) return String(command.annulment.tradeId);
  if ("opening" in command) return command.opening.id;
  if ("enrolment" in command) return command.enrolment.id;
  if ("spec" in command) return command.spec.symbol;
  if ("member" in command) return command.member ?? "";
  if ("fund" in command) return command.fund;
  if ("tariff" in command) return command.tariff.from;
  if ("scheme" in command) return command.scheme.commodity;
  if ("symbol" in command) return command.symbol ?? "";
  if ("account" in command) return command.account;
  if ("commodity" in command) return command.commodity;
  if ("name" in command) return command.name;
  if ("title" in command) return command.title;
  if ("day" in command) return command.day.date;
  if (command.type === "calendar.change-hours") return command.change.date;
  return "date" in command ? command.date : "";
}

const isOrdersOnly = ({ entries }: Batch) => entries.every(({ command }) => isOrderCommand(command));

/** All that an order can change in the exchange's own row. Its settings are large, and are not written for every order. */
const PROGRESS: Columns<LiveState> = {
  id: ["int", () => 1],
  clock: ["instant", ({ exchange }) => exchange.now],
  lastOrder: ["bigint", ({ exchange }) => exchange.counters.order],
  lastTrade: ["bigint", ({ exchange }) => exchange.counters.trade],
  lastPriority: ["bigint", ({ exchange }) => exchange.counters.priority],
  lastLedgerEntry: ["bigint", ({ exchange }) => exchange.counters.ledgerEntry],
  lastRecord: ["bigint", ({ exchange }) => exchange.counters.record],
  lastSeq: ["bigint", ({ head }) => head.seq],
  lastHash: ["text", ({ head }) => head.hash],
};

export const JOURNAL_TABLES = [
  table({
    name: "JournalEntry",
    rows: (batch) => batch.entries,
    columns: {
      seq: ["bigint", (entry) => entry.seq],
      version: ["int", (entry) => entry.version],
      date: ["date", (entry) => entry.date],
      at: ["instant", (entry) => entry.at],
      organisationId: ["text", (entry) => entry.actor.organisationId],
      userId: ["text", (entry) => entry.actor.userId],
      key: ["text", (entry) => entry.key],
      command: ["json", (entry) => entry.commandJson],
      events: ["json", (entry) => entry.eventsJson],
      hash: ["text", (entry) => entry.hash],
    },
  }),
  table({
    name: "Exchange",
    key: ["id"],
    update: true,
    rows: (batch) => (isOrdersOnly(batch) ? [batch.state] : []),
    columns: PROGRESS,
  }),
  table({
    name: "Exchange",
    key: ["id"],
    update: true,
    rows: (batch) => (isOrdersOnly(batch) ? [] : [batch.state]),
    columns: {
      ...PROGRESS,
      date: ["date", ({ exchange }) => exchange.date],
      settings: ["jsonb", ({ exchange }) => JSON.stringify(exchange.settings)],
      haltReason: ["text", ({ exchange }) => exchange.haltReason],
      riskRefreshedAt: ["instant", ({ exchange }) => exchange.riskRefreshedAt],
      settlementDay: ["jsonb", ({ exchange }) => JSON.stringify(exchange.settlementDay)],
      scheduledSettings: ["jsonb", ({ exchange }) => JSON.stringify(exchange.scheduledSettings)],
    },
  }),
  table({
    name: "ClosedDay",
    rows: (batch) => batch.entries.filter((entry) => entry.command.type === "day.close"),
    columns: {
      date: ["date", (entry) => entry.date],
      lastSeq: ["bigint", (entry) => entry.seq],
      lastHash: ["text", (entry) => entry.hash],
      closedBy: ["text", (entry) => entry.actor.userId],
    },
  }),
  table({
    name: "AuditEntry",
    rows: (batch) => batch.entries.filter(isAudited),
    columns: {
      organisationId: ["text", (entry) => entry.actor.organisationId],
      userId: ["text", (entry) => entry.actor.userId],
      action: ["text", (entry) => entry.command.type],
      subject: ["text", (entry) => subjectOf(entry.command)],
      detail: ["jsonb", detailOf],
      seq: ["bigint", (entry) => entry.seq],
      approvalId: ["text", (entry) => entry.approvalId],
    },
  }),
  table({
    name: "Announcement",
    *rows(batch) {
      for (const { at, events } of batch.entries) {
        for (const content of events.map(announcementOf)) {
          if (content) yield { at, content };
        }
      }
    },
    columns: {
      at: ["instant", (row) => row.at],
      content: ["jsonb", (row) => JSON.stringify(row.content)],
    },
  }),
];
