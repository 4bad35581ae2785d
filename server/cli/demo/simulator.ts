import { setTimeout as sleep } from "node:timers/promises";
import { instantOf } from "@/server/core/formats/time";
import { lastInstantOf } from "@/server/core/matching/timetable";
import { EngineUnavailable, SYSTEM_ACTOR, type EngineClient } from "@/server/engine/client";
import { runSimulatedBank } from "@/server/office/clearing/bank/simulated-bank";
import { simulatedTradersOn } from "@/server/office/market/mock";
import type { Database } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { sendMarginReports, UNSTAFFED_MEMBERS } from "./back-office";
import { Floor } from "./floor";
import { answerPolls, publishPolls } from "./panel";
import { CLIENTS, MEMBERS, USERS } from "./participants";
import { Random } from "./random";
import { Traders } from "./traders";
import { drawSecuritiesOrders } from "./securities";

const ROUND_MS = 1500;
/** The panel looks for a new poll, and back offices for a report to send, once in this many rounds. */
const POLL_ROUNDS = 10;

/** A mock exchange's clock waits at midnight. With nobody there to close the day, the simulator does. */
async function closeUnattendedDay(database: Database, floor: Floor, date: string): Promise<void> {
  await publishPolls(database, floor);
  await sendMarginReports(
    database,
    floor,
    MEMBERS.map(({ id }) => id),
  );
  const reply = await floor.engine.submit({
    command: { type: "day.close", date },
    actor: SYSTEM_ACTOR,
    key: `close ${date}`,
  });
  if (!reply.ok) return;
  await runSimulatedBank(database, floor.engine);
  const market = await floor.engine.read("market", undefined);
  const opens = market.contracts[0]?.hours?.["opening-auction"];
  if (opens)
    await floor.arrange({ type: "clock.advance", to: Math.max(instantOf(market.date, opens), market.now + ROUND_MS) });
}

async function playRound(database: Database, floor: Floor, traders: Traders, random: Random): Promise<void> {
  const market = await floor.engine.read("market", undefined);
  if (market.now === lastInstantOf(market.date)) return closeUnattendedDay(database, floor, market.date);
  if (market.haltReason !== null) return;
  const contracts = market.contracts.filter((quote) => quote.haltReason === null);
  for (const quote of contracts) traders.heed(quote);
  const commands = traders.round({ now: market.now, elapsedMs: ROUND_MS, contracts, ordersEach: 0.15 });
  commands.push(...drawSecuritiesOrders(market.securities?.quotes ?? [], random, 0.1));
  await Promise.all(commands.map((command) => floor.trade(command)));
}

/** Keeps a mock exchange moving: its bank, and its traders, each while it is switched on. Returns the way to stop. */
export async function startSimulator(database: Database, engine: EngineClient): Promise<() => Promise<void>> {
  const floor = await Floor.open(database, engine);
  // The brokers whose dealers one can sign in as are left alone, so that their order books hold only one's own.
  const clients = CLIENTS.filter((client) => !USERS.some((user) => user.member === client.member));
  const random = new Random(Date.now());
  const traders = new Traders(random, clients);
  const stopping = new AbortController();
  async function run(): Promise<void> {
    for (let round = 0; !stopping.signal.aborted; round++) {
      try {
        await runSimulatedBank(database, engine);
        if (round % POLL_ROUNDS === 0) await sendMarginReports(database, floor, UNSTAFFED_MEMBERS);
        if (await simulatedTradersOn(database)) {
          if (round % POLL_ROUNDS === 0) await answerPolls(database, floor, random);
          await playRound(database, floor, traders, random);
        }
        await sleep(ROUND_MS, undefined, { signal: stopping.signal });
      } catch (error) {
        if (stopping.signal.aborted) return;
        if (!(error instanceof EngineUnavailable)) log.warn({ err: error }, "The simulated traders missed a round");
        await sleep(ROUND_MS);
      }
    }
  }
  const running = run();
  return () => {
    stopping.abort();
    return running;
  };
}
