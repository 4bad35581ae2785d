// The months before the days that are traded in full. They give accounts a past, and hold the spot polls.
import type { Side } from "@/server/core/matching/book";
import { otherSide, signOf } from "@/server/core/surveillance/depth";
import type { WatchedEntry } from "@/server/core/surveillance/watch";
import type { Trader } from "./arena";
import { episodeOf, type Episode } from "./episode";
import type { Pit } from "./pit";
import { listFuture, newClient, newCulprit, type World } from "./world";

const DAYS = 110;
/** Sleepers last trade in the first of these days, and polls are held in the last. */
const SLEEPERS_DAYS = 45;
const POLLED_DAYS = 15;
const HONEST_PANELLISTS = 10;

interface Panellist {
  id: string;
  /** Its town's usual difference from the market, as a percentage. */
  local: number;
  /** A crooked one leans by about `percent` in this share of the polls from `fromDay` on. */
  leaning?: { side: Side; percent: number; share: number; fromDay: number };
}

export interface Past {
  /** Accounts that have not traded for three to five months. */
  sleepers: Trader[];
  episodes: Episode[];
  entries: WatchedEntry[];
}

function deal({ arena }: World, pit: Pit, trader: Trader, other: Trader, side: Side, lots: number): void {
  arena.place(other, pit, otherSide(side), lots, pit.fairTicks);
  arena.place(trader, pit, side, lots, pit.fairTicks, { tif: "ioc" });
  pit.pressureTicks = 0;
}

/** Half of the honest panellists are linked to a hedger, as the trade's own people would be. */
function seatPanel(world: World, pit: Pit, crooks: number, episodes: Episode[]): Panellist[] {
  const { arena, hedgers } = world;
  const { chance } = arena;
  return Array.from({ length: HONEST_PANELLISTS + crooks }, (_, place) => {
    const panellist = { id: `P${place}`, local: 0.3 * chance.normal() };
    const crooked = place >= HONEST_PANELLISTS;
    if (!crooked && place % 2 === 0) return panellist;
    const [trader, side] = [crooked ? newCulprit(world) : newClient(arena), chance.side()];
    arena.link([trader, { kind: "panellist", id: panellist.id }]);
    deal(world, pit, trader, chance.pick(hedgers), side, chance.span(10, 100));
    if (!crooked) return panellist;
    episodes.push(episodeOf("biased-poll", [trader]));
    const fromDay = DAYS - chance.between(6, POLLED_DAYS);
    return { ...panellist, leaning: { side, percent: chance.span(1.5, 5), share: chance.span(0.7, 1), fromDay } };
  });
}

function poll({ arena }: World, pit: Pit, panel: Panellist[], day: number): void {
  const { chance } = arena;
  const quotes = panel.map(({ id, local, leaning }) => {
    const leans = leaning && day >= leaning.fromDay && chance.chance(leaning.share);
    const lean = leans ? signOf(leaning.side) * leaning.percent * chance.span(0.8, 1.25) : 0;
    // Anyone may be out of touch for a day.
    const error = chance.normal() * (chance.chance(0.03) ? 2 : 0.35);
    return { panellist: id, price: arena.priceOf(pit, pit.fairTicks + pit.ticksIn(local + lean + error)) };
  });
  const { commodity } = pit.contract.spec;
  arena.arrange({
    type: "price.publish-spot",
    commodity,
    date: arena.exchange.date,
    basis: { method: "poll", round: 1, quotes },
  });
}

export function passQuietMonths(world: World, sleeperCount: number, crooks: number): Past {
  const { arena } = world;
  const { chance } = arena;
  const pit = listFuture(arena, "CPO", { symbol: "CPO-PAST" }, 300, "sparse");
  const sleepers = Array.from({ length: sleeperCount }, () => ({
    trader: newClient(arena),
    day: chance.between(0, SLEEPERS_DAYS),
  }));
  const regulars = [...world.crowd, ...world.hedgers, ...world.dayTraders, ...world.desks, ...world.makers];
  const past: Past = { sleepers: sleepers.map(({ trader }) => trader), episodes: [], entries: [] };
  let panel: Panellist[] = [];
  for (let day = 0; day < DAYS; day++) {
    arena.runUntil("11:00:00");
    const polled = day - (DAYS - POLLED_DAYS);
    if (polled === 0) panel = seatPanel(world, pit, crooks, past.episodes);
    const awake = [
      ...sleepers.flatMap((sleeper) => (sleeper.day === day ? sleeper.trader : [])),
      ...regulars.filter((_, place) => place % POLLED_DAYS === polled),
    ];
    for (const trader of awake)
      deal(
        world,
        pit,
        trader,
        chance.pick(world.hedgers.filter((other) => other !== trader)),
        chance.side(),
        chance.lots(4),
      );
    if (polled >= 0) poll(world, pit, panel, day);
    past.entries.push(...arena.closeDay());
  }
  return past;
}
