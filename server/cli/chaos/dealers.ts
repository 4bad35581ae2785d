// Brokers' systems that send orders without pause, and send each again under its key until they know its outcome.
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import type { Random } from "../demo/random";
import type { LiveCrowd } from "../load/crowded-database";
import { SocketClient, type Answer } from "../load/socket-client";
import { acknowledgementSchema, type Sent } from "./auditor";
import type { Cluster } from "./cluster";
import { until } from "./until";

const SEND_EVERY_MS = 10;
const RESEND_MS = 100;
/** A broker's system stops taking orders when this many are unanswered. */
const MOST_UNANSWERED = 300;

export class Dealers {
  readonly sent: Sent[] = [];
  resends = 0;
  private readonly sockets = new Map<string, Promise<SocketClient | null>>();
  private readonly timer = setInterval(() => void this.deal(), SEND_EVERY_MS);
  private unanswered = 0;
  private acknowledged = 0;
  /** When the latest acknowledged try was sent. */
  private provenAt = 0;
  private stopped = false;

  constructor(
    private readonly live: LiveCrowd,
    private readonly cluster: Cluster,
    private readonly random: Random,
  ) {}

  /** Waits for the acknowledgement of an order sent from now on. */
  served(): Promise<void> {
    const since = performance.now();
    return until(() => this.provenAt > since);
  }

  flowed(orders: number): Promise<void> {
    const wanted = this.acknowledged + orders;
    return until(() => this.acknowledged >= wanted && this.unanswered < MOST_UNANSWERED / 10);
  }

  async finish(): Promise<void> {
    clearInterval(this.timer);
    await until(() => this.unanswered === 0);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.stopped = true;
    for (const socket of await Promise.all(this.sockets.values())) socket?.close();
  }

  private async deal(): Promise<void> {
    if (this.unanswered >= MOST_UNANSWERED) return;
    const { member, ticket } = this.live.crowd.drawOrder(this.random);
    const order: Sent = { key: `order-${this.sent.length}`, member, ticket, acknowledgement: null };
    this.sent.push(order);
    this.unanswered++;
    while (!this.stopped && !(await this.send(order))) {
      this.resends++;
      await sleep(RESEND_MS);
    }
    this.unanswered--;
  }

  /** Answers whether the outcome is known. */
  private async send(order: Sent): Promise<boolean> {
    const opening = this.sockets.get(order.member) ?? this.connect(order.member);
    const [socket, sentAt] = [await opening, performance.now()];
    const answer: Answer | undefined = await socket?.call("mutation", "orders.place", {
      ...order.ticket,
      key: order.key,
    });
    if (answer?.ok) {
      order.acknowledgement = z.parse(acknowledgementSchema, answer.data);
      this.provenAt = Math.max(this.provenAt, sentAt);
      this.acknowledged++;
      return true;
    }
    if (!socket?.open && this.sockets.get(order.member) === opening) this.sockets.delete(order.member);
    return answer?.code === "UNPROCESSABLE_CONTENT";
  }

  private connect(member: string): Promise<SocketClient | null> {
    const { port } = this.random.pick(this.cluster.webs);
    const opening = SocketClient.open(port, this.live.cookies.get(member) ?? "").catch(() => null);
    this.sockets.set(member, opening);
    return opening;
  }
}
