import { z } from "zod";
import {
  codeField,
  dateField,
  percentField,
  positiveDecimalField,
  reasonField,
  requiredTextField,
  takaAmountField,
  takaOrZeroField,
} from "../formats/fields";
import { MAX_ORDER_LOTS } from "../contracts/contract.schema";
import { sideSchema } from "../matching/order.schema";
import { consortiumSchema } from "./order.schema";
import { entryFieldsSchema } from "./otc/otc.schema";
import { cancellationGroundSchema, investorFieldsSchema, netLimitSchema, pledgeSchema } from "./records.schema";
import { rulesSchema } from "./rules.schema";
import { currencySchema, quantityField, securitySchema } from "./security.schema";

const id = z.int().positive();
const reference = requiredTextField(100);
const orderLots = z.int().min(1).max(MAX_ORDER_LOTS);
const money = {
  currency: currencySchema,
  direction: z.enum(["deposit", "withdrawal"]),
  amount: takaAmountField,
  reference,
};

/** What the exchange's staff send. Where one names a member, that is its subject. */
export const EXCHANGE_INPUTS = {
  "set-rules": z.strictObject({ rules: rulesSchema, reason: reasonField }),
  list: z.strictObject({ terms: securitySchema }),
  amend: z.strictObject({ terms: securitySchema, reason: reasonField }),
  delist: z.strictObject({ symbol: codeField, reason: reasonField }),
  /** Each difference says what the exchange's books held when it was found. */
  reconcile: z.strictObject({
    reference,
    differences: z.array(
      z.strictObject({ account: codeField, symbol: codeField, from: z.int().min(0), to: z.int().min(0) }),
    ),
  }),
  "set-net-limit": z.strictObject({ member: codeField, limit: netLimitSchema.nullable() }),
  "open-auction": z.strictObject({
    symbol: codeField,
    account: codeField,
    side: sideSchema,
    lots: orderLots,
    price: positiveDecimalField,
    bandPercent: percentField,
    minutes: z.int().min(1).max(480),
  }),
  "close-auction": z.strictObject({ id }),
  "extend-block": z.strictObject({ id, by: z.enum(["minutes", "day"]) }),
  "advance-buy-in": z.strictObject({ to: z.enum(["initiation", "call", "done"]) }),
  "cancel-trade": z.strictObject({ tradeId: id, ground: cancellationGroundSchema, reason: reasonField }),
  "decline-cancellation": z.strictObject({ tradeId: id }),
  "move-funds": z.strictObject({ member: codeField, ...money }),
  "deposit-margin": z.strictObject({ member: codeField, amount: takaAmountField, reference }),
  pledge: z.strictObject({ member: codeField, pledge: pledgeSchema, reference }),
  "verify-instrument": z.strictObject({ id }),
  "decide-refund": z.strictObject({ id, refund: z.boolean() }),
  /** Listed securities have no proceeds here: they go to an exchange auction, whose trades settle like any other. */
  realise: z.strictObject({ id, proceeds: takaOrZeroField, costs: takaOrZeroField }),
};

/** What a broker sends. Its command adds the member, and reaches only that member's accounts and records. */
export const BROKER_INPUTS = {
  "set-investor": z.strictObject({ account: codeField, investor: investorFieldsSchema }),
  "move-client-money": z.strictObject({ account: codeField, ...money }),
  "ask-refund": z.union([z.strictObject({ amount: takaAmountField }), z.strictObject({ instrument: id })]),
  lend: z.strictObject({
    account: codeField,
    borrower: codeField,
    symbol: codeField,
    lots: quantityField,
    returnBy: dateField,
    reference,
  }),
  "return-loan": z.strictObject({ id, lots: quantityField }),
  "notify-block": z.strictObject({
    symbol: codeField,
    account: codeField,
    side: sideSchema,
    lots: orderLots,
    price: positiveDecimalField,
    consortium: consortiumSchema.nullable(),
    shortlist: z.array(codeField).min(1).max(100).nullable(),
  }),
  "ask-extension": z.strictObject({ id }),
  "ask-cancellation": z.strictObject({ tradeId: id, reason: reasonField }),
  "answer-cancellation": z.strictObject({ tradeId: id, agree: z.boolean() }),
  /** An entry that waits under the same account and reference is replaced. */
  "enter-otc": entryFieldsSchema,
  "withdraw-otc": z.strictObject({ id }),
  "declare-repo-default": z.strictObject({ id }),
};

type ExchangeInputs = { [Name in keyof typeof EXCHANGE_INPUTS]: z.infer<(typeof EXCHANGE_INPUTS)[Name]> };
type BrokerInputs = {
  [Name in keyof typeof BROKER_INPUTS]: z.infer<(typeof BROKER_INPUTS)[Name]> & { member: string };
};
export type SecuritiesInputs = ExchangeInputs & BrokerInputs;
export type SecuritiesCommandName = keyof SecuritiesInputs;

export type SecuritiesCommand = {
  [Name in SecuritiesCommandName]: { type: `securities.${Name}` } & SecuritiesInputs[Name];
}[SecuritiesCommandName];

/** What a person would search the audit log for. */
export function subjectOf(command: SecuritiesCommand): string {
  if ("terms" in command) return command.terms.symbol;
  if ("symbol" in command) return command.symbol;
  if ("account" in command) return command.account;
  if ("tradeId" in command) return String(command.tradeId);
  if ("id" in command) return String(command.id);
  if ("member" in command) return command.member;
  return "reference" in command ? command.reference : "";
}
