// `haat bench orders`: signed-in orders through the WebSocket of a real `haat serve`, to their durable answers.
import { setTimeout as sleep } from "node:timers/promises";
import { assert } from "@/server/core/assert";
import { Failure } from "@/server/platform/failure";
import { tryPort } from "@/server/platform/ports";
import { withConnection } from "@/server/platform/postgres/connection";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { Random } from "../demo/random";
import { foundLiveCrowd, type LiveCrowd } from "../load/crowded-database";
import { LOOPBACK, Part } from "../load/part";
import { SocketClient } from "../load/socket-client";
import { grouped, percentile, print, secondsSince } from "./printing";

const ACCOUNTS = 10_000;
const SCREENS = 200;
const PACE = 1000;
const PACED_SECONDS = 30;
const FLOOD_SECONDS = 10;
const WARM_UP_SECONDS = 8;
/** Twenty for each member's connection. */
const IN_FLIGHT = 1000;

class Senders {
  private readonly random = new Random(1);
  private sent = 0;

  constructor(
    private readonly live: LiveCrowd,
    private readonly sockets: Map<string, SocketClient>,
  ) {}

  /** As fast as they are answered. Gives orders a second. */
  async flood(seconds: number): Promise<number> {
    const [startedAt, before] = [performance.now(), this.sent];
    const sendOn = async () => {
      while (secondsSince(startedAt) < seconds) await this.place();
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, sendOn));
    return (this.sent - before) / secondsSince(startedAt);
  }

  /** Each order is timed from when it was due, so a stall counts against every order that it held up. */
  async pace(seconds: number): Promise<number[]> {
    const startedAt = performance.now();
    const timings: Promise<number>[] = [];
    while (timings.length < seconds * PACE) {
      const dueAt = startedAt + (timings.length * 1000) / PACE;
      if (dueAt > performance.now()) await sleep(1);
      else timings.push(this.place().then(() => performance.now() - dueAt));
    }
    return Promise.all(timings);
  }

  private async place(): Promise<void> {
    const { member, ticket } = this.live.crowd.drawOrder(this.random);
    const socket = this.sockets.get(member);
    assert(socket, "every member is connected");
    const answer = await socket.call("mutation", "orders.place", { ...ticket, key: `order-${this.sent++}` });
    if (!answer.ok) throw new Failure(`An order was answered with ${answer.code}.`);
  }
}

/** Each follows the terminal's feeds: the market, its news, its member's activity, and a contract's depth, tape and chart. */
function openScreens({ cookies, crowd }: LiveCrowd, port: number): Promise<SocketClient[]> {
  const [signIns, symbols] = [[...cookies.values()], crowd.traded.map(({ symbol }) => symbol)];
  const screens = Array.from({ length: SCREENS }, async (_, index) => {
    const screen = await SocketClient.open(port, signIns[index % signIns.length] ?? "");
    const symbol = symbols[index % symbols.length];
    for (const feed of ["market.live", "market.news", "accounts.activity"]) screen.subscribe(feed);
    for (const feed of ["depth", "tape"]) screen.subscribe(`market.${feed}`, { symbol });
    screen.subscribe("market.chart", { symbol, interval: "1m" });
    return screen;
  });
  return Promise.all(screens);
}

export interface OrderFigures {
  ordersASecond: number;
  p99Ms: number;
}

async function measure(live: LiveCrowd, port: number): Promise<OrderFigures> {
  const sockets = new Map<string, SocketClient>();
  for (const [member, cookie] of live.cookies) sockets.set(member, await SocketClient.open(port, cookie));
  const senders = new Senders(live, sockets);
  const screens = await openScreens(live, port);
  await senders.pace(WARM_UP_SECONDS);
  const updates = () => screens.reduce((sum, screen) => sum + screen.updates, 0);
  const before = updates();
  const timings = await senders.pace(PACED_SECONDS);
  const [median = NaN, p99Ms = NaN, worst = NaN] = [50, 99, 100].map((percent) => percentile(timings, percent));
  print(
    `at ${grouped(PACE)}/s`,
    `median ${median.toFixed(1)} ms, p99 ${p99Ms.toFixed(1)} ms, worst ${grouped(worst)} ms`,
  );
  print(`${SCREENS} screens`, `${grouped((updates() - before) / PACED_SECONDS)} updates/s`);
  for (const screen of screens) screen.close();

  await senders.flood(WARM_UP_SECONDS / 2);
  const ordersASecond = await senders.flood(FLOOD_SECONDS);
  print("at full speed", `${grouped(ordersASecond)} orders/s`);
  for (const socket of sockets.values()) socket.close();
  return { ordersASecond, p99Ms };
}

export async function benchOrders(serverUrl: string, { detection } = { detection: true }): Promise<OrderFigures> {
  const url = await createScratchDatabase(serverUrl);
  const live = await foundLiveCrowd(url, ACCOUNTS);
  // An exchange has no switch for detection, which cannot begin without its place in the journal.
  if (!detection) await withConnection(url, (client) => client.query(`DROP TABLE "DetectionPlace"`));
  const port = await tryPort(LOOPBACK, 0);
  const server = new Part(["serve"], { ...live.environment, PORT: `${port}` });
  try {
    await server.started();
    return await measure(live, port);
  } finally {
    await server.stop();
  }
}
