import { assert } from "@/server/core/assert";
import { positionIn, type Position } from "@/server/core/clearing/position";
import type { Exchange } from "@/server/core/exchange";
import { Order, type OrderTerms } from "@/server/core/matching/order";
import { enqueue, track } from "@/server/core/matching/order-life";
import { orderStatusSchema, orderTypeSchema, sideSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import type { PriceScale } from "@/server/core/prices";
import { Prisma, type Database } from "@/server/platform/database";
import { readAll, type RowOf } from "./bulk";
import { storedTicks } from "./load-contracts";
import { orderExtrasSchema } from "@/server/core/securities/order.schema";

const POSITION = {
  accountId: "text",
  symbol: "text",
  carriedLots: "whole",
  boughtLots: "whole",
  boughtValueTicks: "whole",
  soldLots: "whole",
  soldValueTicks: "whole",
  dealtLots: "whole",
  dealtPaisa: "whole",
  dealtSalesPaisa: "whole",
  quotedLots: "whole",
  handedLots: "whole",
  handedPaisa: "whole",
  exerciseLots: "whole",
  abandonLots: "whole",
  graceLots: "whole",
  graceUntil: "date?",
} as const;

const ORDER = {
  id: "whole",
  accountId: "text",
  symbol: "text",
  reference: "text",
  side: "text",
  type: "text",
  tif: "text",
  price: "decimal?",
  trigger: "decimal?",
  lots: "whole",
  filledLots: "whole",
  disclosedLots: "whole",
  shownLots: "whole",
  minFillLots: "whole",
  untilDate: "date?",
  untilAt: "instant?",
  status: "text",
  priority: "whole",
  inAuction: "boolean",
  enteredBy: "text",
  enteredAt: "instant",
  extras: "json",
} as const;

function positionOf(exchange: Exchange, row: { accountId: string; symbol: string }): Position {
  const account = exchange.accounts.get(row.accountId);
  const contract = exchange.contracts.get(row.symbol) ?? exchange.securities.books.get(row.symbol);
  assert(account && contract, "a position or live order has its account and its contract");
  return positionIn(account, contract);
}

/** In the order of their accounts, so that memory is visited once through. */
export async function loadPositions(database: Database, exchange: Exchange, turn: Promise<void>): Promise<void> {
  const rows = await readAll(database, "Position", POSITION, Prisma.sql`ORDER BY "accountId" COLLATE "C"`);
  await turn;
  for (const row of rows) {
    const position = positionOf(exchange, row);
    position.carriedLots = row.carriedLots;
    position.boughtLots = row.boughtLots;
    position.boughtValueTicks = row.boughtValueTicks;
    position.soldLots = row.soldLots;
    position.soldValueTicks = row.soldValueTicks;
    position.dealtLots = row.dealtLots;
    position.dealtPaisa = row.dealtPaisa;
    position.dealtSalesPaisa = row.dealtSalesPaisa;
    position.quotedLots = row.quotedLots;
    position.handedLots = row.handedLots;
    position.handedPaisa = row.handedPaisa;
    position.exerciseLots = row.exerciseLots;
    position.abandonLots = row.abandonLots;
    position.graceLots = row.graceLots;
    position.graceUntil = row.graceUntil;
  }
}

function termsFrom(scale: PriceScale, row: RowOf<typeof ORDER>): OrderTerms {
  return {
    side: sideSchema.parse(row.side),
    type: orderTypeSchema.parse(row.type),
    tif: timeInForceSchema.parse(row.tif),
    lots: row.lots,
    priceTicks: row.price === null ? null : storedTicks(scale, row.price),
    triggerTicks: row.trigger === null ? null : storedTicks(scale, row.trigger),
    disclosedLots: row.disclosedLots,
    minFillLots: row.minFillLots,
    untilDate: row.untilDate,
    untilAt: row.untilAt,
    extras: row.extras === null ? undefined : orderExtrasSchema.parse(row.extras),
  };
}

/** Queuing the live orders in order of priority puts each back in its place. */
export async function loadOrders(database: Database, exchange: Exchange, turn: Promise<void>): Promise<void> {
  const live = Prisma.sql`WHERE "endedOn" IS NULL ORDER BY priority`;
  const rows = await readAll(database, "Order", ORDER, live);
  await turn;
  for (const row of rows) {
    const position = positionOf(exchange, row);
    const origin = { key: row.reference, userId: row.enteredBy };
    const order = new Order(row.id, position, termsFrom(position.contract.day.scale, row), origin, row.enteredAt);
    order.status = orderStatusSchema.parse(row.status);
    order.openLots = row.lots - row.filledLots;
    order.shownLots = row.shownLots;
    order.priority = row.priority;
    order.inAuction = row.inAuction;
    track(exchange, order);
    enqueue(order);
  }
}
