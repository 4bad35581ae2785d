import { z } from "zod";
import { MODES } from "@/server/core/exchange";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { fromDateColumn, type Reads } from "@/server/platform/database";

export async function businessDate(database: Reads): Promise<string> {
  const { date } = await database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { date: true } });
  return fromDateColumn(date);
}

/** A mock exchange keeps its own time. */
export async function exchangeTime(database: Reads): Promise<Date> {
  const { mode, clock } = await database.exchange.findUniqueOrThrow({ where: { id: 1 } });
  return mode === "mock" ? clock : new Date();
}

export async function pastDays(database: Reads): Promise<string[]> {
  const days = await database.closedDay.findMany({ select: { date: true }, orderBy: { date: "desc" } });
  return days.map((day) => fromDateColumn(day.date));
}

export async function exchangeIdentity(database: Reads) {
  const [{ mode }, { name }] = await Promise.all([
    database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { mode: true } }),
    database.organisation.findUniqueOrThrow({ where: { id: EXCHANGE_ORGANISATION } }),
  ]);
  return { name, mode: z.enum(MODES).parse(mode) };
}

const USUAL_EXCHANGE_ID = "001";

/** Form 2: a client code is the exchange's id, the broker's and the client's, joined by hyphens. */
export async function clientCodePrefix(database: Reads, memberId: string): Promise<string> {
  const { code } = await database.organisation.findUniqueOrThrow({ where: { id: EXCHANGE_ORGANISATION } });
  return `${code ?? USUAL_EXCHANGE_ID}-${memberId}-`;
}
