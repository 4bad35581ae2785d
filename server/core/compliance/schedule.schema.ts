// Annexure A, the schedule of fines, in its own order. Amounts are taka.
import { z } from "zod";

export const violationSchema = z.enum([
  "position-limit",
  "main-books",
  "other-books",
  "vouchers",
  "bank-reconciliation",
  "registers",
  "register-information",
  "aml-records",
  "order-records",
  "no-client-bank-account",
  "client-bank-account-misused",
  "commodities-diverted",
  "partial-statements",
  "brokerage-shared",
  "unregistered-intermediaries",
  "excess-brokerage",
  "prohibited-dealing",
  "kyc",
  "no-client-agreement",
  "agreement-deviation",
  "funds-not-segregated",
  "client-funds-used",
  "payment-delayed",
  "payment-long-delayed",
  "no-client-code",
  "no-contract-note",
  "late-contract-note",
  "complaints-register",
  "margin-not-collected",
  "net-worth-certificate",
  "statutory-dues",
  "contract-note-form",
  "trade-rate",
  "periodic-settlement",
  "client-code-modified",
  "false-margin-report",
  "shareholding-records",
  "promoters-diluted",
  "shareholding-changed",
  "net-worth-short",
  "certification",
  "market-abuse",
]);
export type Violation = z.infer<typeof violationSchema>;

/** "advice", "warning", or an amount. */
type Step = string;

export type FineRule =
  /** By the instance within a calendar month. The last step stands for all later ones. */
  | { kind: "ladder"; steps: [string, ...string[]] }
  /** By the instances within a financial year. */
  | { kind: "repeated"; few: Step; multiple: Step; perInstance?: true }
  | { kind: "fixed"; amount: string }
  | { kind: "each"; amount: string; of: "client" | "day" | "register" | "clientInstance" }
  | { kind: "registers"; one: string; both: string }
  | { kind: "range"; least: string; most: string; perInstance?: true }
  /** A share of an amount, or `least` if that is higher. */
  | { kind: "share"; percent: string; least: string; perMonth?: true }
  /** A share of the value modified, which is higher once that is more than `abovePercent` of turnover. */
  | { kind: "turnover"; percent: string; abovePercent: string; higherPercent: string }
  /** Up to the amount concerned. */
  | { kind: "up-to" }
  | { kind: "discretionary" };

const adviceThenWarning: FineRule = { kind: "repeated", few: "advice", multiple: "warning" };
const usual: FineRule = { kind: "repeated", few: "2500", multiple: "5000" };
const perClient = (amount: string): FineRule => ({ kind: "each", amount, of: "client" });
const fixed = (amount: string): FineRule => ({ kind: "fixed", amount });

export const SCHEDULE: Record<Violation, { regulation: string; rule: FineRule }> = {
  "position-limit": { regulation: "15(1)(c)(ii)", rule: { kind: "ladder", steps: ["20000", "50000", "100000"] } },
  "main-books": { regulation: "98", rule: { kind: "range", least: "5000", most: "50000" } },
  "other-books": { regulation: "98", rule: fixed("5000") },
  vouchers: { regulation: "98", rule: adviceThenWarning },
  "bank-reconciliation": { regulation: "98", rule: adviceThenWarning },
  registers: { regulation: "98", rule: { kind: "registers", one: "1000", both: "5000" } },
  "register-information": { regulation: "98", rule: adviceThenWarning },
  "aml-records": { regulation: "100(11)", rule: usual },
  "order-records": { regulation: "102(4)", rule: usual },
  "no-client-bank-account": { regulation: "105(2)", rule: { kind: "repeated", few: "10000", multiple: "15000" } },
  "client-bank-account-misused": { regulation: "105(4)", rule: { kind: "repeated", few: "warning", multiple: "5000" } },
  "commodities-diverted": { regulation: "105(4)", rule: usual },
  // The annexure names nothing for the first few, so they draw its mildest action.
  "partial-statements": { regulation: "101(3)", rule: { kind: "repeated", few: "advice", multiple: "5000" } },
  "brokerage-shared": { regulation: "100(15)", rule: usual },
  "unregistered-intermediaries": { regulation: "100(15)", rule: usual },
  "excess-brokerage": { regulation: "107", rule: usual },
  "prohibited-dealing": { regulation: "107", rule: usual },
  kyc: { regulation: "100(4)", rule: perClient("10000") },
  "no-client-agreement": { regulation: "100(4)", rule: perClient("10000") },
  "agreement-deviation": { regulation: "100(4)", rule: perClient("5000") },
  "funds-not-segregated": { regulation: "105(2)", rule: { kind: "share", percent: "1", least: "25000" } },
  "client-funds-used": { regulation: "105(4)", rule: { kind: "share", percent: "1", least: "50000", perMonth: true } },
  "payment-delayed": { regulation: "105(1)", rule: { kind: "range", least: "5000", most: "25000", perInstance: true } },
  // Here the annexure does not say which of the two applies. Wherever it does say, it is the higher.
  "payment-long-delayed": { regulation: "105(1)", rule: { kind: "share", percent: "1", least: "50000" } },
  "no-client-code": { regulation: "13(1)", rule: perClient("10000") },
  "no-contract-note": { regulation: "103(1)", rule: perClient("10000") },
  "late-contract-note": { regulation: "103(1)", rule: perClient("5000") },
  "complaints-register": { regulation: "98", rule: { kind: "each", amount: "10000", of: "register" } },
  "margin-not-collected": { regulation: "104(1)", rule: { kind: "share", percent: "0.1", least: "0" } },
  "net-worth-certificate": { regulation: "100(13)", rule: { kind: "each", amount: "200", of: "day" } },
  "statutory-dues": { regulation: "100(16)", rule: { kind: "discretionary" } },
  "contract-note-form": { regulation: "103", rule: usual },
  "trade-rate": { regulation: "107", rule: { kind: "share", percent: "200", least: "25000" } },
  "periodic-settlement": { regulation: "101", rule: { kind: "each", amount: "5000", of: "clientInstance" } },
  "client-code-modified": {
    regulation: "10",
    rule: { kind: "turnover", percent: "1", abovePercent: "5", higherPercent: "2" },
  },
  "false-margin-report": { regulation: "101(1)", rule: { kind: "up-to" } },
  "shareholding-records": { regulation: "100(13)", rule: fixed("5000") },
  "promoters-diluted": { regulation: "100(10)", rule: fixed("10000") },
  "shareholding-changed": { regulation: "100(10)", rule: fixed("2500") },
  "net-worth-short": {
    regulation: "22(3)",
    rule: { kind: "repeated", few: "1000", multiple: "5000", perInstance: true },
  },
  certification: { regulation: "100(20)", rule: fixed("1000") },
  // Not in the annexure: reg. 107 leaves violations of high impact to be dealt with case by case.
  "market-abuse": { regulation: "107", rule: { kind: "discretionary" } },
};

export const FACTS = ["count", "base", "months", "turnover", "amount"] as const;
export type Fact = (typeof FACTS)[number];

/** What must be known to work an item out. */
export function factsOf(violation: Violation): Fact[] {
  const { rule } = SCHEDULE[violation];
  switch (rule.kind) {
    case "ladder":
    case "fixed":
      return [];
    case "repeated":
    case "each":
    case "registers":
      return ["count"];
    case "range":
      return rule.perInstance ? ["count", "amount"] : ["amount"];
    case "share":
      return rule.perMonth ? ["base", "months"] : ["base"];
    case "turnover":
      return ["base", "turnover"];
    case "up-to":
      return ["base", "amount"];
    case "discretionary":
      return ["amount"];
  }
}
