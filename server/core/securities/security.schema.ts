import { z } from "zod";
import { MAX_ORDER_LOTS } from "../contracts/contract.schema";
import { Exact } from "../formats/decimals";
import {
  codeField,
  dateField,
  percentField,
  positiveDecimalField,
  requiredTextField,
  takaField,
  textField,
} from "../formats/fields";
import { addMonths } from "../formats/time";
import type { SecurityBoard } from "./rules.schema";

const MAX_ISSUED = 1_000_000_000_000;
const MAX_BASE_TICKS = 100_000_000;
const MAX_TICK = 10_000;
const MAX_FACE_VALUE = 100_000_000;

/** Each has a hundredth as its least unit, which the code calls paisa whatever the currency. */
export const currencySchema = z.enum(["BDT", "USD", "EUR", "GBP"]);
export type Currency = z.infer<typeof currencySchema>;

/** A lot is one share or one bond. */
export const quantityField = z.int().min(1).max(MAX_ISSUED);

/** Only ordinary shares are in the index. */
export const securityKindSchema = z.enum(["share", "preference-share", "non-voting-share", "warrant", "fund", "debt"]);

export const debtSchema = z.strictObject({
  /** Prices are for 100 of it, without accrued interest. */
  faceValue: takaField,
  /** For a year. Shariah-compliant debt pays it as profit. */
  couponPercent: percentField,
  couponsAYear: z.literal([1, 2, 4, 12]),
  issueDate: dateField,
  /** Null for perpetual debt, which trades on the OTC platform alone. */
  maturityDate: dateField.nullable(),
  baselIII: z.boolean(),
  shariah: z.boolean(),
});
export type Debt = z.infer<typeof debtSchema>;

export const securityFieldsSchema = z.strictObject({
  symbol: codeField.max(30),
  name: requiredTextField(60),
  kind: securityKindSchema,
  sector: textField(60),
  currency: currencySchema,
  issuedLots: quantityField,
  /** 1998 9.3. */
  marketLot: z.int().min(1).max(1_000_000),
  tick: positiveDecimalField,
  /** Stands for the previous close on the first day. */
  basePrice: positiveDecimalField,
  /** Colombo 2.4: the base price is the issue's, and has never been traded at. */
  newIssue: z.boolean(),
  /** 1998 11.2. */
  maxOrderLots: z.int().min(1).max(MAX_ORDER_LOTS),
  settlementDays: z.literal([1, 2]),
  /** Colombo 2.1: the share of the issue that foreigners may hold. */
  foreignLimitPercent: percentField.nullable(),
  /** Colombo 16. */
  shortSaleEligible: z.boolean(),
  /** 1998 7.7: a book closure, during which the spot board is open. */
  spotPeriod: z.strictObject({ from: dateField, to: dateField }).nullable(),
  debt: debtSchema.nullable(),
});
export type SecurityTerms = z.infer<typeof securityFieldsSchema>;

/** The coupon date after so many periods. */
export function couponDate({ issueDate, couponsAYear }: Debt, periods: number): string {
  return addMonths(issueDate, (periods * 12) / couponsAYear);
}

/** The whole periods from the issue to a date that is not before it. */
export function periodsTo(debt: Debt, date: string): number {
  const monthOf = (day: string) => Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7));
  const periods = Math.floor(((monthOf(date) - monthOf(debt.issueDate)) * debt.couponsAYear) / 12);
  return couponDate(debt, periods) > date ? periods - 1 : periods;
}

export const securitySchema = securityFieldsSchema.superRefine((terms, context) => {
  const problem = (path: string[], message: string) => context.addIssue({ code: "custom", path, message });
  const { debt, spotPeriod } = terms;
  const [tick, baseTicks] = [new Exact(terms.tick), new Exact(terms.basePrice).dividedBy(terms.tick)];
  if (!tick.times(debt?.faceValue ?? 100).isInteger()) problem(["tick"], "tick-value");
  if (tick.gt(MAX_TICK) || tick.decimalPlaces() > 4) problem(["tick"], "too-large");
  if (!baseTicks.isInteger()) problem(["basePrice"], "off-tick");
  if (baseTicks.gt(MAX_BASE_TICKS) || new Exact(terms.basePrice).gt(MAX_BASE_TICKS))
    problem(["basePrice"], "too-large");
  if ((terms.kind === "debt") !== (debt !== null)) problem(["debt"], "required");
  if (spotPeriod && spotPeriod.to < spotPeriod.from) problem(["spotPeriod", "to"], "before-start");
  if (debt && new Exact(debt.faceValue).gt(MAX_FACE_VALUE)) problem(["debt", "faceValue"], "too-large");
  if (!debt?.maturityDate) return;
  const periods = periodsTo(debt, debt.maturityDate);
  if (periods < 1 || couponDate(debt, periods) !== debt.maturityDate) problem(["debt", "maturityDate"], "coupon-date");
});

/** These stay as they were listed, since orders and unsettled trades are counted in them. */
export const FIXED_TERMS = ["kind", "currency", "basePrice", "newIssue", "debt"] as const;

const SUFFIXES: Record<SecurityBoard, string> = {
  book: "",
  spot: ".SPOT",
  "odd-lot": ".ODD",
  "bulk-lot": ".BULK",
  "big-lot": ".BIG",
  auction: ".AUCTION",
  tom: ".TOM",
  crossing: ".CROSS",
  block: ".AON",
  "buy-in": ".BUYIN",
  otc: ".OTC",
};

/** Each board is a book with a symbol of its own, which orders name. */
export function boardSymbol(symbol: string, board: SecurityBoard): string {
  return symbol + SUFFIXES[board];
}

const SHARE_BOARDS: SecurityBoard[] = [
  "book",
  "spot",
  "odd-lot",
  "bulk-lot",
  "big-lot",
  "auction",
  "crossing",
  "block",
  "buy-in",
];
const DEBT_BOARDS: SecurityBoard[] = ["book", "tom", "auction", "crossing", "buy-in"];

/** The boards that suit a security, of which the market's rules open some. */
export function boardsFor({ debt }: Pick<SecurityTerms, "debt">): SecurityBoard[] {
  if (!debt) return SHARE_BOARDS;
  return debt.maturityDate === null ? ["book", "auction", "buy-in", "otc"] : DEBT_BOARDS;
}
