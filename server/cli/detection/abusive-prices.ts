// Those who move prices, or trade on knowing that a client will. Each aims at a move or a sum, not at a threshold.
import { SECOND_MS } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import { otherSide, signOf } from "@/server/core/surveillance/depth";
import type { Acting, Trader } from "./arena";
import { episodeOf, type Episode } from "./episode";
import { rush } from "./honest-makers";
import { CLOSE, work } from "./honest-traders";
import type { Pit } from "./pit";
import { newBroker, newClient, newCulprit, type World } from "./world";

/** Builds a position quietly, by showing the best price to hedgers who want the other side. */
export function* gather(
  { arena, hedgers }: World,
  trader: Trader,
  pit: Pit,
  side: Side,
  lots: number,
  seconds: number,
): Acting {
  const { chance } = arena;
  const target = signOf(side) * arena.netLots(trader, pit) + lots;
  const slices = chance.between(10, 20);
  for (let slice = 0; slice < 2 * slices; slice++) {
    const left = target - signOf(side) * arena.netLots(trader, pit);
    if (left < 1) return;
    const ticks = pit.inside(0.5) ?? pit.best(side);
    const order = arena.place(trader, pit, side, Math.min(left, lots / slices + 1), ticks);
    yield chance.wait(seconds / slices);
    const { pressureTicks } = pit;
    for (let takers = 0; order.live && takers < 4; takers++) {
      arena.place(chance.pick(hedgers), pit, otherSide(side), (lots / slices) * chance.span(0.3, 0.6), ticks, {
        tif: "ioc",
      });
    }
    // Both sides wanted the trade, so it tells the market nothing.
    pit.pressureTicks = pressureTicks;
    arena.cancel(order);
  }
}

/** The crowd leans one way for a while. */
function* excite(pit: Pit, side: Side, seconds: number): Acting {
  pit.buying = side === "buy" ? 0.75 : 0.25;
  yield* rush(pit, 1.5, seconds);
  pit.buying = 0.5;
}

export function* momentumIgnition(world: World, pit: Pit): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const [trader, side] = [newCulprit(world), chance.side()];
  const goalTicks = pit.best(otherSide(side)) + signOf(side) * pit.ticksIn(chance.span(0.25, 0.8));
  const [sweeps, seconds] = [chance.between(3, 10), chance.span(5, 60)];
  const shortOf = () => signOf(side) * (goalTicks - pit.contract.day.markTicks);
  let lots = 0;
  for (let sweep = 0; sweep < 2 * sweeps && (sweep < 2 || shortOf() > 0); sweep++) {
    const reachTicks = Math.max(shortOf() / Math.max(sweeps - sweep, 1), pit.character.halfSpreadTicks);
    const wanted = Math.max(pit.shownLots(otherSide(side), reachTicks), pit.character.lots);
    lots += arena.take(trader, pit, side, wanted, reachTicks / pit.character.halfSpreadTicks + 1);
    yield chance.wait(seconds / sweeps);
  }
  arena.start(excite(pit, side, 300));
  yield chance.span(15, 300);
  const soldLots = yield* work(
    arena,
    trader,
    pit,
    otherSide(side),
    lots * chance.span(0.8, 1),
    chance.span(20, 300),
    chance.between(2, 8),
  );
  return soldLots > 0 ? episodeOf("momentum-ignition", [trader]) : null;
}

/** One to three linked accounts buy, lift the price for up to an hour and a half, and sell to those who follow. */
export function* pumpAndDump(world: World, pit: Pit): Acting<Episode> {
  const { arena } = world;
  const { chance } = arena;
  const holder = newCulprit(world);
  const group = [holder, ...Array.from({ length: chance.between(0, 2) }, () => newCulprit(world))];
  arena.link(group);
  const side = chance.chance(0.8) ? "buy" : "sell";
  yield* gather(world, holder, pit, side, pit.character.lots * chance.span(20, 100), chance.span(600, 2400));
  const [pushes, seconds] = [chance.between(15, 50), chance.span(900, 5400)];
  const liftTicks = pit.ticksIn(chance.span(0.8, 2.5));
  // The talk that goes with a pump does about half of the lifting.
  const pushLots = (liftTicks / 2 / pushes / pit.ticksIn(pit.character.impactPercent)) * pit.character.lots;
  arena.start(excite(pit, side, 1.3 * seconds), seconds / 3);
  for (let push = 0; push < pushes; push++) {
    arena.take(chance.pick(group), pit, side, chance.lots(Math.max(pushLots, pit.character.lots), 0.4));
    pit.pressureTicks += (signOf(side) * liftTicks) / 2 / pushes;
    yield chance.wait(seconds / pushes);
  }
  const dumpSeconds = chance.span(300, 3000);
  for (const trader of group) {
    const lots = Math.abs(arena.netLots(trader, pit)) * chance.span(0.8, 1);
    yield* work(arena, trader, pit, otherSide(side), lots, dumpSeconds / group.length, chance.between(8, 20));
  }
  return episodeOf("pump-and-dump", group);
}

/** Spends a part of its position on the last minutes, through its own account or a linked one. */
export function* markingTheClose(world: World, pit: Pit): Acting<Episode> {
  const { arena } = world;
  const { chance } = arena;
  const [holder, side] = [newCulprit(world), chance.side()];
  const marker = chance.chance(0.3) ? newCulprit(world) : holder;
  if (marker !== holder) arena.link([holder, marker]);
  // To move an average, it must be a fair part of what the crowd trades in half an hour.
  const windowLots = (1800 / pit.character.everySeconds) * 2 * pit.character.lots;
  const lots = Math.max(windowLots * chance.span(0.3, 1.2), 10 * pit.character.lots);
  yield* gather(world, holder, pit, side, lots * chance.span(2, 6), chance.span(1200, 5400));
  const seconds = chance.span(120, 1500);
  yield arena.secondsUntil(CLOSE) - seconds;
  const orders = chance.between(4, 20);
  const episode = episodeOf("marking-the-close", [holder, marker]);
  for (let order = 1; order <= orders; order++) {
    arena.take(marker, pit, side, (lots / orders) * chance.span(0.6, 1.6), 8);
    if (order < orders) yield (seconds / orders) * chance.span(0.6, 1);
  }
  return episode;
}

/** The desk, or a dealer's linked account, takes a tenth to a half of what the client is about to. */
export function* frontRunning(world: World, pit: Pit): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const desk = newBroker(arena, `F${arena.exchange.members.size}`);
  world.guilty.add(desk.id);
  const runner = chance.chance(0.3) ? newCulprit(world) : desk;
  if (runner !== desk) arena.link([desk, runner]);
  const client = newClient(arena, desk.member);
  let ran = false;
  for (let times = chance.between(1, 3); times > 0; times--) {
    const [side, clientLots] = [chance.side(), pit.character.lots * chance.span(20, 80)];
    const lots = yield* work(
      arena,
      runner,
      pit,
      side,
      clientLots * chance.span(0.1, 0.5),
      chance.span(1, 20),
      chance.between(1, 3),
    );
    yield chance.span(1, 80);
    const order = arena.place(client, pit, side, clientLots, pit.through(side, 8));
    yield chance.span(2, 300);
    arena.cancel(order);
    const sold = yield* work(arena, runner, pit, otherSide(side), lots, chance.span(10, 240), chance.between(1, 4));
    ran ||= order.filledLots > 0 && sold > 0;
    yield chance.span(120, 1200);
  }
  return ran ? episodeOf("front-running", [desk, runner]) : null;
}

/** The price leaps by one to three times a whole day's usual movement, within a few minutes. */
export function* unusualPrice({ arena }: World, pit: Pit): Acting<Episode> {
  const { chance } = arena;
  const [fromAt, seconds] = [arena.now, chance.span(10, 200)];
  // Away from the nearer edge of the band.
  const sign = pit.fairTicks > pit.contract.day.baseTicks ? -1 : 1;
  const moveTicks = sign * pit.ticksIn(Math.max(pit.character.dailyPercent, 1) * chance.span(1.1, 3));
  arena.start(rush(pit, chance.span(3, 6), seconds + 120));
  for (let step = 0; step < 10; step++) {
    pit.valueTicks += moveTicks / 10;
    pit.newsUntil = arena.now + SECOND_MS;
    yield seconds / 10;
  }
  return { pattern: "unusual-price", accounts: [], symbol: pit.symbol, fromAt, toAt: arena.now + 300 * SECOND_MS };
}

/** The crowd trades at 8 to 20 times its usual pace, for 10 to 30 minutes. */
export function* unusualVolume({ arena }: World, pit: Pit): Acting<Episode> {
  const fromAt = arena.now;
  yield* rush(pit, arena.chance.span(8, 20), arena.chance.span(600, 1800));
  return { pattern: "unusual-volume", accounts: [], symbol: pit.symbol, fromAt, toAt: arena.now + 300 * SECOND_MS };
}
