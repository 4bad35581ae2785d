// The figures that decide what is flagged. `…Times` is a multiple of the contract's usual trade, unless it says otherwise.
import { z } from "zod";
import { patternSchema, type Pattern } from "./finding.schema";

const whole = (usual: number, least: number, most: number) =>
  z.number().multipleOf(1, "whole").min(least).max(most).default(usual);
const figure = (usual: number, least: number, most: number) => z.number().min(least).max(most).default(usual);
const share = (usual: number) => figure(usual, 1, 100);
const times = (usual: number) => figure(usual, 1, 1000);
const move = (usual: number) => figure(usual, 0.01, 100);
const lots = (usual: number) => whole(usual, 1, 1_000_000);

/** How many of a panellist's polls are remembered. */
export const KEPT_POLLS = 20;

const figuresSchema = z.object({
  matchSeconds: whole(60, 1, 3600),
  matchPercent: share(75),
  matchTimes: times(2),
  washMeetings: whole(3, 2, 100),
  washPercent: share(50),
  ringAccounts: whole(6, 3, 8),
  ringMinutes: whole(60, 1, 720),
  reversalMinutes: whole(240, 1, 1440),
  reversalTaka: whole(5000, 1, 1_000_000_000),
  baitTimes: times(8),
  baitDepthPercent: share(20),
  baitImbalance: times(2),
  baitMakerTimes: times(3),
  baitSeconds: whole(120, 1, 3600),
  baitFilledPercent: figure(25, 0, 50),
  layerLevels: whole(3, 2, 10),
  closeMinutes: whole(30, 1, 120),
  closeTimes: times(4),
  closeSharePercent: share(8),
  closePushPercent: move(0.2),
  ignitionSeconds: whole(120, 1, 600),
  ignitionTimes: times(6),
  ignitionPushPercent: move(0.12),
  ignitionMinutes: whole(20, 1, 120),
  pumpMinutes: whole(120, 15, 720),
  pumpTimes: times(20),
  pumpPushPercent: move(0.5),
  unwoundPercent: share(30),
  clientOrderTimes: times(12),
  aheadSeconds: whole(120, 1, 3600),
  aheadTimes: times(2),
  aheadUnwoundPercent: figure(50, 0, 100),
  aheadMinutes: whole(15, 1, 240),
  stuffingMessages: whole(100, 10, 5000),
  stuffingSeconds: whole(5, 1, 60),
  makerAllowance: figure(5, 1, 20),
  ratioOrders: whole(500, 10, 10_000_000),
  ratio: whole(60, 2, 100_000),
  priceMinutes: whole(5, 1, 120),
  pricePercent: move(1),
  priceDeviations: figure(4, 1, 100),
  volumeMinutes: whole(15, 1, 120),
  volumeMultiple: times(3),
  volumeLots: lots(100),
  dormantDays: whole(60, 1, 1000),
  dormantTimes: times(10),
  concentrationPercent: share(30),
  concentrationLots: lots(400),
  squeezeDays: whole(14, 1, 120),
  squeezeInterestPercent: share(20),
  squeezeStockPercent: share(20),
  pollPercent: move(1),
  pollLots: lots(10),
  pollFavoured: whole(3, 1, KEPT_POLLS),
  pollsSeen: whole(6, 1, KEPT_POLLS),
  warehouseLots: lots(1),
});
export const thresholdNameSchema = figuresSchema.keyof();
export type ThresholdName = z.infer<typeof thresholdNameSchema>;

/** Every field has a default, so that stored thresholds still open when one is added. */
export const thresholdsSchema = z
  .strictObject({ ...figuresSchema.shape, off: z.array(patternSchema).max(100).default([]) })
  .refine(({ pollFavoured, pollsSeen }) => pollFavoured <= pollsSeen, {
    path: ["pollFavoured"],
    error: "more-than-seen",
  });
export type Thresholds = z.infer<typeof thresholdsSchema>;

export const DEFAULT_THRESHOLDS: Thresholds = thresholdsSchema.parse({});

export function rangeOf(name: ThresholdName): { least: number; most: number } {
  const { minValue, maxValue } = figuresSchema.shape[name].unwrap();
  return { least: minValue ?? 0, most: maxValue ?? Infinity };
}

const MATCH = ["matchSeconds", "matchPercent"] as const;
const BAIT = [
  "baitTimes",
  "baitDepthPercent",
  "baitImbalance",
  "baitMakerTimes",
  "baitSeconds",
  "baitFilledPercent",
] as const;

/** Patterns of one family share some. */
export const THRESHOLDS_OF: Record<Pattern, readonly ThresholdName[]> = {
  "wash-trade": [...MATCH, "washMeetings", "washPercent"],
  "circular-trading": [...MATCH, "matchTimes", "ringAccounts", "ringMinutes"],
  reversal: [...MATCH, "matchTimes", "reversalMinutes", "reversalTaka"],
  spoofing: BAIT,
  layering: [...BAIT, "layerLevels"],
  "marking-the-close": ["closeMinutes", "closeTimes", "closeSharePercent", "closePushPercent"],
  "momentum-ignition": ["ignitionSeconds", "ignitionTimes", "ignitionPushPercent", "ignitionMinutes", "unwoundPercent"],
  "pump-and-dump": ["pumpMinutes", "pumpTimes", "pumpPushPercent", "unwoundPercent"],
  "front-running": ["clientOrderTimes", "aheadSeconds", "aheadTimes", "aheadUnwoundPercent", "aheadMinutes"],
  "quote-stuffing": ["stuffingMessages", "stuffingSeconds", "makerAllowance"],
  "order-to-trade": ["ratioOrders", "ratio"],
  "unusual-price": ["priceMinutes", "pricePercent", "priceDeviations"],
  "unusual-volume": ["volumeMinutes", "volumeMultiple", "volumeLots"],
  "dormant-account": ["dormantDays", "dormantTimes"],
  concentration: ["concentrationPercent", "concentrationLots"],
  "delivery-squeeze": ["squeezeDays", "squeezeInterestPercent", "squeezeStockPercent"],
  "biased-poll": ["pollPercent", "pollLots", "pollFavoured", "pollsSeen"],
  "warehouse-trading": ["warehouseLots"],
};
