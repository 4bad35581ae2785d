// `haat bench terminal`: the dealer's screen in Chromium, with 200 contracts ticking and 10,000 orders in the day's list.
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Page } from "@playwright/test";
import { assert } from "@/server/core/assert";
import type { Side } from "@/server/core/matching/book";
import { Failure } from "@/server/platform/failure";
import { tryPort } from "@/server/platform/ports";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { Random } from "../demo/random";
import { accountOf, memberOf, MEMBERS, placing, type Future } from "../load/crowd";
import { foundLiveCrowd, type LiveCrowd } from "../load/crowded-database";
import { LOOPBACK, Part } from "../load/part";
import { SocketClient } from "../load/socket-client";
import { findChromium } from "../setup/chromium.js";
import { grouped, percentile, print, secondsSince } from "./printing";
import { watchScreen, type ScreenFigures } from "./screen-watch";

const CONTRACTS = 200;
const DAY_ORDERS = 10_000;
const OWN_ORDERS_A_SECOND = 5;
const WARM_UP_SECONDS = 6;
const SECONDS = 15;
const KEY_EVERY_MS = 250;
/** The dealer's broker is the first, and two others make the prices. */
const [OWN, FIRST, SECOND] = [0, 1, 2];

class Market {
  private readonly random = new Random(1);
  private sent = 0;
  trades = 0;

  constructor(
    private readonly futures: Future[],
    private readonly sockets: Map<string, SocketClient>,
  ) {}

  /** One in five rests, away from the prices that will trade. The others end at once. */
  async fillTheDay(): Promise<void> {
    for (let placed = 0; placed < DAY_ORDERS; placed += this.futures.length) {
      const rests = placed % (5 * this.futures.length) === 0;
      await Promise.all(this.futures.map((future) => this.placeOwn(future, rests)));
    }
  }

  /** Each contract trades once a second, and the dealer's broker goes on sending orders. */
  async tick(signal: AbortSignal): Promise<void> {
    const startedAt = performance.now();
    for (let turn = 0; !signal.aborted; turn++) {
      await sleep(Math.max(startedAt + turn * 100 - performance.now(), 0));
      const due = this.futures.filter((_, place) => place % 10 === turn % 10);
      const own = turn % (10 / OWN_ORDERS_A_SECOND) === 0 && this.placeOwn(this.random.pick(this.futures), true);
      await Promise.all([own, ...due.map((future) => this.trade(future))]);
    }
  }

  private async trade(future: Future): Promise<void> {
    const ticks = future.baseTicks + this.random.between(-5, 5);
    // They change sides, so that neither runs out of margin.
    const [buyer, seller] = this.random.chance(0.5) ? [FIRST, SECOND] : [SECOND, FIRST];
    await Promise.all([this.place(buyer, future, "buy", ticks), this.place(seller, future, "sell", ticks)]);
    this.trades++;
  }

  private placeOwn(future: Future, rests: boolean): Promise<void> {
    const side = this.random.chance(0.5) ? "buy" : "sell";
    const ticks = future.baseTicks + this.random.between(6, 14) * (side === "buy" ? -1 : 1);
    return this.place(OWN, future, side, ticks, rests ? "day" : "ioc");
  }

  private async place(account: number, future: Future, side: Side, ticks: number, tif = "day"): Promise<void> {
    const { member, ticket } = placing(account, future, side, 1, ticks);
    const socket = this.sockets.get(member);
    assert(socket, "each of the three brokers is connected");
    const answer = await socket.call("mutation", "orders.place", { ...ticket, tif, key: `order-${this.sent++}` });
    if (!answer.ok) throw new Failure(`An order was answered with ${answer.code}.`);
  }
}

async function openTerminal(page: Page, url: string, cookie: string): Promise<void> {
  const [name = "", value = ""] = cookie.split("=");
  await page.context().addCookies([{ name, value, url }]);
  await page.goto(`${url}/terminal`);
  await page.getByRole("radio", { name: "Whole day" }).click();
  await page.getByText(/^1–50 of 10,\d{3}$/).waitFor();
  await page.keyboard.press("Escape");
}

function report(scene: string, { frameGapsMs, keysMs, longTasksMs, busyPercent }: ScreenFigures, trades: number): void {
  const ms = (values: number[], percent: number) => percentile(values, percent).toFixed(0);
  const seconds = frameGapsMs.reduce((sum, gap) => sum + gap, 0) / 1000;
  print(scene, `${(frameGapsMs.length / seconds).toFixed(1)} frames/s, p99 gap ${ms(frameGapsMs, 99)} ms`);
  print("", `key to frame: median ${ms(keysMs, 50)} ms, p95 ${ms(keysMs, 95)} ms, of ${keysMs.length}`);
  print("", `${longTasksMs.length} tasks over 50 ms; the page's thread ${busyPercent.toFixed(0)}% busy`);
  print("", `${grouped(trades)} trades/s`);
}

/** The arrow keys are pressed throughout: in the watch they change contract, and in a ticket or the ladder, the price. */
async function measure(page: Page, market: Market, scene: string): Promise<void> {
  const [startedAt, trades] = [performance.now(), market.trades];
  const figures = await watchScreen(page, async () => {
    for (let press = 0; secondsSince(startedAt) < SECONDS; press++) {
      await page.keyboard.press(press % 20 < 10 ? "ArrowDown" : "ArrowUp");
      await sleep(KEY_EVERY_MS);
    }
  });
  report(scene, figures, (market.trades - trades) / secondsSince(startedAt));
}

async function playScenes(page: Page, market: Market): Promise<void> {
  await sleep(WARM_UP_SECONDS * 1000);
  await measure(page, market, "market watch");
  await page.keyboard.press("F1");
  const ticket = page.getByRole("form", { name: "Buy ticket" });
  await ticket.getByRole("combobox", { name: "Client" }).fill(accountOf(OWN));
  await ticket.getByRole("option", { name: accountOf(OWN) }).click();
  await ticket.getByLabel("Lots").fill("1");
  await ticket.getByLabel("Price").focus();
  await measure(page, market, "ticket");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Alt+L");
  await page.getByRole("grid").waitFor();
  await measure(page, market, "ladder");
}

async function run({ crowd, cookies }: LiveCrowd, port: number, executablePath: string): Promise<void> {
  const cookieOf = (account: number) => cookies.get(memberOf(account)) ?? "";
  const sockets = new Map<string, SocketClient>();
  for (const account of [OWN, FIRST, SECOND])
    sockets.set(memberOf(account), await SocketClient.open(port, cookieOf(account)));
  const market = new Market(crowd.futures, sockets);
  await market.fillTheDay();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  const ending = new AbortController();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await openTerminal(page, `http://${LOOPBACK}:${port}`, cookieOf(OWN));
    print(
      `Chromium ${browser.version().split(".")[0]}`,
      `${crowd.futures.length} contracts, ${grouped(DAY_ORDERS)} orders`,
    );
    await Promise.all([market.tick(ending.signal), playScenes(page, market).finally(() => ending.abort())]);
  } finally {
    await browser.close();
    for (const socket of sockets.values()) socket.close();
  }
}

export async function benchTerminal(serverUrl: string): Promise<void> {
  const executablePath = findChromium(chromium.executablePath());
  if (!executablePath) throw new Failure("No Chromium was found. Put one on the PATH, or name it in HAAT_CHROMIUM.");
  const live = await foundLiveCrowd(await createScratchDatabase(serverUrl), MEMBERS, CONTRACTS);
  const port = await tryPort(LOOPBACK, 0);
  const server = new Part(["serve"], { ...live.environment, PORT: `${port}` });
  try {
    await server.started();
    await run(live, port, executablePath);
  } finally {
    await server.stop();
  }
}
