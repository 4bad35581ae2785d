import { z } from "zod";

const [text, count] = [z.string(), z.number()];

/** A notice about receipts names none, so that a hundred lots make one notice. */
export const GOODS_NOTICES = [
  z.object({
    kind: z.enum(["deposit-requested", "deposit-allotted", "deposit-declined", "deposit-lapsed"]),
    account: text,
    commodity: text,
    lots: count,
    centre: text,
    date: text,
    time: text,
    note: text,
  }),
  z.object({
    kind: z.enum([
      "goods-issued",
      "goods-revalidated",
      "goods-transferred",
      "goods-left",
      "goods-missing",
      "goods-called-for",
    ]),
    account: text,
    commodity: text,
  }),
  z.object({ kind: z.literal("goods-failed"), account: text, commodity: text, parameters: text }),
  z.object({
    kind: z.enum(["delivery-allocated", "delivery-settled", "delivery-invoiced", "delivery-queried"]),
    account: text,
    side: text,
    delivery: text,
    symbol: text,
    centre: text,
    lots: count,
    settledLots: count,
    date: text,
    amount: text,
  }),
  z.object({
    kind: z.enum(["default-review", "default-fined", "default-warning", "default-compensated"]),
    account: text,
    symbol: text,
    amount: text,
  }),
] as const;
