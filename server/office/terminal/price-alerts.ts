// A price alert fires at the first trade in the book that reaches its price, whether or not its dealer is signed in.
import type { EngineClient } from "@/server/engine/client";
import type { Database, Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { notify } from "../notices/notify";
import { found, Refused } from "../refused";
import { fileOwn } from "./saved";
import { directionSchema, MOST_ALERTS, type PriceAlert } from "./terminal.schema";

const LOCK = "price alerts";
const TRADES_A_TURN = 50_000n;

async function lastTradeId(database: Reads): Promise<bigint> {
  return (await database.trade.findFirst({ select: { id: true }, orderBy: { id: "desc" } }))?.id ?? 0n;
}

/** Those that wait, and then the latest to have fired. */
export async function listAlerts(database: Reads, userId: string) {
  const alerts = await database.priceAlert.findMany({
    where: { userId },
    orderBy: [{ firedAt: { sort: "desc", nulls: "first" } }, { createdAt: "desc" }],
    take: 2 * MOST_ALERTS,
  });
  return alerts.map(({ id, symbol, direction, price, note, firedAt, firedPrice }) => ({
    ...{ id, symbol, note },
    direction: directionSchema.parse(direction),
    price: price.toFixed(),
    fired: firedAt && firedPrice && { at: firedAt.getTime(), price: firedPrice.toFixed() },
  }));
}

export async function setAlert(
  { file, engine }: { file: File; engine: Pick<EngineClient, "read"> },
  userId: string,
  alert: PriceAlert,
  key: string,
): Promise<{ id: string }> {
  const { symbol } = alert;
  if (!(await engine.read("depth", { symbol, levels: 1 }))) throw new Refused({ code: "unknown-contract", symbol });
  return fileOwn(file, userId, async (transaction) => {
    const select = { id: true };
    const earlier = await transaction.priceAlert.findFirst({ where: { userId, key }, select });
    if (earlier) return earlier;
    if ((await transaction.priceAlert.count({ where: { userId, firedAt: null } })) >= MOST_ALERTS)
      throw new Refused({ code: "too-many-saved", count: MOST_ALERTS });
    // Firing waits for this, or it could pass over a later trade before the alert can be seen.
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtext(${LOCK}))`;
    const afterTradeId = await lastTradeId(transaction);
    return transaction.priceAlert.create({ data: { userId, key, afterTradeId, ...alert }, select });
  });
}

export function deleteAlert(file: File, userId: string, id: string): Promise<void> {
  return fileOwn(file, userId, async ({ priceAlert }) => {
    found(await priceAlert.findFirst({ where: { id, userId } }));
    await priceAlert.delete({ where: { id } });
  });
}

interface Fired {
  userId: string;
  symbol: string;
  direction: PriceAlert["direction"];
  alertPrice: string;
  tradePrice: string;
  note: string;
  at: Date;
}

async function placeIn(database: Reads): Promise<bigint> {
  return (await database.priceAlertPlace.findFirst())?.tradeId ?? 0n;
}

/** Reads on through the trades, and answers whether there are more. An alert and its notice change together. */
export async function fireAlerts(database: Database): Promise<boolean> {
  const [seen, last] = await Promise.all([placeIn(database), lastTradeId(database)]);
  if (seen >= last) return false;
  return database.$transaction(async (transaction) => {
    await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${LOCK}))`;
    const from = await placeIn(transaction);
    if (from >= last) return false;
    const tradeId = from + TRADES_A_TURN < last ? from + TRADES_A_TURN : last;
    const fired = await transaction.$queryRaw<Fired[]>`
      WITH fresh AS (
        SELECT id, at, symbol, price FROM "Trade" WHERE id > ${from} AND id <= ${tradeId} AND board = 'book'
      ), span AS (
        SELECT symbol, min(price) AS low, max(price) AS high FROM fresh GROUP BY symbol
      ), near AS MATERIALIZED (
        SELECT alert.* FROM "PriceAlert" AS alert JOIN span USING (symbol)
        WHERE "firedAt" IS NULL AND CASE direction WHEN 'above' THEN high >= price ELSE low <= price END
      ), reached AS (
        SELECT DISTINCT ON (near.id) near.id, fresh.at, fresh.price FROM near JOIN fresh USING (symbol)
        WHERE fresh.id > "afterTradeId"
          AND CASE direction WHEN 'above' THEN fresh.price >= near.price ELSE fresh.price <= near.price END
        ORDER BY near.id, fresh.id
      )
      UPDATE "PriceAlert" AS alert SET "firedAt" = reached.at, "firedPrice" = reached.price
      FROM reached WHERE alert.id = reached.id
      RETURNING "userId", symbol, direction, note, reached.at,
        trim_scale(alert.price)::text AS "alertPrice", trim_scale(reached.price)::text AS "tradePrice"`;
    await notify(
      transaction,
      fired.map(({ userId, at, ...facts }) => ({
        to: { user: userId },
        at: at.getTime(),
        content: { kind: "price-alert", ...facts },
      })),
    );
    await transaction.priceAlertPlace.upsert({ where: { id: 1 }, create: { tradeId }, update: { tradeId } });
    return tradeId < last;
  });
}
