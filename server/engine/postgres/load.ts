// Start-up reads live state from the tables. It never replays commands, so history does not slow it.
import { z } from "zod";
import { calendarDaySchema, hoursSchema } from "@/server/core/calendar/calendar.schema";
import { settlementDaySchema } from "@/server/core/clearing/bank/settlement-day";
import { addToBalance, LEDGER_BOOKS } from "@/server/core/clearing/ledger";
import { Exchange, MODES } from "@/server/core/exchange";
import { scheduledSettingsSchema } from "@/server/core/risk/risk-settings.schema";
import { DEFAULT_SETTINGS, settingsChangeSchema, withSettings } from "@/server/core/settings.schema";
import { fromDateColumn, Prisma, toDateColumn, type Database } from "@/server/platform/database";
import { DayKeys } from "../day-keys";
import type { LiveState } from "../store";
import { readAll } from "./bulk";
import { loadCustodyTrades, loadMarginReports } from "./load-back-office";
import { loadClearingHouse } from "./load-clearing";
import { loadContracts } from "./load-contracts";
import { loadDepot } from "./load-depot";
import { loadFines } from "./load-fines";
import { loadAccounts, loadMembers } from "./load-members";
import { loadPrices } from "./load-prices";
import { loadAuctions, loadCollateral, loadCommodities, loadLimits, workOutRisk } from "./load-risk";
import { loadOrders, loadPositions } from "./load-trading";
import { loadSecurities } from "./load-securities";

const KEYS_AT_A_TIME = 250_000;
const ledgerBookSchema = z.enum(LEDGER_BOOKS);

async function loadCalendar(database: Database, { calendar, date }: Exchange): Promise<void> {
  const where = { date: { gte: toDateColumn(date) } };
  // Past holidays are needed too: tender margin counts the trading days since its period began.
  for (const row of await database.calendarDay.findMany()) {
    calendar.setDay(calendarDaySchema.parse({ ...row, date: fromDateColumn(row.date) }));
  }
  for (const row of await database.changedHours.findMany({ where })) {
    const hours = hoursSchema.nullable().parse(row.hours);
    calendar.setHours({ date: fromDateColumn(row.date), symbol: row.symbol || null, hours });
  }
}

async function loadBalances(database: Database, exchange: Exchange, turn: Promise<void>): Promise<void> {
  const columns = { book: "text", holder: "text", currency: "text", paisa: "decimal" } as const;
  const rows = await readAll(database, "LedgerBalance", columns);
  await turn;
  for (const { book, holder, currency, paisa } of rows) {
    addToBalance(exchange, { book: ledgerBookSchema.parse(book), holder, paisa: BigInt(paisa) }, currency);
  }
}

async function loadKeys(database: Database, lastSeq: number): Promise<DayKeys> {
  const keys = new DayKeys();
  const lastDay = await database.closedDay.findFirst({ orderBy: { date: "desc" } });
  for (let after = Number(lastDay?.lastSeq ?? 0); after < lastSeq; after += KEYS_AT_A_TIME) {
    const which = Prisma.sql`WHERE seq > ${after} AND seq <= ${after + KEYS_AT_A_TIME} AND key IS NOT NULL`;
    for (const row of await readAll(
      database,
      "JournalEntry",
      { seq: "whole", organisationId: "text", key: "text" },
      which,
    )) {
      keys.add(row.organisationId, row.key, row.seq);
    }
  }
  return keys;
}

type Load = (database: Database, exchange: Exchange, turn: Promise<void>) => Promise<void>;

/** These ask for their many rows at once, and put them in place when their turn has come. */
const BULK_LOADS = new Set<Load>([loadAccounts, loadBalances, loadPositions, loadOrders]);

/** Each after those that it points to. */
const LOADS: Load[] = [
  loadCalendar,
  loadMembers,
  loadAccounts,
  loadBalances,
  loadCollateral,
  loadLimits,
  loadCommodities,
  loadContracts,
  loadPrices,
  loadPositions,
  loadSecurities,
  loadOrders,
  loadAuctions,
  loadClearingHouse,
  loadMarginReports,
  loadCustodyTrades,
  loadDepot,
  loadFines,
];

async function loadExchange(database: Database, exchange: Exchange): Promise<void> {
  let turn = Promise.resolve();
  for (const load of LOADS) {
    const before = turn;
    turn = BULK_LOADS.has(load)
      ? load(database, exchange, before)
      : before.then(() => load(database, exchange, before));
    // Its failure is heard when the next has its turn.
    turn.catch(() => undefined);
  }
  await turn;
  workOutRisk(exchange);
  // Every security and broker was reviewed before its last commit.
  exchange.securities.touched.clear();
  exchange.securities.toReview.clear();
}

/** The caller holds the lease, so nothing changes between these queries. */
export async function loadState(database: Database): Promise<LiveState> {
  const row = await database.exchange.findUniqueOrThrow({ where: { id: 1 } });
  const exchange = new Exchange({
    mode: z.enum(MODES).parse(row.mode),
    date: fromDateColumn(row.date),
    now: row.clock.getTime(),
    // A setting that is newer than the stored row takes its default.
    settings: withSettings(DEFAULT_SETTINGS, settingsChangeSchema.parse(row.settings)),
  });
  exchange.haltReason = row.haltReason;
  exchange.counters.order = Number(row.lastOrder);
  exchange.counters.trade = Number(row.lastTrade);
  exchange.counters.priority = Number(row.lastPriority);
  exchange.counters.ledgerEntry = Number(row.lastLedgerEntry);
  exchange.counters.record = Number(row.lastRecord);
  exchange.riskRefreshedAt = row.riskRefreshedAt.getTime();
  exchange.settlementDay = settlementDaySchema.parse(row.settlementDay);
  exchange.scheduledSettings = scheduledSettingsSchema.array().parse(row.scheduledSettings);
  const head = { seq: Number(row.lastSeq), hash: row.lastHash };
  // PostgreSQL works on one while this process works on the other.
  const [keys] = await Promise.all([loadKeys(database, head.seq), loadExchange(database, exchange)]);
  return { exchange, head, keys };
}
