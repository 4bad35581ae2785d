// A stretch of one contract's day, as the book stood after each event.
import { z } from "zod";
import type { Session } from "@/server/core/calendar/calendar.schema";
import type { ExchangeEvent } from "@/server/core/events";
import { codeField } from "@/server/core/formats/fields";
import type { Side } from "@/server/core/matching/book";
import type { EndReason } from "@/server/core/matching/order.schema";
import { BookReplica, type ReplayedLevel } from "@/server/core/surveillance/replay";
import { Prisma, type Reads } from "@/server/platform/database";
import { found } from "../refused";
import { accountNames } from "../trading/accounts";

/** Journal entries in one stretch. */
const STRETCH = 200;

export const replaySchema = z.strictObject({
  symbol: codeField,
  /** A place in the journal. The stretch stays within its business day. */
  seq: z.int().positive(),
  /** How many of the contract's entries before that place to begin with. */
  lead: z.int().min(0).max(STRETCH).default(0),
  /** Whose lots are marked. */
  accounts: z.array(codeField).max(500).default([]),
  levels: z.int().min(1).max(100).default(10),
});
type Replay = z.infer<typeof replaySchema>;

export type Step =
  | {
      kind: "entered" | "rested" | "amended" | "elected" | "ended";
      orderId: number;
      account: string;
      side: Side;
      lots: number;
      price: string | null;
      reason?: EndReason;
    }
  | { kind: "traded"; tradeId: number; buyer: string; seller: string; lots: number; price: string }
  | { kind: "session"; session: Session }
  | { kind: "halted" | "resumed" | "start" };

interface Entry {
  seq: number;
  at: Date;
  events: ExchangeEvent[];
}

/** A refill names no contract, but always shares its entry with the trade that caused it. */
function concerning(symbol: string, date: Date): Prisma.Sql {
  return Prisma.sql`(strpos(events::text, ${`"symbol":"${symbol}"`}) > 0 OR strpos(events::text, '"type":"halt"') > 0)
    AND seq > coalesce((SELECT max("lastSeq") FROM "ClosedDay" WHERE date < ${date}::date), 0)
    AND seq <= coalesce((SELECT "lastSeq" FROM "ClosedDay" WHERE date = ${date}::date), ${Number.MAX_SAFE_INTEGER})`;
}

/** Only the orders that were live then are played, so the work does not grow with the day. */
async function bookBefore(database: Reads, symbol: string, seq: number, { at, date }: { at: Date; date: Date }) {
  const live = await database.$queryRaw<{ id: bigint }[]>`
    SELECT id FROM "Order" AS o
    WHERE symbol = ${symbol} AND ("endedOn" IS NULL OR "endedOn" >= ${date}::date) AND "enteredAt" <= ${at}
      AND (SELECT bool_and(detail->>'kind' <> 'ended') FROM "OrderStep" WHERE "orderId" = o.id AND seq < ${seq})`;
  const entries = await database.$queryRaw<Pick<Entry, "events">[]>`
    SELECT events FROM "JournalEntry"
    WHERE seq IN (SELECT seq FROM "OrderStep" WHERE "orderId" = ANY (${live.map(({ id }) => id)}) AND seq < ${seq})
    ORDER BY seq`;
  const ids = new Set(live.map(({ id }) => Number(id)));
  const book = new BookReplica(symbol);
  for (const event of entries.flatMap(({ events }) => events)) {
    if (!("orderId" in event) || ids.has(event.orderId)) book.apply(event);
  }
  return book;
}

/** Asked before the event is applied. Null for what changes nothing that a watcher of this book would see. */
function stepOf(book: BookReplica, symbol: string, event: ExchangeEvent): Step | null {
  if (event.type === "halt" && (event.symbol ?? symbol) === symbol)
    return { kind: event.reason ? "halted" : "resumed" };
  if ("symbol" in event && event.symbol !== symbol) return null;
  if (event.type === "session") return { kind: "session", session: event.session };
  if (event.type === "trade") {
    const { tradeId, buy, sell, lots, price, board } = event;
    return board === "book" ? { kind: "traded", tradeId, buyer: buy.account, seller: sell.account, lots, price } : null;
  }
  if (event.type === "order-accepted") {
    const { orderId, account, side, lots, price } = event;
    return event.orderType === "transfer" ? null : { kind: "entered", orderId, account, side, lots, price };
  }
  const order = "orderId" in event ? book.order(event.orderId) : undefined;
  if (!order) return null;
  const about = {
    orderId: order.id,
    account: order.account,
    side: order.side,
    lots: order.shownLots,
    price: order.price,
  };
  if (event.type === "order-queued") return { ...about, kind: "rested", lots: event.shownLots, price: event.price };
  if (event.type === "order-elected") return { ...about, kind: "elected" };
  if (event.type === "order-amended") {
    return { ...about, kind: "amended", account: event.account, lots: event.lots, price: event.price };
  }
  return event.type === "order-ended" && event.reason !== "filled"
    ? { ...about, kind: "ended", reason: event.reason }
    : null;
}

function frameOf(book: BookReplica, { accounts, levels }: Replay, { seq, at }: Omit<Entry, "events">, step: Step) {
  const summed = ({ price, orders }: ReplayedLevel) => ({
    price,
    orders: orders.length,
    lots: orders.reduce((sum, order) => sum + order.shownLots, 0),
    markedLots: orders.reduce((sum, order) => sum + (accounts.includes(order.account) ? order.shownLots : 0), 0),
  });
  const sideOf = (side: Side) => book.levels(side).slice(0, levels).map(summed);
  return { seq, at: at.getTime(), step, bids: sideOf("buy"), asks: sideOf("sell") };
}

/** An order that goes straight into the queue is one step, and not two. */
function restsAtOnce(step: Step | null, next: ExchangeEvent | undefined): boolean {
  const arrives = step?.kind === "entered" || step?.kind === "amended";
  return arrives && next?.type === "order-queued" && next.orderId === step.orderId;
}

function framesOf(book: BookReplica, replay: Replay, entry: Entry) {
  let held: Step | null = null;
  return entry.events.flatMap((event, place) => {
    const step: Step | null = held ?? stepOf(book, replay.symbol, event);
    book.apply(event);
    held = held === null && restsAtOnce(step, entry.events[place + 1]) ? step : null;
    return step && !held ? [frameOf(book, replay, entry, step)] : [];
  });
}

export async function replayBook(database: Reads, replay: Replay) {
  const { symbol, lead } = replay;
  const { date, at } = found(
    await database.journalEntry.findUnique({ where: { seq: replay.seq }, select: { date: true, at: true } }),
  );
  const earlier = await database.$queryRaw<{ seq: number }[]>`
    SELECT seq::float8 FROM "JournalEntry" AS entry WHERE seq < ${replay.seq} AND ${concerning(symbol, date)}
    ORDER BY entry.seq DESC LIMIT ${lead + STRETCH}`;
  const seq = earlier.slice(0, lead).at(-1)?.seq ?? replay.seq;
  const entries = await database.$queryRaw<Entry[]>`
    SELECT seq::float8, at, events FROM "JournalEntry" AS entry WHERE seq >= ${seq} AND ${concerning(symbol, date)}
    ORDER BY entry.seq LIMIT ${STRETCH + 1}`;
  const book = await bookBefore(database, symbol, seq, { at, date });
  const frames = [
    frameOf(book, replay, { seq: seq - 1, at: entries[0]?.at ?? at }, { kind: "start" }),
    ...entries.slice(0, STRETCH).flatMap((entry) => framesOf(book, replay, entry)),
  ];
  const accounts = frames.flatMap(({ step }) =>
    step.kind === "traded" ? [step.buyer, step.seller] : "account" in step ? [step.account] : [],
  );
  const nameOf = await accountNames(database, accounts);
  return {
    frames,
    names: Object.fromEntries(accounts.map((id) => [id, nameOf(id)])),
    /** Where the stretches before and after this one begin. */
    earlierSeq: earlier.slice(lead).at(-1)?.seq ?? null,
    laterSeq: entries[STRETCH]?.seq ?? null,
  };
}
