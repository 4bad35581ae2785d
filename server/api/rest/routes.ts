import { z } from "zod";
import { codeField, keyField } from "@/server/core/formats/fields";
import {
  amendmentSchema,
  massQuoteSchema,
  orderFilterSchema,
  orderIdField,
  ticketSchema,
} from "@/server/core/matching/order.schema";
import { boardSymbol } from "@/server/core/securities/security.schema";
import { intervalSchema } from "@/server/office/market/candle.schema";
import { holdingListSchema } from "@/server/office/securities/broker/holdings";
import { accountListSchema, positionListSchema } from "@/server/office/trading/accounts";
import { orderListSchema } from "@/server/office/trading/orders";
import { tradeListSchema } from "@/server/office/trading/trades";
import { resumeSchema } from "../feeds/feed-event.schema";
import type { Caller } from "../router";
import * as answers from "./resources.schema";
import { route } from "./route";

const nothing = z.strictObject({});
const ofContract = z.strictObject({ symbol: codeField });
const ofOrder = z.strictObject({ orderId: orderIdField });
const ofAccount = z.strictObject({ account: codeField });
const keyed = { key: keyField.describe("Unique to the broker and the trading day. A repeat gets the first answer.") };
const paged = { pageSize: z.int().min(1).max(1000).default(100) };

type Listed = Awaited<ReturnType<Caller["securitiesPublic"]["list"]>>[number];

function flatSecurity({ terms, quote, ...figures }: Listed) {
  const boards = (quote.security?.boards ?? []).map((board) => ({ board, symbol: boardSymbol(terms.symbol, board) }));
  return { ...figures, ...quote, ...terms, boards, shortSelling: quote.security?.shortSelling ?? "barred" };
}

export const ROUTES = [
  route({
    id: "getMarket",
    method: "get",
    path: "/market",
    summary: "The clock, and every live contract with its prices",
    scope: null,
    input: nothing,
    output: answers.market,
    call: (caller) => caller.market.snapshot(),
  }),
  route({
    id: "getMarketEvents",
    method: "get",
    path: "/market/events",
    summary: "Public trades, sessions, halts, bands and prices after a sequence number",
    scope: null,
    input: resumeSchema,
    output: answers.marketStretch,
    call: (caller, input) => caller.feed.marketPage(input),
  }),
  route({
    id: "listSecurities",
    method: "get",
    path: "/securities",
    summary: "Every listed share and bond, with its terms, its boards and its main board's prices",
    scope: null,
    input: nothing,
    output: answers.securities,
    call: async (caller) => ({ securities: (await caller.securitiesPublic.list()).map(flatSecurity) }),
  }),
  route({
    id: "getDepth",
    method: "get",
    path: "/contracts/{symbol}/depth",
    summary: "Five levels of a book, or all of them",
    scope: null,
    input: ofContract.extend({ full: z.boolean().default(false) }),
    output: answers.depth,
    call: (caller, input) => caller.market.book(input),
  }),
  route({
    id: "getPrints",
    method: "get",
    path: "/contracts/{symbol}/trades",
    summary: "A contract's latest trades, newest first",
    scope: null,
    input: ofContract,
    output: answers.prints,
    call: (caller, input) => caller.market.prints(input),
  }),
  route({
    id: "getCandles",
    method: "get",
    path: "/contracts/{symbol}/candles",
    summary: "A contract's candles, oldest first",
    scope: null,
    input: ofContract.extend({ interval: intervalSchema }),
    output: answers.candles,
    call: (caller, input) => caller.market.candles(input),
  }),
  route({
    id: "placeOrder",
    method: "post",
    path: "/orders",
    summary: "Place an order",
    scope: "orders.enter",
    input: ticketSchema.extend(keyed),
    output: answers.placed,
    call: (caller, input) => caller.orders.place(input),
  }),
  route({
    id: "amendOrder",
    method: "patch",
    path: "/orders/{orderId}",
    summary: "Amend an order; `lots` is its new total",
    scope: "orders.enter",
    input: amendmentSchema.extend(keyed),
    output: answers.outcome,
    call: (caller, input) => caller.orders.amend(input),
  }),
  route({
    id: "cancelOrder",
    method: "delete",
    path: "/orders/{orderId}",
    summary: "Cancel an order",
    scope: "orders.enter",
    input: ofOrder.extend(keyed),
    output: answers.outcome,
    call: (caller, input) => caller.orders.cancel(input),
  }),
  route({
    id: "cancelOrders",
    method: "delete",
    path: "/orders",
    summary: "Cancel all the broker's orders, or those of an account, a contract or a side",
    scope: "orders.enter",
    input: orderFilterSchema.extend(keyed),
    output: answers.outcome,
    call: (caller, input) => caller.orders.cancelAll(input),
  }),
  route({
    id: "quote",
    method: "post",
    path: "/quotes",
    summary: "Replace a market maker's quotes; a side that is left out is withdrawn",
    scope: "orders.enter",
    input: massQuoteSchema.extend(keyed),
    output: answers.outcome,
    call: (caller, input) => caller.orders.quote(input),
  }),
  route({
    id: "listOrders",
    method: "get",
    path: "/orders",
    summary: "Live orders, or a day's",
    scope: "orders.read",
    input: orderListSchema.extend(paged),
    output: answers.pageOf(answers.order),
    call: (caller, input) => caller.orders.list(input),
  }),
  route({
    id: "getOrder",
    method: "get",
    path: "/orders/{orderId}",
    summary: "An order, with each step of its life",
    scope: "orders.read",
    input: ofOrder,
    output: answers.orderHistory,
    call: (caller, input) => caller.orders.history(input),
  }),
  route({
    id: "getStanding",
    method: "get",
    path: "/margin",
    summary: "The broker's margin, exposure limit and mode",
    scope: "orders.read",
    input: nothing,
    output: answers.standing,
    call: (caller) => caller.orders.standing(),
  }),
  route({
    id: "listTrades",
    method: "get",
    path: "/trades",
    summary: "The broker's side of each of a day's trades",
    scope: "accounts.read",
    input: tradeListSchema.extend(paged),
    output: answers.pageOf(answers.fill),
    call: (caller, input) => caller.accounts.trades(input),
  }),
  route({
    id: "listPositions",
    method: "get",
    path: "/positions",
    summary: "Positions, with the day's result",
    scope: "accounts.read",
    input: positionListSchema.extend(paged),
    output: answers.pageOf(answers.position),
    call: (caller, input) => caller.accounts.positions(input),
  }),
  route({
    id: "listHoldings",
    method: "get",
    path: "/holdings",
    summary: "The securities that accounts hold, or have yet to receive or deliver",
    scope: "accounts.read",
    input: holdingListSchema.extend(paged),
    output: answers.pageOf(answers.securityHolding),
    call: (caller, input) => caller.holdings.list(input),
  }),
  route({
    id: "listAccounts",
    method: "get",
    path: "/accounts",
    summary: "Accounts, with their money and margin",
    scope: "accounts.read",
    input: accountListSchema.extend(paged),
    output: answers.pageOf(answers.account),
    call: (caller, input) => caller.accounts.list(input),
  }),
  route({
    id: "getAccount",
    method: "get",
    path: "/accounts/{account}",
    summary: "One account",
    scope: "accounts.read",
    input: ofAccount,
    output: answers.account,
    call: (caller, input) => caller.accounts.get(input),
  }),
  route({
    id: "getAccountMargin",
    method: "get",
    path: "/accounts/{account}/margin",
    summary: "An account's margin, commodity by commodity",
    scope: "accounts.read",
    input: ofAccount,
    output: answers.accountMargin,
    call: (caller, input) => caller.accounts.margin(input),
  }),
  route({
    id: "getEvents",
    method: "get",
    path: "/events",
    summary: "The broker's orders, fills, money and alerts after a sequence number",
    scope: "accounts.read",
    input: resumeSchema,
    output: answers.ownStretch,
    call: (caller, input) => caller.feed.ownPage(input),
  }),
];
