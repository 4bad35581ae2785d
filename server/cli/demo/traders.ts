// Simulated traders. They keep no record of their orders: quotes replace themselves, and the rest expire by time.
import type { OrderCommand } from "@/server/core/commands";
import { dateOf, DAY_MS, instantOf, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import type { Quote, Ticket } from "@/server/core/matching/order.schema";
import type { AccountOpening } from "@/server/core/members/member.schema";
import { optionPrice } from "@/server/core/options/black76";
import { PriceScale } from "@/server/core/prices";
import type { ContractQuote } from "@/server/core/views/market";
import { proprietaryAccountOf, SIMULATED_MARKET_MAKER } from "./participants";
import type { Random } from "./random";

/** Of the price, over a trading day of about a third of the clock's. */
const DAILY_VOLATILITY = 0.011;
const TRADING_DAY_MS = DAY_MS / 3;
const HALF_SPREAD = 0.00012;
const REQUOTE_MS = 30_000;
/** Options are quoted wider and less often, at a volatility that rises away from the money. */
const OPTION_HALF_SPREAD = 0.012;
const OPTION_REQUOTE_MS = 20 * MINUTE_MS;
const OPTION_VOLATILITY = 0.18;

/** Rounds that are far apart have larger orders, so that every day trades about as much. */
function mostLots(elapsedMs: number): number {
  return Math.max(2, Math.round((0.8 * elapsedMs) / MINUTE_MS));
}

/** The traders hold no goods, so they keep out of a delivered contract's last weeks. */
function isNearDelivery({ delivered, expiry }: ContractQuote, now: number): boolean {
  return delivered && instantOf(expiry) - now < 45 * DAY_MS;
}

/** What the traders believe a contract is worth, in ticks, and where they may bid. */
class Belief {
  readonly scale: PriceScale;
  fairTicks: number;
  /** The fair price when the market maker last quoted, and when that was. */
  quoted = { fairTicks: NaN, at: -Infinity };

  constructor(public quote: ContractQuote) {
    this.scale = new PriceScale(quote.tick);
    this.fairTicks = this.scale.nearestTicks(quote.last ?? quote.previousClose);
  }

  get halfSpreadTicks(): number {
    return Math.max(1, Math.round(Math.abs(this.fairTicks) * (this.quote.option ? OPTION_HALF_SPREAD : HALF_SPREAD)));
  }

  needsQuote(now: number): boolean {
    const stale =
      now - this.quoted.at > (this.quote.option ? OPTION_REQUOTE_MS : REQUOTE_MS) ||
      Math.abs(this.fairTicks - this.quoted.fairTicks) > this.halfSpreadTicks * (this.quote.option ? 2 : 1);
    return this.quote.session === "regular" && stale;
  }

  /** An option is worth what the model says at its future's fair price. */
  follow(future: Belief, now: number): void {
    const { option, expiry, tick } = this.quote;
    if (!option) return;
    const [price, strike] = [future.fairTicks * Number(future.quote.tick), Number(option.strike)];
    const years = Math.max(instantOf(expiry) + DAY_MS - now, MINUTE_MS) / (365 * DAY_MS);
    const volatility = OPTION_VOLATILITY + 4 * Math.log(Math.abs(price / strike) || 1) ** 2;
    this.fairTicks =
      optionPrice({ right: option.right, future: price, strike, years, rate: 0.08, volatility }) / Number(tick);
  }

  /** A price some ticks from the fair one, on the side's own side of it, within the band. */
  price(side: Side, awayTicks: number): string {
    const { band } = this.quote;
    const ticks = Math.round(this.fairTicks) + (side === "buy" ? -awayTicks : awayTicks);
    const within = band
      ? Math.min(Math.max(ticks, this.scale.nearestTicks(band.low)), this.scale.nearestTicks(band.high))
      : ticks;
    return this.scale.toPrice(within);
  }
}

export interface Round {
  now: number;
  /** The time since the last round. */
  elapsedMs: number;
  /** The contracts to trade, in the sessions that they are in now. */
  contracts: ContractQuote[];
  /** How many orders to send for each contract, on average. */
  ordersEach: number;
}

export class Traders {
  private readonly beliefs = new Map<string, Belief>();

  constructor(
    private readonly random: Random,
    private readonly clients: AccountOpening[],
  ) {}

  round({ now, elapsedMs, contracts, ordersEach }: Round): OrderCommand[] {
    const beliefs = this.drift(
      contracts.filter((quote) => !isNearDelivery(quote, now)),
      now,
      elapsedMs,
    );
    const toQuote = beliefs.filter((belief) => belief.needsQuote(now));
    const commands = toQuote.length > 0 ? [this.massQuote(toQuote, now)] : [];
    for (const [index, belief] of beliefs.entries()) {
      const nearest = beliefs[index - 1]?.quote.commodity !== belief.quote.commodity;
      const count = Math.floor(ordersEach * (belief.quote.option ? 0.05 : nearest ? 2 : 0.5) + this.random.next());
      for (let sent = 0; sent < count; sent++) commands.push(...this.order(belief, now, elapsedMs));
    }
    return commands;
  }

  /** Takes the last price as fair, when it has moved further than the traders' own orders would move it. */
  heed(quote: ContractQuote): void {
    const belief = this.beliefs.get(quote.symbol);
    if (!belief || quote.option || quote.last === null || quote.last === belief.quote.last) return;
    const lastTicks = belief.scale.nearestTicks(quote.last);
    if (Math.abs(lastTicks - belief.fairTicks) > 6 * belief.halfSpreadTicks) belief.fairTicks = lastTicks;
  }

  /** All expiries of a commodity move together. */
  private drift(contracts: ContractQuote[], now: number, elapsedMs: number): Belief[] {
    const moves = new Map<string, number>();
    return contracts.map((quote) => {
      const known = this.beliefs.get(quote.symbol);
      const belief = known?.quote.tick === quote.tick ? known : new Belief(quote);
      const move =
        moves.get(quote.commodity) ?? this.random.normal() * DAILY_VOLATILITY * Math.sqrt(elapsedMs / TRADING_DAY_MS);
      moves.set(quote.commodity, move);
      belief.quote = quote;
      const future = this.beliefs.get(quote.option?.underlying ?? "");
      if (future) belief.follow(future, now);
      else belief.fairTicks *= 1 + move;
      this.beliefs.set(quote.symbol, belief);
      return belief;
    });
  }

  private massQuote(beliefs: Belief[], now: number): OrderCommand {
    const quotes = beliefs.map((belief): Quote => {
      belief.quoted = { fairTicks: belief.fairTicks, at: now };
      const side = (name: Side) => ({
        price: belief.price(name, 2 * belief.halfSpreadTicks),
        lots: this.random.between(4, 12),
      });
      const [bid, ask] = [side("buy"), side("sell")];
      return bid.price === ask.price ? { symbol: belief.quote.symbol } : { symbol: belief.quote.symbol, bid, ask };
    });
    const member = SIMULATED_MARKET_MAKER;
    return { type: "order.quote", member, massQuote: { account: proprietaryAccountOf(member), quotes } };
  }

  private order(belief: Belief, now: number, elapsedMs: number): OrderCommand[] {
    const { id: account, member } = this.random.pick(this.clients);
    const side = this.random.chance(0.5) ? "buy" : "sell";
    const base = {
      account,
      symbol: belief.quote.symbol,
      side,
      lots: this.random.between(1, mostLots(elapsedMs)),
    } as const;
    const terms = this.terms(belief, side, now, elapsedMs);
    return terms ? [{ type: "order.place", member, ticket: { ...base, ...terms } }] : [];
  }

  private terms(
    belief: Belief,
    side: Side,
    now: number,
    elapsedMs: number,
  ): Pick<Ticket, "type" | "tif" | "price" | "until"> | null {
    const { random } = this;
    const spread = belief.halfSpreadTicks;
    switch (belief.quote.session) {
      case "opening-auction":
        return { type: "limit", tif: "day", price: belief.price(side, random.between(-5 * spread, 3 * spread)) };
      case "closing-trade":
        return { type: "at-close", tif: "day" };
      case "regular": {
        if (random.chance(0.3)) return { type: "limit", tif: "ioc", price: belief.price(side, -2 * spread) };
        const until = now + Math.max(random.between(4, 20) * MINUTE_MS, 2 * elapsedMs);
        const price = belief.price(side, random.between(spread, 14 * spread));
        return dateOf(until) === dateOf(now) ? { type: "limit", tif: "gtt", until: timeOf(until), price } : null;
      }
      default:
        return null;
    }
  }
}
