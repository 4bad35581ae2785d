import { z } from "zod";

/** Position limits count lots in ten-thousandths, so that deltas and smaller variants stay in whole numbers. */
export const WHOLE_LOT = 10_000;

/** Each scenario moves the price by thirds of the scan range, and volatility up (1), down (-1) or not at all. */
export const SCENARIOS = [
  ...[0, 1, -1, 2, -2, 3, -3].flatMap((thirds) =>
    [1, -1].map((volatility) => ({ thirds, volatility, extreme: false })),
  ),
  ...[6, -6].map((thirds) => ({ thirds, volatility: 0, extreme: true })),
];

const paisa = z.number();

/** One lot's risk as of a refresh. Whatever a trade needs is here in whole paisa. */
export const lotRiskSchema = z.object({
  /** The future's price that these figures stand on: for an option, its underlying's. */
  priceTicks: z.number(),
  price: z.string(),
  /** The size of a lot's value at that price. */
  valuePaisa: paisa,
  /** The initial margin rate. Null for an option, and near zero. */
  initialPercent: z.string().nullable(),
  /** For a future, also the price scan range. */
  initialPaisa: paisa,
  spreadBenefitPaisa: paisa,
  extremeLossPaisa: paisa,
  additionalPaisa: paisa,
  adHocLongPaisa: paisa,
  adHocShortPaisa: paisa,
  /** Pre-expiry or tender period margin. */
  expiryPaisa: paisa,
  /** What a lot on order holds. For an option, `longPaisa` is the premium held for a purchase with no price or band. */
  longPaisa: paisa,
  shortPaisa: paisa,
  /** A long lot's loss in each scenario. */
  lossesPaisa: z.array(paisa),
  /** Futures pair off only within a group. Null for one that earns no spread benefit. */
  spreadGroup: z.string().nullable(),
  /** A lot's size in millionths of its unit. */
  size: z.number(),
  /** Against WHOLE_LOT for the commodity's largest future. */
  sizeWeight: z.number(),
  /** The same, times an option's delta. */
  limitWeight: z.number(),
  nearMonth: z.boolean(),
  option: z.object({ valuePaisa: paisa, minimumPaisa: paisa, delta: z.number(), volatility: z.number() }).nullable(),
});
export type LotRisk = z.infer<typeof lotRiskSchema>;

export const refreshCauseSchema = z.enum([
  "listing",
  "start-of-day",
  "timed",
  "requested",
  "terms",
  "history",
  "settings",
]);
export type RefreshCause = z.infer<typeof refreshCauseSchema>;

/** Stands in between a contract's creation and its first refresh, within one command. */
export const NO_RISK: LotRisk = {
  priceTicks: 0,
  price: "0",
  valuePaisa: 0,
  initialPercent: null,
  initialPaisa: 0,
  spreadBenefitPaisa: 0,
  extremeLossPaisa: 0,
  additionalPaisa: 0,
  adHocLongPaisa: 0,
  adHocShortPaisa: 0,
  expiryPaisa: 0,
  longPaisa: 0,
  shortPaisa: 0,
  lossesPaisa: [],
  spreadGroup: null,
  size: 1,
  sizeWeight: 0,
  limitWeight: 0,
  nearMonth: false,
  option: null,
};
