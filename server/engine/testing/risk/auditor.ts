// After every command, works every total out afresh and holds the core's running totals, modes and payments against it.
import assert from "node:assert/strict";
import { booksOf, ordersOf } from "@/server/core/testing/snapshot";
import { sum } from "../naive/state";
import { accountFigures, lotsOn, netOf } from "./margin";

const TIME_COMMANDS = ["clock.advance", "day.close"];

const paisaOf = (taka) => Math.round(taka * 100);
const bookOf = ({ balances }, book, holder) => Number(balances[`${book} ${holder}`] ?? 0n);
const reaches = (paisa, percent, limit) => paisa > 0 && paisa * 100 >= percent * limit;
const limitGroup = ({ spec }) => `${spec.commodity} ${spec.option ? "options" : "futures"}`;

function recompute(snapshot, seen) {
  const contracts = new Map(snapshot.contracts.map((contract) => [contract.symbol, contract]));
  const orders = snapshot.contracts.flatMap(ordersOf);
  const accounts = snapshot.accounts.map((account) => {
    const own = orders.filter((order) => order.account === account.id);
    const holdings = account.positions.map((position) => {
      const contract = contracts.get(position.symbol);
      const future = contracts.get(contract.spec.option?.underlying) ?? contract;
      return {
        contract,
        future,
        position,
        lots: netOf(position),
        orders: own.filter(({ symbol }) => symbol === contract.symbol),
      };
    });
    const { clearer } = snapshot.members.find(({ id }) => id === account.member);
    return { account, clearer, holdings, orders: own, ...accountFigures(holdings, seen, account.deliveryMarginPaisa) };
  });
  return { contracts, orders, accounts };
}

function totalsOf(accounts) {
  const total = (field) => BigInt(sum(accounts.map(({ kept }) => kept[field])));
  return { usedPaisa: total("usedPaisa"), orderPaisa: total("orderMarginPaisa") };
}

/** Reg. 22(5)(g) and 22(10)(b): what shortfalls add to a clearing member's margin used. */
function clearedTotals({ clearing }, accounts) {
  const initial = sum(accounts.map(({ initialPaisa }) => initialPaisa));
  const measure = Math.round((initial * (clearing.measure?.marginPercent ?? 0)) / 100);
  const shortfall = clearing.shortfallPaisa > 0n ? Math.round((initial + measure) * (Math.SQRT2 - 1)) : 0;
  const { usedPaisa, orderPaisa } = totalsOf(accounts);
  return { usedPaisa: usedPaisa + BigInt(measure + shortfall), orderPaisa };
}

/** The two ends that a holding could reach, delta-adjusted. */
function reachOf({ contract, lots, orders }) {
  const ends = [lots + lotsOn(orders, "buy"), lots - lotsOn(orders, "sell")].map(
    (net) => net * contract.risk.limitWeight,
  );
  return { long: Math.max(...ends), short: -Math.min(...ends), near: contract.risk.nearMonth };
}

function brokerLots(accounts) {
  const groups = {};
  for (const holding of accounts.flatMap(({ holdings }) => holdings)) {
    const { long, short, near } = reachOf(holding);
    if (long <= 0 && short <= 0) continue;
    const lots = (groups[limitGroup(holding.contract)] ??= { long: 0, short: 0, nearLong: 0, nearShort: 0 });
    lots.long += Math.max(long, 0);
    lots.short += Math.max(short, 0);
    lots.nearLong += near ? Math.max(long, 0) : 0;
    lots.nearShort += near ? Math.max(short, 0) : 0;
  }
  return groups;
}

function limitsOf(snapshot, { id, clearing, risk: { collateral, state } }) {
  const { haircutPercent, exposurePercent } = snapshot.settings;
  const cash = bookOf(snapshot, "margin-deposit", id) + bookOf(snapshot, "client-margin-deposit", id);
  const other = collateral
    .filter(({ pool, maturityDate }) => pool !== "base" && (maturityDate === null || maturityDate > snapshot.date))
    .map(({ kind, quantity, price }) => Math.floor((quantity * paisaOf(price) * (100 - haircutPercent[kind])) / 100));
  const liquid = cash + Math.min(sum(other), Math.floor(cash / 4));
  const shortfall = Number(clearing.shortfallPaisa);
  const blocked =
    state.blockedPaisa + Math.max(state.duesPaisa, 0) + shortfall + Number(clearing.measure?.depositPaisa ?? 0);
  return {
    cash: Math.max(cash - shortfall, 0),
    exposure: Math.max(Math.floor((liquid * exposurePercent) / 100) - blocked, 0),
  };
}

/** Between 85% and 90% the mode depends on the one before, which is unknown if there were several reviews. */
function modesAllowed({ used, loss, cash, exposure }, { risk: { state, calls }, clearing }, now, modeBefore) {
  const overdue = calls.some(({ dueAt }) => dueAt <= now) || clearing.morning !== null;
  if (overdue || state.imposedMode === "square-off" || reaches(used, 100, exposure) || reaches(loss, 100, cash)) {
    return ["square-off"];
  }
  if (reaches(Math.max(used, loss), 90, exposure)) return ["risk-reduction"];
  if (!reaches(Math.max(used, loss), 85, exposure) || modeBefore === "normal") return [state.imposedMode];
  return modeBefore === null ? ["risk-reduction", state.imposedMode] : ["risk-reduction"];
}

function checkMember(after, member, accounts, modeBefore, seen) {
  const { id, risk } = member;
  const own = accounts.filter(({ account }) => account.member === id);
  const cleared = accounts.filter(({ clearer }) => clearer === id);
  const result = sum(cleared.map(({ resultPaisa }) => resultPaisa));
  assert.deepEqual(
    {
      id,
      own: risk.own,
      cleared: risk.cleared,
      proprietary: risk.proprietary,
      result: risk.resultPaisa,
      lots: risk.lots,
    },
    {
      id,
      own: totalsOf(own),
      cleared: clearedTotals(member, cleared),
      proprietary: totalsOf(own.filter(({ account }) => account.kind === "proprietary")),
      result: BigInt(result),
      lots: brokerLots(own),
    },
  );
  if (member.clearer !== id) return;
  const figures = {
    used: Number(clearedTotals(member, cleared).usedPaisa),
    loss: Math.max(-result, 0),
    ...limitsOf(after, member),
  };
  const { used, loss, cash, exposure } = figures;
  const { mode, marginAlertPercent, lossAlertPercent } = risk.state;
  assert.equal(Number(risk.thresholds.exposurePaisa), exposure, `${id}'s exposure limit`);
  const allowed = modesAllowed(figures, member, after.now, modeBefore);
  assert(allowed.includes(mode), `${id} is in ${mode} and not in ${allowed}`);
  assert(mode === "normal" || cleared.every(({ orders }) => orders.length === 0), `${id} has orders in ${mode}`);
  assert.equal(marginAlertPercent, [90, 75, 60].find((level) => reaches(used, level, exposure)) ?? 0);
  assert.equal(lossAlertPercent, [90, 80, 70].find((level) => reaches(loss, level, cash)) ?? 0);
  const between = reaches(used, 85, exposure) && !reaches(used, 90, exposure);
  seen({ [`${mode} between 85% and 90%`]: between });
}

/** What the account's owner, with its club, could come to hold, and the limit on that. */
function clientStanding(snapshot, { accounts }, { ucc }, contract) {
  const owners = snapshot.clubs.find((club) => club.owners.includes(ucc))?.owners ?? [ucc];
  const reach = accounts
    .filter(({ account }) => owners.includes(account.ucc))
    .flatMap(({ holdings }) => holdings.filter((holding) => limitGroup(holding.contract) === limitGroup(contract)))
    .map(reachOf);
  const { spec, risk } = contract;
  const hedge = snapshot.hedgeLimits.find(
    (held) => held.ucc === ucc && held.commodity === spec.commodity && held.until >= snapshot.date && !spec.option,
  );
  const usual = (spec.clientLimitLots ?? Infinity) * risk.sizeWeight * (spec.option ? 2 : 1);
  const extra = (hedge?.lots ?? 0) * 10_000;
  if (spec.category === "agri") {
    return { amount: sum(reach.map(({ long, short }) => Math.max(long, short))), limit: usual + extra };
  }
  const market = snapshot.contracts
    .filter((other) => limitGroup(other) === limitGroup(contract))
    .map((other) => 2 * other.openInterestLots * Math.abs(other.risk.limitWeight));
  const amount = Math.max(sum(reach.map(({ long }) => long)), sum(reach.map(({ short }) => short)));
  return { amount, limit: Math.max(usual, sum(market) / 20) + extra };
}

export class Auditor {
  figures = null;
  /** Since the day began. */
  finesPaisa = 0;
  /** By member and month. */
  limitBreaches = new Map();
  morning = { balances: {} };
  /** Who entered each order. */
  senders = new Map();

  /** A market that is `charged` has fees and a bank, and another auditor for its payments. */
  constructor(
    private readonly reach,
    private readonly market = { charged: false },
  ) {}

  seen = (features) => this.reach.add(Object.keys(features).filter((feature) => features[feature]));

  check({ command, sender, reply, before, after, events = reply.events }) {
    if (!reply.ok) return;
    const earlier = this.figures;
    const { accounts } = (this.figures = recompute(after, this.seen));
    for (const { account, kept } of accounts) assert.deepEqual(account, { ...account, ...kept });
    const oneReview = after.head.seq === before.head.seq + 1 && !TIME_COMMANDS.includes(command.type);
    for (const member of after.members) {
      const modeBefore = before.members.find(({ id }) => id === member.id)?.risk.state.mode ?? "normal";
      checkMember(after, member, accounts, oneReview ? modeBefore : null, this.seen);
    }
    this.checkDealers(sender, events, before, after);
    if (!this.market.charged) this.checkPayments(reply.events, before, after);
    const placed = command.type === "order.place" && this.figures.contracts.has(command.ticket.symbol);
    if (placed && !reply.events.some(({ type }) => type === "trade")) {
      this.checkAdmission(command.ticket, earlier, after);
    }
  }

  /** An order that only joined the book, and took up margin or lots, must have had room for them. */
  checkAdmission({ account: id, symbol }, earlier, after) {
    const { accounts, contracts } = this.figures;
    const [was, now] = [earlier.accounts, accounts].map((all) => all.find(({ account }) => account.id === id));
    const [lotsWere, lots] = [earlier, this.figures].map((figures) =>
      clientStanding(after, figures, now.account, contracts.get(symbol)),
    );
    assert(lots.amount <= Math.max(lots.limit, lotsWere.amount), `${id} has passed its position limit`);
    if (now.kept.orderMarginPaisa <= was.kept.orderMarginPaisa) return;
    const taken = now.marginPaisa + now.kept.orderMarginPaisa + Math.max(-now.resultPaisa, 0);
    assert(taken <= now.account.cashPaisa, `${id} has passed its money`);
    const { usedPaisa, orderPaisa } = totalsOf(accounts.filter(({ clearer }) => clearer === now.clearer));
    const { exposure } = limitsOf(
      after,
      after.members.find((member) => member.id === now.clearer),
    );
    assert(usedPaisa + orderPaisa <= exposure, `${now.clearer} has passed its exposure limit`);
  }

  /** A dealer's limits span both markets. */
  checkDealers(sender, events, before, after) {
    const contracts = new Map(booksOf(after).map((book) => [book.symbol, book]));
    const orders = booksOf(after).flatMap(ordersOf);
    for (const { type, orderId, orderType, member } of events) {
      if (type !== "order-accepted") continue;
      // An auction's winner gets its order from its own bid, whoever moved the clock.
      const bid = orderType === "transfer" && sender === "officer" && this.isWinner(events, orderId);
      this.senders.set(orderId, bid ? `dealer-${member}` : sender);
    }
    const trades = events.filter(({ type }) => type === "trade");
    const closed = events.some(({ type }) => type === "day-closed");
    const repriced = events.slice(0, events.indexOf(trades.at(-1)) + 1).some(({ type }) => type === "risk-refreshed");
    for (const { userId, tradedPaisa, usedPaisa } of after.dealers) {
      const open = orders
        .filter(({ enteredBy }) => enteredBy === userId)
        .map(({ symbol, openLots }) => openLots * contracts.get(symbol).risk.valuePaisa);
      assert.equal(usedPaisa, tradedPaisa + sum(open), `${userId}'s open orders`);
      if (repriced && !closed) continue;
      const traded = trades.flatMap(({ symbol, lots, buy, sell }) =>
        [buy, sell]
          .filter(({ orderId }) => this.senders.get(orderId) === userId)
          .map(() => lots * booksOf(before).find((contract) => contract.symbol === symbol).risk.valuePaisa),
      );
      const earlierPaisa = before.dealers.find((dealer) => dealer.userId === userId)?.tradedPaisa ?? 0;
      assert.equal(tradedPaisa, closed ? 0 : earlierPaisa + sum(traded), `${userId}'s trades`);
    }
  }

  /** The defaulter's order is made first. */
  isWinner(events, orderId) {
    return events.some(
      ({ board, buy, sell }) => board === "position-auction" && Math.max(buy.orderId, sell.orderId) === orderId,
    );
  }

  /** Annexure A, for each broker that the close has told of a breach. */
  limitFinesPaisa(events, date) {
    const told = events.filter(({ alert }) => alert?.kind === "position-limit").map(({ member }) => member);
    const fines = [...new Set(told)].map((member) => {
      const month = `${member} ${date.slice(0, 7)}`;
      const earlier = this.limitBreaches.get(month) ?? 0;
      this.limitBreaches.set(month, earlier + 1);
      return [2_000_000, 5_000_000][earlier] ?? 10_000_000;
    });
    return sum(fines);
  }

  checkPayments(events, before, after) {
    const tornUp = events.filter(({ board }) => board === "tear-up");
    this.finesPaisa += Math.round(sum(tornUp.map(({ value }) => paisaOf(value))) / 100);
    const closing = events.find(({ type }) => type === "day-closed");
    if (!closing) return;
    const since = (book, holder) => bookOf(after, book, holder) - bookOf(this.morning, book, holder);
    const received = (id) => paisaOf(closing.obligations.find(({ member }) => member === id)?.amount ?? 0);
    const limitFinesPaisa = this.limitFinesPaisa(events, closing.date);
    assert.equal(since("protection-fund", "exchange"), limitFinesPaisa, "limit fines go to the protection fund");
    assert.equal(
      sum(after.members.map(({ id }) => received(id))) + this.finesPaisa + limitFinesPaisa,
      0,
      "pay-ins are pay-outs and fines",
    );
    assert.equal(since("guarantee-fund", "exchange"), this.finesPaisa, "fines go to the guarantee fund");
    for (const { id } of after.members) {
      assert.equal(received(id) + since("settlement-bank", id), 0, `${id}'s obligation`);
      assert.equal(bookOf(after, "settlement", id), 0, `${id} has settled`);
    }
    this.seen({
      "fine settled": this.finesPaisa > 0,
      "premium settled": before.accounts.some(({ premiumPaisa }) => premiumPaisa !== 0),
    });
    this.finesPaisa = 0;
    this.morning = after;
  }
}
