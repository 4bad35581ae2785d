import type { Reads } from "../database";
import { repeat } from "../repeat";
import { DEFAULT_RATES, type RateKind } from "./rate-limit.schema";
import { ratesOf, readRateLimits, type RateLimits } from "./rate-limits";

const REFRESH_MS = 1000;
/** Less than this of a token is only the error of floating point. */
const ROUNDING = 1e-9;

interface Bucket {
  tokens: number;
  at: number;
}

/** A token bucket for each member and kind of request, which holds one second's worth. */
export class Allowances {
  limits: RateLimits = { standard: DEFAULT_RATES, byMember: new Map() };
  private readonly buckets: Record<RateKind, Map<string, Bucket>> = {
    orders: new Map(),
    cancels: new Map(),
    reads: new Map(),
  };

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** Keeps the limits as the exchange sets them. Returns the way to stop. */
  follow(database: Reads): () => Promise<void> {
    return repeat("Reading the rate limits", REFRESH_MS, async () => {
      this.limits = await readRateLimits(database);
      return false;
    });
  }

  /** Answers 0 and counts the request, or else the milliseconds after which it would pass. A refusal costs nothing. */
  take(member: string, kind: RateKind, cost = 1): number {
    const rate = ratesOf(this.limits, member)[kind];
    const now = this.now();
    let bucket = this.buckets[kind].get(member);
    if (!bucket) this.buckets[kind].set(member, (bucket = { tokens: rate, at: now }));
    bucket.tokens = Math.min(rate, bucket.tokens + ((now - bucket.at) * rate) / 1000);
    bucket.at = now;
    // What costs more than a bucket holds passes when it is full, and leaves a debt.
    const short = Math.min(cost, rate) - bucket.tokens - ROUNDING;
    if (short > 0) return Math.ceil((short * 1000) / rate);
    bucket.tokens -= cost;
    return 0;
  }
}
