// A real core in memory, on which simulated traders take turns. What it accepts makes a journal for the detectors.
import type { Command } from "@/server/core/commands";
import { STILL_CLEARING_SETTINGS } from "@/server/core/clearing/clearing-settings.schema";
import type { ExchangeEvent, TradeEvent } from "@/server/core/events";
import { Exchange } from "@/server/core/exchange";
import { execute } from "@/server/core/execute";
import { instantOf, SECOND_MS } from "@/server/core/formats/time";
import type { Side } from "@/server/core/matching/book";
import type { Ticket } from "@/server/core/matching/order.schema";
import { nextDueAt } from "@/server/core/matching/timetable";
import { STILL_RISK_SETTINGS } from "@/server/core/risk/risk-settings.schema";
import { DEFAULT_SETTINGS } from "@/server/core/settings.schema";
import { signOf } from "@/server/core/surveillance/depth";
import type { Link } from "@/server/core/surveillance/link.schema";
import type { PartyKind, Register } from "@/server/core/surveillance/ties";
import type { WatchedEntry } from "@/server/core/surveillance/watch";
import type { Chance } from "./chance";
import type { Pit } from "./pit";

const FIRST_DATE = "2027-01-10";
const ORIGIN = { userId: "simulator", key: "simulator" };
const reference = "Simulation";

/** A trader's conduct. It yields the seconds to wait before its next step. */
export type Acting<Result = void> = Generator<number, Result, void>;

export interface Trader {
  id: string;
  member: string;
}

export interface Placed {
  id: number;
  trader: Trader;
  filledLots: number;
  live: boolean;
  /** The lots that it has traded with each account. */
  met: Map<string, number>;
}

export class Arena {
  readonly exchange = new Exchange({
    mode: "mock",
    date: FIRST_DATE,
    now: instantOf(FIRST_DATE, "09:00:00"),
    settings: { ...DEFAULT_SETTINGS, ...STILL_RISK_SETTINGS, ...STILL_CLEARING_SETTINGS },
  });
  readonly register: Register = { particulars: [], ownAccounts: [], names: [] };
  readonly pits = new Map<string, Pit>();
  now = this.exchange.now;
  private seq = 0;
  private readonly journal: WatchedEntry[] = [];
  private readonly live = new Map<number, Placed>();
  private lastPlaced: Placed | null = null;
  /** The soonest is last. */
  private turns: { at: number; acting: Acting }[] = [];

  constructor(readonly chance: Chance) {}

  /** A trader's command may be refused like anyone's. */
  send(command: Command): ExchangeEvent[] {
    if (nextDueAt(this.exchange) <= this.now) this.apply({ type: "clock.tick", to: this.now });
    const outcome = this.apply(command);
    return outcome.ok ? outcome.events : [];
  }

  /** For setting the market up, where a refusal is a fault in the simulator. */
  arrange(command: Command): ExchangeEvent[] {
    const outcome = this.apply(command);
    if (!outcome.ok) throw new Error(`The simulator's ${command.type} was refused: ${JSON.stringify(outcome.refusal)}`);
    return outcome.events;
  }

  private apply(command: Command) {
    const { date } = this.exchange;
    const outcome = execute(
      this.exchange,
      command,
      command.type === "clock.tick" ? this.exchange.now : this.now,
      ORIGIN,
    );
    if (!outcome.ok) return outcome;
    this.journal.push({ seq: ++this.seq, at: this.now, date, command, events: outcome.events });
    for (const event of outcome.events) {
      if (event.type === "order-accepted") {
        const trader = { id: event.account, member: event.member };
        this.live.set(event.orderId, { id: event.orderId, trader, filledLots: 0, live: true, met: new Map() });
        this.lastPlaced = this.live.get(event.orderId) ?? null;
      }
      if (event.type === "trade") this.noteTrade(event);
      const ended = event.type === "order-ended" && this.live.get(event.orderId);
      if (!ended) continue;
      ended.live = false;
      this.live.delete(ended.id);
    }
    return outcome;
  }

  private noteTrade({ buy, sell, lots, symbol, aggressor }: TradeEvent): void {
    for (const [own, other] of [
      [buy, sell],
      [sell, buy],
    ] as const) {
      const placed = this.live.get(own.orderId);
      if (!placed) continue;
      placed.filledLots += lots;
      placed.met.set(other.account, (placed.met.get(other.account) ?? 0) + lots);
    }
    const pit = this.pits.get(symbol);
    if (!pit || !aggressor) return;
    // Size moves belief less than in proportion.
    pit.pressureTicks +=
      signOf(aggressor) * (lots / pit.character.lots) ** 0.7 * pit.ticksIn(pit.character.impactPercent);
  }

  enrol(member: string): void {
    this.arrange({
      type: "member.enrol",
      enrolment: { id: member, name: member, category: "self-clearing", clearedBy: null },
    });
    const movement = { action: "deposit-cash", pool: "own", amount: "1000000000000", reference } as const;
    this.arrange({ type: "risk.move-collateral", member, movement });
  }

  /** Its name says nothing of its part, and the detectors see no more than that. */
  open(member: string, kind: "client" | "proprietary" = "client"): Trader {
    const id = `A${this.exchange.accounts.size + 1}`;
    this.arrange({ type: "account.open", opening: { id, member, name: id, kind, ucc: id } });
    const movement = { account: id, direction: "deposit", amount: "10000000000", reference } as const;
    this.arrange({ type: "account.move-cash", member, movement });
    if (kind === "proprietary") this.register.ownAccounts.push({ id, member });
    return { id, member };
  }

  link(parties: readonly { id: string; kind?: PartyKind }[]): void {
    const by = this.chance.pick<Link>(["phone", "email", "bank-account", "address", "group"]);
    const value = String(this.register.particulars.length);
    this.register.particulars.push(...parties.map(({ id, kind = "account" }) => ({ kind, id, by, value })));
  }

  priceOf({ contract: { day } }: Pit, ticks: number): string {
    return day.scale.toPrice(Math.min(Math.max(Math.round(ticks), day.lowLimitTicks), day.highLimitTicks));
  }

  place(trader: Trader, pit: Pit, side: Side, lots: number, ticks: number, terms: Partial<Ticket> = {}): Placed {
    const order = { account: trader.id, symbol: pit.symbol, side, lots: Math.max(Math.round(lots), 1) };
    const ticket = { ...order, type: "limit", tif: "day", price: this.priceOf(pit, ticks), ...terms } as const;
    const accepted = this.send({ type: "order.place", member: trader.member, ticket }).length > 0;
    return (accepted && this.lastPlaced) || { id: 0, trader, filledLots: 0, live: false, met: new Map() };
  }

  /** Takes what it can at once, and answers how many lots that was. */
  take(trader: Trader, pit: Pit, side: Side, lots: number, halfSpreads = 4): number {
    return this.place(trader, pit, side, lots, pit.through(side, halfSpreads), { tif: "ioc" }).filledLots;
  }

  move({ id: orderId, trader, live }: Placed, pit: Pit, ticks: number): void {
    if (live)
      this.send({
        type: "order.amend",
        member: trader.member,
        amendment: { orderId, price: this.priceOf(pit, ticks) },
      });
  }

  cancel({ id: orderId, trader, live }: Placed): void {
    if (live) this.send({ type: "order.cancel", member: trader.member, orderId });
  }

  cancelAll({ id: account, member }: Trader, { symbol }: Pit): void {
    this.send({ type: "order.cancel-all", member, filter: { account, symbol } });
  }

  netLots({ id }: Trader, { contract }: Pit): number {
    return this.exchange.accounts.get(id)?.positionIn(contract)?.netLots ?? 0;
  }

  secondsUntil(time: string): number {
    return (instantOf(this.exchange.date, time) - this.now) / SECOND_MS;
  }

  start(acting: Acting, afterSeconds = 0): void {
    const at = this.now + Math.max(Math.round(afterSeconds * SECOND_MS), 0);
    this.turns.splice(this.turns.findLastIndex((turn) => turn.at > at) + 1, 0, { at, acting });
  }

  /** Gives every trader its turns up to a time of day. Whoever has not finished by then goes home. */
  runUntil(time: string): void {
    const until = instantOf(this.exchange.date, time);
    for (let turn = this.turns.pop(); turn && turn.at < until; turn = this.turns.pop()) {
      this.now = turn.at;
      const step = turn.acting.next();
      if (!step.done) this.start(turn.acting, step.value);
    }
    this.turns = [];
    this.now = until;
    this.arrange({ type: "clock.tick", to: until });
  }

  /** Gives the journal's entries since the last close. */
  closeDay(): WatchedEntry[] {
    this.arrange({ type: "day.close", date: this.exchange.date });
    this.exchange.takeChanges();
    this.now = this.exchange.now;
    return this.journal.splice(0);
  }
}
