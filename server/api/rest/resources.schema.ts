// What version 1 answers. Every answer passes through its schema, so a change to the screens' procedures cannot reach
// programs unnoticed. A field may be added here, but never changed or taken away.
import { z } from "zod";
import {
  endReasonSchema,
  orderStatusSchema,
  orderTypeSchema,
  sideSchema,
  timeInForceSchema,
} from "@/server/core/matching/order.schema";
import { orderStepSchema } from "@/server/engine/order-step.schema";
import { marketEventSchema, ownEventSchema } from "../feeds/feed-event.schema";

const price = z.string().describe("A decimal price");
const taka = z.string().describe("Taka, as a decimal");
const instant = z.int().describe("Milliseconds since 1970");
const date = z.string().describe("A date in Dhaka, such as 2027-01-28");
const text = z.string();
const lots = z.int();

export const pageOf = <Row extends z.ZodType>(row: Row) => z.object({ rows: z.array(row), total: z.int() });

export const refusal = z.looseObject({ code: text }).meta({ id: "Refusal", description: "A code, with its figures" });

export const failure = z
  .object({
    code: text,
    message: text,
    refusal: refusal.nullable(),
    problems: z.array(z.object({ field: text, problem: text })).nullable(),
    retryAfterMs: z.int().nullable().describe("When set, nothing was done, and it may be sent again after this long"),
  })
  .meta({ id: "Failure" });

const aboutOrder = { orderId: z.int(), symbol: text, account: text };

export const outcome = z
  .object({
    seq: z.int().describe("The command's entry in the journal, and in the feed"),
    orderIds: z.array(z.int()).describe("The orders that it made"),
    news: z.array(
      z.discriminatedUnion("kind", [
        z.object({
          kind: z.literal("fill"),
          ...aboutOrder,
          tradeId: z.int(),
          side: sideSchema,
          price,
          lots,
          openLots: lots,
        }),
        z.object({ kind: z.literal("end"), ...aboutOrder, reason: endReasonSchema, filledLots: lots }),
      ]),
    ),
  })
  .meta({ id: "Outcome" });

export const placed = outcome.omit({ orderIds: true }).extend({ orderId: z.int() }).meta({ id: "Placed" });

export const order = z
  .object({
    id: z.int(),
    reference: text.describe("The key under which it was placed"),
    account: text,
    symbol: text,
    side: sideSchema,
    type: orderTypeSchema,
    tif: timeInForceSchema,
    price: price.nullable(),
    trigger: price.nullable(),
    lots,
    filledLots: lots,
    disclosedLots: lots,
    minFillLots: lots,
    untilDate: date.nullable(),
    untilAt: instant.nullable(),
    status: orderStatusSchema,
    endReason: endReasonSchema.nullable(),
    enteredBy: text.nullable(),
    enteredAt: instant,
  })
  .meta({ id: "Order" });

const stepTaken = { at: instant, by: text.nullable() };
export const orderHistory = z.object({
  order,
  steps: z.array(z.intersection(z.object(stepTaken), orderStepSchema)),
});

export const fill = z
  .object({
    id: z.int().describe("The trade's id, which both sides share"),
    at: instant,
    ...aboutOrder,
    board: text.describe("`book`, or how it was made off the book"),
    side: sideSchema,
    price,
    lots,
    value: taka,
  })
  .meta({ id: "Fill" });

const holding = z.object({
  symbol: text,
  carriedLots: lots,
  boughtLots: lots,
  soldLots: lots,
  netLots: lots,
  cost: taka,
  dayResult: taka,
});
export const position = holding.extend({ account: text }).meta({ id: "Position" });

export const account = z
  .object({
    id: text.describe("The client code"),
    name: text,
    kind: text,
    status: text,
    cash: taka,
    positionMargin: taka,
    orderMargin: taka,
    realisedLoss: taka,
    limit: taka.nullable(),
    dayResult: taka,
    free: taka,
    positions: z.array(holding),
  })
  .meta({ id: "Account" });

export const accountMargin = account
  .omit({ positions: true })
  .extend({
    portfolioMargin: taka,
    premiumMargin: taka,
    deliveryMargin: taka,
    used: taka,
    portfolios: z.array(
      z.object({
        commodity: text,
        initial: taka,
        spreadBenefit: taka,
        spreadCharge: taka,
        extremeLoss: taka,
        additional: taka,
        adHoc: taka,
        shortOptionMinimum: taka,
        expiry: taka,
        netOptionValue: taka,
        total: taka,
      }),
    ),
  })
  .meta({ id: "AccountMargin" });

export const standing = z
  .object({
    category: text,
    marketMaker: z.boolean(),
    refusal: refusal.nullable().describe("Why the broker may not trade now"),
    clearer: z.object({ id: text, name: text, mode: text }),
    clearing: z
      .object({ exposure: taka, used: taka, orderMargin: taka, free: taka, loss: taka, lossLimit: taka, blocked: taka })
      .nullable()
      .describe("Null for a broker that another member clears for"),
  })
  .meta({ id: "Standing" });

const level = z.object({ price, lots, orders: z.int() }).meta({ id: "Level" });

export const depth = z
  .object({ symbol: text, bids: z.array(level), asks: z.array(level), unpricedBuyLots: lots, unpricedSellLots: lots })
  .meta({ id: "Depth" });

const contract = z
  .object({
    symbol: text,
    commodity: text,
    expiry: date,
    delivered: z.boolean(),
    tick: price,
    tickValue: taka,
    lotMargin: z.object({ long: taka.nullable(), short: taka }),
    option: z.object({ underlying: text, right: text, strike: price }).nullable(),
    session: text,
    haltReason: text.nullable(),
    band: z.object({ low: price, high: price }).nullable(),
    bid: level.nullable(),
    ask: level.nullable(),
    indicative: z.object({ price, lots, imbalanceLots: lots }).nullable(),
    previousClose: price,
    open: price.nullable(),
    high: price.nullable(),
    low: price.nullable(),
    last: price.nullable(),
    close: price.nullable(),
    volumeLots: lots,
    turnover: taka,
    openInterestLots: lots,
  })
  .meta({ id: "Contract" });

export const market = z
  .object({ mode: text, date, nextDate: date, now: instant, haltReason: text.nullable(), contracts: z.array(contract) })
  .meta({ id: "Market" });

const amount = z.string().describe("A decimal, in the security's currency");

const debt = z.object({
  faceValue: amount,
  couponPercent: text,
  couponsAYear: z.int(),
  issueDate: date,
  maturityDate: date.nullable().describe("Null for perpetual debt"),
  baselIII: z.boolean(),
  shariah: z.boolean(),
});

export const security = contract
  .omit({ commodity: true, expiry: true, delivered: true, tickValue: true, lotMargin: true, option: true })
  .omit({ openInterestLots: true })
  .extend({
    name: text,
    kind: text,
    sector: text,
    currency: text,
    issuedLots: lots.describe("A lot is one share or one bond"),
    marketLot: lots.describe("Orders on the main board are for multiples of it"),
    maxOrderLots: lots,
    foreignLimitPercent: text.nullable(),
    shortSelling: text,
    debt: debt.nullable(),
    boards: z.array(z.object({ board: text, symbol: text })).describe("Those open today, with the symbols to order by"),
    settlesOn: date,
    resumesAt: instant.nullable().describe("When a circuit breaker's halt ends"),
    turnover: amount,
    yield: text.nullable().describe("Per cent, at the latest price"),
    accruedInterest: text.nullable().describe("On 100 of face value, to the day of settlement"),
  })
  .meta({ id: "Security" });

export const securities = z.object({ securities: z.array(security) });

export const securityHolding = z
  .object({
    account: text,
    symbol: text,
    currency: text,
    heldLots: lots.describe("The depository's balance: what has settled"),
    lockedLots: lots.describe("Pledged, or in a repo"),
    pendingInLots: lots.describe("Bought, and yet to settle"),
    pendingOutLots: lots.describe("Sold, and yet to settle"),
    onSaleLots: lots.describe("In open sell orders"),
    freeLots: lots.describe("What more may be sold, unsettled purchases included"),
    shortLots: lots.describe("Sold, and not covered"),
    price,
    value: amount.describe("Of what will be held once its trades have settled, in the security's currency"),
  })
  .meta({ id: "Holding" });

export const prints = z.object({
  prints: z.array(z.object({ tradeId: z.int(), at: instant, price, lots, aggressor: sideSchema.nullable() })),
});

export const candles = z.object({
  candles: z.array(z.object({ at: instant, open: price, high: price, low: price, close: price, lots })),
});

const stretchOf = <Event extends z.ZodType>(event: Event) =>
  z.object({
    after: z.int(),
    through: z.int().describe("Ask again after this"),
    more: z.boolean().describe("Whether the journal already goes on past `through`"),
    events: z.array(z.intersection(z.object({ seq: z.int() }), event)),
  });
export const ownStretch = stretchOf(ownEventSchema).meta({ id: "OwnEvents" });
export const marketStretch = stretchOf(marketEventSchema).meta({ id: "MarketEvents" });
