import { tickValueInPaisa, type ContractSpec } from "@/server/core/contracts/contract.schema";
import { Exact } from "@/server/core/formats/decimals";

export type LotTerms = Pick<
  ContractSpec,
  "contractSize" | "quotationBase" | "tick" | "initialMarginPercent" | "extremeLossPercent"
>;

export function tickValue(terms: Pick<LotTerms, "contractSize" | "quotationBase" | "tick">): string {
  return tickValueInPaisa(terms).dividedBy(100).toFixed();
}

export function lotValue(terms: Pick<LotTerms, "contractSize" | "quotationBase">, price: string): string {
  return new Exact(price).abs().times(terms.contractSize).dividedBy(terms.quotationBase).toFixed();
}

/** Each margin rounds up to the paisa, as the core's do. */
export function lotMargin(terms: Omit<LotTerms, "tick">, price: string): string {
  const value = new Exact(lotValue(terms, price));
  const paisaAt = (percent: string) => value.times(percent).ceil();
  return paisaAt(terms.initialMarginPercent).plus(paisaAt(terms.extremeLossPercent)).dividedBy(100).toFixed(2);
}
