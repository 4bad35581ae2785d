/** Stops on a broken invariant. A user's mistake is a refusal, never an assertion. */
export function assert(condition: unknown, invariant: string): asserts condition {
  if (!condition) throw new Error(`Broken invariant: ${invariant}`);
}
