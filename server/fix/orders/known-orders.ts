// A session's orders as its reports have told them. The live ones are in memory, and the rest in their table.
import { z } from "zod";
import { endReasonSchema, orderTypeSchema, sideSchema, timeInForceSchema } from "@/server/core/matching/order.schema";
import type { Reads } from "@/server/platform/database";

export const knownOrderSchema = z.object({
  orderId: z.number(),
  /** Its latest ClOrdID. */
  name: z.string().nullable(),
  account: z.string(),
  symbol: z.string(),
  side: sideSchema,
  type: orderTypeSchema,
  tif: timeInForceSchema,
  lots: z.number(),
  price: z.string().nullable(),
  trigger: z.string().nullable(),
  /** For its trigger. */
  waiting: z.boolean(),
  disclosedLots: z.number(),
  minFillLots: z.number(),
  untilDate: z.string().nullable(),
  untilAt: z.number().nullable(),
  filledLots: z.number(),
  /** The sum of price times lots over its fills. */
  filledValue: z.string(),
  endReason: endReasonSchema.nullable(),
  short: z.boolean().optional(),
  /** Of its filled lots, those of the orders that it has replaced. */
  earlierLots: z.number().optional(),
});
export type KnownOrder = z.infer<typeof knownOrderSchema>;

export interface OrderChanges {
  orders: KnownOrder[];
  names: { name: string; orderId: number }[];
}

export class KnownOrders {
  readonly live = new Map<number, KnownOrder>();
  private readonly liveByName = new Map<string, KnownOrder>();
  private readonly changed = new Map<number, KnownOrder>();
  private readonly newNames = new Map<string, number>();

  constructor(
    private readonly database: Reads,
    private readonly connectionId: string,
  ) {}

  async load(): Promise<void> {
    const where = { connectionId: this.connectionId, endedAt: null };
    for (const { state } of await this.database.fixOrder.findMany({ where, orderBy: { orderId: "asc" } })) {
      const order = knownOrderSchema.parse(state);
      this.live.set(order.orderId, order);
      if (order.name !== null && order.type !== "quote") this.liveByName.set(order.name, order);
    }
  }

  note(order: KnownOrder): void {
    this.changed.set(order.orderId, order);
    if (order.endReason === null) return void this.live.set(order.orderId, order);
    this.live.delete(order.orderId);
    this.dropName(order);
  }

  /** The sides of a mass quote share its QuoteID, so that finds none of them. */
  rename(order: KnownOrder, name: string): void {
    this.dropName(order);
    order.name = name;
    if (order.type === "quote") return;
    this.liveByName.set(name, order);
    this.newNames.set(name, order.orderId);
  }

  liveNamed(name: string): KnownOrder | undefined {
    return this.liveByName.get(name);
  }

  async withId(orderId: number): Promise<KnownOrder | null> {
    const held = this.live.get(orderId) ?? this.changed.get(orderId);
    if (held) return held;
    const row = await this.database.fixOrder.findFirst({ where: { connectionId: this.connectionId, orderId } });
    return row && knownOrderSchema.parse(row.state);
  }

  /** The order that has, or once had, this ClOrdID. */
  async named(name: string, usedSince = 0): Promise<KnownOrder | null> {
    const held = this.liveByName.get(name)?.orderId ?? this.newNames.get(name);
    if (held !== undefined) return this.withId(held);
    const where = { connectionId: this.connectionId, name, usedAt: { gte: new Date(usedSince) } };
    const row = await this.database.fixOrderName.findFirst({ where });
    return row && this.withId(Number(row.orderId));
  }

  takeChanges(): OrderChanges {
    const names = [...this.newNames].map(([name, orderId]) => ({ name, orderId }));
    const orders = [...this.changed.values()];
    this.changed.clear();
    this.newNames.clear();
    return { orders, names };
  }

  private dropName(order: KnownOrder): void {
    if (order.name !== null && this.liveByName.get(order.name) === order) this.liveByName.delete(order.name);
  }
}
