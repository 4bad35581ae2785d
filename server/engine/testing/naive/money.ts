// Positions, results and margin, from the day's trades and the live orders.
import { lastPrice, openLots, sum, tradesIn } from "./state";

/** The account's trades in a contract as signed lots. What it carried counts as a trade at the previous close. */
function dealings(state, account, contract) {
  const own = tradesIn(state, contract)
    .filter(({ buyer, seller }) => buyer === account || seller === account)
    .map(({ buyer, lots, price }) => ({ lots: buyer === account ? lots : -lots, price }));
  return [{ lots: account.carried[contract.symbol] ?? 0, price: contract.base }, ...own];
}

export function netLots(state, account, contract) {
  return sum(dealings(state, account, contract).map(({ lots }) => lots));
}

export function resultPaisa(state, account, contract, mark) {
  return (
    sum(dealings(state, account, contract).map(({ lots, price }) => lots * (mark - price))) * contract.tickPaisa + 0
  );
}

/** Matched lots times the average sale less the average purchase, to the nearest paisa. */
export function realisedPaisa(state, account, contract) {
  const [buys, sells] = [1, -1].map((sign) => {
    const own = dealings(state, account, contract).filter(({ lots }) => lots * sign > 0);
    return {
      lots: sign * sum(own.map(({ lots }) => lots)),
      value: sign * sum(own.map(({ lots, price }) => lots * price)),
    };
  });
  if (buys.lots === 0 || sells.lots === 0) return 0;
  const paisa =
    ((sells.value * buys.lots - buys.value * sells.lots) * contract.tickPaisa) / Math.max(buys.lots, sells.lots);
  return Math.sign(paisa) * Math.round(Math.abs(paisa));
}

export function lotMarginPaisa({ spec, base, tickPaisa }) {
  // The test market's rates have at most two decimals, so whole numbers are enough.
  const share = (percent) => Math.ceil((Math.abs(base) * tickPaisa * Math.round(percent * 100)) / 10_000);
  return share(spec.initialMarginPercent) + share(spec.extremeLossPercent);
}

function worstLots(state, account, contract, orders) {
  const own = orders.filter((order) => order.account === account && order.contract === contract);
  const onSide = (side) => sum(own.filter((order) => order.side === side).map(openLots));
  const net = netLots(state, account, contract);
  return Math.max(Math.abs(net + onSide("buy")), Math.abs(net - onSide("sell")));
}

export function marginPaisa(state, account, orders) {
  return sum(state.contracts.map((contract) => worstLots(state, account, contract, orders) * lotMarginPaisa(contract)));
}

export function dayResultPaisa(state, account) {
  const mark = (contract) => lastPrice(state, contract) ?? contract.base;
  return sum(state.contracts.map((contract) => resultPaisa(state, account, contract, mark(contract))));
}

export function freePaisa(state, account, orders = state.orders) {
  return account.cash - marginPaisa(state, account, orders) + Math.min(dayResultPaisa(state, account), 0);
}

/** Whether going from the live orders to these raises the account's worst case. Any other change always passes. */
export function raises(state, account, orders) {
  return state.contracts.some(
    (contract) => worstLots(state, account, contract, orders) > worstLots(state, account, contract, state.orders),
  );
}
