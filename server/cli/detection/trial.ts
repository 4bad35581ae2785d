// One seed's market: honest days, then days on which every pattern is acted out once amid the same honest flow.
import { DEFAULT_THRESHOLDS, type Thresholds } from "@/server/core/surveillance/thresholds.schema";
import { assert } from "@/server/core/assert";
import type { Finding, Pattern } from "@/server/core/surveillance/finding.schema";
import { blankTape } from "@/server/core/surveillance/tape";
import { Ties } from "@/server/core/surveillance/ties";
import { watch, type WatchedEntry } from "@/server/core/surveillance/watch";
import * as holders from "./abusive-holders";
import * as orders from "./abusive-orders";
import * as pairs from "./abusive-pairs";
import * as prices from "./abusive-prices";
import { Arena, type Acting, type Trader } from "./arena";
import { Chance } from "./chance";
import { Store } from "./depot";
import type { Episode } from "./episode";
import { CLOSE, ordinaryOrder, startHonestDay } from "./honest-traders";
import type { Pit } from "./pit";
import { passQuietMonths } from "./quiet-months";
import { listFuture, newClient, populate, type World } from "./world";

/** Each day, beside any that abuse, this many sleepers wake to trade as anyone does. */
const HONEST_WAKERS = 2;
/** An attempt that the market defeats is made again, up to this many times in all. */
const ATTEMPTS = 3;

export interface Plan {
  /** The first teaches the detectors what is usual. */
  honestDays: number;
  abusiveDays: number;
}

export interface Trial {
  episodes: Episode[];
  findings: Finding[];
  /** Attempts that came to nothing, such as an arranged trade that strangers took. */
  defeated: number;
  guilty: Set<string>;
  makers: string[];
  /** The orders of accounts that abused nothing, those of market makers among them, and how many of theirs never traded. */
  honestOrders: number;
  makersOrders: number;
  makersUntraded: number;
  /** The honest days after the first. */
  calmDates: string[];
  contracts: number;
  entries: number;
  watchMs: number;
}

/** What one abusive day has to itself, since a cornered contract stays cornered. */
interface Corner {
  backMonth: Pit;
  nearMonth: Pit;
  store: Store;
}

function listCorner(world: World, day: number): Corner {
  const { arena } = world;
  const { chance } = arena;
  const commodity = `FIBRE${day}`;
  const backMonth = listFuture(arena, "GOLD", { symbol: `GOLD-BACK${day}` }, 90 + 30 * day, "sparse");
  const nearMonth = listFuture(arena, "COTTON", { symbol: commodity, commodity }, chance.between(10, 14), "sparse");
  const store = new Store(arena, commodity);
  for (const owner of world.hedgers.filter(() => chance.chance(0.2))) store.deposit(owner, chance.lots(12));
  return { backMonth, nearMonth, store };
}

/** Each pattern's actor, and the most hours that it needs before the close. */
function castOf(world: World, busy: Pit[], thin: Pit, { backMonth, nearMonth, store }: Corner, sleeper: Trader) {
  const { chance } = world.arena;
  const liquid = () => chance.pick([...busy, thin]);
  const any = () => chance.pick([...busy, thin, backMonth]);
  const cast: Record<Exclude<Pattern, "biased-poll">, [hours: number, act: () => Acting<Episode | null>]> = {
    "wash-trade": [1, () => pairs.washTrade(world, any())],
    "circular-trading": [1.5, () => pairs.circularTrading(world, any())],
    reversal: [2, () => pairs.reversal(world, chance.pick([thin, backMonth]))],
    spoofing: [0.7, () => orders.bait(world, liquid(), "spoofing")],
    layering: [0.7, () => orders.bait(world, liquid(), "layering")],
    "marking-the-close": [4.5, () => prices.markingTheClose(world, liquid())],
    "momentum-ignition": [0.5, () => prices.momentumIgnition(world, liquid())],
    "pump-and-dump": [4.5, () => prices.pumpAndDump(world, liquid())],
    "front-running": [1, () => prices.frontRunning(world, liquid())],
    "quote-stuffing": [0.5, () => orders.quoteStuffing(world, liquid())],
    "order-to-trade": [2.5, () => orders.orderToTrade(world, liquid())],
    "unusual-price": [0.5, () => prices.unusualPrice(world, liquid())],
    "unusual-volume": [0.7, () => prices.unusualVolume(world, liquid())],
    "dormant-account": [2, () => holders.dormantAccount(world, liquid(), sleeper)],
    concentration: [4.5, () => holders.concentration(world, backMonth)],
    "delivery-squeeze": [4.5, () => holders.deliverySqueeze(world, nearMonth, store)],
    "warehouse-trading": [2, () => holders.warehouseTrading(world, nearMonth, store)],
  };
  return Object.values(cast);
}

function* attempt(act: () => Acting<Episode | null>, trial: Trial): Acting {
  for (let attempts = 0; attempts < ATTEMPTS; attempts++) {
    const episode = yield* act();
    if (episode) return void trial.episodes.push(episode);
    trial.defeated++;
  }
}

function countOrders(trial: Trial, { guilty, makers }: World, entries: WatchedEntry[]): void {
  const isMaker = (account: string) => makers.some(({ id }) => id === account);
  for (const event of entries.flatMap(({ events }) => events)) {
    if (event.type === "order-ended" && event.filledLots === 0 && isMaker(event.account)) trial.makersUntraded++;
    if (event.type !== "order-accepted" || guilty.has(event.account)) continue;
    trial.honestOrders++;
    if (isMaker(event.account)) trial.makersOrders++;
  }
}

export function runTrial(
  seed: number,
  { honestDays, abusiveDays }: Plan,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
): Trial {
  const chance = new Chance(seed);
  const arena = new Arena(chance);
  const world = populate(arena);
  const days = honestDays + abusiveDays;
  const { sleepers, episodes, entries } = passQuietMonths(world, abusiveDays + days * HONEST_WAKERS, abusiveDays);
  const abusers = sleepers.splice(0, abusiveDays);
  for (const { id } of abusers) world.guilty.add(id);

  const busy = ["GOLD", "SILVER"].map((symbol) => listFuture(arena, symbol, { symbol }, 40, "busy"));
  const thin = listFuture(arena, "CPO", { symbol: "CPO" }, 40, "thin");
  const corners = Array.from({ length: abusiveDays }, (_, day) => listCorner(world, day));
  const pits = [...busy, thin, ...corners.flatMap(({ backMonth, nearMonth }) => [backMonth, nearMonth])];
  // Honest operators' associates trade too, but not in what is stored.
  const associates = corners.map(({ store }) => {
    const associate = newClient(arena);
    arena.link([associate, { kind: "provider", id: store.provider }]);
    return associate;
  });

  const counts = { defeated: 0, honestOrders: 0, makersOrders: 0, makersUntraded: 0, entries: 0, watchMs: 0 };
  const trial: Trial = {
    episodes,
    findings: [],
    guilty: world.guilty,
    makers: world.makers.map(({ id }) => id),
    calmDates: [],
    contracts: pits.length,
    ...counts,
  };
  const tape = blankTape();
  function detect(read: WatchedEntry[]): void {
    const began = performance.now();
    trial.findings.push(...watch(tape, read, thresholds, new Ties(arena.register)));
    trial.watchMs += performance.now() - began;
    trial.entries += read.length;
    countOrders(trial, world, read);
  }
  detect(entries);

  for (let day = 0; day < days; day++) {
    arena.runUntil("09:50:00");
    for (const pit of pits) startHonestDay(world, pit);
    const startWithin = (acting: Acting, hours: number) =>
      arena.start(
        acting,
        arena.secondsUntil("10:10:00") +
          chance.next() * (arena.secondsUntil(CLOSE) - arena.secondsUntil("10:10:00") - hours * 3600),
      );
    for (const trader of [...sleepers.splice(0, HONEST_WAKERS), ...associates]) {
      const pit = chance.pick(busy);
      for (let order = chance.between(1, 4); order > 0; order--) {
        startWithin(ordinaryOrder(arena, trader, pit, chance.side(), chance.lots(pit.character.lots)), 0);
      }
    }
    if (day >= honestDays) {
      const [corner, sleeper] = [corners[day - honestDays], abusers[day - honestDays]];
      assert(corner && sleeper, "each abusive day has its own");
      for (const [hours, act] of castOf(world, busy, thin, corner, sleeper)) startWithin(attempt(act, trial), hours);
    } else if (day > 0) {
      trial.calmDates.push(arena.exchange.date);
    }
    arena.runUntil(CLOSE);
    detect(arena.closeDay());
  }
  return trial;
}
