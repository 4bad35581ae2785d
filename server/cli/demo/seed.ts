// Makes the mock exchange. Apart from its users, their spot quotes and its register, everything in it comes from real commands.
import { hashPassword } from "@/server/api/auth";
import { assert } from "@/server/core/assert";
import { Calendar } from "@/server/core/calendar/calendar";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { addDays, dateOf, instantOf } from "@/server/core/formats/time";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { EXCHANGE_ORGANISATION } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { foundExchange, PostgresStore } from "@/server/engine/postgres/postgres-store";
import { createUser, memberOrganisationId } from "@/server/office/access/users";
import { runSimulatedBank } from "@/server/office/clearing/bank/simulated-bank";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { Detection } from "@/server/office/detection/following";
import { issueNextDay } from "@/server/office/documents/issuing";
import { followJournal } from "@/server/office/notices/follower";
import { Prisma, type Database } from "@/server/platform/database";
import { Failure } from "@/server/platform/failure";
import { actOutAbuse } from "./abuse";
import * as backOffice from "./back-office";
import { issueDemoKey } from "./api-key";
import { openDemoCase } from "./cases";
import { callSecondSubscription, openClearingHouse, runMorningFiles } from "./clearing-house";
import { CRORE, lodgeCollateral, priceSecurities, tightenCollateral } from "./collateral";
import { demoContracts, demoOption, pastContracts } from "./commodities";
import { fineDhaleshwari, openComplianceDesk } from "./compliance";
import { recordContacts } from "./contacts";
import { deliveryRound } from "./deliveries";
import { connectSystems } from "./fix";
import { Floor } from "./floor";
import { importPastPrices, LAST_ROUND, tradeUntil } from "./history";
import { fileForms, registerMembers } from "./membership";
import { answerPolls, publishPolls, seatPanel } from "./panel";
import * as demo from "./participants";
import { Random } from "./random";
import { furnishTerminal } from "./terminal";
import { Traders } from "./traders";
import { fileWarehousePapers } from "./warehouse-papers";
import { accreditWarehouses, tenderContract } from "./warehouses";
import { openSecurities, sellShort, stageBoards } from "./securities";

/** The demo opens at this time of its last day, whatever the hour outside. */
const OPENS_AT = "12:00:00";
/** Options have traded for this many days of the history. */
const OPTION_DAYS = 2;
/** And securities for this many, which is long enough for a trade to have settled. */
const SECURITIES_DAYS = 3;
/** A history this long has room for an expiry. */
const EXPIRY_DAYS = 7;
/** No order is waiting, so detection can read in long strides. */
const ENTRIES_A_TURN = 2000;

export interface SeedOptions {
  url: string;
  database: Database;
  historyDays: number;
  /** The demo opens on the last trading day up to this date; by default, up to today. */
  date?: string;
  signal?: AbortSignal;
  report?: (progress: string) => void;
}

async function createUsers(database: Database, passwordHash: string): Promise<void> {
  await database.organisation.createMany({
    data: [
      { id: EXCHANGE_ORGANISATION, kind: "exchange", name: demo.EXCHANGE_NAME },
      { id: demo.PANEL_ORGANISATION, kind: "panel", name: "Spot polling panel" },
      ...demo.MEMBERS.map(({ id, name }) => ({ id: memberOrganisationId(id), kind: "member", name, memberId: id })),
    ],
  });
  for (const { member, role, ...user } of demo.USERS) {
    const home = role.startsWith("panel") ? demo.PANEL_ORGANISATION : EXCHANGE_ORGANISATION;
    const organisationId = member ? memberOrganisationId(member) : home;
    await createUser(database, { ...user, organisationId, roles: [role], passwordHash });
  }
  for (const { id } of demo.BROKERS) {
    const email = demo.simulatedTraderEmail(id);
    await createUser(database, {
      name: "Simulated trader",
      email,
      organisationId: memberOrganisationId(id),
      roles: [],
    });
  }
}

async function enrolParticipants(floor: Floor, random: Random): Promise<void> {
  const reference = "Opening deposit";
  for (const enrolment of demo.MEMBERS) await floor.arrange({ type: "member.enrol", enrolment });
  for (const member of demo.MARKET_MAKERS)
    await floor.arrange({ type: "member.set-market-maker", member, enabled: true });
  for (const opening of [...demo.CLIENTS, ...demo.PROPRIETARY_ACCOUNTS]) {
    const crores = opening.kind === "proprietary" ? 60 : random.between(8, 16) / 2;
    const movement = { account: opening.id, direction: "deposit", amount: String(crores * CRORE), reference } as const;
    await floor.arrange({ type: "account.open", opening });
    await floor.arrange({ type: "account.move-cash", member: opening.member, movement });
  }
}

async function listOptions(floor: Floor, calendar: Calendar, [gold]: ContractSpec[]): Promise<void> {
  const { date, contracts } = await floor.engine.read("market", undefined);
  const price = contracts[0]?.previousClose;
  if (!gold || !price) return;
  const expiryDate = calendar.tradingDayOnOrBefore(addDays(gold.expiryDate, -7));
  await floor.arrange({ type: "contract.list", spec: demoOption(gold, price, date, expiryDate) });
}

async function announceToday(floor: Floor, calendar: Calendar, today: string): Promise<void> {
  const holiday = calendar.nextTradingDay(addDays(today, 9));
  await floor.arrange({
    type: "calendar.set-day",
    day: { date: holiday, kind: "holiday", reason: "Demonstration holiday" },
  });
  await floor.arrange({
    type: "market.announce",
    title: "Welcome to the mock exchange",
    body: "Every broker, client and trade here is fictitious, and contract sizes are illustrative. No real money moves.",
  });
}

/** Empties a database whose demo was never finished. No one has been able to sign in to it. */
async function clearUnfinished(database: Database): Promise<void> {
  const tables = Object.values(Prisma.ModelName).filter((name) => name !== "EngineLease");
  await database.$executeRaw`TRUNCATE ${Prisma.raw(tables.map((name) => `"${name}"`).join(", "))} RESTART IDENTITY`;
}

async function isSeeded(database: Database): Promise<boolean> {
  const control = await database.mockControl.findFirst();
  if (!control && (await database.exchange.count()) > 0) {
    throw new Failure(
      "This database holds an exchange that is not the demo. Point DATABASE_URL or HAAT_DATA elsewhere.",
    );
  }
  if (control?.seeded === false) await clearUnfinished(database);
  return control?.seeded ?? false;
}

/** Does nothing to a database that already has its demo. */
export async function seedDemo({ url, database, historyDays, signal, report, ...options }: SeedOptions): Promise<void> {
  if (await isSeeded(database)) return;
  const calendar = new Calendar(DEFAULT_SETTINGS.weekend);
  const today = calendar.tradingDayOnOrBefore(options.date ?? dateOf(Date.now()));
  let date = today;
  for (let day = 0; day < historyDays; day++) date = calendar.tradingDayOnOrBefore(addDays(date, -1));
  await database.$transaction(async (transaction) => {
    await transaction.mockControl.create({ data: {} });
    await foundExchange(transaction, {
      mode: "mock",
      date,
      now: instantOf(date, "09:00:00"),
      settings: DEFAULT_SETTINGS,
    });
  });

  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  try {
    const random = new Random(2025);
    await enrolParticipants(await Floor.open(database, engine), random);
    const passwordHash = await hashPassword(DEMO_PASSWORD);
    await createUsers(database, passwordHash);
    await recordContacts(database);
    const floor = await Floor.open(database, engine);
    await registerMembers(database, floor, today);
    const futures = demoContracts(calendar, date, today);
    for (const spec of futures) await floor.arrange({ type: "contract.list", spec });
    await lodgeCollateral(floor, today);
    await openClearingHouse(floor, date, today);
    await backOffice.openBackOffices(floor);
    await importPastPrices(floor, random, calendar, futures);
    const past = futures[0] && historyDays >= EXPIRY_DAYS ? pastContracts(calendar, futures[0]) : [];
    for (const spec of past) await floor.arrange({ type: "contract.list", spec });
    const cotton = futures.find(({ delivery }) => delivery !== null);
    assert(cotton, "the demo has a contract that is delivered");
    const inTender = tenderContract(calendar, cotton, today);
    await floor.arrange({ type: "contract.list", spec: inTender });
    await accreditWarehouses(database, floor, date, passwordHash);
    const midMorningOf = (day: number) => async () => {
      await deliveryRound(database, floor, inTender, day === 0, historyDays - day);
      if (day + 1 === historyDays) await sellShort(floor);
    };
    await seatPanel(database);
    const panel = new Random(56);
    const optionsFrom = Math.max(historyDays - OPTION_DAYS, 0);
    const traders = new Traders(random, demo.CLIENTS);
    const firstDate = date;
    let lateOnce = false;
    for (let day = 0; day <= historyDays; day++, date = calendar.nextTradingDay(date)) {
      signal?.throwIfAborted();
      if (day === optionsFrom) await listOptions(floor, calendar, futures);
      if (day === Math.max(historyDays - SECURITIES_DAYS, 0)) await openSecurities(floor, today);
      if (day === historyDays) break;
      report?.(`Trading the demo's history: day ${day + 1} of ${historyDays}`);
      await tradeUntil(floor, traders, LAST_ROUND, day + 1 === historyDays ? 2 : 15, midMorningOf(day));
      await answerPolls(database, floor, panel);
      await publishPolls(database, floor);
      await runSimulatedBank(database, engine);
      await backOffice.decideCustodyTrades(database, floor, 0);
      if (day + 1 === historyDays) await fineDhaleshwari(database, floor, date, passwordHash);
      await floor.arrange({ type: "day.close", date });
      await issueNextDay(database);
      if (await runMorningFiles(database, floor, !lateOnce && day + 1 < historyDays)) lateOnce = true;
      await backOffice.reportHistory(database, floor, firstDate, day + 1 === historyDays);
      if (day + 2 === historyDays) await backOffice.transferDues(floor);
    }
    await announceToday(floor, calendar, today);
    await priceSecurities(floor, today);
    await tradeUntil(floor, traders, OPENS_AT, 1, () =>
      midMorningOf(historyDays)().then(() => actOutAbuse(database, floor)),
    );
    await answerPolls(database, floor, panel);
    await runSimulatedBank(database, engine);
    await backOffice.decideCustodyTrades(database, floor, 4);
    await stageBoards(floor, today, calendar.nextTradingDay(addDays(today, 6)));
    await callSecondSubscription(floor);
    await tightenCollateral(floor);
    await fileForms(database, floor, today, passwordHash);
    await issueDemoKey(database, floor);
    await furnishTerminal(database, floor);
    await fileWarehousePapers(database, floor, today);
    await openComplianceDesk(database, floor, today);
    await connectSystems(database, floor);
    const detection = new Detection(database, ENTRIES_A_TURN);
    while (await detection.follow()) signal?.throwIfAborted();
    await openDemoCase(database, floor, today);
  } finally {
    await engine.stop();
  }
  while (await followJournal(database)) signal?.throwIfAborted();
  await database.$executeRaw`ANALYZE`;
  await database.mockControl.update({ where: { id: 1 }, data: { seeded: true } });
}
