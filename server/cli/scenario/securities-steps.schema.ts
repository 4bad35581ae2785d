// The fields of a scenario's steps for securities.
import { z } from "zod";
import { codeField, dateField, decimalField, percentField, takaOrZeroField } from "@/server/core/formats/fields";
import { sideSchema } from "@/server/core/matching/order.schema";
import { consortiumSchema } from "@/server/core/securities/order.schema";
import { dealSchema } from "@/server/core/securities/otc/otc.schema";
import {
  cancellationGroundSchema,
  paperKindSchema,
  qualificationSchema,
} from "@/server/core/securities/records.schema";
import { presetSchema } from "@/server/core/securities/rules.schema";
import { currencySchema, debtSchema, securityKindSchema } from "@/server/core/securities/security.schema";

const qty = z.int().min(1);
const symbol = codeField.optional();
const currency = currencySchema.default("BDT");

export const SECURITIES_STEPS = {
  securities: { preset: presetSchema, rules: z.record(z.string(), z.unknown()).default({}) },
  security: {
    symbol: codeField,
    base: decimalField,
    tick: decimalField.default("0.1"),
    kind: securityKindSchema.optional(),
    currency,
    issued: qty.default(1_000_000_000),
    lot: qty.default(1),
    settlementDays: z.literal([1, 2]).default(2),
    newIssue: z.boolean().default(false),
    foreignLimit: percentField.optional(),
    shortable: z.boolean().default(false),
    spotUntil: dateField.optional(),
    debt: debtSchema.partial({ faceValue: true, baselIII: true, shariah: true }).optional(),
  },
  holding: { account: codeField, symbol, qty: z.int().min(0) },
  investor: {
    account: codeField,
    foreign: z.boolean().default(false),
    government: z.boolean().default(false),
    borrows: z.boolean().default(false),
    qualified: z.array(qualificationSchema).default([]),
  },
  funds: { member: codeField, cash: takaOrZeroField, currency },
  "net-limit": { member: codeField, amount: takaOrZeroField, basis: z.enum(["net", "buy", "sell"]).default("net") },
  "trec-margin": {
    member: codeField,
    kind: z.enum(["cash", ...paperKindSchema.options]).default("cash"),
    value: takaOrZeroField,
  },
  "pledge-shares": { member: codeField, symbol, qty },
  lend: { account: codeField, borrower: codeField, symbol, qty },
  auction: {
    id: codeField,
    account: codeField,
    symbol,
    side: sideSchema,
    qty,
    price: decimalField,
    band: percentField,
    minutes: qty,
  },
  block: {
    account: codeField,
    symbol,
    side: sideSchema,
    qty,
    price: decimalField,
    consortium: consortiumSchema.optional(),
  },
  "buy-in": { to: z.enum(["initiation", "call", "done"]) },
  "cancel-trade": { trade: qty, ground: cancellationGroundSchema.default("agreement") },
  otc: { account: codeField, other: codeField, reference: codeField, deal: dealSchema },
};
