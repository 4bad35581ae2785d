// The margin on one account's futures and options in one commodity (reg. 22(5) and 22(17)), in whole paisa.
import type { Position } from "../clearing/position";
import type { Contract } from "../contracts/contract";
import type { Commodity } from "./commodity";
import { SCENARIOS, WHOLE_LOT } from "./lot-risk.schema";
import { pairDeltas, pairOff, unpaired, type Leg, type PairedLeg } from "./spreads";

export class Portfolio {
  readonly positions: Position[] = [];
  marginPaisa = 0;
  /** The parts of it that a client must pay before trading. */
  initialPaisa = 0;
  extremeLossPaisa = 0;

  constructor(readonly commodity: Commodity) {}
}

/** Futures that may offset one another, with their options, under the sixteen scenarios. */
export interface Scan {
  futures: Contract[];
  lossesPaisa: number[];
}

export interface PortfolioMargin {
  futures: PairedLeg[];
  options: Leg[];
  /** Empty without options. */
  scans: Scan[];
  /** Without options, the lots' initial margins. With them, the worst scenario of each scan. */
  initialPaisa: number;
  /** Without options, taken off for paired lots. */
  spreadBenefitPaisa: number;
  /** With options, what is charged back for expiries that the scan let offset in full. */
  spreadChargePaisa: number;
  extremeLossPaisa: number;
  additionalPaisa: number;
  adHocPaisa: number;
  /** Reg. 22(5)(h): stands in for all of the above if it is more. */
  shortOptionMinimumPaisa: number;
  expiryPaisa: number;
  /** Reg. 22(17)(c): taken off, so that options written add their value. */
  netOptionValuePaisa: number;
  totalPaisa: number;
}

function sum<Item>(items: readonly Item[], paisa: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += paisa(item);
  return total;
}

export function combineLegs(legs: readonly Leg[]): Leg[] {
  const combined = new Map<Contract, Required<Leg>>();
  for (const { contract, netLots, paidInLots = 0 } of legs) {
    const sum = combined.get(contract) ?? { netLots: 0, paidInLots: 0 };
    combined.set(contract, { contract, netLots: sum.netLots + netLots, paidInLots: sum.paidInLots + paidInLots });
  }
  return [...combined.values()];
}

function uncovered(leg: Leg): Leg {
  const { contract, netLots, paidInLots = 0 } = leg;
  return paidInLots === 0 || netLots >= 0 ? leg : { contract, netLots: Math.min(netLots + paidInLots, 0) };
}

function scansOf(legs: readonly Leg[]): Scan[] {
  const scans = new Map<string | Contract, Scan>();
  for (const { contract, netLots } of legs) {
    const future = contract.underlying ?? contract;
    const group = future.risk.spreadGroup ?? future;
    const scan = scans.get(group) ?? { futures: [], lossesPaisa: SCENARIOS.map(() => 0) };
    if (!scan.futures.includes(future)) scan.futures.push(future);
    scan.lossesPaisa = scan.lossesPaisa.map((loss, index) => loss + netLots * (contract.risk.lossesPaisa[index] ?? 0));
    scans.set(group, scan);
  }
  return [...scans.values()];
}

/** Pairs the futures by their net deltas, and charges the paired lots what a spread of futures would pay. */
function spreadCharge(legs: readonly Leg[]): number {
  const deltas = combineLegs(
    legs.map(({ contract, netLots }) => ({
      contract: contract.underlying ?? contract,
      netLots: netLots * (contract.risk.option?.delta ?? WHOLE_LOT),
    })),
  );
  return sum(
    pairDeltas(deltas),
    ({ contract: { risk }, pairedLots }) => pairedLots * (risk.initialPaisa - risk.spreadBenefitPaisa),
  );
}

const written = (leg: Leg) => Math.max(-leg.netLots, 0);

function initialMargins(legs: readonly Leg[], futures: PairedLeg[]) {
  if (futures.length === legs.length) {
    const initialPaisa = sum(futures, (leg) => Math.abs(leg.netLots) * leg.contract.risk.initialPaisa);
    const spreadBenefitPaisa = sum(futures, (leg) => leg.pairedLots * leg.contract.risk.spreadBenefitPaisa);
    return { scans: [], initialPaisa, spreadBenefitPaisa, spreadChargePaisa: 0 };
  }
  const scans = scansOf(legs);
  const initialPaisa = sum(scans, (scan) => Math.max(0, ...scan.lossesPaisa));
  return { scans, initialPaisa, spreadBenefitPaisa: 0, spreadChargePaisa: spreadCharge(legs) };
}

type MarginSums = Pick<
  PortfolioMargin,
  "initialPaisa" | "spreadBenefitPaisa" | "spreadChargePaisa" | "extremeLossPaisa" | "totalPaisa"
>;

/** What `portfolioMargin` comes to for futures that are all on one side, as most portfolios are. Null for any other. */
export function outrightMargin(legs: readonly Leg[]): MarginSums | null {
  const sums = { initialPaisa: 0, spreadBenefitPaisa: 0, spreadChargePaisa: 0, extremeLossPaisa: 0, totalPaisa: 0 };
  let side = 0;
  for (const { contract, netLots, paidInLots = 0 } of legs) {
    if (netLots === 0) continue;
    if (contract.underlying !== null || paidInLots > 0 || side * netLots < 0) return null;
    side = netLots;
    const lots = Math.abs(netLots);
    const { risk } = contract;
    sums.initialPaisa += lots * risk.initialPaisa;
    sums.extremeLossPaisa += lots * risk.extremeLossPaisa;
    sums.totalPaisa += lots * (netLots > 0 ? risk.longPaisa : risk.shortPaisa);
  }
  return sums;
}

/** Each contract appears once among the legs. */
export function portfolioMargin(all: readonly Leg[]): PortfolioMargin {
  const legs = all
    .map(uncovered)
    .filter((leg) => leg.netLots !== 0)
    .sort((a, b) => a.contract.listingNumber - b.contract.listingNumber);
  const futures = pairOff(legs.filter((leg) => !leg.contract.underlying));
  const options = legs.filter((leg) => leg.contract.underlying);
  const { scans, initialPaisa, spreadBenefitPaisa, spreadChargePaisa } = initialMargins(legs, futures);
  const extremeLossPaisa =
    sum(futures, (leg) => Math.abs(leg.netLots) * leg.contract.risk.extremeLossPaisa) +
    sum(options, (leg) => written(leg) * leg.contract.risk.extremeLossPaisa);
  const additionalPaisa = sum(futures, (leg) => unpaired(leg) * leg.contract.risk.additionalPaisa);
  const adHocPaisa = sum(
    futures,
    (leg) => unpaired(leg) * (leg.netLots > 0 ? leg.contract.risk.adHocLongPaisa : leg.contract.risk.adHocShortPaisa),
  );
  const expiryPaisa = sum(futures, (leg) => Math.abs(leg.netLots) * leg.contract.risk.expiryPaisa);
  const shortOptionMinimumPaisa = sum(options, (leg) => written(leg) * (leg.contract.risk.option?.minimumPaisa ?? 0));
  const netOptionValuePaisa = sum(options, (leg) => leg.netLots * (leg.contract.risk.option?.valuePaisa ?? 0));
  const riskPaisa =
    initialPaisa - spreadBenefitPaisa + spreadChargePaisa + extremeLossPaisa + additionalPaisa + adHocPaisa;
  const totalPaisa = Math.max(Math.max(riskPaisa, shortOptionMinimumPaisa) + expiryPaisa - netOptionValuePaisa, 0);
  return {
    futures,
    options,
    scans,
    initialPaisa,
    spreadBenefitPaisa,
    spreadChargePaisa,
    extremeLossPaisa,
    additionalPaisa,
    adHocPaisa,
    shortOptionMinimumPaisa,
    expiryPaisa,
    netOptionValuePaisa,
    totalPaisa,
  };
}
