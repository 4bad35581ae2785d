// The auditor's own arithmetic, in whole paisa. It borrows none from the core.

export const paisaOf = (taka) => Math.round(taka * 100) + 0;
export const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);

/** To the nearest paisa, or down. */
export function percentOf(paisa, percent, down = false) {
  const [whole, fraction = ""] = percent.split(".");
  const [product, divisor] = [BigInt(paisa) * BigInt(whole + fraction), 100n * 10n ** BigInt(fraction.length)];
  return Number((product + (down ? 0n : divisor / 2n)) / divisor);
}

export const balanceOf = ({ balances }, book, holder = "exchange") => Number(balances[`${book} ${holder}`] ?? 0n);

/** Totals by name, in which nothing and zero are the same. */
export class Tally extends Map {
  add(name, amount) {
    const total = this.of(name) + Number(amount);
    if (total === 0) this.delete(name);
    else this.set(name, total);
    return this;
  }

  of(name) {
    return this.get(name) ?? 0;
  }

  static from(pairs) {
    return pairs.reduce((tally, [name, amount]) => tally.add(name, amount), new Tally());
  }

  /** Throws, naming each total in which the other differs. */
  expect(other, what) {
    const wrong = [...new Set([...this.keys(), ...other.keys()])].filter((name) => this.of(name) !== other.of(name));
    const told = wrong.map((name) => `${name} is ${other.of(name)}, and should be ${this.of(name)}`);
    if (wrong.length > 0) throw new Error(`${what}: ${told.join("; ")}`);
  }
}
