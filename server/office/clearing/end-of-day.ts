// Closing a day, and checking its books afterwards.
import { EXCHANGE_HOLDER, type EntryKind } from "@/server/core/clearing/ledger";
import type { Command } from "@/server/core/commands";
import { paisaToTaka } from "@/server/core/formats/money";
import type { Accepted } from "@/server/engine/client";
import { toDateColumn, type Reads } from "@/server/platform/database";
import { found, Refused } from "../refused";

type Send = (command: Command, key: string) => Promise<Accepted>;

/**
 * The remaining sessions are left to `day.close` itself. Closed by a command of their own, they would stay closed
 * if the day were then refused, and a slower second run could close the next day's.
 * Gives null if the day had already been closed.
 */
export async function closeDay(database: Reads, send: Send, date: string, key: string) {
  try {
    const { events } = await send({ type: "day.close", date }, key);
    const { next, prices } = found(events.find((event) => event.type === "day-closed"));
    const ended = events.filter((event) => event.type === "session" && event.session === "post-close");
    return { nextDate: next, sessionsClosed: ended.length, contractsSettled: prices.length };
  } catch (error) {
    const stale = error instanceof Refused && error.refusal.code === "not-business-date";
    if (stale && (await database.closedDay.count({ where: { date: toDateColumn(date) } })) > 0) return null;
    throw error;
  }
}

async function checkLedger(database: Reads, date: Date) {
  const [day, balances] = await Promise.all([
    database.posting.aggregate({ where: { date }, _sum: { paisa: true }, _count: true }),
    database.ledgerBalance.aggregate({ _sum: { paisa: true } }),
  ]);
  const dayPaisa = day._sum.paisa ?? 0n;
  const balancesPaisa = BigInt(balances._sum.paisa?.toFixed() ?? 0);
  return {
    holds: dayPaisa === 0n && balancesPaisa === 0n,
    postings: day._count,
    day: paisaToTaka(dayPaisa),
    balances: paisaToTaka(balancesPaisa),
  };
}

async function checkPositions(database: Reads, date: string) {
  const contracts = await database.$queryRaw<{ symbol: string; long: bigint; short: bigint }[]>`
    SELECT symbol, sum(greatest(lots, 0))::bigint AS long, sum(greatest(-lots, 0))::bigint AS short
    FROM (
      SELECT symbol, "carriedLots" + "boughtLots" - "soldLots" AS lots FROM "StatementLine" WHERE date = ${date}::date
    ) AS closing
    GROUP BY symbol ORDER BY symbol`;
  const uneven = contracts.filter(({ long, short }) => long !== short).map(({ symbol }) => symbol);
  const total = (side: "long" | "short") => Number(contracts.reduce((sum, contract) => sum + contract[side], 0n));
  return { holds: uneven.length === 0, longLots: total("long"), shortLots: total("short"), uneven };
}

/** These meet obligations, rather than add to them. The price of goods is paid gross, and is in no obligation. */
const SETTLING_KINDS: EntryKind[] = ["pay-in", "pay-out", "waterfall", "recovery", "delivery"];

async function checkObligations(database: Reads, date: Date) {
  const total = async (paisa: { lt: 0 } | { gt: 0 }) =>
    (await database.obligation.aggregate({ where: { date, paisa }, _sum: { paisa: true } }))._sum.paisa ?? 0n;
  const [payIns, payOuts] = await Promise.all([total({ lt: 0 }), total({ gt: 0 })]);
  // Charges, taxes, penalties and fees are paid in like the rest, but stay with the exchange or its funds.
  const kept = await database.posting.aggregate({
    where: { date, book: "exchange-receivable", holder: EXCHANGE_HOLDER, entry: { kind: { notIn: SETTLING_KINDS } } },
    _sum: { paisa: true },
  });
  const chargesPaisa = -(kept._sum.paisa ?? 0n);
  return {
    holds: payIns + payOuts + chargesPaisa === 0n,
    charges: paisaToTaka(chargesPaisa),
    payIns: paisaToTaka(-payIns),
    payOuts: paisaToTaka(payOuts),
  };
}

/** Reads the tables rather than asking the engine, so it checks what was actually written. */
export async function verifyDay(database: Reads, date: string) {
  const day = found(await database.closedDay.findUnique({ where: { date: toDateColumn(date) } }));
  const [ledger, positions, obligations] = await Promise.all([
    checkLedger(database, day.date),
    checkPositions(database, date),
    checkObligations(database, day.date),
  ]);
  return { holds: ledger.holds && positions.holds && obligations.holds, ledger, positions, obligations };
}
