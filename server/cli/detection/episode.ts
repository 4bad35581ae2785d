import type { Finding, Pattern } from "@/server/core/surveillance/finding.schema";
import type { Trader } from "./arena";

/** One acting-out of a pattern, as its actors know it. */
export interface Episode {
  pattern: Pattern;
  /** None for what concerns the market alone, which is known by its contract and time instead. */
  accounts: string[];
  symbol?: string;
  fromAt?: number;
  toAt?: number;
}

export const episodeOf = (pattern: Pattern, traders: readonly Trader[]): Episode => ({
  pattern,
  accounts: traders.map(({ id }) => id),
});

/** A finding of another pattern does not count, nor one that names only bystanders. */
export function catches(
  finding: Finding,
  { pattern, accounts, symbol, fromAt = 0, toAt = Infinity }: Episode,
): boolean {
  if (finding.pattern !== pattern) return false;
  if (accounts.length > 0) return finding.accounts.some((account) => accounts.includes(account));
  return finding.symbol === symbol && finding.toAt >= fromAt && finding.toAt <= toAt;
}
