import type { Grant } from "@/server/office/fix/grants";
import type { Database, Queries } from "@/server/platform/database";

/** A drop copy will hear of orders that were entered before it, so it starts from the broker's live ones. */
async function copyLiveOrders(transaction: Queries, { id, memberId }: Grant): Promise<void> {
  await transaction.$executeRaw`
    INSERT INTO "FixOrder" ("connectionId", "orderId", state)
    SELECT ${id}, id, json_build_object(
      'orderId', id, 'name', reference, 'account', "accountId", 'symbol', symbol, 'side', side, 'type', type, 'tif', tif,
      'lots', lots, 'price', price::text, 'trigger', trigger::text, 'waiting', status = 'waiting',
      'disclosedLots', "disclosedLots", 'minFillLots', "minFillLots", 'untilDate', "untilDate"::text,
      'untilAt', extract(epoch FROM "untilAt") * 1000, 'filledLots', "filledLots", 'endReason', NULL,
      'filledValue', (
        SELECT coalesce(sum((detail->>'price')::numeric * (detail->>'lots')::numeric), 0)::text
        FROM "OrderStep" WHERE "orderId" = "Order".id AND detail->>'kind' = 'traded'
      )
    )
    FROM "Order" WHERE "endedOn" IS NULL AND "memberId" = ${memberId}`;
}

/** A session's reports start at its first logon. The journal's head and the orders are read as of one moment. */
export async function foundSession(database: Database, grant: Grant): Promise<void> {
  if ((await database.fixSession.count({ where: { connectionId: grant.id } })) > 0) return;
  await database.$transaction(
    async (transaction) => {
      const made = await transaction.$executeRaw`
        INSERT INTO "FixSession" ("connectionId", "journalSeq") SELECT ${grant.id}, "lastSeq" FROM "Exchange"
        ON CONFLICT DO NOTHING`;
      if (made > 0 && grant.kind === "drop-copy") await copyLiveOrders(transaction, grant);
    },
    { isolationLevel: "RepeatableRead" },
  );
}
