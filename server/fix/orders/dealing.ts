// A session's requests about orders. They go to the engine without waiting for each other, and are answered in turn.
import { isDealing, type OrderCommand } from "@/server/core/commands";
import { MINUTE_MS } from "@/server/core/formats/time";
import { EngineBusy, EngineUnavailable, type Accepted, type EngineClient } from "@/server/engine/client";
import type { Grant } from "@/server/office/fix/grants";
import { Malformed, type Message } from "../protocol/message";
import type { Outbox } from "../protocol/outbox";
import { BusinessReason, RejectReason, Tag, Type } from "../protocol/tags";
import * as commands from "./commands";
import type { Entry, JournalReader } from "./journal";
import { keyPrefix } from "./keys";
import type { KnownOrder, KnownOrders } from "./known-orders";
import type { Reporter } from "./reporter";
import { sendMassStatus, sendStatus } from "./status";
import { refuse, Trouble } from "./trouble";

const NAME = /^[!-~]{1,40}$/;
const CLOCKS_DIFFER_MS = 2 * MINUTE_MS;
/** ClOrdIDs may be used again on another day, so a possible resend is compared only with recent ones. */
const RESENT_WITHIN_MS = 12 * 60 * MINUTE_MS;

export const STATUS_TYPES = new Set<string>([Type.OrderStatusRequest, Type.OrderMassStatusRequest]);
const ABOUT_ONE_ORDER = new Set<string>([Type.NewOrderSingle, Type.OrderCancelRequest, Type.OrderCancelReplaceRequest]);
const ABOUT_QUOTES = new Set<string>([Type.MassQuote, Type.QuoteCancel]);
export const DEALING_TYPES = new Set<string>([...ABOUT_ONE_ORDER, ...ABOUT_QUOTES, Type.OrderMassCancelRequest]);

interface Request {
  message: Message;
  /** Its ClOrdID or QuoteID. */
  name: string;
  /** Whether it says that it may have been sent before. */
  again: boolean;
  order: KnownOrder | null;
}

/** Any other error leaves the outcome unknown. */
type Outcome = Accepted | Trouble | Error;

export interface Desk {
  engine: EngineClient;
  journal: JournalReader;
  orders: KnownOrders;
  reporter: Reporter;
  outbox: Outbox;
}

function nameIn(message: Message, tag: number): string {
  const name = message.text(tag);
  if (NAME.test(name)) return name;
  throw new Malformed(RejectReason.WrongValue, tag, `Tag ${tag} takes up to 40 visible ASCII characters.`);
}

function accountOf(command: OrderCommand, order: KnownOrder | null): string | undefined {
  if (command.type === "order.place") return command.ticket.account;
  if (command.type === "order.quote") return command.massQuote.account;
  return command.type === "order.amend" ? (command.amendment.account ?? order?.account) : undefined;
}

/** The engine checks the rest, as it does for the dealer at a terminal. */
function authorise(grant: Grant, command: OrderCommand, order: KnownOrder | null): void {
  if (!isDealing(command)) return;
  if (grant.uncertified) throw Trouble.of({ code: "uncertified" });
  const own = grant.ownAccounts.includes(accountOf(command, order) ?? "");
  if (own && !grant.atOwnLocation) throw Trouble.of({ code: "own-location" });
}

export class Dealing {
  private pending: Promise<Request & { outcome: Outcome }>[] = [];

  constructor(private readonly desk: Desk) {}

  get hasRequests(): boolean {
    return this.pending.length > 0;
  }

  async take(message: Message, grant: Grant): Promise<void> {
    if (STATUS_TYPES.has(message.type)) return this.tellStatus(message);
    const name = nameIn(message, ABOUT_QUOTES.has(message.type) ? Tag.QuoteID : Tag.ClOrdID);
    const again = message.flag(Tag.PossDupFlag) || message.flag(Tag.PossResend);
    const request: Request = { message, name, again, order: null };
    const earlier = again && ABOUT_ONE_ORDER.has(message.type) && (await this.carriedOut(request));
    if (earlier) return sendStatus(this.desk.outbox, message, earlier);
    let outcome: Promise<Outcome>;
    try {
      const command = await this.commandFor(request, grant);
      authorise(grant, command, request.order);
      outcome = this.submit(command, grant, name);
    } catch (error) {
      if (!(error instanceof Trouble)) throw error;
      outcome = Promise.resolve(error);
    }
    this.pending.push(outcome.then((settled) => ({ ...request, outcome: settled })));
  }

  /** Waits for the engine, and answers each request at its place among the journal's reports. */
  async settle(): Promise<void> {
    const { journal, reporter } = this.desk;
    const requests = await Promise.all(this.pending.splice(0));
    let reportedUpTo = journal.position;
    const seqs = requests.map(({ outcome }) => (outcome instanceof Error ? 0 : outcome.seq));
    const last = Math.max(0, ...seqs);
    journal.expect(last);
    const entries: Entry[] = [];
    do entries.push(...(await journal.read()));
    while (journal.position < last);

    for (const [index, request] of requests.entries()) {
      // So a cancel that came too late is refused after the fill that beat it.
      const next = seqs.find((seq, place) => place >= index && seq > reportedUpTo) ?? Infinity;
      const later = entries.findIndex(({ seq }) => seq >= next);
      const repeat = seqs[index] !== next;
      await reporter.report(entries.splice(0, later < 0 ? entries.length : later));
      if (!repeat) {
        reportedUpTo = next;
        this.acknowledge(request);
        await reporter.report(entries.splice(0, entries[0]?.seq === next ? 1 : 0));
      } else {
        await this.decline(request);
      }
    }
    await reporter.report(entries);
  }

  /** The engine remembers keys for a day. This also knows a request that was carried out just before the day turned. */
  private carriedOut({ message, name }: Request): Promise<KnownOrder | null> {
    const sentAt = message.flag(Tag.PossDupFlag) ? message.instant(Tag.OrigSendingTime) : Date.now() - RESENT_WITHIN_MS;
    return this.desk.orders.named(name, sentAt - CLOCKS_DIFFER_MS);
  }

  private async commandFor(request: Request, grant: Grant): Promise<OrderCommand> {
    const { message, name } = request;
    if (message.type === Type.MassQuote) return commands.quoting(message, grant);
    if (message.type === Type.QuoteCancel) return commands.quoteCancelling(message, grant);
    if (message.type === Type.OrderMassCancelRequest) return commands.massCancelling(message, grant);
    const placing = message.type === Type.NewOrderSingle ? commands.placing(message, grant) : null;
    request.order = placing ? null : await this.orderIn(message, Tag.OrigClOrdID);
    if (this.desk.orders.liveNamed(name)) throw Trouble.of({ code: "duplicate", id: name });
    if (placing) return placing;
    if (!request.order) throw new Trouble("unknown-order", "This connection has no such order.");
    const read = message.type === Type.OrderCancelRequest ? commands.cancelling : commands.amending;
    return read(message, grant, request.order);
  }

  /** OrderID decides where it is given. An order that is not known yet may be one of those on their way. */
  private async orderIn(message: Message, nameTag: number): Promise<KnownOrder | null> {
    const { orders } = this.desk;
    const [name, id] = [nameIn(message, nameTag), message.optional(Tag.OrderID) ?? ""];
    const orderId = /^\d{1,15}$/.test(id) ? Number(id) : null;
    const live = orderId === null ? orders.liveNamed(name) : orders.live.get(orderId);
    if (live) return live;
    await this.settle();
    return orderId === null ? orders.named(name) : orders.withId(orderId);
  }

  private async submit(command: OrderCommand, { id, actor }: Grant, name: string): Promise<Outcome> {
    try {
      const reply = await this.desk.engine.submit({ command, actor, key: keyPrefix(id) + name });
      if (reply.ok) return reply;
      return Trouble.of(reply.refusal.code === "duplicate" ? { code: "duplicate", id: name } : reply.refusal);
    } catch (error) {
      if (error instanceof EngineBusy) return new Trouble(error.reason, `Try again in ${error.retryAfterMs} ms.`);
      return error instanceof Error ? error : new Error("The engine failed.", { cause: error });
    }
  }

  /** A request about one order is answered by its execution report alone. */
  private acknowledge({ message, name, outcome }: Request & { outcome: Outcome }): void {
    if (outcome instanceof Error) return;
    const { outbox } = this.desk;
    if (message.type === Type.OrderMassCancelRequest) {
      outbox.send(Type.OrderMassCancelReport, [
        [Tag.ClOrdID, name],
        [Tag.OrderID, `M${outcome.seq}`],
        [Tag.MassCancelRequestType, message.peek(Tag.MassCancelRequestType)],
        [Tag.MassCancelResponse, message.peek(Tag.MassCancelRequestType)],
        [Tag.TotalAffectedOrders, outcome.events.filter(({ type }) => type === "order-ended").length],
      ]);
    } else if (ABOUT_QUOTES.has(message.type)) {
      outbox.send(Type.MassQuoteAcknowledgement, [
        [Tag.QuoteID, name],
        [Tag.QuoteStatus, message.type === Type.MassQuote ? 0 : message.peek(Tag.QuoteCancelType)],
      ]);
    }
  }

  /** For a request that changed nothing this time. */
  private async decline(request: Request & { outcome: Outcome }): Promise<void> {
    const { outbox, orders } = this.desk;
    const { message, name, again, outcome } = request;
    if (outcome instanceof EngineUnavailable) {
      const text = "outcome-unknown: If it was carried out, its reports will follow. Sending it again is safe.";
      return outbox.businessReject(message, BusinessReason.NotAvailable, text, name);
    }
    if (outcome instanceof Error && !(outcome instanceof Trouble)) throw outcome;
    const repeat = !(outcome instanceof Trouble);
    if (repeat && again && !ABOUT_ONE_ORDER.has(message.type)) return this.acknowledge(request);
    const trouble = repeat ? Trouble.of({ code: "duplicate", id: name }) : outcome;
    const named = trouble.code === "duplicate" ? await orders.named(name) : null;
    if (repeat && again && named) return sendStatus(outbox, message, named);
    refuse(outbox, message, trouble, request.order ?? named);
  }

  private async tellStatus(message: Message): Promise<void> {
    const { outbox, orders } = this.desk;
    await this.settle();
    if (message.type === Type.OrderMassStatusRequest) return sendMassStatus(outbox, message, orders.live.values());
    message.choice(Tag.Side, commands.SIDES);
    sendStatus(outbox, message, await this.orderIn(message, Tag.ClOrdID));
  }
}
