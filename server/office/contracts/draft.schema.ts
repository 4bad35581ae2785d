// A specification as it was typed. Nothing in it need be complete or readable yet, so any draft can be saved.
import { z } from "zod";
import { timedSessionSchema } from "@/server/core/calendar/calendar.schema";
import {
  optionSettlementSchema,
  allocationSchema,
  categorySchema,
  deliveryModeSchema,
  contractFieldsSchema,
} from "@/server/core/contracts/contract.schema";
import { codeField, keyField, textField } from "@/server/core/formats/fields";

/** Roomier than any term allows, so that text which is too long can be kept and shortened later. */
const typed = textField(20_000);

export const optionRightSchema = contractFieldsSchema.shape.option.unwrap().shape.right;

/** A group that is not `on` keeps what was typed in it, but is no part of the specification. */
export const draftSchema = z.strictObject({
  symbol: z.string().trim().min(1, "required").pipe(codeField),
  commodity: typed,
  commodityName: typed,
  category: categorySchema,
  description: typed,
  listing: typed,
  launchDate: typed,
  expiryDate: typed,
  tradingDays: z.array(z.int().min(0).max(6)).max(7),
  hours: z.record(timedSessionSchema, typed),
  unit: typed,
  contractSize: typed,
  quotationBase: typed,
  maxOrderLots: typed,
  tick: typed,
  basePrice: typed,
  referenceMarket: typed,
  clientLimitLots: typed,
  memberLimitLots: typed,
  band: z.strictObject({ on: z.boolean(), initialPercent: typed, enhancedPercent: typed, minimum: typed }),
  initialMarginPercent: typed,
  extremeLossPercent: typed,
  otherMargins: typed,
  delivery: z.strictObject({
    on: z.boolean(),
    mode: deliveryModeSchema,
    tenderStartDate: typed,
    deliveryDate: typed,
    procedure: typed,
    costs: typed,
    centres: z.array(z.strictObject({ name: typed, premium: typed })).max(200),
    staggered: typed,
    allocation: allocationSchema,
    intentionCutOff: typed,
    intentionsEndDays: typed,
  }),
  cycle: z.strictObject({ on: z.boolean(), prefix: typed, months: typed, day: typed }),
  cropSeason: typed,
  dueDateRate: typed,
  grade: typed,
  option: z.strictObject({
    on: z.boolean(),
    underlying: typed,
    right: optionRightSchema,
    strike: typed,
    strikeInterval: typed,
    premiumTerms: typed,
    settlement: optionSettlementSchema,
  }),
  furtherRegulations: typed,
  otherParameters: typed,
});
export type Draft = z.infer<typeof draftSchema>;

/** `savedAt` names the version that the person was working on, so that nobody overwrites a colleague unawares. */
export const draftVersionSchema = z.strictObject({ id: keyField, savedAt: z.int() });
export type DraftVersion = z.infer<typeof draftVersionSchema>;

/** With `savedAt` null, a new draft under an id of the caller's choosing. */
export const draftSavingSchema = z.strictObject({ id: keyField, savedAt: z.int().nullable(), draft: draftSchema });
