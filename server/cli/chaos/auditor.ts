// Holds what the dealers were told against what the tables say. It shares no code with the engine: all it has is SQL.
import type pg from "pg";
import { z } from "zod";

export const acknowledgementSchema = z.object({
  seq: z.int(),
  orderId: z.int(),
  news: z.array(
    z.object({ kind: z.string(), orderId: z.int(), tradeId: z.int().optional(), lots: z.int().optional() }),
  ),
});

export interface Sent {
  key: string;
  member: string;
  ticket: { account: string; symbol: string; side: string; lots: number; price?: string };
  /** Null for an order that was refused. */
  acknowledgement: z.infer<typeof acknowledgementSchema> | null;
  /** Its sender is told of later fills too, and has added them to the news. */
  hearsEveryFill?: boolean;
}

/** From now on, PostgreSQL itself notes which connection wrote each entry, and who held the lease then. */
export async function witnessWrites(client: pg.Client): Promise<void> {
  await client.query(`
    CREATE TABLE witness (seq bigint, writer text, holder text, epoch bigint);
    CREATE FUNCTION witness() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      INSERT INTO witness SELECT seq, current_setting('application_name'), holder, epoch FROM written, "EngineLease";
      RETURN NULL;
    END $$;
    CREATE TRIGGER witness AFTER INSERT ON "JournalEntry" REFERENCING NEW TABLE AS written EXECUTE FUNCTION witness()`);
}

const TOLD = `CREATE TEMPORARY TABLE told AS
  SELECT key, member, ticket, (acknowledgement->>'seq')::bigint AS seq, (acknowledgement->>'orderId')::bigint AS "orderId",
    acknowledgement->'news' AS news, "hearsEveryFill"
  FROM jsonb_to_recordset($1) AS given (key text, member text, ticket jsonb, acknowledgement jsonb, "hearsEveryFill" boolean)`;

const SIDES = `(SELECT id, "buyOrderId" AS "orderId", "buyAccountId" AS "accountId", symbol, lots, lots AS net FROM "Trade"
  UNION ALL SELECT id, "sellOrderId", "sellAccountId", symbol, lots, -lots FROM "Trade")`;

/** Each finds the rows that break a promise. */
const BREACHES = {
  "An acknowledged order is lost or altered": `
    SELECT told.key FROM told LEFT JOIN "Order" AS o ON o.id = told."orderId" LEFT JOIN "JournalEntry" AS j USING (seq)
    WHERE told.seq IS NOT NULL AND (o.reference, j.key, o."memberId", o."accountId", o.symbol, o.side, o.lots, o.price)
      IS DISTINCT FROM (told.key, told.key, member, ticket->>'account', ticket->>'symbol', ticket->>'side',
        (ticket->>'lots')::int, (ticket->>'price')::numeric)`,
  "An acknowledged fill is lost or altered": `
    SELECT "tradeId", fill."orderId", lots
    FROM told, jsonb_to_recordset(news) AS fill (kind text, "tradeId" bigint, "orderId" bigint, lots int) WHERE kind = 'fill'
    EXCEPT SELECT id, "orderId", lots FROM ${SIDES} AS sides`,
  "A fill went unreported, or was reported twice": `
    SELECT key FROM told JOIN "Order" AS o ON o.id = told."orderId" WHERE "hearsEveryFill"
    AND "filledLots" <> (SELECT coalesce(sum(lots), 0) FROM jsonb_to_recordset(news) AS fill (kind text, lots int) WHERE kind = 'fill')`,
  "An order was entered twice, or without being acknowledged": `
    SELECT id, reference FROM "Order" EXCEPT SELECT "orderId", key FROM told`,
  "A key is in the journal twice": `
    SELECT key FROM "JournalEntry" WHERE key IS NOT NULL GROUP BY "organisationId", key HAVING count(*) > 1`,
  "The journal has a gap": `SELECT max(seq) FROM "JournalEntry" HAVING max(seq) <> count(*)`,
  "An order's fills are not its trades": `
    SELECT o.id FROM "Order" AS o
    LEFT JOIN (SELECT "orderId" AS id, sum(lots) AS traded FROM ${SIDES} AS sides GROUP BY 1) AS fills USING (id)
    WHERE "filledLots" <> coalesce(traded, 0) OR "filledLots" > lots`,
  "A position is not the sum of its trades": `
    SELECT "accountId", symbol FROM "Position"
    FULL JOIN (SELECT "accountId", symbol, sum(net) AS net FROM ${SIDES} AS sides GROUP BY 1, 2) AS traded
      USING ("accountId", symbol)
    WHERE coalesce("boughtLots" - "soldLots", 0) <> coalesce(net, 0)`,
  "An engine wrote without holding the lease": `SELECT seq FROM witness WHERE writer <> holder`,
  "An engine wrote after its successor": `
    SELECT seq FROM (SELECT seq, epoch, lag(epoch) OVER (ORDER BY seq) AS before FROM witness) AS writes WHERE epoch < before`,
  "Two engines wrote under one lease": `SELECT epoch FROM witness GROUP BY epoch HAVING count(DISTINCT writer) > 1`,
  "An acknowledged entry was written unseen": `SELECT seq FROM told WHERE seq IS NOT NULL EXCEPT SELECT seq FROM witness`,
};

/** Every order's outcome must be known by now. Gives a line for each promise that is broken. */
export async function audit(client: pg.Client, sent: Sent[]): Promise<string[]> {
  await client.query(TOLD, [JSON.stringify(sent)]);
  const findings: string[] = [];
  for (const [breach, sql] of Object.entries(BREACHES)) {
    const { rows } = await client.query(sql);
    if (rows.length > 0) findings.push(`${breach}: ${rows.length} times, as with ${JSON.stringify(rows[0])}`);
  }
  await client.query("DROP TABLE told");
  return findings;
}
