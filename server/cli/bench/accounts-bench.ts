// `haat bench accounts`: whether the cost of an order grows with the number of accounts that hold positions.
import type { Command } from "@/server/core/commands";
import { Random } from "../demo/random";
import { MEMBERS } from "../load/crowd";
import { CrowdedMarket } from "./crowded-market";
import { grouped, print } from "./printing";

const FEW_ACCOUNTS = 1000;
const MANY_ACCOUNTS = 100_000;
const ORDERS_A_ROUND = 50_000;
const MOST_TIMES = 2;
const WARM_UP_ROUNDS = 2;
const ROUNDS = 8;
/** An order that is still resting after so many more is cancelled, so that the books stay the same size. */
const ORDER_LIFE = 2000;

export interface Cost {
  /** Processor time for one order, in each round. */
  microseconds: number[];
  trades: number;
  priceMoves: number;
}

function drawOrders({ crowd }: CrowdedMarket, random: Random, count: number): Command[] {
  // Real orders come with strings of their own, which no map has hashed yet.
  return structuredClone(Array.from({ length: count }, () => crowd.drawOrder(random)));
}

function playRound(market: CrowdedMarket, orders: Command[], cost: Cost): void {
  const { exchange } = market;
  const lastPrices = new Map<string, string>();
  const started = process.cpuUsage();
  for (const order of orders) {
    for (const event of market.send(order)) {
      if (event.type !== "trade") continue;
      cost.trades++;
      if (lastPrices.get(event.symbol) !== event.price) cost.priceMoves++;
      lastPrices.set(event.symbol, event.price);
    }
    const stale = exchange.orders.get(exchange.counters.order - ORDER_LIFE);
    if (stale) market.send({ type: "order.cancel", member: stale.position.account.member.id, orderId: stale.id });
  }
  const { user, system } = process.cpuUsage(started);
  cost.microseconds.push((user + system) / orders.length);
}

export function measureOrders(accounts: number, orders: number): Cost {
  const market = new CrowdedMarket(accounts).withPositions();
  const random = new Random(20270110);
  const play = (rounds: number) => {
    const cost: Cost = { microseconds: [], trades: 0, priceMoves: 0 };
    for (let round = 0; round < rounds; round++) playRound(market, drawOrders(market, random, orders), cost);
    return cost;
  };
  play(WARM_UP_ROUNDS);
  return play(ROUNDS);
}

const best = ({ microseconds }: Cost) => Math.min(...microseconds);
const mean = ({ microseconds }: Cost) => microseconds.reduce((sum, each) => sum + each, 0) / microseconds.length;

function report(accounts: number): Cost {
  const cost = measureOrders(accounts, ORDERS_A_ROUND);
  const work = `${grouped(cost.trades)} trades, ${grouped(cost.priceMoves)} moving the price`;
  print(
    `${grouped(accounts)} accounts`,
    `${mean(cost).toFixed(1)} µs an order, ${best(cost).toFixed(1)} at best; ${work}`,
  );
  return cost;
}

/** Returns whether the mean cost stays within twice. The small market goes first, so it never pays for the large heap. */
export function benchAccounts(): boolean {
  print("orders", `${ROUNDS} rounds of ${grouped(ORDERS_A_ROUND)}, through ${MEMBERS} members`);
  const [small, large] = [report(FEW_ACCOUNTS), report(MANY_ACCOUNTS)];
  const times = mean(large) / mean(small);
  print("ratio", `${times.toFixed(2)}x, ${(best(large) / best(small)).toFixed(2)}x at best`);
  if (times > MOST_TIMES) console.error(`The ratio should have been at most ${MOST_TIMES}.`);
  return times <= MOST_TIMES;
}
