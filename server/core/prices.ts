import { Exact, scaledToDecimal } from "./formats/decimals";

const ZERO = 48;
const POINT = 46;
const MINUS = 45;
const REMEMBERED_PRICES = 1024;

/** Converts between a contract's decimal prices and signed whole ticks, exactly. */
export class PriceScale {
  readonly decimals: number;
  /** The tick as a whole number of 10^-decimals. */
  private readonly tickUnits: number;
  /** The day's orders use the same few prices over and over. Each is kept at the low bits of its ticks. */
  private written: { ticks: Float64Array; prices: string[] } | null = null;

  constructor(readonly tick: string) {
    this.decimals = new Exact(tick).decimalPlaces();
    this.tickUnits = new Exact(tick).times(10 ** this.decimals).toNumber();
  }

  /** Null when the price falls between ticks. This is on the order path, so it reads the digits itself. */
  toTicks(price: string): number | null {
    const negative = price.charCodeAt(0) === MINUS;
    let units = 0;
    let decimalsLeft = this.decimals;
    let pastPoint = false;
    for (let index = negative ? 1 : 0; index < price.length; index++) {
      const code = price.charCodeAt(index);
      if (code === POINT) {
        pastPoint = true;
      } else if (!pastPoint || decimalsLeft > 0) {
        units = units * 10 + code - ZERO;
        if (pastPoint) decimalsLeft--;
      } else if (code !== ZERO) {
        return null;
      }
    }
    for (; decimalsLeft > 0; decimalsLeft--) units *= 10;
    if (units % this.tickUnits !== 0) return null;
    return negative ? 0 - units / this.tickUnits : units / this.tickUnits;
  }

  nearestTicks(price: string): number {
    return new Exact(price).dividedBy(this.tick).round().toNumber() + 0;
  }

  toPrice(ticks: number): string {
    const written = (this.written ??= {
      ticks: new Float64Array(REMEMBERED_PRICES).fill(NaN),
      prices: new Array<string>(REMEMBERED_PRICES).fill(""),
    });
    const slot = ticks & (REMEMBERED_PRICES - 1);
    if (written.ticks[slot] !== ticks) {
      written.ticks[slot] = ticks;
      written.prices[slot] = scaledToDecimal(ticks * this.tickUnits, this.decimals);
    }
    return written.prices[slot] ?? "";
  }

  toPriceOrNull(ticks: number | null): string | null {
    return ticks === null ? null : this.toPrice(ticks);
  }
}
