import { z } from "zod";
import { codeField, decimalField, requiredTextField, textField } from "@/server/core/formats/fields";
import { intervalSchema } from "../market/candle.schema";

/** Of watch lists, and of layouts. */
export const MOST_SAVED = 20;
export const MOST_WATCHED = 500;
export const MOST_ALERTS = 200;
export const MOST_BASKET_ORDERS = 200;

export const savedNameField = requiredTextField(30);

export const themeSchema = z.enum(["dark", "light"]);
export type Theme = z.infer<typeof themeSchema>;

export const panelSchema = z.enum(["watch", "chart", "depth", "tape", "ladder"]);
export type PanelName = z.infer<typeof panelSchema>;

/** The share of the window's height that the lists may take, in percent. */
export const LISTS_PERCENT = { least: 15, most: 65 };

/** Layouts are kept for good, so every field has a default. */
export const layoutSchema = z.strictObject({
  panels: z.array(panelSchema).max(panelSchema.options.length).default(["watch", "chart", "depth", "tape"]),
  listsPercent: z.int().min(LISTS_PERCENT.least).max(LISTS_PERCENT.most).default(31),
  /** Null for the whole market. */
  watchList: savedNameField.nullable().default(null),
  centre: z.enum(["chart", "options"]).default("chart"),
  interval: intervalSchema.default("5m"),
  depth: z.enum(["five", "full"]).default("five"),
});
export type Layout = z.infer<typeof layoutSchema>;

export const watchListSchema = z.strictObject({
  name: savedNameField,
  symbols: z.array(codeField).max(MOST_WATCHED),
  /** The name of the list that this changes. Without it, the list is a new one. */
  replaces: savedNameField.optional(),
});

export const directionSchema = z.enum(["above", "below"]);

export const priceAlertSchema = z.strictObject({
  symbol: codeField,
  direction: directionSchema,
  price: decimalField,
  note: textField(100).default(""),
});
export type PriceAlert = z.infer<typeof priceAlertSchema>;

export const PRICE_ALERT_NOTICE = z.object({
  kind: z.literal("price-alert"),
  symbol: z.string(),
  direction: directionSchema,
  alertPrice: z.string(),
  tradePrice: z.string(),
  note: z.string(),
});

/** What a basket's orders may be. Anything that needs more fields goes through the ticket. */
export const BASKET_TYPES = ["limit", "market"] as const;
export const BASKET_VALIDITIES = ["day", "gtc", "ioc", "fok"] as const;
export const BASKET_HEADERS = ["Client code", "Contract", "Side", "Quantity", "Price", "Type", "Validity"] as const;
