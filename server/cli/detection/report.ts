// `haat detection`: prints how much simulated abuse is caught, and how often honest flow is flagged.
import { english as t } from "@/components/messages/translator";
import { sum } from "@/server/core/surveillance/tape";
import { grouped } from "../bench/printing";
import { LEAST_CAUGHT_PERCENT, MOST_FALSE_IN_10_000, score } from "./score";
import { runTrial, type Trial } from "./trial";

/** The default thresholds were chosen on seeds up to this one, so figures from those flatter them. */
export const LAST_TUNING_SEED = 999;

const PLAN = { honestDays: 2, abusiveDays: 2 };

export interface DetectionOptions {
  firstSeed: number;
  seeds: number;
}

const percent = (part: number, whole: number) => (whole === 0 ? "-" : `${((100 * part) / whole).toFixed(1)}%`);
const row = (name: string, ...cells: (string | number)[]) =>
  name.padEnd(22) + cells.map((cell) => String(cell).padStart(14)).join("");

export function tableOf(trials: Trial[]): string[] {
  const { patterns, honestOrders, falseAlerts, falseIn10000, makersAlerts } = score(trials);
  const total = (of: (trial: Trial) => number) => sum(trials, of);
  const makersOrders = total((trial) => trial.makersOrders);
  const calmDays = total(({ calmDates, contracts }) => calmDates.length * contracts);
  return [
    row("Pattern", "Acted out", "Caught", "Share", "False alerts"),
    ...patterns.map(({ pattern, acted, caught, falseAlerts }) =>
      row(
        t(`findings.patterns.${pattern}`),
        acted,
        caught,
        percent(caught, acted),
        pattern.startsWith("unusual") ? "-" : falseAlerts,
      ),
    ),
    "",
    `Honest orders: ${grouped(honestOrders)}. Market makers sent ${percent(makersOrders, honestOrders)} of them, and ${percent(
      total((trial) => trial.makersUntraded),
      makersOrders,
    )} of theirs never traded.`,
    `Conduct alerts on honest accounts: ${grouped(falseAlerts)}, or ${falseIn10000.toFixed(2)} in 10,000 honest orders. ${grouped(makersAlerts)} named a market maker.`,
    `Without market makers' orders: ${((10_000 * falseAlerts) / (honestOrders - makersOrders)).toFixed(2)} in 10,000.`,
    `Price and volume alerts, which name no one: ${grouped(sum(patterns, ({ calmAlerts }) => calmAlerts))} in ${grouped(calmDays)} contract-days with no abuse.`,
    `Attempts that the market defeated, which are not counted: ${grouped(total(({ defeated }) => defeated))}.`,
  ];
}

/** Answers whether both targets were met. */
export function reportDetection({ firstSeed, seeds }: DetectionOptions): boolean {
  const trials = Array.from({ length: seeds }, (_, index) => {
    console.error(`Simulating market ${index + 1} of ${seeds}`);
    return runTrial(firstSeed + index, PLAN);
  });
  const tuned = firstSeed <= LAST_TUNING_SEED ? "Some of these were" : "None of these was";
  console.log(
    `The flow is simulated, from seeds ${firstSeed} to ${firstSeed + seeds - 1}. ${tuned} set aside for tuning.\n`,
  );
  console.log(tableOf(trials).join("\n"));
  const [entries, ms] = [sum(trials, (trial) => trial.entries), sum(trials, (trial) => trial.watchMs)];
  console.log(
    `The detectors read ${grouped(entries)} journal entries from memory, ${grouped((1000 * entries) / ms)} a second.`,
  );
  const { passed } = score(trials);
  const targets = `${LEAST_CAUGHT_PERCENT}% of each pattern caught, and under ${MOST_FALSE_IN_10_000} conduct alert in 10,000 honest orders`;
  console.log(`\n${passed ? "Met" : "Not met"}: ${targets}.`);
  return passed;
}
