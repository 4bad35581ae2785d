// One simulated market's contracts and population. Sizes, paces, spreads and volatilities differ from seed to seed.
import { assert } from "@/server/core/assert";
import { DEFAULT_HOURS } from "@/server/core/calendar/calendar.schema";
import { DEFAULT_BANDS, type ContractSpec } from "@/server/core/contracts/contract.schema";
import { addDays } from "@/server/core/formats/time";
import { demoContracts } from "../demo/commodities";
import type { Arena, Trader } from "./arena";
import { Pit, type Character } from "./pit";

const BROKERS = ["B1", "B2", "B3", "B4", "B5", "B6"];
const MAKERS_BROKER = "MM";
const CROWD = 150;
/** Of the crowd, in twos and threes that share a particular and trade without regard to each other. */
const IN_FAMILIES = 30;

export interface World {
  arena: Arena;
  /** Some trade far more often than others. */
  crowd: Trader[];
  /** Producers and mills, who trade larger and hold for longer. */
  hedgers: Trader[];
  dayTraders: Trader[];
  desks: Trader[];
  makers: Trader[];
  /** The accounts of those who act out a pattern. */
  guilty: Set<string>;
}

export function newClient(arena: Arena, member = arena.chance.pick(BROKERS)): Trader {
  return arena.open(member);
}

export function newCulprit({ arena, guilty }: World, member?: string): Trader {
  const trader = newClient(arena, member);
  guilty.add(trader.id);
  return trader;
}

/** A broker with a desk of its own. */
export function newBroker(arena: Arena, member: string): Trader {
  arena.enrol(member);
  return arena.open(member, "proprietary");
}

export function populate(arena: Arena): World {
  const { chance } = arena;
  const desks = BROKERS.map((member) => newBroker(arena, member));
  const quoter = newBroker(arena, MAKERS_BROKER);
  arena.arrange({ type: "member.set-market-maker", member: MAKERS_BROKER, enabled: true });
  const clients = (count: number) => Array.from({ length: count }, () => newClient(arena));
  const crowd = clients(CROWD);
  const relatives = crowd.map((trader) => ({ trader, place: chance.next() })).sort((a, b) => a.place - b.place);
  for (let linked = 0; linked < IN_FAMILIES;) {
    const size = chance.between(2, 3);
    arena.link(relatives.slice(linked, (linked += size)).map(({ trader }) => trader));
  }
  const [hedgers, dayTraders] = [clients(40), clients(12)];
  // Sister companies, and a dealer's relative.
  arena.link(hedgers.slice(-2));
  arena.link([chance.pick(desks), chance.pick(crowd)]);
  return { arena, crowd, hedgers, dayTraders, desks, makers: [quoter, ...clients(2)], guilty: new Set() };
}

/** The least for each kind of contract. A contract's own are up to twice these. */
const LIQUIDITIES = {
  busy: { everySeconds: 12, halfSpreadPercent: 0.02, impactPercent: 0.006 },
  thin: { everySeconds: 50, halfSpreadPercent: 0.04, impactPercent: 0.018 },
  sparse: { everySeconds: 250, halfSpreadPercent: 0.1, impactPercent: 0.01 },
};
type Liquidity = keyof typeof LIQUIDITIES;

function characterOf({ chance }: Arena, liquidity: Liquidity, baseTicks: number): Character {
  const { everySeconds, halfSpreadPercent, impactPercent } = LIQUIDITIES[liquidity];
  return {
    lots: chance.span(2, 8),
    everySeconds: everySeconds * chance.span(1, 2),
    halfSpreadTicks: (baseTicks * halfSpreadPercent * chance.span(1, 2)) / 100,
    dailyPercent: chance.span(0.6, 1.4),
    impactPercent: impactPercent * chance.span(1, 2),
  };
}

/** A future like the demo's of the commodity `like`, that expires this many days from now. */
export function listFuture(
  arena: Arena,
  like: string,
  names: { symbol: string; commodity?: string },
  days: number,
  liquidity: Liquidity,
): Pit {
  const { calendar, date, contracts } = arena.exchange;
  const model = demoContracts(calendar, date, date).find(({ commodity }) => commodity === like);
  assert(model, "the demo has that commodity");
  const expiryDate = calendar.tradingDayOnOrBefore(addDays(date, days));
  const spec: ContractSpec = {
    ...model,
    ...names,
    expiryDate,
    cycle: null,
    hours: DEFAULT_HOURS,
    maxOrderLots: 100_000,
    clientLimitLots: null,
    memberLimitLots: null,
    band: DEFAULT_BANDS["non-agri"],
    delivery: model.delivery && {
      ...model.delivery,
      tenderStartDate: expiryDate,
      deliveryDate: calendar.addTradingDays(expiryDate, 2),
    },
  };
  arena.arrange({ type: "contract.list", spec });
  const contract = contracts.get(spec.symbol);
  assert(contract, "a contract that is listed can be found");
  const pit = new Pit(contract, characterOf(arena, liquidity, contract.day.baseTicks));
  arena.pits.set(spec.symbol, pit);
  return pit;
}
