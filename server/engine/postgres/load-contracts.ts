import { z } from "zod";
import { assert } from "@/server/core/assert";
import { sessionSchema } from "@/server/core/calendar/calendar.schema";
import type { Contract } from "@/server/core/contracts/contract";
import { ContractDay } from "@/server/core/contracts/contract-day";
import { contractFieldsSchema } from "@/server/core/contracts/contract.schema";
import { addContract } from "@/server/core/contracts/life-cycle";
import type { Exchange } from "@/server/core/exchange";
import { DAY_MS, MINUTE_MS, SECOND_MS } from "@/server/core/formats/time";
import { CLOSING_METHODS } from "@/server/core/matching/closing-price";
import { LAUNCH_STAGES } from "@/server/core/matching/launch-day";
import { planSessions } from "@/server/core/matching/timetable";
import type { PriceScale } from "@/server/core/prices";
import { lotRiskSchema } from "@/server/core/risk/lot-risk.schema";
import { LONGEST_CLOSING_WINDOW_MINUTES, MOST_CLOSING_TRADES } from "@/server/core/settings.schema";
import { toDateColumn, type Database, type Prisma, type Rows } from "@/server/platform/database";

/** A day can be opened on the evening before, and across a holiday. */
const LONGEST_DAY_MS = 30 * DAY_MS;
const RETIRED = ["expired", "delisted"];

export function storedTicks(scale: PriceScale, price: Prisma.Decimal | string): number {
  const ticks = scale.toTicks(typeof price === "string" ? price : price.toFixed());
  assert(ticks !== null, "a stored price is on its contract's tick");
  return ticks;
}

export function dayFrom({ day: fresh }: Contract, row: Rows.SecurityDay & { openInterestLots?: bigint }): ContractDay {
  const ticks = (price: Prisma.Decimal | null) => price && storedTicks(fresh.scale, price);
  const day = new ContractDay(fresh.symbol, fresh.date, fresh.sizing, storedTicks(fresh.scale, row.previousClose));
  day.session = sessionSchema.parse(row.session);
  day.bandWidensAt = row.bandWidensAt?.getTime() ?? null;
  day.bandWidened = row.bandWidened;
  day.bandBaseTicks = storedTicks(fresh.scale, row.bandBase);
  day.lowLimitTicks = storedTicks(fresh.scale, row.lowLimit);
  day.highLimitTicks = storedTicks(fresh.scale, row.highLimit);
  day.relaxedPercent = row.relaxedPercent.toFixed();
  day.launchStage = z.enum(LAUNCH_STAGES).nullable().parse(row.launchStage);
  day.launchCheckAt = row.launchCheckAt?.getTime() ?? null;
  day.valueTicks = BigInt(row.valueTicks.toFixed());
  day.openTicks = ticks(row.open);
  day.highTicks = ticks(row.high);
  day.lowTicks = ticks(row.low);
  day.lastTicks = ticks(row.last);
  day.closeTicks = ticks(row.close);
  day.closingMethod = z.enum(CLOSING_METHODS).nullable().parse(row.closingMethod);
  day.tradeCount = row.tradeCount;
  day.volumeLots = Number(row.volumeLots);
  day.turnoverPaisa = BigInt(row.turnoverPaisa.toFixed());
  day.openInterestLots = Number(row.openInterestLots ?? 0);
  return day;
}

/** Just the trades that the closing price may still need. */
export async function loadRecentTrades(database: Database, { day, security }: Contract, now: number): Promise<void> {
  const { symbol, scale, recent } = day;
  // Today's trades are the latest. Midnight does not mark them off: a day can be opened on the evening before.
  const last = await database.trade.findMany({
    where: { symbol, board: "book" },
    orderBy: [{ at: "desc" }, { id: "desc" }],
    take: Math.min(day.tradeCount, MOST_CLOSING_TRADES),
  });
  for (const { price, lots } of last.reverse()) recent.add(storedTicks(scale, price), lots, null);
  // A security's closing price may reach back through the whole day, and by the hour it counts the auction too.
  const since = new Date(now - (security ? LONGEST_DAY_MS : LONGEST_CLOSING_WINDOW_MINUTES * MINUTE_MS + SECOND_MS));
  const sessions = security?.rules.closingMethod === "hourly" ? ["open-price", "regular"] : ["regular"];
  const seconds = await database.$queryRaw<{ second: bigint; lots: bigint; valueTicks: string }[]>`
    SELECT floor(extract(epoch FROM at))::bigint AS second, sum(lots) AS lots,
      round(sum(price * lots) / ${scale.tick}::numeric)::text AS "valueTicks"
    FROM "Trade"
    WHERE symbol = ${symbol} AND at >= ${since} AND date = ${day.date}::date AND session = ANY (${sessions}) AND board = 'book'
    GROUP BY 1 ORDER BY 1`;
  for (const { second, lots, valueTicks } of seconds) {
    recent.seconds.push({ second: Number(second), lots: Number(lots), valueTicks: BigInt(valueTicks) });
  }
}

export async function loadContracts(database: Database, exchange: Exchange): Promise<void> {
  const retired = await database.contract.findMany({ where: { status: { in: RETIRED } }, select: { symbol: true } });
  for (const { symbol } of retired) exchange.retiredSymbols.add(symbol);
  const rows = await database.contract.findMany({
    where: { status: { notIn: RETIRED } },
    include: { days: { where: { date: toDateColumn(exchange.date) } } },
    orderBy: { listingNumber: "asc" },
  });
  const latest = await database.$queryRaw<{ symbol: string; risk: unknown }[]>`
    SELECT symbol, (SELECT risk FROM "RiskParameters" WHERE symbol = live.symbol ORDER BY "setId" DESC LIMIT 1) AS risk
    FROM unnest(${rows.map((row) => row.symbol)}::text[]) AS live (symbol)`;
  const risks = new Map(latest.map(({ symbol, risk }) => [symbol, risk]));
  for (const { spec, listingNumber, status, haltReason, days } of rows) {
    const contract = addContract(exchange, contractFieldsSchema.parse(spec), listingNumber);
    contract.risk = lotRiskSchema.parse(risks.get(contract.symbol));
    contract.status = z.enum(["approved", "live"]).parse(status);
    contract.haltReason = haltReason;
    if (days[0]) contract.day = dayFrom(contract, days[0]);
    if (contract.day.tradeCount > 0 && contract.day.closeTicks === null) {
      await loadRecentTrades(database, contract, exchange.now);
    }
    planSessions(exchange, contract);
  }
}
