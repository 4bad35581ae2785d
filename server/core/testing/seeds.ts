// Property tests use one fixed seed, so a run never differs from the last. HAAT_SEED and HAAT_RUNS widen the search.
import fc from "fast-check";

const DEFAULT_SEED = 20270110;

/** fast-check's settings. On a failure it prints the seed, which HAAT_SEED replays. */
export function runs(usualCount) {
  const { HAAT_SEED, HAAT_RUNS } = process.env;
  return {
    seed: Number(HAAT_SEED ?? DEFAULT_SEED),
    numRuns: usualCount * Number(HAAT_RUNS ?? 1),
    includeErrorInReport: true,
  };
}

export const rollArbitrary = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })));

/** One roll for each step. A step's meaning depends on all before it, so shrinking would take long and gain little. */
export function rollsArbitrary(length) {
  const rolls = fc.noShrink(fc.array(rollArbitrary, { minLength: length, maxLength: length }));
  return rolls.map((drawn) => Object.assign(drawn, { [fc.toStringMethod]: () => `${length} rolls` }));
}

/** Turns one roll into as many choices as a step needs, by the Lehmer recurrence. */
export class Dice {
  constructor(private state) {}

  below(limit) {
    this.state = (this.state * 48271) % (2 ** 31 - 1);
    return Math.floor((this.state / 2 ** 31) * limit);
  }

  between(low, high) {
    return low + this.below(high - low + 1);
  }

  percent(chance) {
    return this.below(100) < chance;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** A key of the table, as often as its weight says. */
  weighted(weights) {
    const entries = Object.entries(weights);
    let left = this.below(entries.reduce((total, [, weight]) => total + weight, 0));
    return entries.find(([, weight]) => (left -= weight) < 0)[0];
  }
}
