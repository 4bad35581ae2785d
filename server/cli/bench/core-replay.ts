// Drives the whole core with a flow of messages: validation, margin, limits, matching and the review of members.
import { assert } from "@/server/core/assert";
import type { Command } from "@/server/core/commands";
import { Failure } from "@/server/platform/failure";
import { accountOf, memberOf, WIDE_LIMITS } from "../load/crowd";
import { CrowdedMarket } from "./crowded-market";
import { BUY, CANCEL, IOC, MODIFY, type OrderFlow } from "./order-flow";

const MOST_PRICES = 1_000_000;

/** For each message, the exchange's id for the order that it names. The exchange numbers orders as they come. */
function exchangeIds({ count, kinds, ids }: OrderFlow): Int32Array {
  const known = new Map<number, number>();
  let last = 0;
  return ids.slice(0, count).map((id, seq) => {
    if (kinds[seq] !== CANCEL && kinds[seq] !== MODIFY) known.set(id, ++last);
    return known.get(id) ?? 0;
  });
}

function priceRange({ count, kinds, priceTicks }: OrderFlow): [low: number, high: number] {
  const prices = priceTicks.subarray(0, count).filter((_, seq) => kinds[seq] !== CANCEL);
  const [low, high] = [prices.reduce((a, b) => Math.min(a, b), Infinity), prices.reduce((a, b) => Math.max(a, b), 0)];
  if (!(low > 0 && high - low < MOST_PRICES)) throw new Failure("The core needs a flow whose prices fit one band.");
  return [low, high];
}

export class CoreReplay {
  trades = 0;
  tradedLots = 0;
  private readonly market: CrowdedMarket;
  private readonly symbol: string;
  private readonly orderIds: Int32Array;
  /** The core takes ids and prices as text, and making them is not its work. */
  private readonly accounts: string[];
  private readonly members: string[];
  private readonly prices: string[];
  private readonly lowTicks: number;

  constructor(
    private readonly flow: OrderFlow,
    accounts: number,
  ) {
    const [low, high] = priceRange(flow);
    this.market = new CrowdedMarket(accounts, {
      ...WIDE_LIMITS,
      tick: "5",
      basePrice: String(Math.round((low + high) / 2) * 5),
    });
    const [future] = this.market.crowd.traded;
    assert(future, "the crowd trades a future");
    this.symbol = future.symbol;
    this.orderIds = exchangeIds(flow);
    this.accounts = structuredClone(Array.from({ length: accounts }, (_, account) => accountOf(account)));
    this.members = Array.from({ length: accounts }, (_, account) => memberOf(account));
    this.prices = Array.from({ length: high - low + 1 }, (_, step) => future.scale.toPrice(low + step));
    this.lowTicks = low;
  }

  run(): void {
    for (let seq = 0; seq < this.flow.count; seq++) {
      for (const event of this.market.send(this.commandAt(seq))) {
        if (event.type !== "trade") continue;
        this.trades++;
        this.tradedLots += event.lots;
      }
    }
  }

  private commandAt(seq: number): Command {
    const { kinds, sides, ids, priceTicks } = this.flow;
    const kind = kinds[seq];
    const owner = (ids[seq] ?? 0) % this.accounts.length;
    const member = this.members[owner] ?? "";
    const orderId = this.orderIds[seq] ?? 0;
    if (kind === CANCEL) return { type: "order.cancel", member, orderId };
    const price = this.prices[(priceTicks[seq] ?? 0) - this.lowTicks];
    const lots = this.flow.lots[seq] ?? 0;
    if (kind === MODIFY) {
      // The flow gives the new open quantity, and an amendment the new total.
      const filledLots = this.market.exchange.orders.get(orderId)?.filledLots ?? 0;
      return { type: "order.amend", member, amendment: { orderId, price, lots: lots + filledLots } };
    }
    const account = this.accounts[owner] ?? "";
    const side = sides[seq] === BUY ? "buy" : "sell";
    const tif = kind === IOC ? "ioc" : "day";
    return {
      type: "order.place",
      member,
      ticket: { account, symbol: this.symbol, side, type: "limit", tif, lots, price },
    };
  }
}
