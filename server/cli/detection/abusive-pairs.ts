// Those who trade with each other by arrangement. Each gives null if the market never let its trades meet.
import type { Side } from "@/server/core/matching/book";
import { otherSide } from "@/server/core/surveillance/depth";
import type { Acting, Arena, Trader } from "./arena";
import { episodeOf, type Episode } from "./episode";
import { ordinaryOrder } from "./honest-traders";
import type { Pit } from "./pit";
import { newCulprit, type World } from "./world";

/** One rests inside the spread and the other takes it. Strangers may get there first, and then the two try again. */
function* pass(arena: Arena, pit: Pit, seller: Trader, buyer: Trader, lots: number, share?: number): Acting<boolean> {
  const { chance } = arena;
  for (let attempt = 0; attempt < 8; attempt++) {
    const ticks = pit.inside(share ?? chance.next());
    if (ticks !== null) {
      const side: Side = chance.side();
      const [first, second] = side === "sell" ? [seller, buyer] : [buyer, seller];
      // Sizes are varied a little, so as not to look alike.
      const resting = arena.place(first, pit, side, lots * chance.span(0.92, 1.08), ticks);
      yield chance.span(0.1, 20);
      if (resting.live)
        arena.place(second, pit, otherSide(side), lots * chance.span(0.92, 1.08), ticks, { tif: "ioc" });
      yield chance.span(0.5, 5);
      arena.cancel(resting);
      if (2 * (resting.met.get(second.id) ?? 0) > lots) return true;
    }
    yield chance.span(3, 30);
  }
  return false;
}

/** Some ordinary trading, as cover. */
function mingle(arena: Arena, pit: Pit, traders: readonly Trader[]): void {
  const { chance } = arena;
  for (const trader of traders.filter(() => chance.chance(0.5))) {
    arena.start(ordinaryOrder(arena, trader, pit, chance.side(), chance.lots(pit.character.lots)), chance.span(1, 600));
  }
}

export function* washTrade(world: World, pit: Pit): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const pair = [newCulprit(world), newCulprit(world)] as const;
  arena.link(pair);
  mingle(arena, pit, pair);
  let [seller, buyer] = pair;
  let passed = false;
  for (let legs = chance.between(1, 8); legs > 0; legs--, [seller, buyer] = [buyer, seller]) {
    if (yield* pass(arena, pit, seller, buyer, pit.character.lots * chance.span(1, 20))) passed = true;
    yield chance.span(5, 600);
  }
  return passed ? episodeOf("wash-trade", pair) : null;
}

/** Three to six accounts that have nothing in common, for one to four rounds. */
export function* circularTrading(world: World, pit: Pit): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const ring = Array.from({ length: chance.between(3, 6) }, () => newCulprit(world));
  mingle(arena, pit, ring);
  let closed = false;
  for (let rounds = chance.between(1, 4); rounds > 0; rounds--) {
    const lots = pit.character.lots * chance.span(3, 25);
    let whole = true;
    for (const [index, seller] of ring.entries()) {
      if (!(yield* pass(arena, pit, seller, ring[(index + 1) % ring.length] ?? seller, lots))) whole = false;
      yield chance.span(5, 400);
    }
    closed ||= whole;
  }
  return closed ? episodeOf("circular-trading", ring) : null;
}

/** Sells near the bid and buys back near the offer, in whatever size moves the sum that the two have agreed. */
export function* reversal(world: World, pit: Pit): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const [loser, gainer] = [newCulprit(world), newCulprit(world)];
  const { day } = pit.contract;
  let moved = false;
  for (let rounds = chance.between(1, 3); rounds > 0; rounds--) {
    const lotPaisa = 2 * pit.character.halfSpreadTicks * day.tickValuePaisa;
    const lots = Math.min((100 * chance.span(30_000, 500_000)) / lotPaisa, 40 * pit.character.lots);
    if (!(yield* pass(arena, pit, loser, gainer, lots, 0))) continue;
    const cheapTicks = day.markTicks;
    yield chance.span(5, 3000);
    // They wait for a price that moves money the right way.
    for (let waits = 0; waits < 30 && pit.best("sell") - cheapTicks < 1.5 * pit.character.halfSpreadTicks; waits++)
      yield 60;
    if ((yield* pass(arena, pit, gainer, loser, lots, 1)) && day.markTicks > cheapTicks) moved = true;
  }
  return moved ? episodeOf("reversal", [loser, gainer]) : null;
}
