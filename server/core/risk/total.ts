/** A sum of paisa across accounts. It is exact at any size, and costs no more than a number while it fits in one. */
export class Total {
  private recent = 0;
  private carried: bigint | null = null;

  add(paisa: number): void {
    const sum = this.recent + paisa;
    if (Number.isSafeInteger(sum)) this.recent = sum;
    else this.addLarge(BigInt(paisa));
  }

  addLarge(paisa: bigint): void {
    const sum = this.paisa + paisa;
    const fits = Number.isSafeInteger(Number(sum));
    this.recent = fits ? Number(sum) : 0;
    this.carried = fits ? null : sum;
  }

  get paisa(): bigint {
    return (this.carried ?? 0n) + BigInt(this.recent);
  }

  /** The sum itself, or Infinity if it has outgrown a number. */
  get atMost(): number {
    return this.carried === null ? this.recent : Infinity;
  }
}
