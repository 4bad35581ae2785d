import { hash } from "node:crypto";
import type { Command } from "@/server/core/commands";
import { JOURNAL_VERSION, type ExchangeEvent } from "@/server/core/events";
import type { Actor } from "./client";

export interface JournalHead {
  seq: number;
  hash: string;
}

export interface JournalFacts {
  /** The business date on which the command arrived. */
  date: string;
  at: number;
  actor: Actor;
  key: string | null;
  approvalId: string | null;
  command: Command;
  events: ExchangeEvent[];
}

export interface JournalEntry extends JournalFacts, JournalHead {
  version: number;
  commandJson: string;
  eventsJson: string;
}

type Hashed = Omit<JournalEntry, "hash" | "approvalId" | "command" | "events">;

/** Each hash covers the one before, so no entry can change without changing every later hash. */
export function entryHash(previous: string, entry: Hashed): string {
  const { seq, version, date, at, actor, key, commandJson, eventsJson } = entry;
  const lines = [
    previous,
    seq,
    version,
    date,
    at,
    actor.organisationId,
    actor.userId,
    key ?? "",
    commandJson,
    eventsJson,
  ];
  return hash("sha256", lines.join("\n"));
}

export function chain(head: JournalHead, facts: JournalFacts): JournalEntry {
  const { date, at, actor, key, approvalId, command, events } = facts;
  const seq = head.seq + 1;
  const version = JOURNAL_VERSION;
  const commandJson = JSON.stringify(command);
  const eventsJson = JSON.stringify(events);
  const entry = { seq, hash: "", version, date, at, actor, key, approvalId, command, events, commandJson, eventsJson };
  entry.hash = entryHash(head.hash, entry);
  return entry;
}
