// An account's figures worked out afresh from its lots, its live orders and the per-lot parameters.
// It shares no code with the core, and follows docs/risk.md.
import { sum } from "../naive/state";

export const netOf = ({ carriedLots, boughtLots, soldLots }) => carriedLots + boughtLots - soldLots;
export const lotsOn = (orders, side) =>
  sum(orders.filter((order) => order.side === side).map((order) => order.openLots));

const nearestFirst = ({ contract: a }, { contract: b }) =>
  a.spec.expiryDate.localeCompare(b.spec.expiryDate) || a.listingNumber - b.listingNumber;

/** Every two legs that may form a spread, nearest first. */
function* spreadsAmong(legs) {
  const sorted = legs.toSorted(nearestFirst);
  for (const [index, a] of sorted.entries()) {
    for (const b of sorted.slice(index + 1)) {
      const group = a.contract.risk.spreadGroup;
      if (group !== null && group === b.contract.risk.spreadGroup && a.lots * b.lots < 0) yield [a, b];
    }
  }
}

/** Tries each number of the nearer leg's lots, most first, until the other leg can match its quantity in whole lots. */
function withUnpaired(futures) {
  const legs = futures.map((leg) => ({ ...leg, unpaired: Math.abs(leg.lots) }));
  for (const [a, b] of spreadsAmong(legs)) {
    const matching = (lots) => (lots * a.contract.spec.contractSize) / b.contract.spec.contractSize;
    let lots = a.unpaired;
    while (!Number.isInteger(matching(lots)) || matching(lots) > b.unpaired) lots--;
    b.unpaired -= matching(lots);
    a.unpaired -= lots;
  }
  return legs;
}

function groupBy(items, keyOf) {
  const keys = [...new Set(items.map(keyOf))];
  return keys.map((key) => items.filter((item) => keyOf(item) === key));
}

function scanMargin(legs) {
  const scans = groupBy(legs, ({ future }) => future.risk.spreadGroup ?? future).map((group) => {
    const losses = Array.from({ length: 16 }, (_, index) =>
      sum(group.map(({ contract, lots }) => lots * contract.risk.lossesPaisa[index])),
    );
    return Math.max(0, ...losses);
  });
  const deltas = groupBy(legs, ({ future }) => future).map((group) => {
    const [{ future }] = group;
    const lots = sum(group.map(({ contract, lots }) => lots * (contract.risk.option?.delta ?? 10_000)));
    return { contract: future, lots, left: Math.abs(lots) * future.risk.sizeWeight, paired: 0 };
  });
  for (const pair of spreadsAmong(deltas)) {
    const quantity = Math.min(pair[0].left, pair[1].left);
    for (const leg of pair) Object.assign(leg, { left: leg.left - quantity, paired: leg.paired + quantity });
  }
  const charges = deltas.map(
    ({ contract: { risk }, paired }) =>
      Math.ceil(paired / (risk.sizeWeight * 10_000)) * (risk.initialPaisa - risk.spreadBenefitPaisa),
  );
  return { paisa: sum(scans) + sum(charges), charged: sum(charges) > 0 };
}

function commodityMargin(legs, seen) {
  const futures = withUnpaired(legs.filter(({ contract }) => !contract.spec.option));
  const options = legs.filter(({ contract }) => contract.spec.option);
  const total = (some, paisa) => sum(some.map((leg) => paisa(leg.contract.risk, Math.abs(leg.lots), leg)));
  const written = options.filter(({ lots }) => lots < 0);
  const scan = options.length > 0 ? scanMargin(legs) : null;
  const initial =
    scan?.paisa ??
    total(
      futures,
      (risk, lots, { unpaired }) => lots * risk.initialPaisa - (lots - unpaired) * risk.spreadBenefitPaisa,
    );
  const extremeLoss = total([...futures, ...written], (risk, lots) => lots * risk.extremeLossPaisa);
  const special = total(
    futures,
    (risk, _, { lots, unpaired }) =>
      unpaired * (risk.additionalPaisa + (lots > 0 ? risk.adHocLongPaisa : risk.adHocShortPaisa)),
  );
  const minimum = total(written, (risk, lots) => lots * risk.option.minimumPaisa);
  const expiry = total(futures, (risk, lots) => lots * risk.expiryPaisa);
  const value = total(options, (risk, _, { lots }) => lots * risk.option.valuePaisa);
  const paired = futures.filter(({ lots, unpaired }) => unpaired < Math.abs(lots));
  seen({
    spread: paired.length > 0,
    "spread of variants": new Set(paired.map(({ contract }) => contract.spec.contractSize)).size > 1,
    "scan with futures": scan && futures.length > 0,
    "spread charge": scan?.charged,
    "short option minimum": minimum > initial + extremeLoss + special,
    "special margin": special > 0,
    "expiry margin": expiry > 0,
    "margin by volatility": futures.some(
      ({ contract: { risk, spec } }) => +risk.initialPercent > +spec.initialMarginPercent,
    ),
    "margin near zero": futures.some(({ contract }) => contract.risk.initialPercent === null),
  });
  const paisa = Math.max(Math.max(initial + extremeLoss + special, minimum) + expiry - value, 0);
  return { paisa, initialPaisa: Math.min(initial, paisa) };
}

/** Goods that have been paid in lift the margin from the short lots that they cover. */
const uncovered = (lots, { paidInLots }) => (lots < 0 ? Math.min(lots + paidInLots, 0) : lots);

function orderMargin({ contract, position, lots, orders }) {
  const { risk, spec, tickValuePaisa, highLimitTicks } = contract;
  const [buys, sells] = [lotsOn(orders, "buy"), lotsOn(orders, "sell")];
  if (spec.option) {
    const unpriced = spec.band ? highLimitTicks * tickValuePaisa : risk.longPaisa;
    const costs = orders
      .filter(({ side }) => side === "buy")
      .map(({ openLots, priceTicks }) => openLots * (priceTicks === null ? unpriced : priceTicks * tickValuePaisa));
    const opening = Math.max(buys - Math.max(-lots, 0), 0);
    const writing = Math.max(sells - Math.max(lots, 0), 0);
    return Math.max(opening && Math.ceil((sum(costs) * opening) / buys), writing * risk.shortPaisa);
  }
  const marginOn = (net) => Math.abs(net) * (net > 0 ? risk.longPaisa : risk.shortPaisa);
  if (position.paidInLots > 0) {
    const [now, ...ends] = [lots, lots + buys, lots - sells].map((net) => marginOn(uncovered(net, position)));
    return Math.max(now, ...ends) - now;
  }
  const beyond = (net) => Math.sign(net) * Math.max(Math.abs(net) - Math.abs(lots), 0);
  return Math.max(
    ...[lots + buys, lots - sells].flatMap((net) => [marginOn(beyond(net)), marginOn(net) - marginOn(lots)]),
  );
}

function realised({ contract: { baseTicks, tickValuePaisa }, position }) {
  const [long, short] = [Math.max(position.carriedLots, 0), Math.max(-position.carriedLots, 0)];
  const [bought, sold] = [position.boughtLots + long, position.soldLots + short];
  if (bought === 0 || sold === 0) return 0;
  const [paid, received] = [position.boughtValueTicks + long * baseTicks, position.soldValueTicks + short * baseTicks];
  const paisa = (Math.min(bought, sold) * (received * bought - paid * sold) * tickValuePaisa) / (bought * sold);
  return Math.sign(paisa) * Math.round(Math.abs(paisa));
}

function dayResult({ contract: { baseTicks, lastTicks, tickValuePaisa }, position }) {
  const mark = lastTicks ?? baseTicks;
  const { carriedLots, boughtLots, boughtValueTicks, soldLots, soldValueTicks } = position;
  const ticks =
    carriedLots * (mark - baseTicks) + (boughtLots * mark - boughtValueTicks) + (soldValueTicks - soldLots * mark);
  return ticks * tickValuePaisa;
}

/** `holdings` has a contract, its future, the position, its net lots and its live orders, for each position. */
export function accountFigures(holdings, seen, deliveryMarginPaisa) {
  const futures = holdings.filter(({ contract }) => !contract.spec.option);
  const options = holdings.filter(({ contract }) => contract.spec.option);
  const held = holdings
    .map((holding) => ({ ...holding, lots: uncovered(holding.lots, holding.position) }))
    .filter(({ lots }) => lots !== 0);
  const portfolios = groupBy(held, ({ contract }) => contract.spec.commodity).map((legs) =>
    commodityMargin(legs, seen),
  );
  const portfolioMarginPaisa = sum(portfolios.map(({ paisa }) => paisa));
  const premiumPaisa = sum(
    options.map(
      ({ contract, position }) => (position.boughtValueTicks - position.soldValueTicks) * contract.tickValuePaisa,
    ),
  );
  const realisedPaisa = sum(futures.map(realised));
  seen({ "premium margin": premiumPaisa > 0, "realised loss": realisedPaisa < 0 });
  const marginPaisa = portfolioMarginPaisa + Math.max(premiumPaisa, 0) + deliveryMarginPaisa;
  return {
    kept: {
      portfolioMarginPaisa,
      premiumPaisa,
      realisedPaisa,
      orderMarginPaisa: sum(holdings.map(orderMargin)),
      usedPaisa: marginPaisa + Math.max(-realisedPaisa, 0),
    },
    marginPaisa,
    initialPaisa: sum(portfolios.map(({ initialPaisa }) => initialPaisa)),
    resultPaisa: sum(futures.map(dayResult)),
  };
}
