export const grouped = (count: number) => Math.round(count).toLocaleString("en-US");

export function print(label: string, text: string): void {
  console.log(`${label.padEnd(19)}${text}`);
}

export const secondsSince = (startedAt: number) => (performance.now() - startedAt) / 1000;

/** By nearest rank, so it is always one of the values. */
export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(Math.ceil((values.length * percent) / 100) - 1, 0)] ?? NaN;
}
