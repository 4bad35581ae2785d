// Gives back what a settled day charged for one side of a trade, at that day's rates.
import type { Exchange } from "../exchange";
import { percentOfPaisa, takaToPaisa } from "../formats/money";
import type { Side } from "../matching/book";
import { checkedAccount } from "../members/checked";
import { least } from "../risk/valuation";
import { ratesFor, tariffOn } from "./charges";
import { addDues } from "./dues";
import { EXCHANGE_HOLDER, post, postingsOf } from "./ledger";

interface ChargedSide {
  tradeId: number;
  date: string;
  commodity: string;
  option: boolean;
  side: Side;
  value: string;
  /** Who paid the brokerage, and who the exchange's charges. */
  account: string;
  holder: string;
  brokerage: string;
}

function refundExchangeCharges(exchange: Exchange, charged: ChargedSide): void {
  const { id, member } = checkedAccount(exchange, charged.holder);
  const tariff = tariffOn(exchange, charged.date);
  const { chargePercent, taxPercent } = ratesFor(tariff, charged.commodity, charged.option);
  const valuePaisa = takaToPaisa(charged.value);
  const chargePaisa = percentOfPaisa(valuePaisa, chargePercent);
  const salesPaisa = charged.side === "sell" ? valuePaisa : 0n;
  const taxPaisa = percentOfPaisa(salesPaisa, taxPercent) + percentOfPaisa(chargePaisa, tariff.vatPercent);
  const paisa = chargePaisa + taxPaisa;
  post(exchange, "charges-refunded", String(charged.tradeId), [
    ...postingsOf(paisa, ["account", id], ["settlement", member.clearer.id]),
    { book: "exchange-receivable", holder: EXCHANGE_HOLDER, paisa },
    { book: "exchange-income", holder: EXCHANGE_HOLDER, paisa: -chargePaisa },
    { book: "exchange-tax", holder: EXCHANGE_HOLDER, paisa: -taxPaisa },
  ]);
  addDues(exchange, member, "otherDues", -paisa);
}

/** What the broker has already taken out of its client bank account, it puts back from its own. */
function refundBrokerage(exchange: Exchange, charged: ChargedSide): void {
  const account = checkedAccount(exchange, charged.account);
  const broker = account.member.id;
  const brokeragePaisa = takaToPaisa(charged.brokerage);
  const vatPaisa = percentOfPaisa(brokeragePaisa, tariffOn(exchange, charged.date).vatPercent);
  const untakenBrokeragePaisa = least(brokeragePaisa, BigInt(account.brokerageDuePaisa));
  const untakenVatPaisa = least(vatPaisa, BigInt(account.taxDuePaisa));
  account.brokerageDuePaisa -= Number(untakenBrokeragePaisa);
  account.taxDuePaisa -= Number(untakenVatPaisa);
  exchange.changes.accounts.add(account);
  const takenPaisa = brokeragePaisa + vatPaisa - untakenBrokeragePaisa - untakenVatPaisa;
  post(exchange, "charges-refunded", String(charged.tradeId), [
    { book: "account", holder: account.id, paisa: brokeragePaisa + vatPaisa },
    { book: "brokerage-income", holder: broker, paisa: -brokeragePaisa },
    { book: "broker-tax", holder: broker, paisa: -vatPaisa },
    ...postingsOf(takenPaisa, ["proprietary-bank", broker], ["client-bank", broker]),
  ]);
}

export function refundCharges(exchange: Exchange, charged: ChargedSide): void {
  refundExchangeCharges(exchange, charged);
  refundBrokerage(exchange, charged);
}
