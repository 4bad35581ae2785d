// What is kept of warehouses and their goods. Each record is plain JSON, with taka and quantities as decimal strings.
import { z } from "zod";
import { readingSchema } from "./grade.schema";

const [text, date, taka, quantity] = [z.string(), z.string(), z.string(), z.string()];

export const standingSchema = z.enum(["accredited", "suspended", "cancelled", "surrendered"]);
export type Standing = z.infer<typeof standingSchema>;

const accredited = { id: text, name: text, standing: standingSchema, reason: text, accreditedOn: date };

/** Reg. 38(2) and (3): the security deposit, and the financial security deposit. */
export const depositPoolSchema = z.enum(["security", "financial"]);
export type DepositPool = z.infer<typeof depositPoolSchema>;

export const instrumentKindSchema = z.enum(["fixed-deposit", "bank-guarantee", "government-security"]);

const coverSchema = z.object({ required: taka, cash: taka, counted: taka, short: taka });
export type Cover = z.infer<typeof coverSchema>;

export const providerSchema = z.object({
  ...accredited,
  bin: text,
  accreditedUntil: date,
  paidUpCapital: taka,
  netWorth: taka,
  netWorthOn: date,
  /** Reg. 38(1)(d): since when its net worth has been below the least. */
  shortSince: date.nullable(),
  insurance: z.object({ sum: taka, until: date }),
  instruments: z.array(
    z.object({
      id: z.number(),
      pool: depositPoolSchema,
      kind: instrumentKindSchema,
      issuer: text,
      reference: text,
      value: taka,
      maturityDate: date.nullable(),
    }),
  ),
  /** Reg. 38(3)(c): what the exchange has called for on top of the slab's rate. */
  extraCover: taka,
  /** Reg. 53(2): the last day on which to make good a deposit that has fallen short. */
  topUpBy: date.nullable(),
  endedOn: date.nullable(),
  /** Reg. 52(4): what stays with the exchange once its accreditation has ended. */
  heldBack: z.object({ security: taka, financial: taka, until: date }).nullable(),
  depositors: z.number(),
  /** As at the last close. */
  mark: z.object({ date, goods: taka, financial: coverSchema, uninsured: taka }).nullable(),
});
export type Provider = z.infer<typeof providerSchema>;

const stockSchema = z.object({
  usedTonnes: quantity,
  /** Allotted to goods that are on their way. */
  awaitedTonnes: quantity,
  freeTonnes: quantity,
  lines: z.array(
    z.object({
      commodity: text,
      unit: text,
      lots: z.number(),
      quantity,
      validLots: z.number(),
      awaitedLots: z.number(),
    }),
  ),
});
export type Stock = z.infer<typeof stockSchema>;

export const warehouseSchema = z.object({
  ...accredited,
  provider: text,
  address: text,
  centre: text,
  distanceKm: z.number(),
  capacityTonnes: quantity,
  coldStorage: z.boolean(),
  commodities: z.array(text),
  assayers: z.array(text),
  /** For a tonne of space for a day. */
  rent: taka,
  /** As at the last close. */
  stock: stockSchema.nullable(),
});
export type Warehouse = z.infer<typeof warehouseSchema>;

export const assayerSchema = z.object({
  ...accredited,
  bin: text,
  accreditedUntil: date,
  certification: text,
  commodities: z.array(text),
  /** Reg. 44(2): the centres at which any owner may call on it, whichever warehouse has the goods. */
  independentAt: z.array(text),
});
export type Assayer = z.infer<typeof assayerSchema>;

/** Form 14. Its id is the code that the provider allots. An agent has no `account`. */
export const depositorSchema = z.object({
  id: text,
  provider: text,
  name: text,
  identity: text,
  account: text.nullable(),
  registeredOn: date,
});
export type Depositor = z.infer<typeof depositorSchema>;

/** Form 15. */
export const authoritySchema = z.object({
  id: z.number(),
  account: text,
  depositor: text,
  warehouse: text,
  commodity: text,
  lots: z.number(),
  usedLots: z.number(),
});
export type Authority = z.infer<typeof authoritySchema>;

export const consignmentStatusSchema = z.enum(["requested", "allotted", "received", "declined", "cancelled", "lapsed"]);

/** Reg. 51(3): goods that an owner has asked to deposit. */
export const consignmentSchema = z.object({
  id: z.number(),
  status: consignmentStatusSchema,
  account: text,
  depositor: text,
  provider: text,
  commodity: text,
  centre: text,
  lots: z.number(),
  receivedLots: z.number(),
  requestedOn: date,
  /** The day asked for, until one is allotted. */
  date,
  time: text.nullable(),
  warehouse: text.nullable(),
  authority: z.number().nullable(),
  note: text,
});
export type Consignment = z.infer<typeof consignmentSchema>;

/** The first three are in the warehouse, and only `held` has title that can pass. */
export const receiptStatusSchema = z.enum(["weighed", "rejected", "held", "withdrawn", "returned", "removed", "lost"]);
export type ReceiptStatus = z.infer<typeof receiptStatusSchema>;

export const IN_WAREHOUSE: ReceiptStatus[] = ["weighed", "rejected", "held"];

const useSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["tender", "early-pay-in"]), symbol: text }),
  z.object({ kind: z.literal("delivery"), delivery: z.number() }),
  z.object({ kind: z.literal("withdrawal"), collector: text, identity: text }),
  z.object({ kind: z.literal("revalidation") }),
]);
export type ReceiptUse = z.infer<typeof useSchema>;

/** One delivery lot, from the weighbridge to the gate. */
export const receiptSchema = z.object({
  id: z.number(),
  status: receiptStatusSchema,
  consignment: z.number(),
  provider: text,
  warehouse: text,
  stack: text,
  commodity: text,
  unit: text,
  quantity,
  tonnes: quantity,
  /** Reg. 41(3): who brought the goods, the account that they were deposited for, and the one that has title now. */
  depositor: text,
  beneficiary: text,
  owner: text,
  /** Rises whenever what a printed copy says has changed, so that an older copy can be told from the present one. */
  issue: z.number(),
  use: useSchema.nullable(),
  /** The last stock count did not find it whole. */
  missing: z.boolean(),
  assay: z
    .object({
      assayer: text,
      date,
      report: text,
      readings: z.array(readingSchema),
      failed: z.array(text),
      premiumPercent: text,
    })
    .nullable(),
  depositedOn: date,
  validUntil: date.nullable(),
  finalExpiry: date,
  rentPaidTo: date,
  endedOn: date.nullable(),
  note: text,
});
export type Receipt = z.infer<typeof receiptSchema>;

/** Reg. 47(1)(c). */
export const stockCountSchema = z.object({
  id: z.number(),
  warehouse: text,
  provider: text,
  date,
  countedBy: text,
  lots: z.number(),
  differences: z.array(z.object({ receipt: z.number(), recorded: quantity, found: quantity })),
});

/** A commodity's replacement price for one unit, and the variance of its spot price's daily returns. */
export const valuationSchema = z.object({ id: text, price: taka, spot: taka.nullable(), variance: z.number() });
