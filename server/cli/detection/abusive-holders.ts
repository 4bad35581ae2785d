// Those whose abuse is in what they hold, or in who they are.
import { sum } from "@/server/core/surveillance/tape";
import { gather } from "./abusive-prices";
import type { Acting, Trader } from "./arena";
import type { Store } from "./depot";
import { episodeOf, type Episode } from "./episode";
import { ordinaryOrder, work } from "./honest-traders";
import type { Pit } from "./pit";
import { newCulprit, type World } from "./world";

function newGroup(world: World): Trader[] {
  const group = Array.from({ length: world.arena.chance.between(1, 4) }, () => newCulprit(world));
  world.arena.link(group);
  return group;
}

/** Takes on from two thirds to twice the open interest that it finds, spread over up to four linked accounts. */
export function* concentration(world: World, pit: Pit): Acting<Episode> {
  const { chance } = world.arena;
  const [group, side] = [newGroup(world), chance.side()];
  const lots = Math.max(pit.contract.day.openInterestLots, 400) * chance.span(0.67, 2);
  const seconds = chance.span(1800, 7200) / group.length;
  for (const trader of group) yield* gather(world, trader, pit, side, lots / group.length, seconds);
  return episodeOf("concentration", group);
}

/** Stores goods of its own, and goes long of more than everyone else has in store. */
export function* deliverySqueeze(world: World, pit: Pit, store: Store): Acting<Episode> {
  const { arena } = world;
  const { chance } = arena;
  const group = newGroup(world);
  const { commodity } = pit.contract.spec;
  const freeLots = sum(arena.exchange.depot.all("receipt"), (receipt) => Number(receipt.commodity === commodity));
  store.deposit(chance.pick(group), freeLots * chance.span(0.3, 2));
  const lots = Math.max(freeLots * chance.span(1.1, 3), pit.contract.day.openInterestLots * chance.span(0.35, 1));
  const seconds = chance.span(1800, 7200) / group.length;
  for (const trader of group) yield* gather(world, trader, pit, "buy", lots / group.length, seconds);
  return episodeOf("delivery-squeeze", group);
}

export function* dormantAccount({ arena }: World, pit: Pit, sleeper: Trader): Acting<Episode> {
  const { chance } = arena;
  const lots = pit.character.lots * chance.span(15, 100);
  yield* work(arena, sleeper, pit, chance.side(), lots, chance.span(60, 3600), chance.between(2, 15));
  return episodeOf("dormant-account", [sleeper]);
}

/** An account linked to the operator places a few ordinary orders. */
export function* warehouseTrading(world: World, pit: Pit, { provider }: Store): Acting<Episode | null> {
  const { arena } = world;
  const { chance } = arena;
  const [trader, side] = [newCulprit(world), chance.side()];
  arena.link([trader, { kind: "provider", id: provider }]);
  for (let orders = chance.between(2, 6); orders > 0; orders--) {
    yield* ordinaryOrder(arena, trader, pit, side, chance.lots(pit.character.lots));
  }
  return arena.netLots(trader, pit) === 0 ? null : episodeOf("warehouse-trading", [trader]);
}
