import { expect, onTestFinished, test } from "vitest";
import { instantOf } from "@/server/core/formats/time";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { foundExchange } from "@/server/engine/postgres/postgres-store";
import { verifyRecords } from "@/server/engine/verification/verify";
import { testDatabase } from "@/server/platform/testing/test-database";
import { seedDemo } from "./seed";
import { DEMO_DATE } from "./testing/demo-date";

async function emptyDatabase() {
  const opened = await testDatabase();
  onTestFinished(() => opened.database.$disconnect());
  return opened;
}

test("a demo that was interrupted is made again whole, and a finished one is left alone @extended", async () => {
  const { url, database } = await emptyDatabase();
  const interruption = new AbortController();
  await expect(
    seedDemo({
      url,
      database,
      historyDays: 2,
      date: DEMO_DATE,
      signal: interruption.signal,
      report: () => interruption.abort(),
    }),
  ).rejects.toThrow();
  expect(await database.closedDay.count()).toBe(1);

  await seedDemo({ url, database, historyDays: 2, date: DEMO_DATE });
  const entries = await database.journalEntry.count();
  await seedDemo({ url, database, historyDays: 2, date: DEMO_DATE });
  expect(await database.journalEntry.count()).toBe(entries);

  expect(await database.closedDay.count()).toBe(2);
  expect(await database.account.count({ where: { kind: "client" } })).toBe(50);
  const { date } = await database.exchange.findFirstOrThrow();
  const days = await database.contractDay.findMany({ where: { date, tradeCount: { gt: 0 }, session: "regular" } });
  expect(days.length).toBeGreaterThanOrEqual(12);
  expect((await database.posting.aggregate({ _sum: { paisa: true } }))._sum.paisa).toBe(0n);
});

test.each([
  ["2027-01-29", "2027-01-28"],
  ["2027-12-31", "2027-12-30"],
  ["2028-02-29", "2028-02-29"],
])("asked for %s, the demo opens in regular trading on %s @extended", async (date, opens) => {
  const { url, database } = await emptyDatabase();
  await seedDemo({ url, database, historyDays: 0, date });
  const days = await database.contractDay.groupBy({ by: ["date", "session"] });
  expect(days).toEqual([{ date: new Date(opens), session: "regular" }]);
});

test("the demo refuses a database that holds a live exchange", async () => {
  const { url, database } = await emptyDatabase();
  await foundExchange(database, {
    mode: "live",
    date: "2027-01-10",
    now: instantOf("2027-01-10"),
    settings: DEFAULT_SETTINGS,
  });
  await expect(seedDemo({ url, database, historyDays: 0 })).rejects.toThrow("not the demo");
  expect(await database.user.count()).toBe(0);
});

test("a week's history has an expiry of options and of their future, and its records hold @extended", async () => {
  const { url, database } = await emptyDatabase();
  await seedDemo({ url, database, historyDays: 7, date: DEMO_DATE });
  expect(await database.settlementPrice.findMany()).toMatchObject([{ final: true, status: "applied", reason: null }]);
  expect(await database.trade.count({ where: { board: "devolvement" } })).toBeGreaterThan(0);
  expect(await verifyRecords(database)).not.toHaveProperty("problem");
});
