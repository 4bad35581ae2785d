import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, type Rows } from "@/server/platform/database";

/** One contract on one account's statement. Charges are positive when paid. */
export function lineOf(row: Rows.StatementLine) {
  return {
    date: fromDateColumn(row.date),
    symbol: row.symbol,
    option: row.option,
    carriedLots: Number(row.carriedLots),
    boughtLots: Number(row.boughtLots),
    boughtValue: paisaToTaka(row.boughtPaisa),
    soldLots: Number(row.soldLots),
    soldValue: paisaToTaka(row.soldPaisa),
    expiredLots: Number(row.expiredLots),
    exercisedLots: Number(row.exercisedLots),
    closingLots: Number(row.carriedLots + row.boughtLots - row.soldLots - row.expiredLots),
    previousPrice: row.previousPrice.toFixed(),
    settlementPrice: row.settlementPrice.toFixed(),
    markToMarket: paisaToTaka(row.markToMarketPaisa),
    premium: paisaToTaka(row.premiumPaisa),
    brokerage: paisaToTaka(row.brokeragePaisa),
    transactionCharge: paisaToTaka(row.transactionChargePaisa),
    transactionTax: paisaToTaka(row.transactionTaxPaisa),
    vat: paisaToTaka(row.vatPaisa),
    charges: paisaToTaka(row.brokeragePaisa + row.transactionChargePaisa + row.transactionTaxPaisa + row.vatPaisa),
  };
}
export type Line = ReturnType<typeof lineOf>;
