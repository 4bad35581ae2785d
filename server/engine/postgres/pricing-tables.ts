import { TAKA } from "@/server/core/formats/money";
import { table } from "./table";

export const PRICING_TABLES = [
  table({
    name: "SpotPrice",
    rows: (batch) => batch.changes.spotPrices,
    columns: {
      id: ["bigint", (spot) => spot.id],
      commodity: ["text", (spot) => spot.commodity],
      date: ["date", (spot) => spot.date],
      at: ["instant", (spot) => spot.at],
      price: ["numeric", (spot) => spot.price],
      currency: ["text", () => TAKA],
      unit: ["text", (spot) => spot.unit],
      quotationBase: ["numeric", (spot) => spot.quotationBase],
      polls: ["int", (spot) => spot.polls],
      basis: ["jsonb", (spot) => JSON.stringify(spot.basis)],
      trimPercent: ["int", (spot) => spot.trimPercent],
    },
  }),
  table({
    name: "SettlementPrice",
    key: ["symbol", "date"],
    rows: (batch) => batch.changes.settlementPrices.values(),
    columns: {
      symbol: ["text", (price) => price.symbol],
      date: ["date", (price) => price.date],
      price: ["numeric", (price) => price.price],
      currency: ["text", () => TAKA],
      final: ["boolean", (price) => price.final],
      basis: ["jsonb", (price) => JSON.stringify(price.basis)],
      reason: ["text", (price) => price.reason],
      status: ["text", (price) => price.status],
      replaced: ["numeric", (price) => price.replaced],
    },
  }),
  table({
    name: "OptionExpiry",
    *rows(batch) {
      for (const { date, events } of batch.entries) {
        for (const event of events) if (event.type === "option-expired") yield { date, ...event };
      }
    },
    columns: {
      symbol: ["text", (expiry) => expiry.symbol],
      date: ["date", (expiry) => expiry.date],
      price: ["numeric", (expiry) => expiry.price],
      moneyness: ["text", (expiry) => expiry.moneyness],
      openLots: ["bigint", (expiry) => expiry.openLots],
      exercisedLots: ["bigint", (expiry) => expiry.lots],
      seed: ["text", (expiry) => expiry.seed],
    },
  }),
];
