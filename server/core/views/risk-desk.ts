// Margin parameters, position limits and auctions of positions.
import type { Exchange } from "../exchange";
import { byId, type Account, type Owner } from "../members/member";
import { limitStandings, type Chooser } from "../risk/limit-watch";
import { mayUse } from "../risk/position-limits";
import { lotView } from "./margins";

function commodityName({ commodities }: Exchange, code: string): string {
  return commodities.get(code)?.contracts[0]?.spec.commodityName ?? code;
}

/** Margins are public. Each commodity's terms and volatility, and its futures' margins on one lot. */
export function commoditiesView(exchange: Exchange) {
  const traded = [...exchange.commodities.values()].filter(({ contracts }) => contracts.length > 0);
  const inListingOrder = traded.sort(
    (a, b) => (a.contracts[0]?.listingNumber ?? 0) - (b.contracts[0]?.listingNumber ?? 0),
  );
  return inListingOrder.map((commodity) => ({
    code: commodity.code,
    name: commodityName(exchange, commodity.code),
    terms: commodity.terms,
    dailyVolatilityPercent: (Math.sqrt(commodity.variance.ofReturns) * 100).toFixed(2),
    lastClose: commodity.closes.at(-1) ?? null,
    futures: commodity
      .futures()
      .map(({ symbol, spec, risk }) => ({ symbol, floorPercent: spec.initialMarginPercent, lot: lotView(risk) })),
  }));
}

const named = ({ id, name, member }: Account) => ({ id, name, memberName: member.name });

interface StandingsWanted {
  member: string | null;
  search: string;
  skip: number;
  take: number;
}

/** Orders wait while a view is made, so a large exchange lists only clients who near a limit or are searched for. */
const MOST_LISTED_WHOLE = 2000;
const LEAST_LISTED_PERCENT = 10;

function ownersToList(exchange: Exchange, hasText: ((text: string) => boolean | undefined) | null): Chooser {
  if (exchange.owners.size <= MOST_LISTED_WHOLE) return () => true;
  const sought = new Set<Owner>();
  for (const { id, name, owner } of hasText ? exchange.accounts.values() : []) {
    if (hasText?.(id) || hasText?.(name)) sought.add(owner);
    if (sought.size === MOST_LISTED_WHOLE) break;
  }
  return (owner, yardstick) => mayUse(exchange, owner, yardstick, LEAST_LISTED_PERCENT) || sought.has(owner);
}

/**
 * One page, fullest first; with no accounts, a standing is the broker's own. A member sees only that, because a
 * client's use counts accounts at other brokers.
 */
export function limitStandingsView(exchange: Exchange, { member, search, skip, take }: StandingsWanted) {
  const clubOf = ([first]: Account[]) => first?.owner.club?.name ?? null;
  const hasText = (text: string | null) => text?.toLowerCase().includes(search.toLowerCase());
  const chosen = member === null ? ownersToList(exchange, search === "" ? null : hasText) : null;
  const matches = limitStandings(exchange, chosen).filter(({ member: broker, accounts, commodity }) => {
    if (member !== null && (broker.id !== member || accounts.length > 0)) return false;
    const holders = accounts.flatMap(({ id, name }) => [id, name]);
    return [broker.name, commodityName(exchange, commodity), clubOf(accounts), ...holders].some(hasText);
  });
  const rows = matches.slice(skip, skip + take).map(({ member: broker, accounts, ...standing }) => ({
    ...standing,
    commodityName: commodityName(exchange, standing.commodity),
    memberName: broker.name,
    accounts: accounts.map(named),
    club: clubOf(accounts),
  }));
  return { rows, total: matches.length };
}

/** A member sees its own hedgers, and no club. */
export function limitGrantsView(exchange: Exchange, { member }: { member: string | null }) {
  const hedgers = [...exchange.owners.values()]
    .filter((owner) => owner.hedgeLimits.size > 0)
    .sort((a, b) => (a.ucc < b.ucc ? -1 : 1));
  const hedgeLimits = hedgers.flatMap(({ accounts, hedgeLimits: granted }) => {
    const [account] = byId(accounts.filter((held) => (member ?? held.member.id) === held.member.id));
    const current = [...granted.values()].filter(({ lots, until }) => lots > 0 && until >= exchange.date);
    return account
      ? current.map(({ commodity, lots, until, reason }) => ({
          account: named(account),
          commodity,
          commodityName: commodityName(exchange, commodity),
          lots,
          until,
          reason,
        }))
      : [];
  });
  const clubs = member === null ? [...exchange.clubs.values()] : [];
  return {
    clubs: clubs.map(({ id, name, reason, owners, brokers }) => ({
      brokers: brokers.map((broker) => broker.name),
      id,
      name,
      reason,
      accounts: byId(owners.flatMap((owner) => owner.accounts)).map(named),
    })),
    hedgeLimits,
  };
}

/** The open auctions. Bids are sealed: a member sees its own, and the exchange only how many there are. */
export function auctionsView(exchange: Exchange, { member }: { member: string | null }) {
  return [...exchange.auctions.values()].map(({ id, symbol, side, lots, low, high, closesAt, bids, account }) => ({
    id,
    symbol,
    side,
    lots,
    low,
    high,
    closesAt,
    defaulter: member === null ? { account, bidCount: bids.length } : null,
    ownBids: bids
      .filter((bid) => exchange.accounts.get(bid.account)?.member.id === member)
      .map((bid) => ({ account: bid.account, lots: bid.lots, price: bid.price })),
  }));
}
