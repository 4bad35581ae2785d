// The securities market's records. Holdings and unsettled trades are too many to be records, and have tables of their own.
import { z } from "zod";
import { dateField, requiredTextField, takaAmountField, takaOrZeroField, textField } from "../formats/fields";
import { sideSchema } from "../matching/order.schema";
import { consortiumSchema } from "./order.schema";
import { agreementSchema, otcEntrySchema, parcelSchema, repoSchema } from "./otc/otc.schema";
import { rulesSchema } from "./rules.schema";
import { currencySchema, securityFieldsSchema } from "./security.schema";

const id = z.int();
const text = z.string();

export const buyInStageSchema = z.enum(["waiting", "initiation", "call", "done"]);

const marketSchema = z.strictObject({
  id: z.literal("market"),
  rules: rulesSchema,
  /** The index is the capitalisation of its shares, in paisa, over this. Null until one is listed. */
  divisor: text.nullable(),
  buyInStage: buyInStageSchema,
});

const listingSchema = z.strictObject({
  id: text,
  number: z.int(),
  terms: securityFieldsSchema,
  status: z.enum(["live", "matured", "delisted"]),
  listedOn: text,
  haltReason: text.nullable(),
  /** When a circuit breaker's halt ends, and the price that tripped it, from which the next is measured. */
  resumesAt: z.number().nullable(),
  trippedAt: text.nullable(),
  /** The lowest price of each recent day, for TREC 5(1)(g). */
  lows: z.array(z.strictObject({ date: text, price: text })),
});

/** Colombo 8.2, 9.1.3, and part 2, A2. */
export const qualificationSchema = z.enum(["basel-iii", "foreign-currency", "repo", "perpetual"]);
export type Qualification = z.infer<typeof qualificationSchema>;

/** What a broker vouches for. */
export const investorFieldsSchema = z
  .strictObject({
    /** The account's number at the depository, by which its files name it. */
    depositoryId: z
      .string()
      .regex(/^[A-Za-z0-9]{4,20}$/, "depository-id")
      .nullable(),
    foreign: z.boolean(),
    /** Colombo 7.6 and 7.9. */
    government: z.boolean(),
    /** Colombo 16.1(III): it has signed an agreement to borrow securities. */
    borrows: z.boolean(),
    qualified: z.array(qualificationSchema),
  })
  .refine(({ foreign, qualified }) => foreign || !qualified.includes("foreign-currency"), {
    path: ["qualified"],
    error: "non-residents-only",
  });
export type InvestorFields = z.infer<typeof investorFieldsSchema>;

/** 1998 2.14: on the day's purchases less sales, either way, or on one side alone. */
export const netLimitSchema = z.strictObject({ basis: z.enum(["net", "buy", "sell"]), amount: takaOrZeroField });

/** A broker's standing in the securities market. */
const traderSchema = z.strictObject({
  id: text,
  netLimit: netLimitSchema.nullable(),
  overNetLimit: z.boolean(),
  /** TREC 4(1): when the margin that it lacks is due, and whether that has passed. */
  marginDueAt: z.number().nullable(),
  marginOverdue: z.boolean(),
  /** What earlier days needed, each until its trades have settled. */
  carriedMargins: z.array(z.strictObject({ until: text, amount: text })),
  /** TREC 6(6). */
  inDefault: z.boolean(),
  /** Colombo 16.7: the days of its uncovered short sales, in the year since the first. */
  shortOccurrences: z.array(text),
  shortBanUntil: text.nullable(),
});

/** An exchange auction, an all-or-none block, or one security's part in the buy-in. */
const callSchema = z.strictObject({
  id,
  board: z.enum(["auction", "block", "buy-in"]),
  symbol: text,
  date: text,
  status: z.enum(["notified", "open", "executed", "lapsed"]),
  /** That of whoever begins it. */
  side: sideSchema,
  lots: z.int(),
  price: text,
  /** The other side's prices lie between these. */
  low: text,
  high: text,
  /** Null for a buy-in, which is for everyone who is short. */
  account: text.nullable(),
  closesAt: z.number().nullable(),
  tradedLots: z.int(),
  consortium: consortiumSchema.nullable(),
  /** Colombo 7.9: the only brokers who may answer. */
  shortlist: z.array(text).nullable(),
  extensionAsked: z.boolean(),
  extended: z.array(z.enum(["minutes", "day"])),
});

export const cancellationGroundSchema = z.enum(["agreement", "not-qualified", "custodian", "unpaid", "surveillance"]);
export type CancellationGround = z.infer<typeof cancellationGroundSchema>;

/** Its id is the trade's. */
const cancellationSchema = z.strictObject({
  id,
  symbol: text,
  date: text,
  buyer: text,
  seller: text,
  ground: cancellationGroundSchema,
  reason: text,
  /** The broker that asked. */
  askedBy: text.nullable(),
  status: z.enum(["asked", "agreed", "cancelled", "declined", "lapsed"]),
  fee: text,
});

const loanSchema = z.strictObject({
  id,
  symbol: text,
  date: text,
  lender: text,
  borrower: text,
  lots: z.int(),
  returnedLots: z.int(),
  returnBy: text,
  reference: text,
  status: z.enum(["open", "returned"]),
});

/** TREC 5(1)(a) to (f). */
export const paperKindSchema = z.enum([
  "guarantee",
  "government-security",
  "fixed-deposit",
  "savings-certificate",
  "life-policy",
  "draft",
]);

export const pledgeSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: paperKindSchema,
    issuer: requiredTextField(100),
    value: takaAmountField,
    expiresOn: dateField.nullable(),
  }),
  /** TREC 5(1)(g), from the broker's own account. */
  parcelSchema.extend({ kind: z.literal("listed"), account: text }),
]);

const instrumentSchema = z.strictObject({
  id,
  member: text,
  pledge: pledgeSchema,
  reference: textField(100),
  date: text,
  verifiedOn: text,
  status: z.enum(["held", "refunded", "realised"]),
});

/** TREC 6(5). With no instrument, it is for cash. */
const refundSchema = z.strictObject({
  id,
  member: text,
  date: text,
  askedAt: z.number(),
  amount: text.nullable(),
  instrument: z.int().nullable(),
  status: z.enum(["asked", "refunded", "retained"]),
});

/** TREC 6(2) to (4). What is outstanding is what the broker's account at the clearing house is overdrawn by. */
const demandSchema = z.strictObject({
  id,
  member: text,
  date: text,
  currency: currencySchema,
  dues: text,
  realised: text,
  costs: text,
  noticeAt: z.number(),
  dueOn: text,
  status: z.enum(["open", "paid"]),
});

export const statisticsSchema = z.strictObject({
  currency: currencySchema,
  trades: z.int(),
  lots: z.int(),
  turnover: text,
  capitalisation: text,
  sectors: z.array(z.strictObject({ sector: text, turnover: text, capitalisation: text })),
});

/** What is published of a day. Its id is the date. */
const daySchema = z.strictObject({
  id: text,
  index: text.nullable(),
  statistics: z.array(statisticsSchema),
  /** Colombo 16.5. */
  shortSales: z.array(
    z.strictObject({ symbol: text, currency: currencySchema, trades: z.int(), lots: z.int(), value: text }),
  ),
});

export interface SecuritiesRecords {
  market: z.infer<typeof marketSchema>;
  listing: z.infer<typeof listingSchema>;
  investor: InvestorFields & { id: string };
  trader: z.infer<typeof traderSchema>;
  call: z.infer<typeof callSchema>;
  cancellation: z.infer<typeof cancellationSchema>;
  loan: z.infer<typeof loanSchema>;
  instrument: z.infer<typeof instrumentSchema>;
  refund: z.infer<typeof refundSchema>;
  demand: z.infer<typeof demandSchema>;
  "otc-entry": z.infer<typeof otcEntrySchema>;
  agreement: z.infer<typeof agreementSchema>;
  repo: z.infer<typeof repoSchema>;
  day: z.infer<typeof daySchema>;
}
export type SecuritiesKind = keyof SecuritiesRecords;

export const SECURITIES_SCHEMAS: { [Kind in SecuritiesKind]: z.ZodType<SecuritiesRecords[Kind]> } = {
  market: marketSchema,
  listing: listingSchema,
  investor: investorFieldsSchema.safeExtend({ id: text }),
  trader: traderSchema,
  call: callSchema,
  cancellation: cancellationSchema,
  loan: loanSchema,
  instrument: instrumentSchema,
  refund: refundSchema,
  demand: demandSchema,
  "otc-entry": otcEntrySchema,
  agreement: agreementSchema,
  repo: repoSchema,
  day: daySchema,
};

export const securitiesKindSchema = z.object(SECURITIES_SCHEMAS).keyof();

export type Listing = SecuritiesRecords["listing"];
export type Trader = SecuritiesRecords["trader"];
export type Call = SecuritiesRecords["call"];
export type Instrument = SecuritiesRecords["instrument"];
export type OtcEntry = SecuritiesRecords["otc-entry"];
export type Repo = SecuritiesRecords["repo"];
