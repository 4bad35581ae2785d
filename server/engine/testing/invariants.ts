// What must hold after every command, whatever the rules of matching say.
import assert from "node:assert/strict";
import { booksOf, ordersOf } from "@/server/core/testing/snapshot";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function checkContract(snapshot, contract) {
  const { symbol, session, bids, asks, lowLimitTicks, highLimitTicks } = contract;
  if (session === "regular" && bids[0] && asks[0]) {
    assert(bids[0].priceTicks < asks[0].priceTicks, `${symbol} is crossed in regular trading`);
  }
  for (const { id, priceTicks, shownLots, openLots } of [...bids, ...asks]) {
    assert(priceTicks >= lowLimitTicks && priceTicks <= highLimitTicks, `order ${id} is outside the band`);
    assert(shownLots > 0 && shownLots <= openLots, `order ${id} shows ${shownLots} of ${openLots} lots`);
  }
  const positions = snapshot.accounts.flatMap((account) => account.positions);
  const nets = positions.filter((position) => position.symbol === symbol).map((position) => position.netLots);
  assert.equal(sum(nets), 0, `${symbol}'s longs and shorts differ`);
  assert.equal(sum(nets.filter((lots) => lots > 0)), contract.openInterestLots, `${symbol}'s open interest is wrong`);
}

export function checkInvariants(snapshot) {
  const { contracts, balances, accounts, orderIds, nextDueAt, now } = snapshot;
  for (const contract of contracts) checkContract(snapshot, contract);
  const queued = booksOf(snapshot)
    .flatMap(ordersOf)
    .map(({ id }) => id);
  assert.deepEqual(
    queued.sort((a, b) => a - b),
    orderIds,
    "every live order is in exactly one queue",
  );
  const ledgerTotal = Object.values(balances).reduce((total, paisa) => total + paisa, 0n);
  assert.equal(ledgerTotal, 0n, "the ledger does not sum to zero");
  for (const { id, cashPaisa } of accounts) {
    assert.equal(BigInt(cashPaisa), balances[`account ${id}`] ?? 0n, `${id}'s cash is not its ledger balance`);
  }
  assert(nextDueAt > now, "something is overdue");
}
