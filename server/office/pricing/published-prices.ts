// Reg. 57(2): spot and settlement prices with their methods, for anyone. They name no panellist.
import { z } from "zod";
import { priceBasisSchema, spotBasisSchema } from "@/server/core/pricing/pricing.schema";
import { fromDateColumn, type Reads } from "@/server/platform/database";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging, searching } from "../lists";

export const datedListSchema = listSchema(["date"]);

export async function listSpotPrices(database: Reads, input: ListInput) {
  const where = searching(input, "commodity");
  const [spots, total] = await Promise.all([
    database.spotPrice.findMany({ where, orderBy: { id: direction(input, "desc") }, ...paging(input) }),
    database.spotPrice.count({ where }),
  ]);
  const rows = spots.map((spot) => {
    const basis = spotBasisSchema.parse(spot.basis);
    return {
      id: Number(spot.id),
      commodity: spot.commodity,
      date: fromDateColumn(spot.date),
      at: spot.at.getTime(),
      price: spot.price.toFixed(),
      unit: spot.unit,
      quotationBase: spot.quotationBase.toFixed(),
      basis:
        basis.method === "poll"
          ? { method: basis.method, count: basis.quotes.length, trimPercent: spot.trimPercent ?? 0 }
          : basis,
    };
  });
  return { rows, total };
}

/** Only those that a day was settled at. */
export async function listSettlementPrices(database: Reads, input: ListInput) {
  const where = { status: "applied", ...searching(input, "symbol") };
  const orderBy = [{ date: direction(input, "desc") }, { symbol: "asc" } as const];
  const [prices, total] = await Promise.all([
    database.settlementPrice.findMany({ where, orderBy, ...paging(input) }),
    database.settlementPrice.count({ where }),
  ]);
  const rows = prices.map(({ symbol, date, price, final, basis, reason, replaced }) => ({
    symbol,
    date: fromDateColumn(date),
    price: price.toFixed(),
    final,
    basis: priceBasisSchema.parse(basis),
    reason,
    replaced: replaced?.toFixed() ?? null,
  }));
  return { rows, total };
}

export async function listOptionExpiries(database: Reads, input: ListInput) {
  const where = searching(input, "symbol");
  const orderBy = [{ date: direction(input, "desc") }, { symbol: "asc" } as const];
  const [expiries, total] = await Promise.all([
    database.optionExpiry.findMany({ where, orderBy, ...paging(input) }),
    database.optionExpiry.count({ where }),
  ]);
  const rows = expiries.map(({ symbol, date, price, moneyness, openLots, exercisedLots, seed }) => ({
    symbol,
    date: fromDateColumn(date),
    price: price.toFixed(),
    moneyness: z.enum(["in", "at", "out"]).parse(moneyness),
    openLots: Number(openLots),
    exercisedLots: Number(exercisedLots),
    seed,
  }));
  return { rows, total };
}
