// Start-up reads live state from the tables. It never replays commands, so history does not slow it.
import { z } from "zod";
import { assert } from "@/server/core/assert";
import { calendarDaySchema, hoursSchema } from "@/server/core/calendar/calendar.schema";
import { settlementDaySchema } from "@/server/core/clearing/bank/settlement-day";
import { addToBalance, LEDGER_BOOKS } from "@/server/core/clearing/ledger";
import { clearingStateSchema } from "@/server/core/clearing/member-clearing";
import { Exchange, MODES } from "@/server/core/exchange";
import {
  accountKindSchema,
  accountStatusSchema,
  memberCategorySchema,
  membershipStateSchema,
} from "@/server/core/members/member.schema";
import { addAccount, addMember } from "@/server/core/members/membership";
import { riskStateSchema } from "@/server/core/risk/member-risk";
import { scheduledSettingsSchema } from "@/server/core/risk/risk-settings.schema";
import { DEFAULT_SETTINGS, settingsChangeSchema, withSettings } from "@/server/core/settings.schema";
import { fromDateColumn, toDateColumn, type Database } from "@/server/platform/database";
import { DayKeys } from "../journal";
import type { LiveState } from "../store";
import { loadCustodyTrades, loadMarginReports } from "./load-back-office";
import { loadClearingHouse } from "./load-clearing";
import { loadContracts } from "./load-contracts";
import { loadDepot } from "./load-depot";
import { loadFines } from "./load-fines";
import { loadPrices } from "./load-prices";
import { loadAuctions, loadCollateral, loadCommodities, loadLimits, workOutRisk } from "./load-risk";
import { loadOrders, loadPositions } from "./load-trading";

const KEYS_AT_A_TIME = 50_000;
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

async function loadMembers(database: Database, exchange: Exchange): Promise<void> {
  // Clearing members come first, because trading brokers point to them.
  for (const row of await database.member.findMany({ orderBy: { clearedBy: { sort: "asc", nulls: "first" } } })) {
    const member = addMember(exchange, { ...row, category: memberCategorySchema.parse(row.category) });
    member.marketMaker = row.marketMaker;
    member.suspensionReason = row.suspensionReason;
    member.risk.state = riskStateSchema.parse(row.risk);
    member.membership = membershipStateSchema.parse(row.membership);
    member.clearing = clearingStateSchema.parse(row.clearing);
  }
  for (const {
    id,
    memberId,
    name,
    kind,
    ucc,
    openingCashPaisa,
    limitPaisa,
    ...row
  } of await database.account.findMany()) {
    const member = exchange.members.get(memberId);
    assert(member, "an account has its member");
    const account = addAccount(exchange, member, {
      id,
      member: memberId,
      name,
      ucc,
      kind: accountKindSchema.parse(kind),
    });
    account.status = accountStatusSchema.parse(row.status);
    account.openingCashPaisa = Number(openingCashPaisa);
    account.limitPaisa = limitPaisa === null ? null : Number(limitPaisa);
    account.brokeragePlan = row.brokeragePlan;
    account.brokerageDuePaisa = Number(row.brokerageDuePaisa);
    account.taxDuePaisa = Number(row.taxDuePaisa);
    account.compensatedPaisa = Number(row.compensatedPaisa);
    account.penaltiesDuePaisa = Number(row.penaltiesDuePaisa);
    account.debitMetPaisa = Number(row.debitMetPaisa);
    account.penaltiesBornePaisa = Number(row.penaltiesBornePaisa);
    account.shortCollectionMonth = row.shortCollectionMonth;
    account.shortCollections = row.shortCollections;
    account.custodyAccount = row.custodyAccount;
  }
}

async function loadBalances(database: Database, exchange: Exchange): Promise<void> {
  for (const { book, holder, paisa } of await database.ledgerBalance.findMany()) {
    addToBalance(exchange, { book: ledgerBookSchema.parse(book), holder, paisa: BigInt(paisa.toFixed()) });
  }
}

async function loadKeys(database: Database, lastSeq: number, keepAlive: () => Promise<void>): Promise<DayKeys> {
  const keys = new DayKeys();
  const lastDay = await database.closedDay.findFirst({ orderBy: { date: "desc" } });
  for (let after = Number(lastDay?.lastSeq ?? 0); after < lastSeq; after += KEYS_AT_A_TIME) {
    const entries = await database.journalEntry.findMany({
      where: { seq: { gt: after, lte: after + KEYS_AT_A_TIME } },
      select: { seq: true, organisationId: true, key: true },
    });
    for (const { seq, organisationId, key } of entries) {
      if (key !== null) keys.add(organisationId, key, Number(seq));
    }
    await keepAlive();
  }
  return keys;
}

/** Each after those that it points to. */
const LOADS = [
  loadCalendar,
  loadMembers,
  loadBalances,
  loadCollateral,
  loadLimits,
  loadCommodities,
  loadContracts,
  loadPrices,
  loadPositions,
  loadOrders,
  loadAuctions,
  loadClearingHouse,
  loadMarginReports,
  loadCustodyTrades,
  loadDepot,
  loadFines,
];

/** The caller holds the lease, so nothing changes between these queries. */
export async function loadState(database: Database, renew: (accounts: number) => Promise<void>): Promise<LiveState> {
  const accounts = await database.account.count();
  const keepAlive = () => renew(accounts);
  await keepAlive();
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
  for (const load of LOADS) {
    await load(database, exchange);
    await keepAlive();
  }
  workOutRisk(exchange);
  const head = { seq: Number(row.lastSeq), hash: row.lastHash };
  return { exchange, head, keys: await loadKeys(database, head.seq, keepAlive) };
}
