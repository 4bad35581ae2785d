import { z } from "zod";
import type { Contract } from "../contracts/contract";
import type { Member } from "../members/member";
import type { Pledge } from "./collateral.schema";
import type { Commodity } from "./commodity";
import { riskModeSchema, type CallStatus } from "./risk.schema";
import { Total } from "./total";

/** Margin summed over accounts, none offsetting another (reg. 22(12)). */
export class MarginTotals {
  /** Position margin and realised loss. */
  readonly used = new Total();
  readonly ordered = new Total();

  get usedPaisa(): bigint {
    return this.used.paisa;
  }

  get orderPaisa(): bigint {
    return this.ordered.paisa;
  }

  fits(neededPaisa: number, limitPaisa: bigint): boolean {
    const heldPaisa = this.used.atMost + this.ordered.atMost;
    const allPaisa = heldPaisa + neededPaisa;
    if (Number.isSafeInteger(heldPaisa) && Number.isSafeInteger(allPaisa)) return allPaisa <= limitPaisa;
    return this.usedPaisa + this.orderPaisa + BigInt(neededPaisa) <= limitPaisa;
  }
}

/** A clearing member's net lots in one future, from which its result follows without visiting its accounts. */
export class ClearedLots {
  netLots = 0n;
  costTicks = 0n;
  resultPaisa = 0n;
  /** The price that the result stands at. */
  markTicks = 0;

  constructor(readonly clearer: Member) {}
}

/** Null for an option. */
export function clearedLotsIn(contract: Contract, clearer: Member): ClearedLots | null {
  if (contract.underlying) return null;
  const lots = contract.clearedLots.get(clearer) ?? new ClearedLots(clearer);
  contract.clearedLots.set(clearer, lots);
  return lots;
}

/** A broker's longs and shorts in a commodity's futures or options, with open orders, in ten-thousandths of a lot. */
export class BrokerLots {
  long = 0;
  short = 0;
  nearLong = 0;
  nearShort = 0;
}

export interface Collateral extends Pledge {
  id: number;
  member: string;
  status: "held" | "matured" | "released";
  pledgedOn: string;
  valuedOn: string;
}

export interface MarginCall {
  id: number;
  member: string;
  paisa: number;
  paidPaisa: number;
  calledAt: number;
  dueAt: number;
  reason: string;
  status: CallStatus;
}

/** The amounts at which something happens, worked out when collateral or settings change. */
export interface Thresholds {
  exposurePaisa: bigint;
  /** The part of it that the member's own collateral gives, which is all that its own account may use. */
  ownExposurePaisa: bigint;
  /** Reg. 22(16)(a)(ii): the limit on mark-to-market loss. */
  cashPaisa: bigint;
  riskReductionPaisa: bigint;
  normalPaisa: bigint;
  marginAlertsPaisa: bigint[];
  lossAlertsPaisa: bigint[];
  /** While margin used is below the one and the day's result above the other, neither has reached any amount above. */
  watchedUsedPaisa: bigint;
  watchedResultPaisa: bigint;
  baseShortPaisa: bigint;
}

/** The part of a member's risk that is stored. The rest follows from positions and collateral. */
export const riskStateSchema = z.object({
  mode: riskModeSchema,
  /** The highest alert level that stands crossed, as a percentage; zero for none. */
  marginAlertPercent: z.number(),
  lossAlertPercent: z.number(),
  inBreach: z.boolean(),
  /** The recent dates on which margin used reached the exposure limit, once for each time. */
  breaches: z.array(z.string()),
  imposedMode: riskModeSchema,
  blockedPaisa: z.number(),
  /** What has been put on it and its brokers since the last close; negative for compensation to come. */
  duesPaisa: z.number(),
  /** For a trading broker, from its clearing member. */
  subLimitPaisa: z.number().nullable(),
  /** Reg. 22(16)(c): the contracts in which each tool has been tried since the member fell into default. */
  squaredOff: z.array(z.string()),
  auctioned: z.array(z.string()),
});
export type RiskState = z.infer<typeof riskStateSchema>;

export class MemberRisk {
  /** Its own accounts'; those of all the brokers it clears for, itself included; and its proprietary accounts'. */
  readonly own = new MarginTotals();
  readonly cleared = new MarginTotals();
  readonly proprietary = new MarginTotals();
  /** The day's net result on the futures that it clears, at last prices. */
  resultPaisa = 0n;
  /** The initial margin on all that it clears. */
  initialPaisa = 0n;
  /** What a shortfall or a measure of reg. 22(10) adds to that, as part of margin used; and the measure's share. */
  surchargePaisa = 0n;
  measurePaisa = 0n;
  /** Held or matured, and not yet released. */
  collateral: Collateral[] = [];
  /** Open or overdue, oldest first. */
  calls: MarginCall[] = [];
  private readonly futuresLots = new Map<Commodity, BrokerLots>();
  private readonly optionLots = new Map<Commodity, BrokerLots>();

  thresholds: Thresholds = {
    exposurePaisa: 0n,
    ownExposurePaisa: 0n,
    cashPaisa: 0n,
    riskReductionPaisa: 1n,
    normalPaisa: 1n,
    marginAlertsPaisa: [],
    lossAlertsPaisa: [],
    watchedUsedPaisa: 0n,
    watchedResultPaisa: 0n,
    baseShortPaisa: 0n,
  };

  state: RiskState = {
    mode: "normal",
    marginAlertPercent: 0,
    lossAlertPercent: 0,
    inBreach: false,
    breaches: [],
    imposedMode: "normal",
    blockedPaisa: 0,
    duesPaisa: 0,
    subLimitPaisa: null,
    squaredOff: [],
    auctioned: [],
  };

  get lossPaisa(): bigint {
    return this.resultPaisa < 0n ? -this.resultPaisa : 0n;
  }

  lotsIn({ commodity, underlying }: Contract): BrokerLots {
    const byCommodity = underlying ? this.optionLots : this.futuresLots;
    let lots = byCommodity.get(commodity);
    if (!lots) byCommodity.set(commodity, (lots = new BrokerLots()));
    return lots;
  }
}
