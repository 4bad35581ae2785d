// Reg. 22(5)(e): margin on what is marked for delivery, until it is paid in or its fine has been charged.
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import { takaToPaisa } from "../../formats/money";
import { checkedAccount } from "../../members/checked";
import { countUsed } from "../../risk/margin";
import { keep } from "../depot";
import type { DepotAction } from "../depot.schema";
import { spotVariance } from "../warehousing/standards";
import type { Delivery, DeliveryDefault } from "./records.schema";

const SIGMAS_AT_99_PERCENT = 2.3263;
const RISK_DAYS = 5;

export function deliveryMarginPercent(exchange: Exchange, commodity: string): string {
  const { deliveryMarginBase, deliveryMarginFloor } = exchange.settings;
  const atRisk = 100 * SIGMAS_AT_99_PERCENT * Math.sqrt(RISK_DAYS * spotVariance(exchange, commodity));
  const percent = new Exact(atRisk).toDecimalPlaces(2, Exact.ROUND_UP).plus(deliveryMarginBase);
  return Exact.max(Exact.min(percent, 100), deliveryMarginFloor).toFixed();
}

/** At a price of nothing or less, there is no money to pay in. */
export function paidLots({ lotValue, paid, lots }: Delivery): number {
  const lotPaisa = takaToPaisa(lotValue);
  return lotPaisa > 0n ? Number(takaToPaisa(paid) / lotPaisa) : lots;
}

function addMargin(exchange: Exchange, id: string, paisa: number): void {
  const account = checkedAccount(exchange, id);
  account.deliveryMarginPaisa += paisa;
  countUsed(exchange, account);
}

export function countDelivery(exchange: Exchange, delivery: Delivery | undefined, sign: 1 | -1): void {
  if (delivery?.status !== "allocated") return;
  const lotPaisa = sign * Number(takaToPaisa(delivery.lotMargin));
  addMargin(exchange, delivery.seller, lotPaisa * (delivery.lots - delivery.receipts.length));
  addMargin(exchange, delivery.buyer, lotPaisa * (delivery.lots - paidLots(delivery)));
}

export function countDefault(exchange: Exchange, record: DeliveryDefault | undefined, sign: 1 | -1): void {
  if (record && record.status !== "charged")
    addMargin(exchange, record.account, sign * Number(takaToPaisa(record.margin)));
}

export function keepDelivery(exchange: Exchange, action: DepotAction, delivery: Delivery): void {
  countDelivery(exchange, exchange.depot.find("delivery", delivery.id), -1);
  keep(exchange, "delivery", action, delivery);
  countDelivery(exchange, delivery, 1);
}

export function keepDefault(exchange: Exchange, action: DepotAction, record: DeliveryDefault): void {
  countDefault(exchange, exchange.depot.find("default", record.id), -1);
  keep(exchange, "default", action, record);
  countDefault(exchange, record, 1);
}
