// The scenario file format: one JSON step a line.
import { z } from "zod";
import { timedSessionSchema } from "@/server/core/calendar/calendar.schema";
import { categorySchema, deliveryModeSchema, optionSettlementSchema } from "@/server/core/contracts/contract.schema";
import {
  codeField,
  dateField,
  decimalField,
  keyField,
  percentField,
  takaField,
  textField,
  timeField,
} from "@/server/core/formats/fields";
import { MOST_LOTS_AT_ONCE } from "@/server/core/delivery/command.schema";
import { sideSchema, ticketTypeSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import { marginKindSchema } from "@/server/core/risk/collateral.schema";
import { settingsChangeSchema } from "@/server/core/settings.schema";
import { errorMessage, Failure } from "@/server/platform/failure";
import { securitiesTicketSchema } from "@/server/core/securities/order.schema";
import { SECURITIES_STEPS } from "./securities-steps.schema";

const cashField = decimalField.regex(/^\d+(\.\d\d?0*)?$/, "must be taka, not negative and to the paisa");
const untilField = z.union([dateField, timeField], "must be a date or a time");
const quoteSideField = z.strictObject({ id: keyField, price: decimalField, qty: z.number() });
const instructionShape = { account: codeField, symbol: codeField, qty: z.int().min(0) };

const goodsShape = { account: codeField, symbol: codeField.optional(), qty: z.int().min(1).max(MOST_LOTS_AT_ONCE) };

function step<const Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) {
  const common = {
    at: timeField.optional(),
    note: z.unknown().optional(),
    expect: z.record(z.string(), z.unknown()).optional(),
  };
  return z.strictObject({ do: z.literal(name), ...common, ...shape });
}

export const stepSchema = z.discriminatedUnion("do", [
  step("market", {
    date: dateField.optional(),
    holidays: z.array(dateField).default([]),
    settings: settingsChangeSchema.default({}),
  }),
  step("contract", {
    symbol: codeField,
    base: decimalField,
    commodity: codeField.optional(),
    category: categorySchema.default("non-agri"),
    tick: decimalField.default("1"),
    multiplier: decimalField.default("1"),
    expiry: dateField.optional(),
    band: z.tuple([percentField, percentField]).nullable().optional(),
    minimumBand: decimalField.optional(),
    initialMargin: percentField.default("8"),
    extremeLoss: percentField.default("1"),
    maxOrder: z.int().default(1_000_000),
    positionLimit: z.int().optional(),
    cropSeason: textField(60).default(""),
    delivery: deliveryModeSchema.optional(),
    tenderStart: dateField.optional(),
    staggered: z.boolean().default(false),
    underlying: codeField.optional(),
    right: z.enum(["call", "put"]).optional(),
    strike: decimalField.optional(),
    strikeInterval: decimalField.default("1"),
    settlement: optionSettlementSchema.default("futures"),
  }).refine(
    ({ underlying, right, strike }) =>
      new Set([underlying, right, strike].map((term) => term === undefined)).size === 1,
    "an option needs `underlying`, `right` and `strike` together",
  ),
  step("member", {
    id: codeField,
    cash: cashField.optional(),
    clearedBy: codeField.optional(),
    marketMaker: z.boolean().default(false),
    collateral: z.array(z.strictObject({ kind: marginKindSchema, value: takaField })).default([]),
  }),
  step("client", {
    id: codeField,
    member: codeField.optional(),
    cash: cashField.optional(),
    ucc: codeField.optional(),
  }),
  step("deposit", { account: codeField.optional(), member: codeField.optional(), cash: cashField }).refine(
    ({ account, member }) => (account === undefined) !== (member === undefined),
    "needs either an account or a member",
  ),
  step("session", { to: timedSessionSchema, symbol: codeField.optional() }),
  step("halt", { symbol: codeField.optional() }),
  step("resume", { symbol: codeField.optional() }),
  step("suspend", { member: codeField }),
  step("reinstate", { member: codeField }),
  step("order", {
    id: keyField,
    side: sideSchema,
    qty: z.number(),
    account: codeField.optional(),
    symbol: codeField.optional(),
    type: ticketTypeSchema.default("limit"),
    price: decimalField.optional(),
    trigger: decimalField.optional(),
    tif: timeInForceSchema.default("day"),
    until: untilField.optional(),
    disclosed: z.number().optional(),
    minFill: z.number().optional(),
    ...securitiesTicketSchema.shape,
  }),
  step("quote", {
    account: codeField,
    quotes: z
      .array(
        z.strictObject({
          symbol: codeField.optional(),
          bid: quoteSideField.optional(),
          ask: quoteSideField.optional(),
        }),
      )
      .min(1),
  }),
  step("amend", {
    id: keyField,
    price: decimalField.optional(),
    qty: z.number().optional(),
    disclosed: z.number().optional(),
    until: untilField.optional(),
    account: codeField.optional(),
    yield: decimalField.optional(),
  }),
  step("cancel", { id: keyField }),
  step("cancel-all", {
    member: codeField,
    account: codeField.optional(),
    symbol: codeField.optional(),
    side: sideSchema.optional(),
  }),
  step("refresh", {}),
  step("clock", {}).refine(({ at }) => at !== undefined, "needs `at`"),
  step("spot", {
    commodity: codeField,
    price: decimalField.optional(),
    quotes: z.array(decimalField).optional(),
  }).refine(({ price, quotes }) => (price === undefined) !== (quotes === undefined), "needs either a price or quotes"),
  step("exercise", instructionShape),
  step("abandon", instructionShape),
  step("store", goodsShape),
  step("tender", goodsShape),
  step("ask", goodsShape),
  step("pay-in-early", goodsShape),
  step("pay-in", goodsShape),
  step("securities", SECURITIES_STEPS.securities),
  step("security", SECURITIES_STEPS.security),
  step("holding", SECURITIES_STEPS.holding),
  step("investor", SECURITIES_STEPS.investor),
  step("funds", SECURITIES_STEPS.funds),
  step("net-limit", SECURITIES_STEPS["net-limit"]),
  step("trec-margin", SECURITIES_STEPS["trec-margin"]),
  step("pledge-shares", SECURITIES_STEPS["pledge-shares"]),
  step("lend", SECURITIES_STEPS.lend),
  step("auction", SECURITIES_STEPS.auction),
  step("block", SECURITIES_STEPS.block),
  step("buy-in", SECURITIES_STEPS["buy-in"]),
  step("cancel-trade", SECURITIES_STEPS["cancel-trade"]),
  step("otc", SECURITIES_STEPS.otc),
  step("end-of-day", { final: z.record(codeField, decimalField).default({}) }),
  step("show", {
    what: z.enum(["book", "order", "contract", "account", "member", "goods", "holdings", "trader", "securities"]),
    id: keyField.optional(),
    symbol: codeField.optional(),
  }).refine(
    ({ what, id }) => what === "book" || what === "contract" || what === "securities" || id !== undefined,
    "needs an `id`",
  ),
]);

export type Step = z.infer<typeof stepSchema>;
export type StepOf<Name extends Step["do"]> = Extract<Step, { do: Name }>;

/** The causes that field types name by a key. */
const CAUSES: Record<string, string> = {
  decimal: 'must be a decimal in quotes, such as "99.50"',
  percent: "must be from 0 to 100",
  positive: "must be above zero",
  date: "must be a date such as 2027-01-28",
  time: "must be a time such as 14:20:00",
  code: "must be up to 40 letters, digits, points, hyphens or underscores",
  key: "must be up to 64 visible ASCII characters",
  "tick-value": "times the multiplier must be whole paisa",
  "off-tick": "must be on the tick",
  "too-large": "is too large",
  "before-launch": "is in the past",
};

export function describeIssues(error: z.ZodError): string {
  return error.issues.map(({ path, message }) => `${path.join(".")} ${CAUSES[message] ?? message}`.trim()).join("; ");
}

export function readStep(line: string): Step {
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch (error) {
    throw new Failure(`not JSON: ${errorMessage(error)}`);
  }
  const parsed = stepSchema.safeParse(json);
  if (!parsed.success) throw new Failure(describeIssues(parsed.error));
  return parsed.data;
}
