import type { Command } from "@/server/core/commands";
import type { ContractSpec } from "@/server/core/contracts/contract.schema";
import { Depot } from "@/server/core/delivery/depot";
import type { ExchangeEvent, OrderEnded } from "@/server/core/events";
import type { Refusal } from "@/server/core/refusal";
import { SYSTEM_ACTOR, type EngineClient } from "@/server/engine/client";
import type { Venue } from "./venue";
import type { Currency } from "@/server/core/securities/security.schema";

/** Ends a step with a refusal as its result. */
export class StepRefused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.code);
  }
}

export interface NamedOrder {
  name: string;
  orderId: number;
  member: string;
  /** The day on which the name was the order's idempotency key. Null for a side of a quote. */
  date: string | null;
  ended: OrderEnded | null;
}

/** Sends a scenario's commands, and remembers what the scenario calls things. */
export class Stage {
  readonly members = new Set<string>();
  readonly clearingMembers = new Set<string>();
  /** Each account's member. */
  readonly accounts = new Map<string, string>();
  readonly ordersByName = new Map<string, NamedOrder>();
  readonly ordersById = new Map<number, NamedOrder>();
  readonly specs = new Map<string, ContractSpec>();
  /** Every record of warehousing and delivery, as the engine last announced it. */
  readonly depot = new Depot();
  readonly securities: string[] = [];
  readonly currencies = new Set<Currency>();
  /** Each member and currency whose funds for securities a step has given. */
  readonly funded = new Set<string>();
  readonly brokersOfTrades = new Map<number, [buyer: string, seller: string]>();
  firstSymbol = "";
  /** The events of the step in hand. */
  events: ExchangeEvent[] = [];
  private sent = 0;

  constructor(private readonly venue: Venue) {}

  get engine(): EngineClient {
    return this.venue.engine;
  }

  /** An order's key is its name. No name has a space, so other commands' keys cannot meet one. */
  async send(command: Command, key = `step ${++this.sent}`): Promise<ExchangeEvent[]> {
    const actor =
      "member" in command ? { userId: "scenario", organisationId: `member:${command.member}` } : SYSTEM_ACTOR;
    const reply = await this.engine.submit({ command, actor, key });
    if (!reply.ok) throw new StepRefused(reply.refusal);
    for (const event of reply.events) this.events.push(event);
    return reply.events;
  }

  name(order: Omit<NamedOrder, "ended">): void {
    if (this.ordersById.has(order.orderId)) return;
    const named = { ...order, ended: null };
    this.ordersByName.set(order.name, named);
    this.ordersById.set(order.orderId, named);
  }

  noteRecords(events: readonly ExchangeEvent[]): void {
    for (const event of events) {
      if (event.type === "depot") this.depot.put(event.kind, event.record);
      if (event.type === "trade") this.brokersOfTrades.set(event.tradeId, [event.buy.member, event.sell.member]);
    }
  }

  /** Finished orders leave the engine's memory, so how they ended is kept here. */
  noteEndings(events: readonly ExchangeEvent[]): void {
    for (const event of events) {
      const order = event.type === "order-ended" && this.ordersById.get(event.orderId);
      if (order) order.ended = event;
    }
  }
}
