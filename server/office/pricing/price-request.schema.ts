// A price that one person types needs a second. `price` is what its basis came to when it was asked for.
import { z } from "zod";
import { codeField, dateField, reasonField } from "@/server/core/formats/fields";
import { benchmarkSchema, priceSettingSchema } from "@/server/core/pricing/pricing.schema";

export const benchmarkSpotSchema = z.strictObject({ commodity: codeField, date: dateField, basis: benchmarkSchema });

export const seatSchema = z.strictObject({
  userId: z.uuid(),
  commodity: codeField,
  active: z.boolean(),
  reason: reasonField,
});

export const spotFileRequestSchema = z.object({
  kind: z.literal("spot-file"),
  fileName: z.string(),
  sha256: z.string(),
  date: dateField,
  spots: z.array(
    z.object({
      commodity: codeField,
      commodityName: z.string(),
      basis: benchmarkSchema,
      price: z.string(),
      /** The last spot price, which gives away a file in the wrong units. */
      before: z.string().nullable(),
    }),
  ),
});
export type SpotFileRequest = z.infer<typeof spotFileRequestSchema>;

export const priceRequestSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("benchmark-spot"),
    ...benchmarkSpotSchema.shape,
    commodityName: z.string(),
    price: z.string(),
  }),
  z.object({
    kind: z.literal("settlement-price"),
    ...priceSettingSchema.shape,
    final: z.boolean(),
    price: z.string(),
    /** The price that would apply otherwise, if there is one. */
    before: z.string().nullable(),
  }),
]);
export type PriceRequest = z.infer<typeof priceRequestSchema>;
