import { z } from "zod";
import type { SecuritiesKind, SecuritiesRecords } from "./records.schema";

export const movementCauseSchema = z.enum([
  "depository",
  "settlement",
  "consortium",
  "loan",
  "loan-return",
  "repo",
  "repurchase",
  "substitution",
]);
export type MovementCause = z.infer<typeof movementCauseSchema>;

const text = z.string();
const sum = { money: text, currency: text };
const parcel = { symbol: text, lots: z.int() };
const ofRepo = { repo: z.int(), reference: text };

export const suspensionCauseSchema = z.enum(["net-limit", "margin", "default"]);
export type SuspensionCause = z.infer<typeof suspensionCauseSchema>;

/** What a broker, or its client, is told. */
export const securitiesNoticeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("securities-suspended"), cause: suspensionCauseSchema }),
  z.object({ kind: z.literal("securities-resumed") }),
  z.object({ kind: z.literal("trec-margin-due"), amount: text, time: text }),
  z.object({ kind: z.literal("trec-margin-refund"), outcome: z.enum(["refunded", "retained"]) }),
  z.object({
    kind: z.literal("notice-of-demand"),
    ...sum,
    duesMoney: text,
    realisedMoney: text,
    costsMoney: text,
    date: text,
  }),
  z.object({ kind: z.literal("securities-short"), account: text, ...parcel }),
  z.object({ kind: z.literal("securities-closed-out"), account: text, tradeId: z.int(), ...parcel, ...sum }),
  z.object({ kind: z.literal("short-sale-fine"), amount: text, occurrence: z.int() }),
  z.object({ kind: z.literal("short-sale-ban"), date: text }),
  z.object({ kind: z.literal("cancellation-asked"), tradeId: z.int(), symbol: text }),
  z.object({ kind: z.literal("cancellation-declined"), tradeId: z.int(), symbol: text }),
  z.object({ kind: z.literal("cancellation-fee"), tradeId: z.int(), amount: text }),
  z.object({ kind: z.literal("otc-mismatched"), reference: text, fields: text }),
  z.object({ kind: z.literal("otc-refused"), reference: text }),
  z.object({ kind: z.literal("otc-lapsed"), reference: text }),
  z.object({ kind: z.literal("otc-agreement"), account: text, reference: text }),
  z.object({ kind: z.literal("repo-confirmed"), account: text, ...ofRepo, ...sum, repurchaseMoney: text, date: text }),
  z.object({
    kind: z.literal("repo-changed"),
    account: text,
    ...ofRepo,
    change: z.enum(["substituted", "unsubstituted", "rolling", "unrolled", "repurchased", "defaulted", "failed"]),
  }),
  z.object({ kind: z.literal("perpetual-confirmed"), account: text, tradeId: z.int(), ...parcel, ...sum, date: text }),
]);
export type SecuritiesNotice = z.infer<typeof securitiesNoticeSchema>;

export type SecuritiesEvent =
  | { type: "securities-record"; kind: SecuritiesKind; record: SecuritiesRecords[SecuritiesKind] }
  | {
      type: "securities-moved";
      symbol: string;
      date: string;
      cause: MovementCause;
      reference: string;
      /** They add up to nothing, unless the depository is the cause. */
      moves: { account: string; lots: number }[];
    }
  | { type: "securities-notice"; member: string; notice: SecuritiesNotice };

export function isRecordOf<Kind extends SecuritiesKind>(
  event: { kind: SecuritiesKind },
  kind: Kind,
): event is { kind: Kind; record: SecuritiesRecords[Kind] } {
  return event.kind === kind;
}
