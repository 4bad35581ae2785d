// The market's rules as they are grouped, and as a form holds them.
import { z } from "zod";
import { groupDigits } from "@/server/core/formats/decimals";
import { reasonField } from "@/server/core/formats/fields";
import { RULE_GROUPS, rulesSchema, sideBoardSchema, type Rules } from "@/server/core/securities/rules.schema";
import { hoursAsTyped, shortTime, typedHours } from "../../exchange/hours";
import { blankAsNull, typedDecimal, typedTime, typedWhole } from "../../ui/typed";

export type RuleName = keyof Rules;
export const ruleGroupSchema = z.object(RULE_GROUPS).keyof();
export type RuleGroup = z.infer<typeof ruleGroupSchema>;

export function rulesIn(group: RuleGroup): RuleName[] {
  return RULE_GROUPS[group].keyof().options;
}

const everyRule = z.object(rulesSchema.shape);

export const FLAGS = everyRule.pick({
  marketOrdersInAuction: true,
  hiddenPreOpen: true,
  newIdOnAmendment: true,
  closingOrders: true,
  newIssuesUnbanded: true,
  shortSelling: true,
  trecMargin: true,
}).shape;

export const CHOICES = everyRule.pick({
  auctionRemainder: true,
  auctionQuantity: true,
  openWithoutAuction: true,
  stopTrigger: true,
  orderDaysCounted: true,
  closingMethod: true,
  priceLimitBase: true,
}).shape;

/** Left empty, each of these is switched off. */
export const OPTIONAL_PERCENTS = {
  marketProtection: blankAsNull(typedDecimal),
  priceLimitPercent: blankAsNull(typedDecimal),
  tripPercent: blankAsNull(typedDecimal),
};

export const PERCENTS = {
  ...OPTIONAL_PERCENTS,
  disclosedAbovePercent: typedWhole,
  crossingDiscountPercent: typedDecimal,
  crossingLeastPercent: typedDecimal,
  debtCrossingDiscountPercent: typedDecimal,
  blockLeastPercent: typedDecimal,
  buyInPremiumPercent: typedDecimal,
  buyInBandPercent: typedDecimal,
  chargePercent: typedDecimal,
  perpetualChargePercent: typedDecimal,
  baselFeePercent: typedDecimal,
  uptickFallPercent: typedDecimal,
  shortBanFallPercent: typedDecimal,
  instrumentPercent: typedDecimal,
  listedPercent: typedDecimal,
};

export const AMOUNTS = {
  bulkLeastValue: typedDecimal,
  crossingLeastValue: typedDecimal,
  debtCrossingLeastValue: typedDecimal,
  cancellationFee: typedDecimal,
  baselFeeLeast: typedDecimal,
  baselFeeMost: typedDecimal,
  foreignCurrencyFee: typedDecimal,
  firstShortFine: typedDecimal,
  laterShortFine: typedDecimal,
  freeLimit: typedDecimal,
};

export const TIMES = {
  blockEntryEnds: typedTime,
  blockExtensionAskedBy: typedTime,
  buyInInitiation: typedTime,
  buyInCall: typedTime,
  buyInExecution: typedTime,
};

const figuresSchema = z.object({
  ...PERCENTS,
  ...AMOUNTS,
  ...TIMES,
  foreignCrossingLeastValue: typedDecimal,
  orderDays: typedWhole,
  closingWindowMinutes: typedWhole,
  closingTrades: typedWhole,
  closingVolume: typedWhole,
  tripMinutes: typedWhole,
  blockDays: typedWhole,
  closeOutDays: typedWhole,
  cancellationMinutes: typedWhole,
  shortBanOccurrence: typedWhole,
  shortBanMonths: typedWhole,
  marginMinutes: typedWhole,
  cashTimes: typedWhole,
  verificationMonths: typedWhole,
  demandDays: typedWhole,
});

/** The boards that stay open keep their order, so a form that is sent untouched changes nothing. */
export function proposalSchema(current: Rules) {
  const order = [...new Set([...current.boards, ...sideBoardSchema.options])];
  const rules = figuresSchema.extend({
    ...FLAGS,
    ...CHOICES,
    indexName: z.string(),
    hours: typedHours,
    boards: z.record(sideBoardSchema, z.boolean()).transform((open) => order.filter((board) => open[board])),
    marginSlabs: z.array(z.object({ above: typedDecimal, percent: typedDecimal })),
  });
  return z.object({ rules: rules.pipe(rulesSchema), reason: reasonField });
}

export function rulesAsTyped(rules: Rules) {
  const figures = figuresSchema.keyof().options.map((name): [string, string] => {
    const text = String(rules[name] ?? "");
    return [name, name in TIMES ? shortTime(text) : groupDigits(text)];
  });
  return {
    ...z.object({ ...FLAGS, ...CHOICES, indexName: z.string() }).parse(rules),
    ...Object.fromEntries(figures),
    hours: hoursAsTyped(rules.hours),
    boards: Object.fromEntries(sideBoardSchema.options.map((board) => [board, rules.boards.includes(board)])),
    marginSlabs: rules.marginSlabs.map(({ above, percent }) => ({ above: groupDigits(above), percent })),
  };
}
