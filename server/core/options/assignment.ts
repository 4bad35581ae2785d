import { drawnNumber } from "../draws";

/**
 * Shares the exercised lots among the writers in proportion to their short lots, rounded down. The lots left over go
 * one each to the largest remainders, and among equal remainders to the lowest numbers drawn from the seed.
 */
export function assign(
  shortLots: ReadonlyMap<string, number>,
  exercisedLots: number,
  seed: string,
): Map<string, number> {
  const openLots = [...shortLots.values()].reduce((total, lots) => total + BigInt(lots), 0n);
  const shares = [...shortLots].map(([account, lots]) => {
    const share = BigInt(lots) * BigInt(exercisedLots);
    return { account, lots: Number(share / openLots), remainder: share % openLots, drawn: drawnNumber(seed, account) };
  });
  const leftOver = exercisedLots - shares.reduce((total, { lots }) => total + lots, 0);
  shares.sort((a, b) => Number(b.remainder - a.remainder || a.drawn - b.drawn));
  return new Map(shares.map(({ account, lots }, place) => [account, place < leftOver ? lots + 1 : lots]));
}
