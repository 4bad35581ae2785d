import type { Language } from "@/components/messages/language";
import type { Messages } from "@/components/messages/catalogue";
import { assert } from "@/server/core/assert";
import type { Command } from "@/server/core/commands";
import { isAbout, type RecordKind, type Records } from "@/server/core/delivery/depot.schema";
import type { ExchangeEvent } from "@/server/core/events";
import type { Refusal } from "@/server/core/refusal";
import type { Settings } from "@/server/core/settings.schema";
import type { Queries } from "@/server/platform/database";
import type { Sources } from "../../approvals/approvals";
import { recordOf } from "../../delivery/records";
import type { Application, Outcome } from "../application";
import type { Answers } from "../definition.schema";
import type { Reading } from "../reading.schema";

/** A form whose answers have all been read, with what its checks stand on. */
export interface Case extends Sources {
  application: Application;
  reading: Reading;
  settings: Settings;
  today: string;
  /** The day as of which the answers were read. */
  asOf: string;
  /** Reports, in per cent, how far a long effect has come. */
  advance?: (percent: number) => Promise<void>;
  /** In which its checks are worded. By default, English. */
  language?: Language;
}

/** A condition that the form must meet, beyond its answers being well formed. */
export interface Check {
  check: keyof Messages["forms"]["checks"];
  passed: boolean;
  /** The field that it is about. */
  path?: string;
  figures?: Record<string, string | number>;
  /** The reviewer is told, but the form can go on. */
  advisory?: boolean;
}

/** What the engine has done for a form; nothing, for one that has no command. */
export interface Done {
  transaction: Queries;
  command: Command | null;
  events: ExchangeEvent[];
}

/** What one kind of form does. Its checks run at submission, at approval and again just before its effect. */
export interface Effect {
  /** Answers that the records already hold. */
  prefill?(sources: Sources, about: Pick<Application, "memberId" | "accountId">): Promise<Answers>;
  checks?(given: Case): Promise<Check[]>;
  /** For a form with no command: why the core's state stands in its way. */
  refusal?(given: Case): Promise<Refusal | null>;
  /** Null where these answers need nothing of the core. */
  command?(given: Case): Promise<Command | null>;
  /** What its answers settle as it is submitted: what it is about, or which provider decides it. */
  heading?(given: Case): Promise<Partial<Pick<Application, "title" | "reviewerId" | "providerId">>>;
  /** Writes what is not the core's, in the transaction that marks the form done. */
  record?(given: Case, done: Done): Promise<Outcome>;
  /** Its checks read a whole file, so they run only when it is made and just before its effect. */
  heavy?: true;
}

export function memberIdOf({ application }: Case): string {
  assert(application.memberId, "the form is a member's");
  return application.memberId;
}

export function accountIdOf({ application }: Case): string {
  assert(application.accountId, "the form is about an account");
  return application.accountId;
}

export function providerIdOf({ application }: Case): string {
  assert(application.providerId, "the form is a provider's");
  return application.providerId;
}

export function providerOf(given: Case) {
  return recordOf(given.database, "provider", providerIdOf(given));
}

/** The record of this kind that a delivery command left. */
export function kept<Kind extends RecordKind>({ events }: Done, kind: Kind): Records[Kind] {
  const event = events.filter((one) => one.type === "depot").findLast((one) => one.kind === kind);
  assert(event && isAbout(event, kind), `the command has kept a ${kind}`);
  return event.record;
}

/** One failed check for each field at fault or, with none, one that has passed. */
export function checkEach(check: Check["check"], faultyPaths: string[]): Check[] {
  return faultyPaths.length === 0
    ? [{ check, passed: true }]
    : faultyPaths.map((path) => ({ check, path, passed: false }));
}
