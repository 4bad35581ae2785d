import type { CustodyStatus, MarginCorrection, TransferLine } from "./back-office/back-office.schema";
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
      /** Only if it is not taka. */
      currency?: string;
    }
  | { type: "tariff-set"; tariff: Tariff }
  | { type: "scheme-set"; scheme: LiquidityScheme }
  | { type: "brokerage-changed"; member: string; change: BrokerageChange }
  | {
      type: "client-money-transferred";
      member: string;
      reference: string;
      amount: string;
      lines: (TransferLine & { entryId: number; amount: string })[];
    }
  | { type: "debit-met"; member: string; account: string; entryId: number; reference: string; amount: string }
  | { type: "penalty-passed-on"; member: string; account: string; amount: string }
  | { type: "margins-reported"; member: string; date: string }
  | ({ type: "margin-line-corrected" } & MarginCorrection)
  | { type: "margin-report-due"; member: string; date: string; dueOn: string }
  | { type: "margins-assessed"; member: string; date: string; amount: string }
  | { type: "custodian-appointed"; member: string; account: string; custodian: string | null }
  | {
      type: "custody-trades-decided";
      member: string;
      account: string;
      ids: number[];
      status: Exclude<CustodyStatus, "waiting">;
      note: string;
    }
  | { type: "settlement-account-set"; member: string; settlementAccount: SettlementAccount }
  | { type: "settlement-step"; step: "cut-off" | "pay-out" }
  /** `amount` is what this reply added. */
  | { type: "bank-reply"; member: string; kind: InstructionKind; instruction: number; amount: string }
  | { type: "defaulter-declared"; member: string; name: string; reason: string; associates: Associate[] }
  | { type: "defaulter-discharged"; member: string; name: string }
  | { type: "client-moved"; member: string; account: string; to: string; lots: number; amount: string }
  | { type: "clearer-changed"; member: string; clearedBy: string }
  | { type: "client-compensated"; member: string; account: string; amount: string };
