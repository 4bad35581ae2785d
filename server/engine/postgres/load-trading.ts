import { assert } from "@/server/core/assert";
import { positionIn, type Position } from "@/server/core/clearing/position";
import type { Exchange } from "@/server/core/exchange";
import { Order, type OrderTerms } from "@/server/core/matching/order";
import { enqueue, track } from "@/server/core/matching/order-life";
import { orderStatusSchema, orderTypeSchema, sideSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import type { PriceScale } from "@/server/core/prices";
import { fromDateColumn, type Database, type Rows } from "@/server/platform/database";
import { storedTicks } from "./load-contracts";

function positionOf(exchange: Exchange, row: { accountId: string; symbol: string }): Position {
  const account = exchange.accounts.get(row.accountId);
  const contract = exchange.contracts.get(row.symbol);
  assert(account && contract, "a position or live order has its account and its contract");
  return positionIn(account, contract);
}

export async function loadPositions(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.position.findMany()) {
    const position = positionOf(exchange, row);
    position.carriedLots = Number(row.carriedLots);
    position.boughtLots = Number(row.boughtLots);
    position.boughtValueTicks = Number(row.boughtValueTicks);
    position.soldLots = Number(row.soldLots);
    position.soldValueTicks = Number(row.soldValueTicks);
    position.dealtLots = Number(row.dealtLots);
    position.dealtPaisa = Number(row.dealtPaisa);
    position.dealtSalesPaisa = Number(row.dealtSalesPaisa);
    position.quotedLots = Number(row.quotedLots);
    position.handedLots = Number(row.handedLots);
    position.handedPaisa = Number(row.handedPaisa);
    position.exerciseLots = Number(row.exerciseLots);
    position.abandonLots = Number(row.abandonLots);
    position.graceLots = Number(row.graceLots);
    position.graceUntil = row.graceUntil && fromDateColumn(row.graceUntil);
  }
}

function termsFrom(scale: PriceScale, row: Rows.Order): OrderTerms {
  return {
    side: sideSchema.parse(row.side),
    type: orderTypeSchema.parse(row.type),
    tif: timeInForceSchema.parse(row.tif),
    lots: row.lots,
    priceTicks: row.price && storedTicks(scale, row.price),
    triggerTicks: row.trigger && storedTicks(scale, row.trigger),
    disclosedLots: row.disclosedLots,
    minFillLots: row.minFillLots,
    untilDate: row.untilDate && fromDateColumn(row.untilDate),
    untilAt: row.untilAt?.getTime() ?? null,
  };
}

/** Queuing the live orders in order of priority puts each back in its place. */
export async function loadOrders(database: Database, exchange: Exchange): Promise<void> {
  for (const row of await database.order.findMany({ where: { endedOn: null }, orderBy: { priority: "asc" } })) {
    const position = positionOf(exchange, row);
    const origin = { key: row.reference, userId: row.enteredBy };
    const order = new Order(
      Number(row.id),
      position,
      termsFrom(position.contract.day.scale, row),
      origin,
      row.enteredAt.getTime(),
    );
    order.status = orderStatusSchema.parse(row.status);
    order.openLots = row.lots - row.filledLots;
    order.shownLots = row.shownLots;
    order.priority = Number(row.priority);
    order.inAuction = row.inAuction;
    track(exchange, order);
    enqueue(order);
  }
}
