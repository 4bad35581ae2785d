// What a day's dealing costs an account. Each amount is worked out once for an account, a contract and a day.
import type { Exchange } from "../exchange";
import { percentOfPaisa, takaToPaisa } from "../formats/money";
import type { Refusal } from "../refusal";
import { least } from "../risk/valuation";
import { planOf } from "./brokerage";
import { NO_CHARGES, type Tariff } from "./charges.schema";
import type { Position } from "./position";

/** All are paid by the account. */
export interface Charges {
  transactionChargePaisa: bigint;
  transactionTaxPaisa: bigint;
  brokeragePaisa: bigint;
  vatPaisa: bigint;
  /** The part of the VAT that is on brokerage. The broker pays it over, and the exchange the rest. */
  brokerageVatPaisa: bigint;
}

export function noCharges(): Charges {
  return {
    transactionChargePaisa: 0n,
    transactionTaxPaisa: 0n,
    brokeragePaisa: 0n,
    vatPaisa: 0n,
    brokerageVatPaisa: 0n,
  };
}

export function addCharges(sum: Charges, charges: Charges): void {
  sum.transactionChargePaisa += charges.transactionChargePaisa;
  sum.transactionTaxPaisa += charges.transactionTaxPaisa;
  sum.brokeragePaisa += charges.brokeragePaisa;
  sum.vatPaisa += charges.vatPaisa;
  sum.brokerageVatPaisa += charges.brokerageVatPaisa;
}

export function totalChargesPaisa(charges: Charges): bigint {
  return charges.transactionChargePaisa + charges.transactionTaxPaisa + charges.brokeragePaisa + charges.vatPaisa;
}

/** The tax that the exchange collects. */
export function exchangeTaxPaisa(charges: Charges): bigint {
  return charges.transactionTaxPaisa + charges.vatPaisa - charges.brokerageVatPaisa;
}

export function tariffOn({ tariffs }: Exchange, date: string): Omit<Tariff, "from"> {
  return tariffs.findLast((tariff) => tariff.from <= date) ?? NO_CHARGES;
}

export function ratesFor(tariff: Omit<Tariff, "from">, commodity: string, option: boolean) {
  const rates = tariff.commodities.find((row) => row.commodity === commodity) ?? tariff;
  return option
    ? { chargePercent: rates.optionsChargePercent, taxPercent: tariff.optionsTaxPercent }
    : { chargePercent: rates.futuresChargePercent, taxPercent: tariff.futuresTaxPercent };
}

export function checkTariff(exchange: Exchange, { from, commodities }: Tariff): Refusal | null {
  if (from < exchange.date) return { code: "date-past", date: from };
  const unknown = commodities.find(({ commodity }) => !exchange.commodities.has(commodity));
  return unknown ? { code: "unknown-commodity", id: unknown.commodity } : null;
}

/** Replaces any table from the same date. A settled day's table never changes. */
export function setTariff(exchange: Exchange, tariff: Tariff): Refusal | null {
  const refusal = checkTariff(exchange, tariff);
  if (refusal) return refusal;
  const others = exchange.tariffs.filter(({ from }) => from !== tariff.from);
  exchange.tariffs = [...others, tariff].sort((a, b) => (a.from < b.from ? -1 : 1));
  exchange.changes.tariffs.set(tariff.from, tariff);
  exchange.emit({ type: "tariff-set", tariff });
  return null;
}

function brokeragePaisa({ settings }: Exchange, position: Position): bigint {
  const plan = planOf(position.account);
  if (!plan) return 0n;
  const option = position.contract.underlying !== null;
  const valuePaisa = BigInt(position.brokeredPaisa);
  const askedPaisa =
    percentOfPaisa(valuePaisa, option ? plan.optionsPercent : plan.futuresPercent) +
    takaToPaisa(plan.perLot) * BigInt(position.dealtLots + position.handedLots);
  const cap = option ? settings.optionsBrokerageCapPercent : settings.futuresBrokerageCapPercent;
  return least(askedPaisa, percentOfPaisa(valuePaisa, cap, "down"));
}

/** `taxedExercisePaisa` is the value of the futures behind options that the account exercised in the money. */
export function chargesOn(exchange: Exchange, position: Position, taxedExercisePaisa: bigint): Charges {
  if (position.dealtLots === 0 && position.handedLots === 0 && taxedExercisePaisa === 0n) return noCharges();
  const tariff = tariffOn(exchange, exchange.date);
  const { commodity, underlying } = position.contract;
  const { chargePercent, taxPercent } = ratesFor(tariff, commodity.code, underlying !== null);
  const transactionChargePaisa = percentOfPaisa(BigInt(position.dealtPaisa), chargePercent);
  const brokerage = brokeragePaisa(exchange, position);
  const brokerageVatPaisa = percentOfPaisa(brokerage, tariff.vatPercent);
  return {
    transactionChargePaisa,
    transactionTaxPaisa:
      percentOfPaisa(BigInt(position.dealtSalesPaisa), taxPercent) +
      percentOfPaisa(taxedExercisePaisa, tariff.exerciseTaxPercent),
    brokeragePaisa: brokerage,
    vatPaisa: percentOfPaisa(transactionChargePaisa, tariff.vatPercent) + brokerageVatPaisa,
    brokerageVatPaisa,
  };
}
