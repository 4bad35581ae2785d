// A broker's system that deals over FIX, and sends each order again under its ClOrdID until it is reported.
import { randomUUID } from "node:crypto";
import { keyPrefix } from "@/server/fix/orders/keys";
import { ExecType } from "@/server/fix/orders/order-fields";
import type { Message } from "@/server/fix/protocol/message";
import { Tag, Type } from "@/server/fix/protocol/tags";
import { hashOfPassword } from "@/server/office/fix/grants";
import { openDatabase } from "@/server/platform/database";
import type { Random } from "../demo/random";
import { memberOf, type Crowd } from "../load/crowd";
import { dealerOf } from "../load/crowded-database";
import type { Sent } from "./auditor";
import type { Cluster } from "./cluster";
import { FixLine, type Credentials } from "./fix-line";
import { until } from "./until";

const MEMBER = memberOf(0);
const SEND_EVERY_MS = 100;
const RESEND_MS = 1000;
const MOST_UNANSWERED = 20;

export async function connectFixDealer(url: string): Promise<Credentials> {
  const [database, id, password] = [openDatabase(url), `${MEMBER}-FIX1`, randomUUID()];
  const terms = { name: "Fault run", kind: "orders", cancelOnDisconnect: "none", networks: [] };
  await database.fixConnection
    .create({
      data: { id, memberId: MEMBER, userId: dealerOf(MEMBER), passwordHash: hashOfPassword(password), ...terms },
    })
    .finally(() => database.$disconnect());
  return { id, password };
}

export class FixDealer {
  /** By ClOrdID. */
  readonly sent = new Map<string, Sent>();
  readonly reportedTwice: string[] = [];
  /** When each was last sent, or null before the first time. */
  private readonly unanswered = new Map<string, number | null>();
  private readonly line: FixLine;
  private readonly timer = setInterval(() => this.deal(), SEND_EVERY_MS);
  private dealing = true;
  private provenAt = 0;
  private drained = false;

  constructor(
    private readonly credentials: Credentials,
    private readonly crowd: Crowd,
    private readonly cluster: Cluster,
    private readonly random: Random,
  ) {
    this.line = new FixLine(credentials, (message) => this.hear(message));
  }

  /** Waits for the report of an order sent from now on. */
  served(): Promise<void> {
    const since = performance.now();
    return until(() => this.provenAt > since);
  }

  finish(): Promise<void> {
    this.dealing = false;
    return until(() => this.unanswered.size === 0);
  }

  /** Once all dealing has stopped. A TestRequest is answered only after every report that is due. */
  drain(): Promise<void> {
    this.line.send(Type.TestRequest, [[Tag.TestReqID, "last"]]);
    return until(() => this.drained);
  }

  close(): void {
    clearInterval(this.timer);
    this.line.close();
  }

  private deal(): void {
    if (!this.line.reach(this.cluster.gateway.port)) return;
    if (this.dealing && this.unanswered.size < MOST_UNANSWERED) this.draw();
    for (const [name, { ticket }] of this.sent) {
      const sentAt = this.unanswered.get(name);
      if (sentAt === undefined || (sentAt !== null && performance.now() - sentAt < RESEND_MS)) continue;
      this.unanswered.set(name, performance.now());
      this.line.send(Type.NewOrderSingle, [
        [Tag.PossResend, sentAt === null ? null : "Y"],
        [Tag.ClOrdID, name],
        [Tag.Account, ticket.account],
        [Tag.Symbol, ticket.symbol],
        [Tag.Side, ticket.side === "buy" ? 1 : 2],
        [Tag.OrderQty, ticket.lots],
        [Tag.OrdType, 2],
        [Tag.Price, ticket.price],
      ]);
    }
  }

  private draw(): void {
    let order = this.crowd.drawOrder(this.random);
    while (order.member !== MEMBER) order = this.crowd.drawOrder(this.random);
    const name = `order-${this.sent.size}`;
    const key = keyPrefix(this.credentials.id) + name;
    this.sent.set(name, { key, member: MEMBER, ticket: order.ticket, acknowledgement: null, hearsEveryFill: true });
    this.unanswered.set(name, null);
  }

  private hear(message: Message): void {
    if (message.type === Type.Heartbeat && message.has(Tag.TestReqID)) this.drained = true;
    const name = message.peek(Tag.ClOrdID) ?? "";
    const [order, kind, orderId] = [this.sent.get(name), message.peek(Tag.ExecType), Number(message.peek(Tag.OrderID))];
    if (order && kind === ExecType.New) {
      if (order.acknowledgement) this.reportedTwice.push(name);
      order.acknowledgement = { seq: parseInt(message.text(Tag.ExecID)), orderId, news: [] };
      this.provenAt = Math.max(this.provenAt, this.unanswered.get(name) ?? 0);
      this.unanswered.delete(name);
    } else if (kind === ExecType.Trade) {
      const [tradeId, lots] = [Tag.SecondaryExecID, Tag.LastQty].map((tag) => Number(message.text(tag)));
      order?.acknowledgement?.news.push({ kind: "fill", orderId, tradeId, lots });
    }
  }
}
