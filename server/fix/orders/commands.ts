// Reads each request into the command that the terminal would send.
import type { z } from "zod";
import type { OrderCommand } from "@/server/core/commands";
import { codeField } from "@/server/core/formats/fields";
import { dateOf, timeOf } from "@/server/core/formats/time";
import {
  amendmentSchema,
  massQuoteSchema,
  orderFilterSchema,
  ticketSchema,
  type TicketType,
  type TimeInForce,
} from "@/server/core/matching/order.schema";
import type { SecuritiesTicket } from "@/server/core/securities/order.schema";
import type { Grant } from "@/server/office/fix/grants";
import type { Fields, Message } from "../protocol/message";
import { Tag } from "../protocol/tags";
import { keyPrefix } from "./keys";
import type { KnownOrder } from "./known-orders";
import { CLOSING_SESSION, SHORT_SALE } from "./order-fields";
import { Trouble } from "./trouble";

export const SIDES = { 1: "buy", 2: "sell", [SHORT_SALE]: "sell" } as const;
const TYPES = {
  1: "market",
  2: "limit",
  3: "stop",
  4: "stop-limit",
  J: "market-if-touched",
  K: "market-to-limit",
} as const;
const VALIDITIES = { 0: "day", 1: "gtc", 2: "opg", 3: "ioc", 4: "fok", 6: "until", 7: "at-close" } as const;

/** Each would change what an order does, so ignoring it would be wrong. */
const UNHONOURED = [
  Tag.ExecInst,
  Tag.ValidUntilTime,
  Tag.CashOrderQty,
  Tag.EffectiveTime,
  Tag.MaxShow,
  Tag.PegOffsetValue,
  Tag.DiscretionInst,
];

const priceIn = (fields: Fields, tag: number) => (fields.has(tag) ? fields.decimal(tag) : undefined);
const lotsIn = (fields: Fields, tag: number) => (fields.has(tag) ? Number(fields.decimal(tag)) : undefined);

function checked<Schema extends z.ZodType>(schema: Schema, input: z.input<Schema>): z.output<Schema> {
  const { success, data, error } = schema.safeParse(input);
  if (success) return data;
  throw new Trouble("invalid", `Check the ${error.issues.map(({ path }) => path.join(" ") || "symbol").join(", ")}.`);
}

function refuseUnhonoured(message: Message): void {
  const tag = UNHONOURED.find((one) => message.has(one));
  if (tag !== undefined) throw new Trouble("unsupported", `Tag ${tag} is not supported.`);
}

function untilIn(message: Message, { businessDate }: Grant): string | undefined {
  if (!message.has(Tag.ExpireTime)) return message.has(Tag.ExpireDate) ? message.date(Tag.ExpireDate) : undefined;
  if (message.has(Tag.ExpireDate)) throw new Trouble("invalid", "Give ExpireDate or ExpireTime, not both.");
  const instant = message.instant(Tag.ExpireTime);
  if (dateOf(instant) === businessDate) return timeOf(instant);
  throw new Trouble("invalid", `ExpireTime must fall on the business date, ${businessDate} in Dhaka.`);
}

function natureOf(message: Message): { type: TicketType; tif: TimeInForce } {
  const type = message.choice(Tag.OrdType, TYPES);
  const validity = message.has(Tag.TimeInForce) ? message.choice(Tag.TimeInForce, VALIDITIES) : "day";
  const inClose =
    message.has(Tag.TradingSessionID) && message.choice(Tag.TradingSessionID, { [CLOSING_SESSION]: true });
  const atClose = inClose || validity === "at-close";
  if (atClose && type !== "market") throw new Trouble("unsupported", "An at-close order has OrdType 1.");
  const timed = message.has(Tag.ExpireTime) ? "gtt" : "gtd";
  const tif = validity === "until" ? timed : validity === "at-close" ? "day" : validity;
  return { type: atClose ? "at-close" : type, tif };
}

function forSecurities(message: Message): SecuritiesTicket | undefined {
  const added = {
    short: message.text(Tag.Side) === SHORT_SALE || undefined,
    protection: priceIn(message, Tag.DiscretionOffsetValue),
    yield: priceIn(message, Tag.Yield),
  };
  return Object.values(added).some((value) => value !== undefined) ? added : undefined;
}

export function placing(message: Message, grant: Grant): OrderCommand {
  const ticket = checked(ticketSchema, {
    side: message.choice(Tag.Side, SIDES),
    account: message.text(Tag.Account),
    symbol: message.text(Tag.Symbol),
    lots: Number(message.decimal(Tag.OrderQty)),
    ...natureOf(message),
    price: priceIn(message, Tag.Price),
    trigger: priceIn(message, Tag.StopPx),
    until: untilIn(message, grant),
    disclosedLots: lotsIn(message, Tag.MaxFloor),
    minFillLots: lotsIn(message, Tag.MinQty),
    securities: forSecurities(message),
  });
  refuseUnhonoured(message);
  return { type: "order.place", member: grant.memberId, ticket };
}

function checkSameOrder(message: Message, order: KnownOrder): void {
  if (message.choice(Tag.Side, SIDES) === order.side && message.text(Tag.Symbol) === order.symbol) return;
  throw new Trouble("invalid", "Side and Symbol must be the order's.");
}

export function cancelling(message: Message, { memberId }: Grant, order: KnownOrder): OrderCommand {
  checkSameOrder(message, order);
  return { type: "order.cancel", member: memberId, orderId: order.orderId };
}

/** Reg. 9(3) lists what can be amended. Whatever is left out stays as it is. */
export function amending(message: Message, grant: Grant, order: KnownOrder): OrderCommand {
  checkSameOrder(message, order);
  refuseUnhonoured(message);
  const { type, tif } = natureOf(message);
  const limitNow = order.price !== null && !order.waiting;
  const same =
    (type === order.type || (type === "limit" && limitNow) || (type === "market" && order.type === "at-close")) &&
    (tif === order.tif || !message.has(Tag.TimeInForce)) &&
    (!message.has(Tag.StopPx) || Number(message.decimal(Tag.StopPx)) === Number(order.trigger ?? NaN)) &&
    (lotsIn(message, Tag.MinQty) ?? order.minFillLots) === order.minFillLots;
  if (!same) throw new Trouble("unsupported", "OrdType, TimeInForce, StopPx and MinQty cannot be changed.");
  const amendment = checked(amendmentSchema, {
    orderId: order.orderId,
    price: priceIn(message, Tag.Price),
    yield: priceIn(message, Tag.Yield),
    lots: Number(message.decimal(Tag.OrderQty)) - (order.earlierLots ?? 0),
    disclosedLots: lotsIn(message, Tag.MaxFloor),
    until: untilIn(message, grant),
    account: message.optional(Tag.Account),
  });
  return { type: "order.amend", member: grant.memberId, amendment };
}

export function massCancelling(message: Message, { id, memberId }: Grant): OrderCommand {
  const scopes = { 1: "symbol", 2: null, 3: null, 4: null, 5: null, 6: null, 7: "all" } as const;
  const scope = message.choice(Tag.MassCancelRequestType, scopes);
  if (scope === null) throw new Trouble("unsupported", "MassCancelRequestType must be 1 or 7.");
  const filter = checked(orderFilterSchema, {
    symbol: scope === "symbol" ? message.text(Tag.Symbol) : undefined,
    side: message.has(Tag.Side) ? message.choice(Tag.Side, SIDES) : undefined,
    account: message.optional(Tag.Account),
  });
  return { type: "order.cancel-all", member: memberId, filter, sentUnder: { keyPrefix: keyPrefix(id), only: "all" } };
}

/** A side that is left out, or has no size, is withdrawn. */
function quoteSideIn(entry: Fields, priceTag: number, sizeTag: number) {
  if (!entry.has(priceTag) && !entry.has(sizeTag)) return undefined;
  const lots = Number(entry.decimal(sizeTag));
  return lots === 0 ? undefined : { price: entry.decimal(priceTag), lots };
}

export function quoting(message: Message, { memberId }: Grant): OrderCommand {
  const sets = message.group(Tag.NoQuoteSets, Tag.QuoteSetID);
  const quotes = sets
    .flatMap((set) => set.group(Tag.NoQuoteEntries, Tag.QuoteEntryID))
    .map((entry) => ({
      symbol: entry.text(Tag.Symbol),
      bid: quoteSideIn(entry, Tag.BidPx, Tag.BidSize),
      ask: quoteSideIn(entry, Tag.OfferPx, Tag.OfferSize),
    }));
  refuseUnhonoured(message);
  const massQuote = checked(massQuoteSchema, { account: message.text(Tag.Account), quotes });
  return { type: "order.quote", member: memberId, massQuote };
}

export function quoteCancelling(message: Message, { id, memberId }: Grant): OrderCommand {
  const named = message.choice(Tag.QuoteCancelType, { 1: true, 4: false });
  const entries = named ? message.group(Tag.NoQuoteEntries, Tag.Symbol) : undefined;
  const symbols = entries?.map((entry) => checked(codeField, entry.text(Tag.Symbol)));
  const filter = checked(orderFilterSchema, { account: message.optional(Tag.Account) });
  const sentUnder = { keyPrefix: keyPrefix(id), only: "quotes", symbols } as const;
  return { type: "order.cancel-all", member: memberId, filter, sentUnder };
}
