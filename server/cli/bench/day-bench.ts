// `haat bench day`: a large day's end, the next start, and every page's queries, at a tenth of the size and in full.
import { z } from "zod";
import type { Command } from "@/server/core/commands";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { issueNextDay } from "@/server/office/documents/issuing";
import { openDatabase, type Database } from "@/server/platform/database";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { Random } from "../demo/random";
import { Crowd, MOCK_DATE, placing, WIDE_LIMITS } from "../load/crowd";
import { foundCrowd, sendAll } from "../load/crowded-database";
import { Part } from "../load/part";
import { report } from "../storage";
import { timeQueries } from "./page-queries";
import { grouped, print, secondsSince } from "./printing";

const TRADES_A_CLIENT = 10;
/** A resting order is taken by this many others. */
const TAKERS = 5;

/** Every client trades, in each of the contracts, at prices that wander. */
export function* trading(crowd: Crowd, trades: number): Generator<Command> {
  const random = new Random(1);
  for (let made = 0; made < trades; made += TAKERS) {
    const future = random.pick(crowd.traded);
    const ticks = future.baseTicks + random.between(-8, 8);
    const [resting, taking] = random.chance(0.5) ? (["buy", "sell"] as const) : (["sell", "buy"] as const);
    yield placing((made + random.between(TAKERS, crowd.accounts - 1)) % crowd.accounts, future, resting, TAKERS, ticks);
    for (let taker = 0; taker < TAKERS; taker++)
      yield placing((made + taker) % crowd.accounts, future, taking, 1, ticks);
  }
}

export function* resting(crowd: Crowd): Generator<Command> {
  const random = new Random(2);
  yield { type: "session.advance", symbol: null, to: "regular" };
  for (let account = 0; account < crowd.accounts; account++) {
    const [future, away] = [random.pick(crowd.traded), random.between(1, 50) * random.pick([-1, 1])];
    yield placing(account, future, away < 0 ? "buy" : "sell", random.between(1, 5), future.baseTicks + away);
  }
}

const startSchema = z.object({ seconds: z.number(), megabytes: z.number() });
type Start = z.infer<typeof startSchema>;

/** In a new process, and timed from its birth, so that nothing is warm. */
async function timeStart(url: string): Promise<Start> {
  const output = await new Part(["bench", "start"], { DATABASE_URL: url }).says(/"megabytes":.*\}/);
  return startSchema.parse(JSON.parse(output.slice(output.lastIndexOf("{"))));
}

const described = ({ seconds, megabytes }: Start) => `${seconds.toFixed(1)} s, ${grouped(megabytes)} MB`;

async function withEngine<Result>(url: string, database: Database, work: (engine: Engine) => Promise<Result>) {
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: runningClock() });
  return work(engine).finally(() => engine.stop());
}

async function timeClose(engine: Engine): Promise<number> {
  const startedAt = performance.now();
  const reply = await engine.submit({
    command: { type: "day.close", date: MOCK_DATE },
    actor: SYSTEM_ACTOR,
    key: "close",
  });
  if (!reply.ok) throw new Error(`The end of day was refused: ${JSON.stringify(reply.refusal)}`);
  return secondsSince(startedAt);
}

export interface DayFigures {
  closeSeconds: number;
  start: Start;
  queryMs: number;
}

async function runDay(url: string, database: Database, clients: number): Promise<DayFigures> {
  const crowd = new Crowd(clients, MOCK_DATE, WIDE_LIMITS);
  report(`Trading a day with ${grouped(clients)} clients`);
  await foundCrowd(url, database, crowd, "mock");
  await withEngine(url, database, (engine) => sendAll(engine, trading(crowd, clients * TRADES_A_CLIENT)));
  // Autovacuum does this in the course of a real day.
  await database.$executeRaw`VACUUM ANALYZE`;
  print("day", `${grouped(clients)} clients, ${grouped(await database.trade.count())} trades`);
  print("start before close", described(await timeStart(url)));
  const closeSeconds = await withEngine(url, database, async (engine) => {
    const seconds = await timeClose(engine);
    await sendAll(engine, resting(crowd));
    return seconds;
  });
  print("end of day", `${closeSeconds.toFixed(1)} s`);
  const issuingAt = performance.now();
  await issueNextDay(database);
  print("documents", `${grouped(await database.document.count())} in ${secondsSince(issuingAt).toFixed(1)} s`);
  await database.$executeRaw`VACUUM ANALYZE`;
  const start = await timeStart(url);
  print(
    "start",
    `${described(start)}, with ${grouped(await database.order.count({ where: { endedOn: null } }))} resting orders`,
  );
  const queryMs = await withEngine(url, database, (engine) => timeQueries(database, engine, crowd));
  return { closeSeconds, start, queryMs };
}

export async function benchDay(serverUrl: string, clients: number): Promise<DayFigures> {
  async function sized(count: number): Promise<DayFigures> {
    const url = await createScratchDatabase(serverUrl);
    const database = openDatabase(url);
    return runDay(url, database, count).finally(() => database.$disconnect());
  }
  const [tenth, full] = [await sized(Math.round(clients / 10)), await sized(clients)];
  const times = (figure: (day: DayFigures) => number) => `${(figure(full) / figure(tenth)).toFixed(1)}x`;
  const growth = [
    `end of day ${times((day) => day.closeSeconds)}`,
    `start ${times((day) => day.start.seconds)}`,
    `memory ${times((day) => day.start.megabytes)}`,
    `slowest query ${times((day) => day.queryMs)}`,
  ];
  print("ten times the work", growth.join(", "));
  return full;
}
