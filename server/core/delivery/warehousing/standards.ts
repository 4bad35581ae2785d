// Which goods can be delivered, in what lots, and what they are worth.
import type { Contract } from "../../contracts/contract";
import type { ContractSpec } from "../../contracts/contract.schema";
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { spotOn } from "../../pricing/spot";
import type { Refusal } from "../../refusal";
import { nextVariance } from "../../risk/volatility";
import type { TermsOf } from "../command.schema";
import { keep, type Plan } from "../depot";
import type { Standard } from "./grade.schema";

const PRICE_DECIMALS = 8;

export function deliveredFutures({ commodities }: Exchange, commodity: string): Contract[] {
  const contracts = commodities.get(commodity)?.contracts ?? [];
  return contracts.filter(({ spec, underlying }) => spec.delivery !== null && underlying === null);
}

export function centresOf(exchange: Exchange, commodity: string): string[] {
  const centres = deliveredFutures(exchange, commodity).flatMap(({ spec }) => spec.delivery?.centres ?? []);
  return [...new Set(centres.map(({ name }) => name))];
}

/** How many of a contract's lots make one delivery lot. */
export function lotsPerReceipt({ depot }: Exchange, spec: ContractSpec): number {
  const standard = depot.find("standard", spec.commodity);
  return standard ? new Exact(standard.lotQuantity).dividedBy(spec.contractSize).toNumber() : 1;
}

export function checkFit(standard: Standard | undefined, spec: ContractSpec): Refusal | null {
  if (!standard || !spec.delivery || spec.option) return null;
  const fits = standard.unit === spec.unit && new Exact(standard.lotQuantity).mod(spec.contractSize).isZero();
  return fits ? null : { code: "standard-misfit", symbol: spec.symbol };
}

/** Reg. 20(2): the lot and the grade are material terms, so they stay while anything stands on them. */
export function setStandard(exchange: Exchange, { standard }: TermsOf<"set-standard">): Plan {
  const { depot } = exchange;
  const { id: commodity } = standard;
  const futures = deliveredFutures(exchange, commodity);
  if (futures.length === 0) return { code: "not-delivered", symbol: commodity };
  const misfit = futures.map(({ spec }) => checkFit(standard, spec)).find((refusal) => refusal !== null);
  if (misfit) return misfit;
  const before = depot.find("standard", commodity);
  const resized = before && (before.unit !== standard.unit || !new Exact(before.lotQuantity).eq(standard.lotQuantity));
  const graded = ({ parameters, tolerancePercent }: Standard) =>
    JSON.stringify([tolerancePercent, parameters.map((parameter) => Object.entries(parameter).sort())]);
  const regraded = before && graded(before) !== graded(standard);
  const ofCommodity = (record: { commodity: string }) => record.commodity === commodity;
  const stored = [...depot.all("receipt", ofCommodity), ...depot.all("consignment", ofCommodity)].length > 0;
  const open = futures.some(({ day }) => day.openInterestLots > 0) || depot.all("delivery", ofCommodity).length > 0;
  if ((resized && stored) || ((resized || regraded) && open)) return { code: "standard-in-use", commodity };
  return () => keep(exchange, "standard", "set", standard);
}

function perUnit({ spec }: Contract, price: string): string {
  return Exact.max(price, 0).dividedBy(spec.quotationBase).toDecimalPlaces(PRICE_DECIMALS).toFixed();
}

function quotedFuture({ commodities }: Exchange, { id, unit }: Standard): Contract | undefined {
  const futures = commodities.get(id)?.futures();
  return futures?.find(({ spec }) => spec.unit === unit);
}

/** Reg. 38(3)(d), for one unit: today's spot price, else the nearest future's, else the last that there was. */
export function replacementPrice(exchange: Exchange, commodity: string): string {
  const future = quotedFuture(exchange, exchange.depot.get("standard", commodity));
  if (!future) return exchange.depot.find("valuation", commodity)?.price ?? "0";
  const { scale, closeTicks, markTicks } = future.day;
  return perUnit(future, spotOn(future, exchange.date) ?? scale.toPrice(closeTicks ?? markTicks));
}

/** Until spot prices have given one, that of the futures stands in. */
export function spotVariance({ depot, commodities }: Exchange, commodity: string): number {
  return depot.find("valuation", commodity)?.variance ?? commodities.get(commodity)?.variance.ofReturns ?? 0;
}

export function valueGoods(exchange: Exchange): void {
  const { depot, date, settings } = exchange;
  for (const standard of depot.all("standard")) {
    const { id } = standard;
    const future = quotedFuture(exchange, standard);
    if (!future) continue;
    const quoted = spotOn(future, date);
    const [before, spot] = [depot.find("valuation", id)?.spot ?? null, quoted && perUnit(future, quoted)];
    const known = { ofReturns: spotVariance(exchange, id), ofDifferences: 0 };
    const { ofReturns: variance } =
      before && spot ? nextVariance(known, Number(before), Number(spot), Number(settings.volatilityDecay)) : known;
    keep(exchange, "valuation", "marked", {
      id,
      price: replacementPrice(exchange, id),
      spot: spot ?? before,
      variance,
    });
  }
}
