// Reg. 94: anyone may ask for the day's prices. Nothing more is sent until whoever reads the address agrees.
import { z } from "zod";
import type { Language } from "@/components/messages/language";
import { SYSTEM_ACTOR, type Actor } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import type { File } from "../access/audit";
import { addressOf, signedId, type Links } from "../access/links";
import { THROTTLE_MINUTES, type Throttle } from "../access/throttle";
import { exchangeIdentity } from "../market/exchange";
import { CHANNELS, type Channel } from "../notices/notice.schema";
import { notify } from "../notices/notify";
import { recipientOf } from "../notices/recipients";
import { Refused } from "../refused";
import type { subscribingSchema } from "./subscription.schema";

/** In one period of the throttle: for one address, and for all, since each request costs the exchange a message. */
const [MOST_FOR_ONE, MOST_FOR_ALL] = [3, 300];

interface Visit {
  database: Reads;
  links: Links;
  channels: Channel[];
  throttle: Throttle;
  fileAs: (actor: Actor) => File;
  language?: Language;
}

/** A mock exchange offers both, and shows the link that it cannot send. */
export async function offeredChannels({
  database,
  channels,
}: Pick<Visit, "database" | "channels">): Promise<Channel[]> {
  return (await exchangeIdentity(database)).mode === "mock" ? [...CHANNELS] : channels;
}

/** The answer is the same for an address that already subscribes, whose choice only its link can change. */
export async function subscribe(visit: Visit, { channel, address, commodities }: z.infer<typeof subscribingSchema>) {
  const { throttle, links, channels } = visit;
  if (!(await offeredChannels(visit)).includes(channel)) throw new Refused({ code: "channel-off" });
  const allowed =
    (await throttle.allows(`subscribe ${address}`, MOST_FOR_ONE)) && (await throttle.allows("subscribe", MOST_FOR_ALL));
  if (!allowed) throw new Refused({ code: "throttled", minutes: THROTTLE_MINUTES });
  return visit.fileAs(SYSTEM_ACTOR)(async (transaction) => {
    await transaction.priceSubscription.createMany({ data: { channel, address, commodities }, skipDuplicates: true });
    await transaction.priceSubscription.updateMany({
      where: { address, confirmedAt: null },
      data: { commodities, askedAt: new Date() },
    });
    const { id } = await transaction.priceSubscription.findUniqueOrThrow({ where: { address } });
    const contact = {
      recipient: recipientOf({ subscriber: id }),
      language: visit.language,
      [channel === "email" ? "email" : "mobile"]: address,
    };
    await transaction.contact.createMany({ data: contact, skipDuplicates: true });
    await notify(transaction, { to: { subscriber: id }, content: { kind: "subscription-asked", subscription: id } });
    const link = channels.includes(channel) ? null : addressOf(links, "subscription", id);
    return { subject: "", personal: true, result: { link } };
  });
}

async function subscriptionAt({ database, links }: Visit, token: string) {
  const row = await database.priceSubscription.findUnique({ where: { id: signedId(links, token) } });
  if (!row) throw new Refused({ code: "link-ended" });
  return row;
}

export async function describeSubscription(visit: Visit, token: string) {
  const { channel, address, commodities, confirmedAt } = await subscriptionAt(visit, token);
  return { channel: z.enum(CHANNELS).parse(channel), address, commodities, confirmed: confirmedAt !== null };
}

/** Confirms it, if that is still to do. The first prices are those of the last day that has closed. */
export async function chooseCommodities(visit: Visit, token: string, commodities: string[]): Promise<void> {
  const { id, confirmedAt } = await subscriptionAt(visit, token);
  return visit.fileAs(SYSTEM_ACTOR)(async (transaction) => {
    await transaction.priceSubscription.updateMany({
      where: { id },
      data: { commodities, confirmedAt: confirmedAt ?? new Date() },
    });
    return { subject: "", personal: true, result: undefined };
  });
}

/** Forgets the address, in the outbox too. */
export async function unsubscribe(visit: Visit, token: string): Promise<void> {
  const { id } = await subscriptionAt(visit, token);
  const recipient = recipientOf({ subscriber: id });
  return visit.fileAs(SYSTEM_ACTOR)(async (transaction) => {
    await transaction.priceSubscription.deleteMany({ where: { id } });
    await transaction.contact.deleteMany({ where: { recipient } });
    await transaction.outboxMessage.deleteMany({ where: { notice: { recipient } } });
    return { subject: "", personal: true, result: undefined };
  });
}
