import { isOrderCommand } from "@/server/core/commands";
import { takaToPaisa } from "@/server/core/formats/money";
import { orderStepsOf } from "../order-step.schema";
import type { Batch } from "../store";
import { table } from "./table";

function* eventsOf(batch: Batch) {
  for (const entry of batch.entries) {
    for (const [place, event] of entry.events.entries()) yield { entry, place, event };
  }
}

export const TRADING_TABLES = [
  table({
    name: "Order",
    key: ["id"],
    rows: (batch) => batch.changes.orders,
    columns: {
      id: ["bigint", (order) => order.id],
      memberId: ["text", (order) => order.position.account.member.id],
      accountId: ["text", (order) => order.position.account.id],
      symbol: ["text", (order) => order.contract.symbol],
      reference: ["text", (order) => order.reference],
      side: ["text", (order) => order.side],
      type: ["text", (order) => order.type],
      tif: ["text", (order) => order.tif],
      price: ["numeric", (order) => order.price],
      trigger: ["numeric", (order) => order.trigger],
      lots: ["int", (order) => order.lots],
      filledLots: ["int", (order) => order.filledLots],
      disclosedLots: ["int", (order) => order.disclosedLots],
      shownLots: ["int", (order) => order.shownLots],
      minFillLots: ["int", (order) => order.minFillLots],
      untilDate: ["date", (order) => order.untilDate],
      untilAt: ["instant", (order) => order.untilAt],
      status: ["text", (order) => order.status],
      endReason: ["text", (order) => order.endReason],
      priority: ["bigint", (order) => order.priority],
      inAuction: ["boolean", (order) => order.inAuction],
      enteredBy: ["text", (order) => order.enteredBy],
      enteredAt: ["instant", (order) => order.enteredAt],
      endedOn: ["date", (order) => order.endedOn],
      extras: ["jsonb", ({ extras }) => (extras ? JSON.stringify(extras) : null)],
    },
  }),
  table({
    name: "OrderStep",
    *rows(batch) {
      for (const { entry, place, event } of eventsOf(batch)) {
        for (const step of orderStepsOf(event)) yield { entry, place, ...step };
      }
    },
    columns: {
      orderId: ["bigint", (row) => row.orderId],
      seq: ["bigint", (row) => row.entry.seq],
      place: ["int", (row) => row.place],
      at: ["instant", (row) => row.at],
      userId: [
        "text",
        ({ bySender, entry }) => (bySender && isOrderCommand(entry.command) ? entry.actor.userId : null),
      ],
      detail: ["jsonb", (row) => JSON.stringify(row.step)],
    },
  }),
  table({
    name: "AnnulledTrade",
    *rows(batch) {
      for (const { entry, event } of eventsOf(batch)) {
        if (event.type === "trade-annulled") yield { entry, event };
      }
    },
    columns: {
      tradeId: ["bigint", ({ event }) => event.tradeId],
      seq: ["bigint", ({ entry }) => entry.seq],
      annulledOn: ["date", ({ entry }) => entry.date],
    },
  }),
  table({
    name: "Trade",
    *rows(batch) {
      for (const { entry, event } of eventsOf(batch)) {
        if (event.type === "trade") yield { entry, trade: event };
      }
    },
    columns: {
      id: ["bigint", ({ trade }) => trade.tradeId],
      seq: ["bigint", ({ entry }) => entry.seq],
      date: ["date", ({ entry }) => entry.date],
      at: ["instant", ({ trade }) => trade.at],
      symbol: ["text", ({ trade }) => trade.symbol],
      board: ["text", ({ trade }) => trade.board],
      session: ["text", ({ trade }) => trade.session],
      price: ["numeric", ({ trade }) => trade.price],
      lots: ["int", ({ trade }) => trade.lots],
      valuePaisa: ["bigint", ({ trade }) => takaToPaisa(trade.value)],
      currency: ["text", ({ trade }) => trade.currency],
      aggressor: ["text", ({ trade }) => trade.aggressor],
      buyOrderId: ["bigint", ({ trade }) => trade.buy.orderId],
      buyAccountId: ["text", ({ trade }) => trade.buy.account],
      buyMemberId: ["text", ({ trade }) => trade.buy.member],
      sellOrderId: ["bigint", ({ trade }) => trade.sell.orderId],
      sellAccountId: ["text", ({ trade }) => trade.sell.account],
      sellMemberId: ["text", ({ trade }) => trade.sell.member],
    },
  }),
  table({
    name: "Position",
    key: ["accountId", "symbol"],
    rows: (batch) => [...batch.changes.positions].filter((position) => position.isActive),
    columns: {
      accountId: ["text", (position) => position.account.id],
      symbol: ["text", (position) => position.contract.symbol],
      memberId: ["text", (position) => position.account.member.id],
      carriedLots: ["bigint", (position) => position.carriedLots],
      boughtLots: ["bigint", (position) => position.boughtLots],
      boughtValueTicks: ["bigint", (position) => position.boughtValueTicks],
      soldLots: ["bigint", (position) => position.soldLots],
      soldValueTicks: ["bigint", (position) => position.soldValueTicks],
      dealtLots: ["bigint", (position) => position.dealtLots],
      dealtPaisa: ["bigint", (position) => position.dealtPaisa],
      dealtSalesPaisa: ["bigint", (position) => position.dealtSalesPaisa],
      quotedLots: ["bigint", (position) => position.quotedLots],
      handedLots: ["bigint", (position) => position.handedLots],
      handedPaisa: ["bigint", (position) => position.handedPaisa],
      exerciseLots: ["bigint", (position) => position.exerciseLots],
      abandonLots: ["bigint", (position) => position.abandonLots],
      graceLots: ["bigint", (position) => position.graceLots],
      graceUntil: ["date", (position) => position.graceUntil],
    },
  }),
  table({
    name: "Position",
    remove: true,
    rows: (batch) => [...batch.changes.positions].filter((position) => !position.isActive),
    columns: {
      accountId: ["text", (position) => position.account.id],
      symbol: ["text", (position) => position.contract.symbol],
    },
  }),
];
