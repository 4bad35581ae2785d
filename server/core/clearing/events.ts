import type { InstructionKind, SettlementAccount } from "./bank/bank.schema";
import type { BrokerageChange, Tariff } from "./charges.schema";
import type { Associate } from "./default/default.schema";
import type { LiquidityScheme } from "./funds/funds.schema";
import type { EntryKind, LedgerBook } from "./ledger";

export type ClearingEvent =
  /** A ledger entry that no other event spells out, so that it can be checked against the journal. */
  | {
      type: "posted";
      entryId: number;
      date: string;
      kind: EntryKind;
      postings: { book: LedgerBook; holder: string; amount: string }[];
    }
  | { type: "tariff-set"; tariff: Tariff }
  | { type: "scheme-set"; scheme: LiquidityScheme }
  | { type: "brokerage-changed"; member: string; change: BrokerageChange }
  | { type: "settlement-account-set"; member: string; settlementAccount: SettlementAccount }
  | { type: "settlement-step"; step: "cut-off" | "pay-out" }
  /** `amount` is what this reply added. */
  | { type: "bank-reply"; member: string; kind: InstructionKind; instruction: number; amount: string }
  | { type: "defaulter-declared"; member: string; name: string; reason: string; associates: Associate[] }
  | { type: "defaulter-discharged"; member: string; name: string }
  | { type: "client-moved"; member: string; account: string; to: string; lots: number; amount: string }
  | { type: "clearer-changed"; member: string; clearedBy: string }
  | { type: "client-compensated"; member: string; account: string; amount: string };
