// How actual positions stand against their limits, orders apart. This visits every position, so no order calls it.
import type { Sighting } from "../compliance/fine.schema";
import type { Contract } from "../contracts/contract";
import type { Exchange } from "../exchange";
import { byId, type Account, type Club, type Member, type Owner } from "../members/member";
import { raiseAlert } from "./alerts";
import {
  brokerLimits,
  clientLimits,
  hasLimits,
  inLots,
  mayUse,
  sharesLimitWith,
  Tally,
  type LimitUse,
} from "./position-limits";
import { NOTHING_WORKING } from "./working";

export interface LimitStanding {
  member: Member;
  /** For a client's limit, the accounts that share it at any broker; empty for the broker's own limit. */
  accounts: Account[];
  commodity: string;
  options: boolean;
  nearMonth: boolean;
  lots: number;
  limitLots: number;
  /** Reg. 15(5)(c): the lots, devolved from options, by which the limit may be passed at today's close. */
  graceLots: number;
}

interface Holder {
  tally: Tally;
  accounts: Set<Account>;
  grace: { all: number; nearMonth: number };
}

function holderIn<Key>(holders: Map<Key, Holder>, key: Key): Holder {
  const holder = holders.get(key) ?? { tally: new Tally(), accounts: new Set(), grace: { all: 0, nearMonth: 0 } };
  holders.set(key, holder);
  return holder;
}

/** A club stands against the most generous limit among its owners. */
function mostGenerous(uses: LimitUse[][]): LimitUse[] {
  return uses.toSorted((a, b) => (b[0]?.limit ?? 0) - (a[0]?.limit ?? 0))[0] ?? [];
}

/** Chooses the owners to add up. It must choose all of a club's, or none. */
export type Chooser = (owner: Owner, yardstick: Contract) => boolean;

function count({ tally, grace }: Holder, contract: Contract, netLots: number, graceLots: number): void {
  tally.add(contract, { ...NOTHING_WORKING, netLots });
  grace.all += graceLots * contract.risk.sizeWeight;
  if (contract.risk.nearMonth) grace.nearMonth += graceLots * contract.risk.sizeWeight;
}

function holdersOf(exchange: Exchange, yardstick: Contract, chosen: Chooser | null) {
  const clients = new Map<Club | Owner, Holder>();
  const brokers = new Map<Member, Holder>();
  const sharing = new Map<Club | Member, Holder>();
  for (const contract of yardstick.commodity.contracts.filter((other) => sharesLimitWith(yardstick, other))) {
    const sums = new Map<Member, { long: number; short: number; excused: number }>();
    for (const { account, netLots, graceLots, graceUntil } of contract.positions) {
      if (netLots === 0) continue;
      const excused = graceUntil !== null && graceUntil > exchange.date ? graceLots : 0;
      let sum = sums.get(account.member);
      if (!sum) sums.set(account.member, (sum = { long: 0, short: 0, excused: 0 }));
      if (netLots > 0) sum.long += netLots;
      else sum.short += netLots;
      sum.excused += excused;
      if (!chosen?.(account.owner, yardstick)) continue;
      const client = holderIn(clients, account.owner.club ?? account.owner);
      client.accounts.add(account);
      count(client, contract, netLots, excused);
    }
    for (const [member, { long, short, excused }] of sums) {
      const broker = holderIn(sharing, member.club ?? member);
      brokers.set(member, broker);
      count(broker, contract, long, excused);
      count(broker, contract, short, 0);
    }
  }
  return { clients, brokers };
}

/** `yardstick` is the contract whose limits and lots the figures are in. */
function standingsIn(exchange: Exchange, yardstick: Contract, chosen: Chooser | null): LimitStanding[] {
  const { clients, brokers } = holdersOf(exchange, yardstick, chosen);
  const about = { commodity: yardstick.commodity.code, options: yardstick.underlying !== null };
  const standings = (member: Member, accounts: Account[], uses: LimitUse[], grace: Holder["grace"]) =>
    uses.map(({ nearMonth, amount, limit }) => ({
      member,
      accounts,
      ...about,
      nearMonth,
      lots: inLots(yardstick, amount),
      limitLots: inLots(yardstick, limit),
      graceLots: inLots(yardstick, nearMonth ? grace.nearMonth : grace.all),
    }));
  const ofClients = [...clients.values()].flatMap(({ tally, accounts, grace }) => {
    const sorted = byId(accounts);
    const uses = mostGenerous(sorted.map(({ owner }) => clientLimits(exchange, owner, yardstick, tally)));
    return sorted[0] ? standings(sorted[0].member, sorted, uses, grace) : [];
  });
  return [
    ...ofClients,
    ...[...brokers].flatMap(([member, { tally, grace }]) =>
      standings(member, [], brokerLimits(exchange, yardstick, tally), grace),
    ),
  ];
}

/** Every broker's, and the chosen owners', fullest first. */
export function limitStandings(exchange: Exchange, chosen: Chooser | null): LimitStanding[] {
  const largestFirst = exchange
    .liveContracts()
    .filter(hasLimits)
    .sort((a, b) => b.risk.sizeWeight - a.risk.sizeWeight);
  const yardsticks = largestFirst.filter(
    (contract) => largestFirst.find((other) => sharesLimitWith(contract, other)) === contract,
  );
  const nameOf = ({ member, accounts }: LimitStanding) => `${member.id} ${accounts[0]?.id ?? ""}`;
  const fullness = ({ lots, limitLots }: LimitStanding) => lots / Math.max(limitLots, 0.01);
  const standings = yardsticks
    .flatMap((yardstick) => standingsIn(exchange, yardstick, chosen))
    .filter(({ lots }) => lots > 0);
  return standings.sort(
    (a, b) => fullness(b) - fullness(a) || Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)),
  );
}

/** Reg. 15(1)(c)(ii): records the breaches that stand at the end of the day. Each broker hears of its own account only. */
export function recordLimitBreaches(exchange: Exchange): Map<Member, Sighting[]> {
  const seen = new Map<Member, Sighting[]>();
  const standings = limitStandings(exchange, (owner, yardstick) => mayUse(exchange, owner, yardstick, 100));
  for (const { member, accounts, graceLots, ...breach } of standings) {
    const { commodity, lots, limitLots } = breach;
    if (lots <= limitLots + graceLots) continue;
    const holders = accounts.length === 0 ? [{ member, id: null }] : accounts;
    for (const { member: broker, id: account } of holders) {
      raiseAlert(exchange, broker, { kind: "position-limit", account, ...breach });
      const sightings = seen.get(broker) ?? [];
      sightings.push({ account, commodity, lots, limitLots });
      seen.set(broker, sightings);
    }
  }
  return seen;
}
