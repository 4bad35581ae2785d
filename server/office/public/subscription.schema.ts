import { z } from "zod";
import { codeField } from "@/server/core/formats/fields";
import { emailField, mobileField } from "../notices/contact.schema";

/** Empty for all of them. */
export const commoditiesField = z.array(codeField).max(100);

export const subscribingSchema = z.discriminatedUnion("channel", [
  z.strictObject({ channel: z.literal("email"), address: emailField, commodities: commoditiesField }),
  z.strictObject({ channel: z.literal("sms"), address: mobileField, commodities: commoditiesField }),
]);

export const SUBSCRIPTION_NOTICES = [
  z.object({ kind: z.literal("subscription-asked"), subscription: z.string() }),
  z.object({ kind: z.literal("daily-prices"), subscription: z.string(), date: z.string(), prices: z.string() }),
] as const;
