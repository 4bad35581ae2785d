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

export function freePaisa(state, account, orders = state.orders) {
  const results = state.contracts.map((contract) =>
    resultPaisa(state, account, contract, lastPrice(state, contract) ?? contract.base),
  );
  return account.cash - marginPaisa(state, account, orders) + Math.min(sum(results), 0);
}

/** Whether the account may go from the live orders to these. A change that raises nothing always passes. */
export function affords(state, account, orders) {
  const raises = state.contracts.some(
    (contract) => worstLots(state, account, contract, orders) > worstLots(state, account, contract, state.orders),
  );
  return !raises || freePaisa(state, account, orders) >= 0;
}
