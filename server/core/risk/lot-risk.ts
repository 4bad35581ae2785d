// Works out one lot's margins. This is where rates and rounding happen, off the order path.
import type { Contract } from "../contracts/contract";
import { tradingDaysLeft } from "../contracts/expiry";
import type { Exchange } from "../exchange";
import { Exact } from "../formats/decimals";
import { takaToPaisa } from "../formats/money";
import { addDays } from "../formats/time";
import { greeks } from "../options/black76";
import { modelInputs, modelTicks } from "../options/model";
import { SCENARIOS, WHOLE_LOT, type LotRisk } from "./lot-risk.schema";
import { initialMargin, NO_VARIANCE } from "./volatility";

/** Keeps margins in safe integers whatever a price history holds. */
const HIGHEST_RATE_PERCENT = 1000;

function marginAt(percent: string | Exact, valuePaisa: number): number {
  return new Exact(valuePaisa).times(percent).dividedBy(100).ceil().toNumber();
}

function initialOf({ settings }: Exchange, contract: Contract, priceTicks: number) {
  const { spec, day, commodity } = contract;
  const variance = settings.volatilityMargins ? commodity.varianceFor(contract) : NO_VARIANCE;
  const model = { sigmas: Number(settings.volatilitySigmas), mporDays: commodity.terms.mporDays, floorRate: 0 };
  const { move, rate } = initialMargin(variance, priceTicks * Number(spec.tick), model);
  const valuePaisa = Math.abs(priceTicks) * day.tickValuePaisa;
  if (rate !== null) {
    const byVolatility = new Exact(Math.min(rate * 100, HIGHEST_RATE_PERCENT)).toDecimalPlaces(4, Exact.ROUND_UP);
    const percent = Exact.max(byVolatility, spec.initialMarginPercent);
    return { initialPercent: percent.toFixed(), initialPaisa: marginAt(percent, valuePaisa) };
  }
  const byMove = Math.ceil(Math.min(move / Number(spec.tick), day.ceilingTicks) * day.tickValuePaisa);
  const floors = [marginAt(spec.initialMarginPercent, valuePaisa), Number(takaToPaisa(settings.nearZeroLotMargin))];
  return { initialPercent: null, initialPaisa: Math.max(byMove, ...floors) };
}

/** Reg. 22(5)(d): whichever of the two has risen further by today. */
function expiryPercent(exchange: Exchange, { spec, commodity: { terms } }: Contract): Exact {
  if (!exchange.settings.preExpiryMargins) return new Exact(0);
  const preExpiryDay = terms.preExpiryDays - tradingDaysLeft(exchange, spec, terms.preExpiryDays);
  const tenderDay = spec.delivery
    ? exchange.calendar.tradingDaysBetween(addDays(spec.delivery.tenderStartDate, -1), exchange.date)
    : 0;
  return Exact.max(
    new Exact(terms.preExpiryPercent).times(preExpiryDay),
    new Exact(terms.tenderPercent).times(tenderDay),
  );
}

/** Reg. 22(5)(a)(iii). A contract that has stopped counting still holds its place among the first expiries. */
function spreadGroupOf(exchange: Exchange, { spec }: Contract, expiries: string[]): string | null {
  const amongFirst = expiries.slice(0, exchange.settings.spreadExpiries).includes(spec.expiryDate);
  const inTender = spec.delivery !== null && spec.delivery.tenderStartDate <= exchange.date;
  if (!amongFirst || inTender || tradingDaysLeft(exchange, spec, 1) === 0) return null;
  return spec.category === "agri" ? `${spec.unit} ${spec.cropSeason}` : spec.unit;
}

function counted(exchange: Exchange, lossPaisa: number, extreme: boolean): number {
  return Math.round(extreme ? (lossPaisa * Number(exchange.settings.extremeScenarioPercent)) / 100 : lossPaisa) + 0;
}

export function futureRisk(exchange: Exchange, contract: Contract, priceTicks: number): LotRisk {
  const { spec, day, commodity } = contract;
  const { terms } = commodity;
  const futures = commodity.futures();
  const expiries = [...new Set(futures.map((future) => future.spec.expiryDate))];
  const largest = Exact.max(
    spec.contractSize,
    ...futures.filter((other) => other.spec.unit === spec.unit).map((other) => other.spec.contractSize),
  );
  const sizeWeight = new Exact(spec.contractSize).times(WHOLE_LOT).dividedBy(largest).ceil().toNumber();
  const valuePaisa = Math.abs(priceTicks) * day.tickValuePaisa;
  const { initialPercent, initialPaisa } = initialOf(exchange, contract, priceTicks);
  const margins = {
    extremeLossPaisa: marginAt(spec.extremeLossPercent, valuePaisa),
    additionalPaisa: marginAt(terms.additionalPercent, valuePaisa),
    adHocLongPaisa: marginAt(terms.adHocLongPercent, valuePaisa),
    adHocShortPaisa: marginAt(terms.adHocShortPercent, valuePaisa),
    expiryPaisa: marginAt(expiryPercent(exchange, contract), valuePaisa),
  };
  const eitherSidePaisa = initialPaisa + margins.extremeLossPaisa + margins.additionalPaisa + margins.expiryPaisa;
  return {
    priceTicks,
    price: day.scale.toPrice(priceTicks),
    valuePaisa,
    initialPercent,
    initialPaisa,
    spreadBenefitPaisa: new Exact(initialPaisa)
      .times(exchange.settings.spreadBenefitPercent)
      .dividedBy(100)
      .floor()
      .toNumber(),
    ...margins,
    longPaisa: eitherSidePaisa + margins.adHocLongPaisa,
    shortPaisa: eitherSidePaisa + margins.adHocShortPaisa,
    lossesPaisa: SCENARIOS.map(({ thirds, extreme }) => counted(exchange, (-thirds * initialPaisa) / 3, extreme)),
    spreadGroup: spreadGroupOf(exchange, contract, expiries),
    size: new Exact(spec.contractSize).times(1_000_000).ceil().toNumber(),
    sizeWeight,
    limitWeight: sizeWeight,
    nearMonth: spec.expiryDate === expiries[0],
    option: null,
  };
}

/** Reg. 22(17). It stands on the underlying's own parameters, so those come first. */
export function optionRisk(exchange: Exchange, contract: Contract, underlying: Contract): LotRisk {
  const { risk: future } = underlying;
  const { tickValuePaisa } = contract.day;
  const inputs = modelInputs(exchange, contract, future.priceTicks);
  const scanRange = (future.initialPaisa / underlying.day.tickValuePaisa) * Number(underlying.spec.tick);
  const paisaAt = (volatility: number, thirds: number) =>
    modelTicks(contract, inputs, volatility, (thirds * scanRange) / 3) * tickValuePaisa;
  const valuePaisa = Math.round(paisaAt(0, 0));
  const lossesPaisa = SCENARIOS.map(({ thirds, volatility, extreme }) =>
    counted(exchange, valuePaisa - paisaAt(volatility, thirds), extreme),
  );
  const minimumPaisa = marginAt(contract.commodity.terms.shortOptionPercent, future.valuePaisa);
  const { delta } = greeks(inputs);
  const writersRiskPaisa = 0 - Math.min(...lossesPaisa, 0);
  return {
    ...future,
    initialPercent: null,
    initialPaisa: 0,
    spreadBenefitPaisa: 0,
    additionalPaisa: 0,
    adHocLongPaisa: 0,
    adHocShortPaisa: 0,
    expiryPaisa: 0,
    longPaisa: valuePaisa + writersRiskPaisa,
    shortPaisa: Math.max(writersRiskPaisa + future.extremeLossPaisa, minimumPaisa) + valuePaisa,
    lossesPaisa,
    limitWeight: Math.round(future.sizeWeight * delta) + 0,
    option: {
      valuePaisa,
      minimumPaisa,
      delta: Math.round(delta * WHOLE_LOT) + 0,
      volatility: Number(inputs.volatility.toFixed(6)),
    },
  };
}
