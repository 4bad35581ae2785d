import type { Contract } from "../contracts/contract";
import { byExpiry } from "./commodity";

export interface PairedLeg {
  contract: Contract;
  netLots: number;
  pairedLots: number;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Variants pair by quantity of the goods, in whole lots: one lot of 100 g against ten of 10 g. */
function pair(a: PairedLeg, b: PairedLeg): void {
  const [riskA, riskB] = [a.contract.risk, b.contract.risk];
  if (riskA.spreadGroup === null || riskA.spreadGroup !== riskB.spreadGroup || a.netLots > 0 === b.netLots > 0) return;
  const divisor = greatestCommonDivisor(riskA.size, riskB.size);
  const [lotsA, lotsB] = [riskB.size / divisor, riskA.size / divisor];
  const blocks = Math.floor(
    Math.min((Math.abs(a.netLots) - a.pairedLots) / lotsA, (Math.abs(b.netLots) - b.pairedLots) / lotsB),
  );
  a.pairedLots += blocks * lotsA;
  b.pairedLots += blocks * lotsB;
}

/** Reg. 22(5)(a)(iii): pairs off opposite lots in one commodity's futures, nearest expiry first. */
export function pairOff(legs: readonly { contract: Contract; netLots: number }[]): PairedLeg[] {
  const paired = legs.map(({ contract, netLots }) => ({ contract, netLots, pairedLots: 0 }));
  paired.sort((a, b) => byExpiry(a.contract, b.contract));
  for (const [index, near] of paired.entries()) {
    for (const far of paired.slice(index + 1)) pair(near, far);
  }
  return paired;
}
