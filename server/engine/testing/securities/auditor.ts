// Checks that securities and their money are neither made nor lost, from the commands that were accepted.
import assert from "node:assert/strict";
import { ordersOf } from "@/server/core/testing/snapshot";

const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
const paisaOf = (amount) => Math.round(Number(amount) * 100);

function bookTotal({ balances }, book, currency) {
  const own = Object.entries(balances).filter(([key]) => {
    const [name, , kept = "BDT"] = key.split(" ");
    return (book === null || name === book) && kept === currency;
  });
  return sum(own, ([, paisa]) => Number(paisa));
}

function checkHoldings({ records, bargains }, { symbol, holdings, boards, foreignLots }) {
  const orders = boards.flatMap(ordersOf);
  const trades = bargains.filter((bargain) => bargain.symbol === symbol);
  const parcels = [
    ...records.instrument.map(({ pledge }) => pledge),
    ...records.repo.flatMap(({ status, lender, collateral }) =>
      status === "open" ? collateral.map((parcel) => ({ ...parcel, account: lender })) : [],
    ),
  ].filter((parcel) => parcel.symbol === symbol);
  let foreign = 0;
  for (const { id: account, foreign: isForeign } of records.investor) {
    const {
      heldLots = 0,
      lockedLots = 0,
      pendingInLots = 0,
      pendingOutLots = 0,
    } = holdings.find((held) => held.account === account) ?? {};
    const owed = (side) => sum(trades, (trade) => (trade[side] === account ? trade.lots - trade.deliveredLots : 0));
    const locked = sum(parcels, (parcel) => (parcel.account === account ? parcel.lots : 0));
    assert.deepEqual(
      [pendingInLots, pendingOutLots, lockedLots],
      [owed("buyer"), owed("seller"), locked],
      `${account}'s ${symbol}`,
    );
    assert(heldLots >= lockedLots, `${account} holds less ${symbol} than is locked`);
    const bidding = sum(orders, (order) => (order.account === account && order.side === "buy" ? order.openLots : 0));
    if (isForeign) foreign += Math.max(heldLots + pendingInLots - pendingOutLots, 0) + bidding;
  }
  assert.equal(foreignLots, foreign, `the foreign ownership of ${symbol}`);
  const [{ session, haltReason, bids, asks }] = boards;
  if (session === "regular" && haltReason === null && bids[0] && asks[0]) {
    assert(bids[0].priceTicks < asks[0].priceTicks, `${symbol} is crossed in regular trading`);
  }
}

export class SecuritiesAuditor {
  /** What the depository has credited, by symbol, and what clients have paid their brokers, by currency. */
  credited = {};
  paidIn = { BDT: 0, USD: 0 };

  constructor(reach) {
    this.reach = reach;
  }

  check = ({ command, reply, after }) => {
    if (!reply.ok) return;
    for (const { symbol, from, to } of command.differences ?? [])
      this.credited[symbol] = (this.credited[symbol] ?? 0) + to - from;
    if (command.type === "securities.move-client-money") {
      this.paidIn[command.currency] += paisaOf(command.amount) * (command.direction === "deposit" ? 1 : -1);
    }
    for (const security of after.securities.listed) {
      const heldLots = sum(security.holdings, (holding) => holding.heldLots);
      assert.equal(heldLots, this.credited[security.symbol] ?? 0, `${security.symbol} was made or lost`);
      checkHoldings(after.securities, security);
    }
    for (const [currency, paisa] of Object.entries(this.paidIn)) {
      assert.equal(bookTotal(after, null, currency), 0, `the ledger does not balance in ${currency}`);
      assert.equal(bookTotal(after, "securities-account", currency), paisa, `clients' ${currency} was made or lost`);
    }
    for (const { type, cause, kind, record, notice } of reply.events) {
      if (type === "securities-moved") this.reach.add([`moved by ${cause}`]);
      if (type === "securities-record") this.reach.add([`${record.board ?? kind} ${record.status}`]);
      if (type === "securities-notice") this.reach.add([notice.cause ? `suspended for ${notice.cause}` : notice.kind]);
    }
  };
}
