// Live state as plain data, in an order that does not depend on how it was built.
import { RECORD_KINDS } from "../delivery/depot.schema";
import { closingPrice } from "../matching/closing-price";
import { nextDueAt } from "../matching/timetable";
import { securitiesKindSchema } from "../securities/records.schema";
import { byAccount } from "../securities/security";
import { securityClose } from "../securities/sessions";

const sortedBy = (items, keyOf) => [...items].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));

/** These tie objects together or save work, and say nothing that the snapshot's own lists do not. */
const LINKS = new Set([
  "level",
  "previous",
  "next",
  "older",
  "newer",
  "newestOrder",
  "changed",
  "strikesCover",
  "newestPosition",
  "olderPosition",
  "nextInSlot",
  "holdings",
  "extras",
]);

/** Adds every plain field, so that a new one is compared without anyone having to remember it. */
function withFields(source, snapshot) {
  for (const field in source) {
    const value = source[field];
    if ((value === null || typeof value !== "object") && !LINKS.has(field) && !field.startsWith("counted"))
      snapshot[field] = value;
  }
  return snapshot;
}

function orderSnapshot(order) {
  const { id, member } = order.position.account;
  return withFields(order, {
    symbol: order.contract.symbol,
    account: id,
    member: member.id,
    ucc: order.owner.ucc,
    ...order.extras,
  });
}

function closeIfNow({ settings, now }, { day, security, board }) {
  if (!security) return closingPrice(day, settings, now);
  return board === "book" ? securityClose(day, security.rules, now) : null;
}

function contractSnapshot(exchange, contract) {
  const { book, unpriced, awaitingRise, awaitingFall, day, spec, risk, timetable } = contract;
  const queue = (ladder) => [...ladder.orders()].map(orderSnapshot);
  const parts = {
    spec,
    risk,
    timetable,
    // Only as many recent trades are loaded as the closing price needs, so it stands for them.
    closeIfNow: day.closeTicks ?? closeIfNow(exchange, contract),
    bids: queue(book.bids),
    asks: queue(book.asks),
    unpricedBids: queue(unpriced.bids),
    unpricedAsks: queue(unpriced.asks),
    waiting: [...queue(awaitingRise), ...queue(awaitingFall)],
  };
  return withFields(contract, withFields(day, parts));
}

function positionSnapshot(position) {
  const orderIds = position.orders().map((order) => order.id);
  return withFields(position, { symbol: position.contract.symbol, netLots: position.netLots, orderIds });
}

function accountSnapshot(account) {
  const held = account.positions
    .filter((position) => position.grossLots + position.paidInLots > 0)
    .map(positionSnapshot);
  const positions = sortedBy(held, ({ symbol }) => symbol);
  return withFields(account, { member: account.member.id, ucc: account.owner.ucc, positions });
}

const copies = (items) => [...items].map((item) => ({ ...item }));

const totalsOf = ({ usedPaisa, orderPaisa }) => ({ usedPaisa, orderPaisa });

/** `samples` has a contract for each commodity's futures, and for its options. */
function riskSnapshot(risk, samples) {
  const lots = [...samples].map(([group, contract]) => [group, { ...risk.lotsIn(contract) }]);
  return withFields(risk, {
    own: totalsOf(risk.own),
    cleared: totalsOf(risk.cleared),
    proprietary: totalsOf(risk.proprietary),
    thresholds: risk.thresholds,
    state: { ...risk.state },
    collateral: copies(risk.collateral),
    calls: copies(risk.calls),
    lots: Object.fromEntries(lots.filter(([, figures]) => Object.values(figures).some((figure) => figure !== 0))),
  });
}

function memberSnapshots({ members, contracts }) {
  const groupOf = ({ commodity, underlying }) => `${commodity.code} ${underlying ? "options" : "futures"}`;
  const samples = new Map([...contracts.values()].map((contract) => [groupOf(contract), contract]));
  return sortedBy(members.values(), ({ id }) => id).map((member) =>
    withFields(member, {
      clearer: member.clearer.id,
      accounts: member.accounts.map(({ id }) => id).sort(),
      risk: riskSnapshot(member.risk, samples),
      clearing: { ...member.clearing },
      membership: { ...member.membership },
    }),
  );
}

function riskRecords({ commodities, dealerLimits, clubs, owners, openCalls, auctions }) {
  const hedgeLimits = [...owners.values()].flatMap((owner) => copies(owner.hedgeLimits.values()));
  return {
    commodities: sortedBy(commodities.values(), ({ code }) => code).map(({ contracts, ...commodity }) => ({
      ...commodity,
      symbols: contracts.map(({ symbol }) => symbol),
    })),
    dealers: sortedBy(dealerLimits.values(), ({ userId }) => userId).map((dealer) =>
      withFields(dealer, { usedPaisa: dealer.usedPaisa }),
    ),
    clubs: [...clubs.values()].map((club) =>
      withFields(club, { owners: club.owners.map(({ ucc }) => ucc), brokers: club.brokers.map(({ id }) => id) }),
    ),
    hedgeLimits: sortedBy(hedgeLimits, ({ ucc, commodity }) => `${ucc} ${commodity}`),
    openCallIds: [...openCalls].map(({ id }) => id),
    auctions: [...auctions.values()].map((auction) => ({ ...auction, bids: copies(auction.bids) })),
  };
}

function securitiesSnapshot(exchange) {
  const { register, listed, bargains, totals, symbols } = exchange.securities;
  const holdingSnapshot = (holding) => withFields(holding, { account: holding.account.id });
  return {
    records: Object.fromEntries(securitiesKindSchema.options.map((kind) => [kind, register.all(kind)])),
    symbols: [...symbols].sort(),
    listed: [...listed.values()].map((security) =>
      withFields(security, {
        boards: [...security.boards.values()].map((board) => contractSnapshot(exchange, board)),
        holdings: byAccount(security.holdings.values())
          .filter(({ isEmpty }) => !isEmpty)
          .map(holdingSnapshot),
      }),
    ),
    bargains: [...bargains.values()].map((bargain) => ({
      ...bargain,
      symbol: bargain.buyer.security.symbol,
      buyer: bargain.buyer.account.id,
      seller: bargain.seller.account.id,
    })),
    totals: Object.fromEntries(
      [...totals].filter(([, sums]) => Object.values(sums).some(Boolean)).map(([{ id }, sums]) => [id, { ...sums }]),
    ),
  };
}

export function snapshotOf(exchange) {
  const { date, settings, counters, calendar, ledger } = exchange;
  const balances = ledger.all().filter(({ paisa }) => paisa !== 0n);
  return withFields(exchange, {
    nextDate: calendar.nextTradingDay(date),
    nextDueAt: nextDueAt(exchange),
    settings,
    counters: { ...counters },
    contracts: [...exchange.contracts.values()].map((contract) => contractSnapshot(exchange, contract)),
    retiredSymbols: [...exchange.retiredSymbols].sort(),
    members: memberSnapshots(exchange),
    ...riskRecords(exchange),
    settlementDay: { ...exchange.settlementDay },
    instructions: copies(exchange.instructions.values()),
    demands: copies(exchange.demands.values()),
    tariffs: exchange.tariffs,
    scheduledSettings: exchange.scheduledSettings,
    marginReports: exchange.marginReports.map((report) => ({ ...report, lines: copies(report.lines.values()) })),
    custodyTrades: copies(exchange.custodyTrades.values()),
    depot: Object.fromEntries(RECORD_KINDS.map((kind) => [kind, exchange.depot.all(kind)])),
    securities: securitiesSnapshot(exchange),
    fines: copies(exchange.fines.values()),
    schemes: Object.fromEntries(exchange.schemes),
    setPrices: Object.fromEntries(exchange.setPrices),
    accounts: sortedBy(exchange.accounts.values(), ({ id }) => id).map(accountSnapshot),
    orderIds: exchange.orders
      .all()
      .map(({ id }) => id)
      .sort((a, b) => a - b),
    balances: Object.fromEntries(
      balances.map(({ book, holder, currency, paisa }) => [
        `${book} ${holder} ${currency}`.replace(/ BDT$/, ""),
        paisa,
      ]),
    ),
  });
}

export function ordersOf({ bids, asks, unpricedBids, unpricedAsks, waiting }) {
  return [...bids, ...asks, ...unpricedBids, ...unpricedAsks, ...waiting];
}

/** Every contract, and every board of every security. */
export function booksOf({ contracts, securities }) {
  return [...contracts, ...securities.listed.flatMap(({ boards }) => boards)];
}
