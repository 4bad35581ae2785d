import { goodsLimitPaisa, positionOf } from "../delivery/warehousing/cover";
import type { Provider } from "../delivery/warehousing/records.schema";
import { deliveredFutures } from "../delivery/warehousing/standards";
import { goodsPaisa, stockOf, storedBy } from "../delivery/warehousing/stock";
import type { Exchange } from "../exchange";
import { paisaToTaka } from "../formats/money";

function providerView(exchange: Exchange, provider: Provider) {
  const warehouses = exchange.depot.all("warehouse", (warehouse) => warehouse.provider === provider.id);
  return {
    ...provider,
    ...positionOf(exchange, provider),
    goodsLimit: paisaToTaka(goodsLimitPaisa(exchange, provider)),
    rentDue: paisaToTaka(exchange.ledger.paisaOf("provider-rent", provider.id)),
    warehouses: warehouses.map((warehouse) => ({ ...warehouse, stock: stockOf(exchange, warehouse) })),
  };
}

/** Every provider, or only the one named, as its goods are worth now. */
export function providersView(exchange: Exchange, { provider }: { provider?: string }) {
  const { depot, date, settings } = exchange;
  const { goodsTimesNetWorth, coverCashPercent, netWorthGraceMonths, auditMonths } = settings;
  return {
    today: date,
    norms: { goodsTimesNetWorth, coverCashPercent, netWorthGraceMonths, auditMonths },
    providers: depot.all("provider", ({ id }) => id === (provider ?? id)).map((one) => providerView(exchange, one)),
    assayers: depot.all("assayer"),
  };
}

/** What one account has with a provider, and what each lot would cost to replace. */
export function storedGoodsView(exchange: Exchange, { provider, account }: { provider: string; account: string }) {
  const receipts = storedBy(exchange, provider).filter(({ owner }) => owner === account);
  return receipts.map(({ id, commodity, quantity, unit, missing }) => ({
    ...{ id, commodity, quantity, unit, missing },
    worth: paisaToTaka(goodsPaisa(exchange, [{ commodity, quantity }])),
  }));
}

/** Each commodity that is delivered, or has been. */
export function standardsView(exchange: Exchange) {
  return [...exchange.commodities.keys()].sort().flatMap((commodity) => {
    const standard = exchange.depot.find("standard", commodity) ?? null;
    const spec = deliveredFutures(exchange, commodity)[0]?.spec;
    const contract = spec ? { unit: spec.unit, size: spec.contractSize } : null;
    return standard || spec ? [{ commodity, name: spec?.commodityName ?? commodity, contract, standard }] : [];
  });
}
