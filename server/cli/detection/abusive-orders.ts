// Those who abuse the order book. Sizes follow from what the book shows, and times from how fast people and programs act.
import { otherSide, signOf } from "@/server/core/surveillance/depth";
import type { Acting, Placed } from "./arena";
import { episodeOf, type Episode } from "./episode";
import { ordinaryOrder } from "./honest-traders";
import type { Pit } from "./pit";
import { newCulprit, type World } from "./world";

/** Shows from as much again to four times what a side has, until its real order on the other side has traded. */
export function* bait(world: World, pit: Pit, pattern: "spoofing" | "layering"): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const { halfSpreadTicks, lots: usual } = pit.character;
  const trader = newCulprit(world);
  const shower = chance.chance(0.3) ? newCulprit(world) : trader;
  if (shower !== trader) arena.link([trader, shower]);
  let side = chance.side();
  let worked = false;
  for (let cycles = chance.between(1, 5); cycles > 0; cycles--, side = chance.chance(0.7) ? otherSide(side) : side) {
    const sign = signOf(side);
    const lots = Math.max(pit.shownLots(side, 8 * halfSpreadTicks), 10 * usual) * chance.span(1, 4);
    const meantLots = Math.min(chance.lots(2 * usual, 0.6), lots / 4);
    const meant = arena.place(
      trader,
      pit,
      otherSide(side),
      meantLots,
      pit.inside(side === "buy" ? 1 : 0) ?? pit.best(otherSide(side)),
    );
    const layers = pattern === "spoofing" ? 1 : chance.between(3, 7);
    const [nearest, gap] = [
      pit.best(side) - sign * chance.between(0, Math.ceil(halfSpreadTicks)),
      chance.between(1, 2),
    ];
    const shown: Placed[] = [];
    for (let layer = 0; layer < layers; layer++) {
      yield chance.span(0.05, 1);
      shown.push(arena.place(shower, pit, side, (lots / layers) * chance.span(0.7, 1.4), nearest - sign * layer * gap));
    }
    const unbaitedLots = meant.filledLots;
    // Others see the weight, and some trade ahead of it.
    for (let misled = chance.between(1, 3); misled > 0; misled--) {
      const order = ordinaryOrder(arena, chance.favourite(world.crowd), pit, side, chance.lots(usual));
      arena.start(order, chance.span(0.5, 20));
    }
    pit.pressureTicks += sign * halfSpreadTicks;
    for (let patience = chance.span(8, 60); patience > 0 && meant.live; patience--) yield 1;
    if (meant.filledLots > unbaitedLots && shown.every(({ live }) => live)) worked = true;
    yield chance.span(0.05, 15);
    // Some first move their orders out of harm's way.
    const retreats = chance.chance(0.2);
    for (const order of shown) {
      if (retreats) arena.move(order, pit, pit.away(side, 40));
      else arena.cancel(order);
      yield chance.span(0.01, 0.5);
    }
    pit.pressureTicks -= sign * halfSpreadTicks;
    arena.cancel(meant);
    yield chance.span(5, 300);
    for (const order of shown) arena.cancel(order);
  }
  return worked ? episodeOf(pattern, [trader, shower]) : null;
}

/** Bursts of 25 to 300 messages a second, on one side or both. */
export function* quoteStuffing(world: World, pit: Pit): Acting<Episode> {
  const { arena } = world;
  const { chance } = arena;
  const trader = newCulprit(world);
  const onlySide = chance.chance(0.5) ? chance.side() : null;
  for (let bursts = chance.between(1, 3); bursts > 0; bursts--) {
    const gap = 1 / chance.span(25, 300);
    const standing: Placed[] = [];
    const depth = chance.between(0, 3);
    for (let orders = chance.span(60, 500); orders > 0; orders--) {
      const side = onlySide ?? chance.side();
      standing.push(
        arena.place(trader, pit, side, chance.between(1, 2), pit.best(side) - signOf(side) * chance.between(1, 6)),
      );
      yield chance.wait(gap);
      for (const order of standing.splice(0, standing.length - depth)) arena.cancel(order);
      yield chance.wait(gap);
    }
    arena.cancelAll(trader, pit);
    yield chance.span(10, 600);
  }
  return episodeOf("quote-stuffing", [trader]);
}

/** Feels out the book for an hour or two with orders that are not meant to trade, and trades a little. */
export function* orderToTrade(world: World, pit: Pit): Acting<Episode> {
  const { arena } = world;
  const { chance } = arena;
  const trader = newCulprit(world);
  const orders = chance.span(600, 2500);
  const [gap, trades] = [chance.span(1800, 7200) / orders, chance.between(0, 4)];
  for (let sent = 0; sent < orders; sent++) {
    const side = chance.side();
    const order = arena.place(
      trader,
      pit,
      side,
      chance.lots(pit.character.lots),
      pit.best(side) - signOf(side) * chance.span(3, 12) * pit.character.halfSpreadTicks,
    );
    yield chance.wait(gap / 2);
    arena.cancel(order);
    if (chance.chance(trades / orders)) arena.take(trader, pit, side, 1, 0);
    yield chance.wait(gap / 2);
  }
  return episodeOf("order-to-trade", [trader]);
}
