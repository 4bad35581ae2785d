// What a warehouse holds and awaits, and counting it.
import type { Exchange } from "../../exchange";
import { Exact } from "../../formats/decimals";
import type { TermsOf } from "../command.schema";
import { keep, nextId, type Plan } from "../depot";
import { worthPaisa } from "../money";
import type { Consignment, Receipt, Stock, Warehouse } from "./records.schema";
import { replacementPrice } from "./standards";

export function total<Item>(items: readonly Item[], sizeOf: (item: Item) => Exact | string | number): Exact {
  return items.reduce((sum, item) => sum.plus(sizeOf(item)), new Exact(0));
}

export function awaitedLots({ status, lots, receivedLots }: Consignment): number {
  return status === "allotted" ? lots - receivedLots : 0;
}

export function isValid({ status, missing, validUntil }: Receipt, through: string): boolean {
  return status === "held" && !missing && validUntil !== null && validUntil >= through;
}

export function stockOf({ depot, date }: Exchange, { id, commodities, capacityTonnes }: Warehouse): Stock {
  const receipts = depot.all("receipt", ({ warehouse }) => warehouse === id);
  const coming = depot.all("consignment", ({ warehouse }) => warehouse === id);
  const used = total(receipts, ({ tonnes }) => tonnes);
  const awaited = total(coming, (one) =>
    new Exact(depot.get("standard", one.commodity).lotTonnes).times(awaitedLots(one)),
  );
  const lines = commodities.map((commodity) => {
    const held = receipts.filter((receipt) => receipt.commodity === commodity && receipt.status === "held");
    return {
      commodity,
      unit: depot.get("standard", commodity).unit,
      lots: held.length,
      quantity: total(held, ({ quantity }) => quantity).toFixed(),
      validLots: held.filter((receipt) => isValid(receipt, date)).length,
      awaitedLots: total(coming, (one) => (one.commodity === commodity ? awaitedLots(one) : 0)).toNumber(),
    };
  });
  const freeTonnes = Exact.max(new Exact(capacityTonnes).minus(used).minus(awaited), 0).toFixed();
  return { usedTonnes: used.toFixed(), awaitedTonnes: awaited.toFixed(), freeTonnes, lines };
}

export interface Goods {
  commodity: string;
  quantity: Exact | string;
}

export function goodsPaisa(exchange: Exchange, goods: readonly Goods[]): bigint {
  const quantities = new Map<string, Exact>();
  for (const { commodity, quantity } of goods) {
    quantities.set(commodity, new Exact(quantity).plus(quantities.get(commodity) ?? 0));
  }
  const worths = [...quantities].map(([code, quantity]) => worthPaisa(quantity, replacementPrice(exchange, code)));
  return worths.reduce((sum, paisa) => sum + paisa, 0n);
}

export function storedBy({ depot }: Exchange, id: string): Receipt[] {
  return depot.all("receipt", ({ provider }) => provider === id);
}

export function warehouseOf({ depot }: Exchange, provider: string, id: string): Warehouse | undefined {
  const warehouse = depot.find("warehouse", id);
  return warehouse?.provider === provider ? warehouse : undefined;
}

/** Reg. 47(1)(c). A lot that is found short cannot be used until a later count finds it whole, or it is written off. */
export function countStock(exchange: Exchange, { provider, warehouse, countedBy, found }: TermsOf<"count">): Plan {
  if (!warehouseOf(exchange, provider, warehouse)) return { code: "unknown-record" };
  const receipts = exchange.depot.all("receipt", (receipt) => receipt.warehouse === warehouse);
  const quantities = new Map(found.map(({ receipt, quantity }) => [receipt, quantity]));
  if (found.length !== receipts.length || !receipts.every(({ id }) => quantities.has(id))) {
    return { code: "count-incomplete", lots: receipts.length };
  }
  return () => {
    const lines = receipts.map((receipt) => {
      const line = { receipt: receipt.id, recorded: receipt.quantity, found: quantities.get(receipt.id) ?? "0" };
      const missing = new Exact(line.found).lt(line.recorded);
      if (missing !== receipt.missing)
        keep(exchange, "receipt", missing ? "not-found" : "found", { ...receipt, missing });
      return line;
    });
    const differences = lines.filter((line) => !new Exact(line.found).eq(line.recorded));
    const count = { warehouse, provider, date: exchange.date, countedBy, lots: receipts.length, differences };
    keep(exchange, "count", "counted", { id: nextId(exchange), ...count });
  };
}
