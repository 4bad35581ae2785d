// Reg. 33(2) and (5)(a): who delivers to whom. It follows from its terms and seed alone, so an auditor can repeat it.
import { drawnNumber } from "../../draws";
import type { DrawTerms, Offer, Pair } from "./records.schema";

interface Claim {
  account: string;
  lots: number;
}

const sum = (claims: readonly Claim[]) => claims.reduce((total, { lots }) => total + lots, 0);

function inDrawnOrder<Item extends Claim>(items: readonly Item[], seed: string): Item[] {
  const drawn = items.map((item) => ({ item, number: drawnNumber(seed, item.account) }));
  return drawn.sort((a, b) => Number(a.number - b.number)).map(({ item }) => item);
}

/**
 * Deals lots out one at a time, round and round in the drawn order, passing over whoever has all that it can take.
 * So a claim's size never changes its chance of being reached.
 */
export function deal<Item extends Claim>(claims: readonly Item[], lots: number, seed: string): Item[] {
  const hands = inDrawnOrder(claims, seed).map((claim) => ({ claim, dealt: 0 }));
  let left = Math.min(lots, sum(claims));
  while (left > 0) {
    const open = hands.filter(({ claim, dealt }) => dealt < claim.lots);
    const rounds = Math.max(Math.floor(left / open.length), 1);
    for (const hand of open) {
      const given = Math.min(rounds, hand.claim.lots - hand.dealt, left);
      hand.dealt += given;
      left -= given;
    }
  }
  return hands.filter(({ dealt }) => dealt > 0).map(({ claim, dealt }) => ({ ...claim, lots: dealt }));
}

/** Pairs two lists off in order, using up their lots. */
export function pairUp<Left extends Claim, Right extends Claim>(
  lefts: Left[],
  rights: Right[],
): [Left, Right, number][] {
  const pairs: [Left, Right, number][] = [];
  let place = 0;
  for (const left of lefts) {
    for (let right = rights[place]; right && left.lots > 0; right = rights[place]) {
      const lots = Math.min(left.lots, right.lots);
      if (lots > 0) pairs.push([left, right, lots]);
      left.lots -= lots;
      right.lots -= lots;
      if (right.lots === 0) place++;
    }
  }
  return pairs;
}

/** Where there are more sellers than buyers can take, those with goods in hand come first. */
function supplyOf({ tenders, untendered, seed }: DrawTerms, lots: number, centre?: string): Offer[] {
  const here = (offers: Offer[]) => offers.filter((offer) => (centre ?? offer.centre) === offer.centre);
  const inHand = deal(here(tenders), lots, `${seed} sellers`);
  return [...inHand, ...deal(here(untendered), lots - sum(inHand), `${seed} sellers`)];
}

export function draw(terms: DrawTerms): Pair[] {
  const { seed, asks, longs, compels } = terms;
  const pairs = new Map<string, Pair>();
  const taken = new Map<string, number>();
  function match(sellers: Offer[], buyers: Claim[]): void {
    for (const [{ account: seller, centre }, { account: buyer }, lots] of pairUp(sellers, buyers)) {
      const key = JSON.stringify([seller, buyer, centre]);
      pairs.set(key, { seller, buyer, centre, lots: lots + (pairs.get(key)?.lots ?? 0) });
      taken.set(buyer, lots + (taken.get(buyer) ?? 0));
    }
  }
  const supply = compels ? supplyOf(terms, sum(longs)) : [];
  for (const centre of [...new Set(asks.map((offer) => offer.centre))].sort()) {
    const asking = asks.filter((offer) => offer.centre === centre);
    const sellers = compels ? supply.filter((offer) => offer.centre === centre) : supplyOf(terms, sum(asking), centre);
    match(sellers, deal(asking, sum(sellers), `${seed} ${centre}`));
  }
  const others = longs.map(({ account, lots }) => ({ account, lots: lots - (taken.get(account) ?? 0) }));
  match(supply, deal(others, sum(supply), seed));
  return [...pairs.values()];
}
