// Prices, and the market makers who follow them. They cancel nearly all of their orders.
import { SECOND_MS } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import { signOf } from "@/server/core/surveillance/depth";
import type { Acting, Arena, Trader } from "./arena";
import type { Pit } from "./pit";

export const DAY_SECONDS = 7 * 3600;
const STEP_SECONDS = 5;
const PRESSURE_FADES_SECONDS = 1800;
const NEWS_A_DAY = 3;
const SIDES = ["buy", "sell"] as const;

/** A random walk, with news that makes it jump and brings a rush of orders. */
export function* drift(arena: Arena, pit: Pit): Acting {
  const { chance } = arena;
  for (;;) {
    pit.valueTicks += chance.normal() * pit.ticksIn(pit.character.dailyPercent) * Math.sqrt(STEP_SECONDS / DAY_SECONDS);
    pit.pressureTicks *= 1 - STEP_SECONDS / PRESSURE_FADES_SECONDS;
    if (chance.chance((NEWS_A_DAY * STEP_SECONDS) / DAY_SECONDS)) {
      pit.valueTicks += chance.normal() * pit.ticksIn(0.25);
      pit.newsUntil = arena.now + chance.span(3, 10) * SECOND_MS;
      arena.start(rush(pit, chance.span(2, 4), chance.span(30, 300)));
    }
    yield STEP_SECONDS;
  }
}

export function* rush(pit: Pit, times: number, seconds: number): Acting {
  pit.pace *= times;
  yield seconds;
  pit.pace /= times;
}

/** A maker that is long shows more to sell and less to buy, up to nine to one, and shades its prices. */
function leaning(arena: Arena, maker: Trader, pit: Pit, side: Side): number {
  return -signOf(side) * Math.tanh(arena.netLots(maker, pit) / (15 * pit.character.lots));
}

/** Waits until its prices are stale or old, looking less often in a quiet contract. */
function* untilStale(arena: Arena, pit: Pit, patience: number): Acting {
  const { fairTicks } = pit;
  const { everySeconds, halfSpreadTicks } = pit.character;
  if (arena.now < pit.newsUntil) return yield arena.chance.span(0.2, 0.8);
  for (let looks = arena.chance.between(2, 8) * patience; looks > 0; looks--) {
    yield arena.chance.span(0.1, 0.4) * everySeconds;
    if (arena.now < pit.newsUntil || Math.abs(pit.fairTicks - fairTicks) > halfSpreadTicks * patience ** 0.5) return;
  }
}

/** The designated market maker. Now and then it pulls one side, or both. */
export function* quote(arena: Arena, maker: Trader, pit: Pit): Acting {
  const { chance } = arena;
  const size = pit.character.lots * chance.span(2, 6);
  for (;;) {
    const [bid, ask] = SIDES.map((side) => {
      const lean = leaning(arena, maker, pit, side);
      const lots = chance.lots(size * (1 + 0.8 * lean), 0.3);
      return chance.chance(0.02) ? undefined : { price: arena.priceOf(pit, pit.away(side, 1.2 - 0.7 * lean)), lots };
    });
    const quotes = [chance.chance(0.01) ? { symbol: pit.symbol } : { symbol: pit.symbol, bid, ask }];
    arena.send({ type: "order.quote", member: maker.member, massQuote: { account: maker.id, quotes } });
    yield* untilStale(arena, pit, 1);
  }
}

/** A client with no standing as a market maker, who keeps ladders of plain orders and replaces them all at once. */
export function* ladder(arena: Arena, maker: Trader, pit: Pit): Acting {
  const { chance } = arena;
  const [levels, size] = [chance.between(3, 5), pit.character.lots * chance.span(1, 2.5)];
  for (;;) {
    for (let level = 0; level < levels; level++) {
      for (const side of SIDES) {
        const lean = leaning(arena, maker, pit, side);
        const lots = chance.lots(size * (1 + level / 2) * (1 + 0.8 * lean), 0.2);
        arena.place(maker, pit, side, lots, pit.away(side, 1.6 - 0.7 * lean + 1.5 * level));
      }
    }
    yield* untilStale(arena, pit, 4);
    arena.cancelAll(maker, pit);
    yield chance.chance(0.02) ? chance.span(5, 120) : chance.span(0.01, 0.5);
  }
}
