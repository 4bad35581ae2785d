// Reg. 105(1): a client is paid what the exchange pays out for it. Reg. 100(6): unless it lets its broker keep a running account.
import { paisaToTaka } from "@/server/core/formats/money";
import { fromDateColumn, toDateColumn, type Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { listSchema, type ListInput } from "../list.schema";
import { direction, paging, searchingSql } from "../lists";
import { businessDate } from "../market/exchange";

/** The day on which the client gave its authority; null if it has none in force. */
export async function runningAccountSince(database: Reads, accountId: string): Promise<string | null> {
  const authority = await database.runningAccount.findUnique({ where: { accountId } });
  return authority && fromDateColumn(authority.givenOn);
}

/** Only the client does this, and the audit log keeps each giving and revoking. */
export function setRunningAccount(file: File, accountId: string, authorised: boolean): Promise<void> {
  return file(async (transaction) => {
    const data = { accountId, givenOn: toDateColumn(await businessDate(transaction)) };
    const { count } = await (authorised
      ? transaction.runningAccount.createMany({ data, skipDuplicates: true })
      : transaction.runningAccount.deleteMany({ where: { accountId } }));
    return { subject: accountId, repeat: count === 0, result: undefined };
  });
}

export const payOutListSchema = listSchema(["amount"]);

interface PayOutRow {
  account: string;
  name: string;
  date: Date;
  gained: bigint;
  due: bigint;
  total: bigint;
}

/** The last closed day's gains after charges, as far as margin leaves them free, less what has been paid out since. */
export async function listPayOutsDue(database: Reads, member: string, input: ListInput) {
  const { skip, take } = paging(input);
  const sign = direction(input, "desc") === "asc" ? 1 : -1;
  const found = await database.$queryRaw<PayOutRow[]>`
    WITH gains AS (
      SELECT id AS account, name, date, "closingCashPaisa" - "marginPaisa" AS free,
        "markToMarketPaisa" + "premiumPaisa" - "chargesPaisa" AS gained
      FROM "Statement" JOIN "Account" ON id = "accountId"
      WHERE "Statement"."memberId" = ${member} AND date = (SELECT max(date) FROM "ClosedDay") AND kind = 'client'
        AND NOT EXISTS (SELECT FROM "RunningAccount" WHERE "RunningAccount"."accountId" = id)),
    owed AS (
      SELECT account, name, date, gained, (least(gained, free) + (
        SELECT coalesce(sum(paisa), 0) FROM "Posting" JOIN "LedgerEntry" ON id = "entryId"
        WHERE book = 'account' AND holder = account AND "Posting".date > gains.date AND kind = 'withdrawal'))::bigint AS due
      FROM gains WHERE gained > 0)
    SELECT *, count(*) OVER () AS total FROM owed WHERE due > 0 AND ${searchingSql(input, "account, name")}
    ORDER BY due * ${sign}::int, account LIMIT ${take} OFFSET ${skip}`;
  const rows = found.map(({ account, name, date, gained, due }) => ({
    account,
    name,
    date: fromDateColumn(date),
    gained: paisaToTaka(gained),
    due: paisaToTaka(due),
  }));
  return { rows, total: Number(found[0]?.total ?? 0) };
}
