import type { Contract } from "../contracts/contract";
import { byExpiry } from "./commodity";
import { WHOLE_LOT } from "./lot-risk.schema";

export interface Leg {
  contract: Contract;
  netLots: number;
  /** Short lots up to this many have their goods paid in, and need no margin. */
  paidInLots?: number;
}

export interface PairedLeg extends Leg {
  pairedLots: number;
}

export const unpaired = (leg: PairedLeg) => Math.abs(leg.netLots) - leg.pairedLots;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Variants pair by quantity of the goods, in whole lots: one lot of 100 g against ten of 10 g. */
function pairWholeLots(a: PairedLeg, b: PairedLeg): void {
  const [sizeA, sizeB] = [a.contract.risk.size, b.contract.risk.size];
  const divisor = greatestCommonDivisor(sizeA, sizeB);
  const [lotsA, lotsB] = [sizeB / divisor, sizeA / divisor];
  const blocks = Math.floor(Math.min(unpaired(a) / lotsA, unpaired(b) / lotsB));
  a.pairedLots += blocks * lotsA;
  b.pairedLots += blocks * lotsB;
}

function pairAmounts(a: PairedLeg, b: PairedLeg): void {
  const amount = Math.min(unpaired(a), unpaired(b));
  a.pairedLots += amount;
  b.pairedLots += amount;
}

function pairNearestFirst(legs: readonly Leg[], pair: (near: PairedLeg, far: PairedLeg) => void): PairedLeg[] {
  const paired = legs.map(({ contract, netLots }) => ({ contract, netLots, pairedLots: 0 }));
  paired.sort((a, b) => byExpiry(a.contract, b.contract));
  for (const [index, near] of paired.entries()) {
    const group = near.contract.risk.spreadGroup;
    for (const far of paired.slice(index + 1)) {
      if (group !== null && group === far.contract.risk.spreadGroup && near.netLots * far.netLots < 0) pair(near, far);
    }
  }
  return paired;
}

/** Reg. 22(5)(a)(iii): pairs off opposite lots in one commodity's futures, nearest expiry first. */
export function pairOff(legs: readonly Leg[]): PairedLeg[] {
  return pairNearestFirst(legs, pairWholeLots);
}

/**
 * The same for net deltas, given in ten-thousandths of a lot. A scan offsets any quantity, whole lots or not,
 * so any quantity pairs here, and what is paired in each future is rounded up to whole lots.
 */
export function pairDeltas(deltas: readonly Leg[]): Omit<PairedLeg, "netLots">[] {
  const amounts = deltas.map(({ contract, netLots }) => ({ contract, netLots: netLots * contract.risk.sizeWeight }));
  return pairNearestFirst(amounts, pairAmounts).map(({ contract, pairedLots }) => ({
    contract,
    pairedLots: Math.ceil(pairedLots / (contract.risk.sizeWeight * WHOLE_LOT)),
  }));
}
