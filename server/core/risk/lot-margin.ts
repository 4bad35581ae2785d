import type { ContractDay } from "../contracts/contract-day";
import type { ContractSpec } from "../contracts/contract.schema";
import { Exact } from "../formats/decimals";

export interface LotMargin {
  initialPaisa: number;
  extremeLossPaisa: number;
  totalPaisa: number;
}

/** Each margin is its rate times the size of a lot's value at the previous settlement price, rounded up. */
export function lotMargin(spec: ContractSpec, day: ContractDay): LotMargin {
  const valuePaisa = new Exact(Math.abs(day.baseTicks)).times(day.tickValuePaisa);
  const at = (percent: string) => valuePaisa.times(percent).dividedBy(100).ceil().toNumber();
  const initialPaisa = at(spec.initialMarginPercent);
  const extremeLossPaisa = at(spec.extremeLossPercent);
  return { initialPaisa, extremeLossPaisa, totalPaisa: initialPaisa + extremeLossPaisa };
}
