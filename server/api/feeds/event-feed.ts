import { announcementOf } from "@/server/core/announcement.schema";
import type { ExchangeEvent } from "@/server/core/events";
import type { EngineClient } from "@/server/engine/client";
import { JournalTail } from "./journal-tail";
import { Mailbox, type Delivery } from "./mailbox";
import { isPrivateRecord } from "./private-records";

/**
 * `exchange` is whatever changes the market as a whole: announcements, settings, standings and the date.
 * `private records` are the securities market's loans, OTC entries and the like, which concern only their parties.
 */
export type Topic = `member ${string}` | `trades ${string}` | "exchange" | "private records";

const EXCHANGE_WIDE = new Set<ExchangeEvent["type"]>([
  "day-closed",
  "settings-changed",
  "member-standing",
  "contract-status",
  "auction-closed",
  "spot-price",
  "securities-record",
]);

function topicsOf(event: ExchangeEvent): Topic[] {
  if (event.type === "trade") {
    const members = new Set([event.buy.member, event.sell.member]);
    const topics = [...members].map((member): Topic => `member ${member}`);
    return event.board === "book" ? [`trades ${event.symbol}`, ...topics] : topics;
  }
  // A trading broker shares its clearing member's mode, so every screen looks at its own standing again.
  if (event.type === "risk-alert" && event.alert.kind === "mode") return ["exchange", `member ${event.member}`];
  if (isPrivateRecord(event)) return ["private records"];
  if (EXCHANGE_WIDE.has(event.type) || announcementOf(event)) return ["exchange"];
  return "member" in event ? [`member ${event.member}`] : [];
}

/** Hands committed events to the subscribers of their topics. What a subscriber may show of them is its own care. */
export class EventFeed {
  private readonly subscribers = new Map<Topic, Set<Mailbox<ExchangeEvent>>>();
  /** For the numbered feeds. */
  readonly tail = new JournalTail();
  readonly stop: () => void;

  constructor(engine: EngineClient) {
    this.stop = engine.listen({
      committed: (entries) => {
        this.tail.committed(entries);
        if (this.subscribers.size === 0) return;
        for (const { events } of entries) events.forEach((event) => this.publish(event));
      },
      reloaded: () => {
        this.tail.reloaded();
        for (const mailboxes of this.subscribers.values()) mailboxes.forEach((mailbox) => mailbox.noteGap());
      },
    });
  }

  /** The first delivery is a gap, so a reader starts from the tables and misses nothing that follows. */
  async *follow(topics: Topic | Topic[], signal: AbortSignal | undefined): AsyncGenerator<Delivery<ExchangeEvent>> {
    const mailbox = new Mailbox<ExchangeEvent>();
    const followed = [topics].flat();
    for (const topic of followed) this.subscribers.set(topic, (this.subscribers.get(topic) ?? new Set()).add(mailbox));
    mailbox.noteGap();
    try {
      yield* mailbox.deliveries(signal);
    } finally {
      for (const topic of followed) {
        const mailboxes = this.subscribers.get(topic);
        mailboxes?.delete(mailbox);
        if (mailboxes?.size === 0) this.subscribers.delete(topic);
      }
    }
  }

  private publish(event: ExchangeEvent): void {
    for (const topic of topicsOf(event)) this.subscribers.get(topic)?.forEach((mailbox) => mailbox.put(event));
  }
}
