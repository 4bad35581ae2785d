import type { Queries, Reads } from "../database";
import { DEFAULT_RATES, EVERY_MEMBER, type Rates } from "./rate-limit.schema";

export interface RateLimits {
  standard: Rates;
  byMember: Map<string, Rates>;
}

export async function readRateLimits(database: Reads): Promise<RateLimits> {
  const rows = await database.rateLimit.findMany();
  const byMember = new Map(rows.map(({ member, ...rates }) => [member, rates]));
  const standard = byMember.get(EVERY_MEMBER) ?? DEFAULT_RATES;
  byMember.delete(EVERY_MEMBER);
  return { standard, byMember };
}

export function ratesOf({ standard, byMember }: RateLimits, member: string): Rates {
  return byMember.get(member) ?? standard;
}

/** Sets one member's limits, or those of `EVERY_MEMBER`. Null takes them away. Running servers follow within a second. */
export async function storeRateLimits(database: Queries, member: string, rates: Rates | null): Promise<void> {
  if (rates) await database.rateLimit.upsert({ where: { member }, create: { member, ...rates }, update: rates });
  else await database.rateLimit.deleteMany({ where: { member } });
}
