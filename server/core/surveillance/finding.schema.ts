import { z } from "zod";

export const PATTERNS = [
  "wash-trade",
  "circular-trading",
  "reversal",
  "spoofing",
  "layering",
  "marking-the-close",
  "momentum-ignition",
  "pump-and-dump",
  "front-running",
  "quote-stuffing",
  "order-to-trade",
  "unusual-price",
  "unusual-volume",
  "dormant-account",
  "concentration",
  "delivery-squeeze",
  "biased-poll",
  "warehouse-trading",
] as const;
export const patternSchema = z.enum(PATTERNS);
export type Pattern = z.infer<typeof patternSchema>;

/** Least first. */
export const SEVERITIES = ["low", "medium", "high"] as const;
export const severitySchema = z.enum(SEVERITIES);
export type Severity = z.infer<typeof severitySchema>;

/** What the pattern's sentence in the catalogue names. Findings are kept for good, so a pattern only ever gains figures. */
export const figuresSchema = z.record(z.string(), z.union([z.string(), z.number()]));
export type Figures = z.infer<typeof figuresSchema>;

/** One occurrence of a pattern. */
export interface Finding {
  pattern: Pattern;
  severity: Severity;
  /** The business date. */
  date: string;
  commodity: string;
  /** Null for what concerns a whole commodity. */
  symbol: string | null;
  /** Whose conduct it is, sorted; none if it is about the market alone. A victim is not among them. */
  accounts: string[];
  /** When it began and ended, by the exchange's clock and in the journal. */
  fromAt: number;
  toAt: number;
  fromSeq: number;
  toSeq: number;
  orderIds: number[];
  tradeIds: number[];
  figures: Figures;
}

/** Findings with one key are repeats, and make one alert. */
export function groupKeyOf({ date, pattern, symbol, commodity, accounts }: Finding): string {
  return [date, pattern, symbol ?? commodity, ...accounts].join(" ");
}
