// Empties the outbox. A message is claimed before it is sent and marked after, so a crash between the two sends it again.
import { datesIn } from "@/components/messages/dates";
import { english, wordsIn } from "@/components/messages/translator";
import { MINUTE_MS } from "@/server/core/formats/time";
import type { Database, Rows } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import type { Carrier, Letter, Outcome } from "@/server/platform/post/carrier";
import { addressOf } from "../access/links";
import { attachmentOf } from "../documents/attachment";
import { exchangeIdentity } from "../market/exchange";
import { languageOfRecipient } from "./language";
import type { Channel, NoticeContent } from "./notice.schema";
import { wording } from "./words";

/** The wait after each failed try. The try after the last wait is the final one. */
export const RETRY_MINUTES = [1, 5, 15, 60, 240, 720];
/** A message whose sender has died is due again after this long. */
const CLAIM_MINUTES = 10;
const AT_ONCE = 5;

export interface Route {
  channel: Channel;
  /** Null where the channel is not set up. */
  carrier: Carrier | null;
  /** The address of the portal, for the foot of an e-mail. */
  portal: string;
  /** Signs the address of a link. */
  secret: string;
}

function withLink(route: Route, { content, body }: { content: NoticeContent; body: string }): string {
  if ("subscription" in content) return `${body}\n\n${addressOf(route, "subscription", content.subscription)}`;
  if (!("link" in content) || content.link === undefined) return body;
  return `${body}\n\n${addressOf(route, "form" in content ? "apply" : "join", content.link)}`;
}

async function letterOf(database: Database, route: Route, message: Rows.OutboxMessage): Promise<Letter> {
  const { channel, portal } = route;
  const notice = await database.notice.findUniqueOrThrow({ where: { id: message.noticeId } });
  const t = wordsIn(await languageOfRecipient(database, notice.recipient));
  const [wordsOf, { name, mode }] = await Promise.all([wording(database, [notice], t), exchangeIdentity(database)]);
  const words = wordsOf(notice);
  const [title, body] = [words.title, withLink(route, words)];
  const values = { title, body, exchange: name, mode, portal, at: datesIn(t).formatInstant(notice.at.getTime()) };
  const attached = channel === "email" && notice.documentId;
  return {
    id: `${message.id}.${message.queuedAt.getTime()}`,
    to: message.address,
    subject: t("noticeText.letter.subject", values),
    text: t(`noticeText.letter.${channel}`, values),
    attachments: attached ? [await attachmentOf(database, t, attached)] : [],
  };
}

function recordOf(outcome: Outcome, attempts: number, now: Date) {
  const response = outcome.response.replace(/[\p{Cc}\s]+/gu, " ").slice(0, 300);
  if (outcome.sent) return { status: "sent", sentAt: new Date(), response };
  const minutes = outcome.final ? undefined : RETRY_MINUTES[attempts - 1];
  if (minutes === undefined) return { status: "failed", response };
  return { dueAt: new Date(now.getTime() + minutes * MINUTE_MS), response };
}

/** Sends a few of the messages that are due on one channel, and answers whether there may be more. */
export async function sendDue(database: Database, route: Route, now = new Date()): Promise<boolean> {
  const { channel, carrier } = route;
  if (!carrier) {
    // They do not wait, or setting the channel up would send a flood of stale news.
    await database.outboxMessage.updateMany({ where: { status: "waiting", channel }, data: { status: "skipped" } });
    return false;
  }
  const claimed = await database.$queryRaw<Rows.OutboxMessage[]>`
    WITH due AS MATERIALIZED (
      SELECT id FROM "OutboxMessage" WHERE status = 'waiting' AND channel = ${channel} AND "dueAt" <= ${now}
      ORDER BY bulk, "dueAt" LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
    )
    UPDATE "OutboxMessage" SET attempts = attempts + 1, "dueAt" = ${new Date(now.getTime() + CLAIM_MINUTES * MINUTE_MS)}
    WHERE id IN (SELECT id FROM due)
    RETURNING *`;
  async function send(message: Rows.OutboxMessage, by: Carrier): Promise<void> {
    const outcome = await letterOf(database, route, message).then(by, (error: unknown): Outcome => {
      log.error({ err: error }, "A message could not be written");
      return { sent: false, response: english("noticeText.letter.unwritten"), final: false };
    });
    await database.outboxMessage.updateMany({
      where: { id: message.id, status: { not: "sent" } },
      data: recordOf(outcome, message.attempts, now),
    });
  }
  await Promise.all(claimed.map((message) => send(message, carrier)));
  return claimed.length === AT_ONCE;
}
