// A fictitious crowd of members and clients with ample money, for the benchmarks and the fault run.
import { Calendar } from "@/server/core/calendar/calendar";
import type { Command } from "@/server/core/commands";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { addDays } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import type { Ticket } from "@/server/core/matching/order.schema";
import { PriceScale } from "@/server/core/prices";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { RATES, STANDARD_PLAN } from "../demo/clearing-house";
import { demoContracts, demoOption } from "../demo/commodities";
import type { Random } from "../demo/random";

export const MEMBERS = 50;
export const MOCK_DATE = "2027-01-10";
/** Its sessions move only when told, so a run does not depend on the hour. */
export const CROWD_SETTINGS = { ...DEFAULT_SETTINGS, followTimetable: false };

/** Every limit is checked, and is wide enough that none refuses. */
export const WIDE_LIMITS = { maxOrderLots: 1000, clientLimitLots: 100_000, memberLimitLots: 1_000_000 };

const reference = "Benchmark";

export const memberOf = (account: number) => String(500 + (account % MEMBERS));
export const accountOf = (account: number) => `001-${memberOf(account)}-C${account}`;

export interface Future {
  symbol: string;
  scale: PriceScale;
  baseTicks: number;
}

function futureOf({ symbol, tick, basePrice }: ContractSpec): Future {
  const scale = new PriceScale(tick);
  return { symbol, scale, baseTicks: scale.nearestTicks(basePrice) };
}

export type Placing = Extract<Command, { type: "order.place" }>;

export function placing(account: number, { symbol, scale }: Future, side: Side, lots: number, ticks: number): Placing {
  const price = scale.toPrice(ticks);
  const ticket: Ticket = { account: accountOf(account), symbol, side, type: "limit", tif: "day", lots, price };
  return { type: "order.place", member: memberOf(account), ticket };
}

export class Crowd {
  readonly specs: ContractSpec[];
  /** Two expiries of a metal, which form spreads, and a farm commodity's near month. */
  readonly traded: Future[];
  readonly futures: Future[];

  constructor(
    readonly accounts: number,
    readonly date: string,
    terms: Partial<ContractSpec> = {},
    /** Copies of the demo's commodities make the futures up to this many. */
    leastFutures = 0,
  ) {
    const calendar = new Calendar(CROWD_SETTINGS.weekend);
    const originals = demoContracts(calendar, date, date).map((spec) => ({ ...spec, ...terms }));
    const futures = [...originals];
    for (let copy = 2; futures.length < leastFutures; copy++) {
      for (const spec of originals.slice(0, leastFutures - futures.length)) {
        const commodity = `${spec.commodity}${copy}`;
        futures.push({ ...spec, commodity, symbol: spec.symbol.replace(spec.commodity, commodity) });
      }
    }
    const first = (commodity: string, count: number) =>
      futures.filter((spec) => spec.commodity === commodity).slice(0, count);
    const options = first("GOLD", 1).map((gold) =>
      demoOption(gold, gold.basePrice, date, addDays(gold.expiryDate, -7)),
    );
    this.specs = [...futures, ...options];
    this.traded = [...first("GOLD", 2), ...first("CPO", 1)].map(futureOf);
    this.futures = futures.map(futureOf);
  }

  /** From an empty exchange to regular trading. */
  *opening(): Generator<Command> {
    for (const spec of this.specs) yield { type: "contract.list", spec };
    yield { type: "clearing.set-tariff", tariff: { from: this.date, ...RATES } };
    for (let member = 0; member < MEMBERS; member++) yield* enrolment(memberOf(member));
    for (let account = 0; account < this.accounts; account++) {
      const [id, member, name] = [accountOf(account), memberOf(account), `Fictitious client ${account}`];
      yield { type: "account.open", opening: { id, member, name, kind: "client", ucc: `U${account}` } };
      const movement = { account: id, direction: "deposit", amount: "1000000000", reference } as const;
      yield { type: "account.move-cash", member, movement };
    }
    yield { type: "session.advance", symbol: null, to: "regular" };
  }

  /** A limit order near the price. The draws are the same for any number of accounts. */
  drawOrder(random: Random): Placing {
    const future = random.pick(this.traded);
    const side = random.chance(0.5) ? "buy" : "sell";
    const ticks = future.baseTicks + random.between(-8, 4) * (side === "buy" ? 1 : -1);
    return placing(random.between(0, this.accounts - 1), future, side, random.between(1, 5), ticks);
  }
}

function* enrolment(member: string): Generator<Command> {
  const name = `Fictitious broker ${member}`;
  yield { type: "member.enrol", enrolment: { id: member, name, category: "self-clearing", clearedBy: null } };
  for (const pool of ["base", "own"] as const) {
    const movement = { action: "deposit-cash", pool, amount: "100000000000", reference } as const;
    yield { type: "risk.move-collateral", member, movement };
  }
  yield { type: "clearing.change-brokerage", member, change: { action: "set-plan", plan: STANDARD_PLAN, usual: true } };
}
