// What warehousing and delivery do as a day closes.
import type { Exchange } from "../exchange";
import { instantOf, timeOf } from "../formats/time";
import type { Refusal } from "../refusal";
import { keep } from "./depot";
import { allocateDeliveries } from "./settlement/allocation";
import { priceDefaults } from "./settlement/defaults";
import { deferResults } from "./settlement/deferral";
import { checkGoods, detach } from "./settlement/earmarks";
import { passInvoiceDay } from "./settlement/invoices";
import { checkIntentionTime } from "./settlement/tender-period";
import { lapseConsignments } from "./warehousing/consignments";
import { markProviders } from "./warehousing/cover";
import { chargeRent, setUse } from "./warehousing/receipts";
import { valueGoods } from "./warehousing/standards";
import { hasEnded } from "./warehousing/standing";
import { stockOf } from "./warehousing/stock";

/** A live exchange's times for pay-in and for intentions are not cut short by closing the day. */
export function checkDeliveryDay(exchange: Exchange): Refusal | null {
  if (exchange.mode !== "live") return null;
  const cutOffs = exchange.liveContracts().flatMap(({ spec, underlying, day }) => {
    const terms = underlying || day.openInterestLots === 0 ? null : spec.delivery;
    return terms && checkIntentionTime(exchange, spec, terms) === null
      ? instantOf(exchange.date, terms.intentionCutOff)
      : [];
  });
  const last = Math.max(exchange.settlementDay.deliveryAt ?? 0, ...cutOffs);
  return last > exchange.now ? { code: "delivery-under-way", time: timeOf(last).slice(0, 5) } : null;
}

/** Goods that have gone missing, or whose warehouse has lost its accreditation, no longer stand in for margin. */
function freeSpoiltPayIns(exchange: Exchange): void {
  const { depot, date } = exchange;
  const spoilt = depot.all("receipt", (receipt) => {
    const { use, commodity, warehouse } = receipt;
    const wanted = { commodity, centres: [depot.get("warehouse", warehouse).centre], through: date };
    return use?.kind === "early-pay-in" && checkGoods(exchange, receipt, wanted) !== null;
  });
  for (const receipt of spoilt) detach(exchange, receipt);
  setUse(exchange, spoilt, null);
}

/** Once the day's prices are settled and its pay-ins have closed, and before positions are marked to market. */
export function closeDeliveryDay(exchange: Exchange, next: string): void {
  const { depot, date } = exchange;
  valueGoods(exchange);
  freeSpoiltPayIns(exchange);
  deferResults(exchange);
  allocateDeliveries(exchange);
  priceDefaults(exchange, next);
  passInvoiceDay(exchange, next);
  if (next.slice(0, 7) !== date.slice(0, 7)) chargeRent(exchange, depot.all("receipt"));
  lapseConsignments(exchange, next);
  markProviders(exchange, next);
  for (const warehouse of depot.all("warehouse")) {
    const stock = stockOf(exchange, warehouse);
    if (!hasEnded(warehouse) || stock.usedTonnes !== "0")
      keep(exchange, "warehouse", "marked", { ...warehouse, stock });
  }
}
