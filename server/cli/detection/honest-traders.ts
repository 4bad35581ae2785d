// Traders who mean every order. Each does, for a reason of its own, part of what some pattern of abuse does.
import type { Side } from "@/server/core/matching/book";
import { otherSide, sideOf } from "@/server/core/surveillance/depth";
import type { Acting, Arena, Trader } from "./arena";
import { DAY_SECONDS, drift, ladder, quote } from "./honest-makers";
import type { Pit } from "./pit";
import type { World } from "./world";

export const CLOSE = "17:00:00";

/** Takes at once, or rests and may then be repriced or given up. */
export function* ordinaryOrder(arena: Arena, trader: Trader, pit: Pit, side: Side, lots: number): Acting {
  const { chance } = arena;
  if (chance.chance(0.4)) return void arena.take(trader, pit, side, lots, chance.between(0, 4));
  const terms = lots >= 20 && chance.chance(0.3) ? { disclosedLots: Math.ceil(lots / chance.between(2, 8)) } : {};
  const order = arena.place(trader, pit, side, lots, pit.away(side, chance.span(0.3, 10)), terms);
  do {
    yield chance.span(5, 1200);
    if (chance.chance(0.6)) return arena.cancel(order);
    arena.move(order, pit, pit.away(side, chance.span(0.3, 3) - 1));
  } while (order.live);
}

/** Twice as busy at the open and the close as at midday. */
function* crowd({ arena, crowd, hedgers }: World, pit: Pit): Acting {
  const { chance } = arena;
  for (;;) {
    const fromMidday = (2 * arena.secondsUntil(CLOSE)) / DAY_SECONDS - 1;
    // A long wait is drawn again, so that a rush takes hold at once.
    const pace = pit.pace * (0.75 + 0.75 * fromMidday ** 2);
    const wait = chance.wait(pit.character.everySeconds / pace);
    yield Math.min(wait, 20);
    if (wait > 20) continue;
    const [trader, size] = chance.chance(0.12) ? [chance.pick(hedgers), 2.5] : [chance.favourite(crowd), 1];
    const side = chance.chance(pit.buying) ? "buy" : "sell";
    arena.start(ordinaryOrder(arena, trader, pit, side, chance.lots(size * pit.character.lots)));
  }
}

/** Trades out of some lots within about this time. */
export function* work(
  arena: Arena,
  trader: Trader,
  pit: Pit,
  side: Side,
  lots: number,
  seconds: number,
  slices: number,
): Acting<number> {
  let left = Math.round(lots);
  for (let slice = 0; left > 0 && slice < 3 * slices; slice++) {
    left -= arena.take(trader, pit, side, Math.min(left, (lots / slices) * arena.chance.span(0.6, 1.6)));
    if (left > 0) yield arena.chance.wait(seconds / slices);
  }
  return Math.round(lots) - left;
}

/** Chases the latest move, and gets out within the hour. Brokers' own desks trade the same way. */
function* followTrend(arena: Arena, trader: Trader, pit: Pit, roundsADay: number): Acting {
  const { chance } = arena;
  for (;;) {
    yield chance.wait(DAY_SECONDS / roundsADay);
    const before = pit.fairTicks;
    yield chance.span(20, 300);
    const side = sideOf(pit.fairTicks - before);
    const lots = arena.take(trader, pit, side, chance.lots(2.5 * pit.character.lots, 0.7));
    yield chance.span(30, 3000);
    yield* work(arena, trader, pit, otherSide(side), lots, 60, chance.between(1, 3));
  }
}

/** A large order: swept, worked for hours or into the close, shown as a block and perhaps given up, or pegged. */
function* largeOrder({ arena, hedgers, desks }: World, pit: Pit): Acting {
  const { chance } = arena;
  const [trader, side, lots] = [chance.pick(hedgers), chance.side(), pit.character.lots * chance.span(10, 60)];
  const way = chance.between(1, 5);
  if (way === 1) {
    arena.take(trader, pit, side, lots, 8);
    // The broker's desk has seen the order trade, and may follow it.
    yield chance.span(1, 60);
    const desk = desks.find(({ member }) => member === trader.member);
    if (desk && chance.chance(0.3)) yield* ordinaryOrder(arena, desk, pit, side, chance.lots(3 * pit.character.lots));
  } else if (way <= 3) {
    const seconds = way === 2 ? chance.span(600, 7200) : Math.max(arena.secondsUntil(CLOSE), 60);
    yield* work(arena, trader, pit, side, lots, seconds, chance.between(8, 40));
  } else if (way === 4) {
    const block = arena.place(trader, pit, side, lots, pit.away(side, chance.span(1, 6)));
    yield chance.span(10, 1200);
    arena.cancel(block);
  } else {
    const pegged = arena.place(trader, pit, side, lots / 3, pit.away(side, 3));
    for (let moves = chance.span(50, 900); pegged.live && moves > 0; moves--) {
      yield chance.span(1, 10);
      arena.move(pegged, pit, pit.away(side, chance.span(1, 3)));
    }
    arena.cancel(pegged);
  }
}

/** Sets a day's honest trading going in one contract, from the opening auction on. */
export function startHonestDay(world: World, pit: Pit): void {
  const { arena, makers, dayTraders, desks } = world;
  const { chance } = arena;
  const { everySeconds, lots } = pit.character;
  Object.assign(pit, { pace: 1, buying: 0.5 });
  for (let order = 0; order < 600 / everySeconds; order++) {
    const side = chance.side();
    arena.place(chance.favourite(world.crowd), pit, side, chance.lots(lots), pit.away(side, 3 * chance.normal()));
  }
  const opens = arena.secondsUntil("10:00:00");
  const ordersADay = DAY_SECONDS / everySeconds;
  const [quoter, ...others] = makers;
  const actings = [
    drift(arena, pit),
    crowd(world, pit),
    ...(quoter ? [quote(arena, quoter, pit)] : []),
    ...others.slice(0, everySeconds < 30 ? 2 : 1).map((maker) => ladder(arena, maker, pit)),
    ...[...dayTraders, ...desks].map((trader) => followTrend(arena, trader, pit, ordersADay / 200)),
  ];
  for (const acting of actings) arena.start(acting, opens);
  for (let at = chance.wait(80 * everySeconds); at < DAY_SECONDS; at += chance.wait(80 * everySeconds)) {
    arena.start(largeOrder(world, pit), opens + at);
  }
}
