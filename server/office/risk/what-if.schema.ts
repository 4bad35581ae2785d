// Questions about positions and prices that do not exist.
import { z } from "zod";
import { Exact } from "@/server/core/formats/decimals";
import { codeField, decimalField } from "@/server/core/formats/fields";

export const MOST_LEGS = 20;

export const whatIfSchema = z.strictObject({
  account: codeField.nullable(),
  legs: z.array(z.strictObject({ symbol: codeField, lots: z.int().min(-1e9).max(1e9) })).max(MOST_LEGS),
});

export const shockField = decimalField.refine((text) => new Exact(text).abs().lte(500), "too-large");

export const stressSchema = z.strictObject({
  shocks: z.array(z.strictObject({ commodity: codeField, percent: shockField })).max(500),
  volatilityScans: z.int().min(-1).max(3),
});
