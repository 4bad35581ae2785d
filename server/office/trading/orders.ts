import { z } from "zod";
import { codeField, dateField } from "@/server/core/formats/fields";
import {
  endReasonSchema,
  orderStatusSchema,
  orderTypeSchema,
  sideSchema,
  timeInForceSchema,
} from "@/server/core/matching/order.schema";
import { orderExtrasSchema } from "@/server/core/securities/order.schema";
import { orderStepSchema } from "@/server/engine/order-step.schema";
import { fromDateColumn, toDateColumn, type Reads, type Rows } from "@/server/platform/database";
import { userNames } from "../access/users";
import { narrowed, type Scope } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { businessDate } from "../market/exchange";
import { found } from "../refused";
import { accountNames } from "./accounts";

export const orderListSchema = listSchema(["id", "symbol", "accountId", "price", "lots"]).extend({
  /** `day` adds the orders that ended on the date, by default the business date. */
  show: z.enum(["live", "day"]).default("live"),
  date: dateField.optional(),
  account: codeField.optional(),
  symbol: codeField.optional(),
});

function marksOf(extras: unknown) {
  const { short = false, direct = false, bound = false } = orderExtrasSchema.parse(extras);
  return { short, direct, bound };
}

function orderFrom(row: Rows.Order, enteredBy: string | null, accountName: string) {
  return {
    id: Number(row.id),
    reference: row.reference,
    account: row.accountId,
    accountName,
    symbol: row.symbol,
    side: sideSchema.parse(row.side),
    type: orderTypeSchema.parse(row.type),
    tif: timeInForceSchema.parse(row.tif),
    price: row.price?.toFixed() ?? null,
    trigger: row.trigger?.toFixed() ?? null,
    lots: row.lots,
    filledLots: row.filledLots,
    disclosedLots: row.disclosedLots,
    minFillLots: row.minFillLots,
    untilDate: row.untilDate && fromDateColumn(row.untilDate),
    untilAt: row.untilAt?.getTime() ?? null,
    status: orderStatusSchema.parse(row.status),
    endReason: endReasonSchema.nullable().parse(row.endReason),
    enteredBy,
    enteredAt: row.enteredAt.getTime(),
    ...(row.extras !== null && { securities: marksOf(row.extras) }),
  };
}

async function named(database: Reads, orders: Rows.Order[]) {
  const [userName, accountName] = await Promise.all([
    userNames(
      database,
      orders.map((order) => order.enteredBy),
    ),
    accountNames(
      database,
      orders.map((order) => order.accountId),
    ),
  ]);
  return orders.map((order) => orderFrom(order, userName(order.enteredBy), accountName(order.accountId)));
}

export async function listOrders(database: Reads, scope: Scope, input: z.infer<typeof orderListSchema>) {
  const today = await businessDate(database);
  const date = input.date ?? today;
  const live = input.show === "live" || date === today ? [{ endedOn: null }] : [];
  const ended = input.show === "day" ? [{ endedOn: toDateColumn(date) }] : [];
  const where = {
    ...narrowed(scope, input.account),
    symbol: input.symbol,
    AND: [{ OR: [...live, ...ended] }, searching(input, "symbol", "accountId", "reference")],
  };
  const order = direction(input, "desc");
  const [orders, total] = await Promise.all([
    database.order.findMany({ where, orderBy: [{ [input.sort ?? "id"]: order }, { id: order }], ...paging(input) }),
    database.order.count({ where }),
  ]);
  return { rows: await named(database, orders), total };
}

/** An order with every step of its life, and who took each. */
export async function orderHistory(database: Reads, scope: Scope, id: number) {
  const row = found(await database.order.findFirst({ where: { id, ...scope } }));
  const steps = await database.orderStep.findMany({
    where: { orderId: id },
    orderBy: [{ seq: "asc" }, { place: "asc" }],
  });
  const userName = await userNames(
    database,
    steps.map((step) => step.userId),
  );
  return {
    order: found((await named(database, [row]))[0]),
    steps: steps.map(({ at, userId, detail }) => ({
      at: at.getTime(),
      by: userName(userId),
      ...orderStepSchema.parse(detail),
    })),
  };
}

/** The ids of a broker's orders, live or ended today, that were sent under any of these keys. */
export async function ordersUnder(database: Reads, memberId: string, keys: string[]): Promise<Map<string, number>> {
  const today = toDateColumn(await businessDate(database));
  const orders = await database.order.findMany({
    where: { memberId, reference: { in: keys }, OR: [{ endedOn: null }, { endedOn: today }] },
    select: { id: true, reference: true },
  });
  return new Map(orders.map(({ id, reference }) => [reference, Number(id)]));
}

/** The user who entered each of these orders. */
export async function enteredBy(database: Reads, ids: number[]): Promise<Map<number, string>> {
  const orders = await database.$queryRaw<{ id: bigint; enteredBy: string }[]>`
    SELECT id, "enteredBy" FROM "Order" WHERE id = ANY (${ids}::bigint[])`;
  return new Map(orders.map((order) => [Number(order.id), order.enteredBy]));
}
