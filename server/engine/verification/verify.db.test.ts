import { expect, test } from "vitest";
import { demoExchange, key } from "@/server/office/testing/demo-exchange";
import { verifiedAfter } from "../testing/tampering";
import { verifyRecords } from "./verify";

const C1 = "001-101-C1";
const firstTrade = `id = (SELECT min(id) FROM "Trade" WHERE symbol = 'MINI-1')`;
const line = `"accountId" = '${C1}' AND symbol = 'MINI-1'`;
const onDay = (date) => `date ${date}, accountId ${C1}, symbol MINI-1`;
const payInEntry = `(SELECT min(id) FROM "LedgerEntry" WHERE kind = 'pay-in')`;
const markedEntry = `(SELECT min(id) FROM "LedgerEntry" WHERE kind = 'mark-to-market')`;

/** Each way of tampering, with the table and the row that must be named. */
const tamperings = (date, tradeId) => [
  [`UPDATE "JournalEntry" SET "userId" = 'x' WHERE seq IN (7, 9)`, "JournalEntry", "seq 7"],
  [`UPDATE "JournalEntry" SET events = '[]' WHERE seq = 12`, "JournalEntry", "seq 12"],
  [`DELETE FROM "JournalEntry" WHERE seq = 20`, "JournalEntry", "seq 20"],
  [`DELETE FROM "JournalEntry" WHERE seq >= 30`, "JournalEntry", "seq 30"],
  [`UPDATE "ClosedDay" SET "lastHash" = 'x'`, "ClosedDay", `date ${date}`],
  [`UPDATE "Trade" SET price = price + 5 WHERE ${firstTrade}`, "Trade", `id ${tradeId}`],
  [`DELETE FROM "Trade" WHERE ${firstTrade}`, "Trade", `id ${tradeId}`],
  [`UPDATE "Obligation" SET paisa = paisa + 1 WHERE "memberId" = '201'`, "Obligation", `date ${date}, memberId 201`],
  [`UPDATE "StatementLine" SET "boughtLots" = 4 WHERE ${line}`, "StatementLine", onDay(date)],
  [`UPDATE "StatementLine" SET "markToMarketPaisa" = 1 WHERE ${line}`, "StatementLine", onDay(date)],
  [`UPDATE "Position" SET "carriedLots" = 2 WHERE ${line}`, "Position", `accountId ${C1}, symbol MINI-1`],
  [`UPDATE "Posting" SET paisa = paisa + 1 WHERE "entryId" = 3 AND line = 1`, "Posting", "entryId 3"],
  [`UPDATE "Posting" SET paisa = paisa * 2 WHERE "entryId" = 1`, "Posting", `date ${date}, book account, holder ${C1}`],
  [`UPDATE "Posting" SET paisa = -paisa WHERE "entryId" = ${markedEntry}`, "Posting", "kind mark-to-market"],
  [`UPDATE "Posting" SET paisa = paisa * 2 WHERE "entryId" = ${payInEntry}`, "Posting", "book exchange-bank"],
  [`UPDATE "StatementLine" SET "brokeragePaisa" = 1 WHERE ${line}`, "Posting", "kind charges"],
  [`UPDATE "BrokerObligation" SET "taxPaisa" = 1 WHERE "memberId" = '201'`, "BrokerObligation", "memberId 201"],
  [`UPDATE "Obligation" SET "penaltiesPaisa" = 1 WHERE "memberId" = '201'`, "Obligation", "memberId 201"],
  [`UPDATE "BankInstruction" SET "paidPaisa" = 1 WHERE kind = 'pay-in'`, "BankInstruction", "id "],
  [`UPDATE "Statement" SET "closingCashPaisa" = 0 WHERE "accountId" = '${C1}'`, "Statement", `accountId ${C1}`],
  [
    `UPDATE "LedgerBalance" SET paisa = paisa + 1 WHERE holder = '${C1}'`,
    "LedgerBalance",
    `book account, holder ${C1}`,
  ],
];

test("untouched records hold, and each kind of tampering is named by its first row", async () => {
  const { database, engine, operator, date, list, trade } = await demoExchange();
  const { basePrice } = await list({ symbol: "MINI-1" });
  await trade("MINI-1", 3, basePrice);
  await operator.endOfDay.close({ date, key: key() });
  await engine.stop();
  const { lastSeq, lastHash } = await database.exchange.findFirstOrThrow();
  expect(await verifyRecords(database)).toEqual({ seq: Number(lastSeq), hash: lastHash });

  const { id } = await database.trade.findFirstOrThrow({ where: { symbol: "MINI-1" } });
  for (const [sql, table, row] of tamperings(date, id)) {
    expect([sql, await verifiedAfter(database, sql)]).toMatchObject([
      sql,
      { table, row: expect.stringContaining(row) },
    ]);
  }
});
