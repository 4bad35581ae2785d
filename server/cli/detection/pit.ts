import type { Contract } from "@/server/core/contracts/contract";
import type { Side } from "@/server/core/matching/book";
import { otherSide, signOf } from "@/server/core/surveillance/depth";

export interface Character {
  /** The median order, and the mean seconds between the crowd's orders. */
  lots: number;
  everySeconds: number;
  halfSpreadTicks: number;
  dailyPercent: number;
  /** How far taking one median order moves what traders think it is worth. */
  impactPercent: number;
}

/** One contract, and what its traders believe about it. */
export class Pit {
  valueTicks: number;
  /** What recent buying and selling have added to the value. It fades. */
  pressureTicks = 0;
  /** The crowd's pace as a multiple of its usual, and its chance of buying. */
  pace = 1;
  buying = 0.5;
  /** Market makers hurry until then. */
  newsUntil = 0;

  constructor(
    readonly contract: Contract,
    readonly character: Character,
  ) {
    this.valueTicks = contract.day.baseTicks;
  }

  get symbol(): string {
    return this.contract.symbol;
  }

  get fairTicks(): number {
    return Math.round(this.valueTicks + this.pressureTicks);
  }

  ticksIn(percent: number): number {
    return (this.valueTicks * percent) / 100;
  }

  /** This many half-spreads from the fair price, on the side's own side of it. */
  away(side: Side, halfSpreads: number): number {
    return this.fairTicks - signOf(side) * Math.round(halfSpreads * this.character.halfSpreadTicks);
  }

  best(side: Side): number {
    return this.contract.book.own(side).best?.priceTicks ?? this.away(side, 2);
  }

  /** A price that no one else bids or offers, if the spread has room. `share` is how far it is from the bid. */
  inside(share: number): number | null {
    const [bid, ask] = [this.best("buy"), this.best("sell")];
    return ask - bid < 2 ? null : bid + 1 + Math.round(share * (ask - bid - 2));
  }

  /** A limit that reaches this many half-spreads past the best price on the other side. */
  through(side: Side, halfSpreads: number): number {
    return this.best(otherSide(side)) + signOf(side) * Math.round(halfSpreads * this.character.halfSpreadTicks);
  }

  /** What a side shows from its best price to this many ticks behind it. */
  shownLots(side: Side, withinTicks: number): number {
    const best = this.best(side);
    let lots = 0;
    for (const { priceTicks, shownLots } of this.contract.book.own(side).orders()) {
      if (Math.abs((priceTicks ?? best) - best) > withinTicks) break;
      lots += shownLots;
    }
    return lots;
  }
}
