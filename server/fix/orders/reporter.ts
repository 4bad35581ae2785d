// Turns the journal's events into execution reports: a connection's own orders, or for a drop copy all of its broker's.
import type { ExchangeEvent, OrderAccepted, OrderAmended, OrderEnded, TradeEvent } from "@/server/core/events";
import { Exact } from "@/server/core/formats/decimals";
import type { Side } from "@/server/core/matching/book";
import { statusAfter } from "@/server/core/matching/order.schema";
import type { TradeAnnulled } from "@/server/core/surveillance/annulment.schema";
import type { Grant } from "@/server/office/fix/grants";
import type { Reads } from "@/server/platform/database";
import { fixDate, timestamp, type Field } from "../protocol/codec";
import type { Outbox } from "../protocol/outbox";
import { Tag, Type } from "../protocol/tags";
import type { Entry } from "./journal";
import { disconnectPrefix, keyPrefix } from "./keys";
import type { KnownOrder, KnownOrders } from "./known-orders";
import { ExecType, orderFields } from "./order-fields";

const Restatement = { Repriced: 3, ByBroker: 4, Other: 99 } as const;
const SIDES = ["buy", "sell"] as const;

const fillId = (tradeId: number, side: Side) => `T${tradeId}${side === "buy" ? "B" : "S"}`;

/** An event's place in the journal, which is also its report's ExecID. */
interface Source {
  entry: Entry;
  execId: string;
}

type AmendedTerms = Pick<OrderAmended, "account" | "lots" | "price" | "disclosedLots" | "untilDate" | "untilAt">;

export class Reporter {
  private readonly copying: boolean;
  private readonly prefix: string;

  constructor(
    private readonly database: Reads,
    private readonly grant: Pick<Grant, "id" | "kind" | "memberId" | "actor">,
    private readonly orders: KnownOrders,
    private readonly outbox: Outbox,
  ) {
    this.copying = grant.kind === "drop-copy";
    this.prefix = this.copying ? "" : keyPrefix(grant.id);
  }

  async report(entries: readonly Entry[]): Promise<void> {
    for (const entry of entries) {
      for (const [place, event] of entry.events.entries()) {
        const source = { entry, execId: `${entry.seq}-${place}` };
        if (event.type === "trade-annulled") await this.annulled(event, source);
        else this.follow(event, source);
      }
    }
  }

  private follow(event: ExchangeEvent, source: Source): void {
    if (event.type === "order-accepted") return this.accepted(event, source);
    if (event.type === "trade") return SIDES.forEach((side) => this.filled(event, side, source));
    const order = "orderId" in event && this.orders.live.get(event.orderId);
    if (!order) return;
    if (event.type === "order-amended") {
      this.amended(order, event, source);
    } else if (event.type === "order-ended") {
      this.ended(order, event, source);
    } else if (event.type === "order-elected") {
      order.waiting = false;
      this.restate(order, Restatement.Other, "elected", source);
    } else if (event.type === "order-queued" && order.price === null && event.price !== null) {
      order.price = event.price;
      this.restate(order, Restatement.Repriced, "priced", source);
    }
  }

  /** The ClOrdID of the entry's command, if it is one of these and this session is to know it. */
  private nameIn({ organisationId, key, commandType }: Entry, ...types: Entry["commandType"][]): string | null {
    const ours = organisationId === this.grant.actor.organisationId && types.includes(commandType);
    return ours && key?.startsWith(this.prefix) ? key.slice(this.prefix.length) : null;
  }

  private rename(order: KnownOrder, name: string): void {
    if (this.copying) order.name = name;
    else this.orders.rename(order, name);
  }

  private accepted(event: OrderAccepted, source: Source): void {
    const { orderId, member, account, symbol, side, orderType: type, tif, lots, price, trigger } = event;
    if (member !== this.grant.memberId) return;
    const replaced = event.replaces !== undefined && this.orders.live.get(event.replaces);
    if (replaced) return this.replaced(replaced, event, source);
    const name = type === "transfer" ? null : this.nameIn(source.entry, "order.place", "order.quote");
    if (name === null && !this.copying) return;
    const { disclosedLots, minFillLots, untilDate, untilAt } = event;
    const order: KnownOrder = {
      orderId,
      account,
      symbol,
      side,
      type,
      tif,
      lots,
      price,
      trigger,
      disclosedLots,
      minFillLots,
      untilDate,
      untilAt,
      name: null,
      waiting: trigger !== null,
      filledLots: 0,
      filledValue: "0",
      endReason: null,
      short: event.short,
    };
    if (name !== null) this.rename(order, name);
    this.tell(order, ExecType.New, source, []);
  }

  /** Where an amendment makes a new order, FIX still sees one chain: a new OrderID, with the fills so far. */
  private replaced(before: KnownOrder, event: OrderAccepted, source: Source): void {
    const { orderId, orderType: type, trigger, minFillLots } = event;
    const order = { ...before, orderId, type, trigger, minFillLots, earlierLots: before.filledLots };
    this.orders.note(Object.assign(before, { endReason: "replaced" }));
    if (order.name !== null) this.rename(order, order.name);
    this.amended(order, { ...event, lots: event.lots + before.filledLots }, source);
  }

  private amended(order: KnownOrder, event: AmendedTerms, source: Source): void {
    const { account, lots, price, disclosedLots, untilDate, untilAt } = event;
    Object.assign(order, { account, lots, price, disclosedLots, untilDate, untilAt });
    const [before, name] = [order.name, this.nameIn(source.entry, "order.amend")];
    if (name === null) return this.restate(order, Restatement.ByBroker, "amended", source);
    this.rename(order, name);
    this.tell(order, ExecType.Replaced, source, [[Tag.OrigClOrdID, before]]);
  }

  private ended(order: KnownOrder, { reason }: OrderEnded, source: Source): void {
    // The order that replaces it is the next event.
    if (reason === "replaced") return;
    const [before, name] = [order.name, this.nameIn(source.entry, "order.cancel")];
    const asked = reason === "requested" && name !== null;
    if (asked) this.rename(order, name);
    order.endReason = reason;
    // Its last fill has said so.
    if (reason === "filled") return this.orders.note(order);
    const lost = reason === "requested" && source.entry.key?.startsWith(disconnectPrefix(this.grant.id));
    this.tell(order, statusAfter(reason) === "expired" ? ExecType.Expired : ExecType.Cancelled, source, [
      [Tag.OrigClOrdID, asked ? before : null],
      [Tag.Text, lost ? "disconnected" : reason],
    ]);
  }

  private filled(trade: TradeEvent, side: Side, { entry }: Source): void {
    const order = this.orders.live.get(trade[side].orderId);
    if (!order) return;
    const { tradeId, price, lots, aggressor, board } = trade;
    order.filledLots += lots;
    order.filledValue = new Exact(price).times(lots).plus(order.filledValue).toFixed();
    this.tell(order, ExecType.Trade, { entry, execId: fillId(tradeId, side) }, [
      [Tag.SecondaryExecID, tradeId],
      [Tag.LastQty, lots],
      [Tag.LastPx, price],
      [Tag.TradeDate, fixDate(entry.date)],
      [Tag.LastLiquidityInd, aggressor && (aggressor === side ? 2 : 1)],
      [Tag.Text, board === "book" ? null : board],
    ]);
  }

  private async annulled({ tradeId, lots, price, date }: TradeAnnulled, source: Source): Promise<void> {
    const trade = await this.database.trade.findUniqueOrThrow({ where: { id: tradeId } });
    for (const side of SIDES) {
      const order = await this.orders.withId(Number(trade[`${side}OrderId`]));
      if (!order) continue;
      this.tell(order, ExecType.TradeCancel, { ...source, execId: `X${fillId(tradeId, side)}` }, [
        [Tag.ExecRefID, fillId(tradeId, side)],
        [Tag.SecondaryExecID, tradeId],
        [Tag.LastQty, lots],
        [Tag.LastPx, price],
        [Tag.TradeDate, fixDate(date)],
      ]);
    }
  }

  private restate(order: KnownOrder, reason: number, text: string, source: Source): void {
    this.tell(order, ExecType.Restated, source, [
      [Tag.ExecRestatementReason, reason],
      [Tag.Text, text],
    ]);
  }

  private tell(order: KnownOrder, execType: string, { entry, execId }: Source, more: Field[]): void {
    this.orders.note(order);
    this.outbox.send(Type.ExecutionReport, [
      [Tag.ExecID, execId],
      [Tag.ExecType, execType],
      ...orderFields(order),
      [Tag.TransactTime, timestamp(entry.at)],
      [Tag.CopyMsgIndicator, this.copying ? "Y" : null],
      ...more,
    ]);
  }
}
