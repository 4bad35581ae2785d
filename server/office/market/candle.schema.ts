import { z } from "zod";

export const intervalSchema = z.enum(["1m", "5m", "15m", "1h", "1d"]);
export type Interval = z.infer<typeof intervalSchema>;

export const INTERVAL_MINUTES: Record<Interval, number> = { "1m": 1, "5m": 5, "15m": 15, "1h": 60, "1d": 1440 };

export interface Candle {
  /** The instant at which the interval starts. */
  at: number;
  open: string;
  high: string;
  low: string;
  close: string;
  lots: number;
}
