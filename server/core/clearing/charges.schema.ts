import { z } from "zod";
import { codeField, dateField, percentField, requiredTextField, takaOrZeroField } from "../formats/fields";

/** Reg. 12 and 30: the exchange's charges and the state's taxes, in force from a date until the next table's. */
export const tariffSchema = z.strictObject({
  from: dateField,
  /** On both sides: of a future's value, and of an option's premium. */
  futuresChargePercent: percentField,
  optionsChargePercent: percentField,
  /** In place of those two, for some commodities. */
  commodities: z
    .array(
      z.strictObject({ commodity: codeField, futuresChargePercent: percentField, optionsChargePercent: percentField }),
    )
    .max(500)
    .refine((rows) => new Set(rows.map((row) => row.commodity)).size === rows.length, "repeated"),
  /** On sales. */
  futuresTaxPercent: percentField,
  optionsTaxPercent: percentField,
  /** On the holder of an option that is exercised in the money, of the future's value at its settlement price. */
  exerciseTaxPercent: percentField,
  /** On the value of goods that are delivered. The buyer pays it to the seller, who accounts for it. */
  deliveryTaxPercent: percentField,
  /** On the transaction charge and on brokerage. */
  vatPercent: percentField,
});
export type Tariff = z.infer<typeof tariffSchema>;

export const NO_CHARGES: Omit<Tariff, "from"> = {
  futuresChargePercent: "0",
  optionsChargePercent: "0",
  commodities: [],
  futuresTaxPercent: "0",
  optionsTaxPercent: "0",
  exerciseTaxPercent: "0",
  deliveryTaxPercent: "0",
  vatPercent: "0",
};

/** What a broker charges its clients: a share of the value traded, and an amount for each lot. */
export const brokeragePlanSchema = z.strictObject({
  name: requiredTextField(60),
  futuresPercent: percentField,
  optionsPercent: percentField,
  perLot: takaOrZeroField,
});
export type BrokeragePlan = z.infer<typeof brokeragePlanSchema>;

export const brokerageChangeSchema = z.discriminatedUnion("action", [
  /** Replaces the plan of that name. The usual plan is for clients who have been put on no other. */
  z.strictObject({ action: z.literal("set-plan"), plan: brokeragePlanSchema, usual: z.boolean() }),
  z.strictObject({ action: z.literal("remove-plan"), name: requiredTextField(60) }),
  z.strictObject({ action: z.literal("assign"), account: codeField, name: requiredTextField(60).nullable() }),
]);
export type BrokerageChange = z.infer<typeof brokerageChangeSchema>;
