// Adds trials up: what was caught, and what was raised against the honest.
import { groupKeyOf, PATTERNS, type Finding, type Pattern } from "@/server/core/surveillance/finding.schema";
import { sum } from "@/server/core/surveillance/tape";
import { catches } from "./episode";
import type { Trial } from "./trial";

export const LEAST_CAUGHT_PERCENT = 95;
export const MOST_FALSE_IN_10_000 = 1;

const alertsIn = (findings: Finding[], wanted: Pattern) =>
  new Set(findings.filter(({ pattern }) => pattern === wanted).map(groupKeyOf)).size;

/** Any that names an account, and no account that was abusing the market in any way. */
export function falseFindings({ findings, guilty }: Trial): Finding[] {
  return findings.filter(({ accounts }) => accounts.length > 0 && !accounts.some((account) => guilty.has(account)));
}

export function score(trials: Trial[]) {
  const patterns = PATTERNS.map((pattern) => {
    const episodesOf = ({ episodes }: Trial) => episodes.filter((episode) => episode.pattern === pattern);
    const caughtIn = (trial: Trial) =>
      episodesOf(trial).filter((episode) => trial.findings.some((finding) => catches(finding, episode))).length;
    const calmIn = ({ findings, calmDates }: Trial) =>
      findings.filter(({ accounts, date }) => accounts.length === 0 && calmDates.includes(date));
    return {
      pattern,
      acted: sum(trials, (trial) => episodesOf(trial).length),
      caught: sum(trials, caughtIn),
      falseAlerts: sum(trials, (trial) => alertsIn(falseFindings(trial), pattern)),
      calmAlerts: sum(trials, (trial) => alertsIn(calmIn(trial), pattern)),
    };
  });
  const honestOrders = sum(trials, (trial) => trial.honestOrders);
  const falseAlerts = sum(patterns, (row) => row.falseAlerts);
  const falseIn10000 = (10_000 * falseAlerts) / honestOrders;
  const makersAlerts = sum(trials, (trial) => {
    const named = falseFindings(trial).filter(({ accounts }) => accounts.some((id) => trial.makers.includes(id)));
    return new Set(named.map(groupKeyOf)).size;
  });
  const allCaught = patterns.every(({ acted, caught }) => acted > 0 && 100 * caught >= LEAST_CAUGHT_PERCENT * acted);
  return {
    patterns,
    honestOrders,
    falseAlerts,
    falseIn10000,
    makersAlerts,
    passed: allCaught && falseIn10000 < MOST_FALSE_IN_10_000,
  };
}
