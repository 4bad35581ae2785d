// A link's address is its id with the server's signature, so the database alone is not enough to use one.
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { MINUTE_MS } from "@/server/core/formats/time";
import type { Queries, Reads, Rows } from "@/server/platform/database";
import { Refused } from "../refused";

export interface Links {
  secret: string;
  /** The address of the portal. */
  portal: string;
  /** Whether e-mail is set up. If so, a link to a sign-in goes to its owner and is shown to no one. */
  mailed: boolean;
}

const HOUR_MS = 60 * MINUTE_MS;
export const LINK_LIFE_MS = { reset: HOUR_MS, invitation: 7 * 24 * HOUR_MS, form: 60 * 24 * HOUR_MS };

type Target = { userId: string } | { applicationId: string };

function signatureOf(secret: string, id: string): string {
  return createHmac("sha256", secret).update(`link ${id}`).digest("base64url").slice(0, 27);
}

export function addressOf(
  { secret, portal }: Omit<Links, "mailed">,
  page: "join" | "apply" | "subscription",
  id: string,
): string {
  return `${portal}/${page}/${id}_${signatureOf(secret, id)}`;
}

/** For whoever must hand a sign-in link over, where it cannot be mailed. */
export function handedOver(links: Links, id: string): string | null {
  return links.mailed ? null : addressOf(links, "join", id);
}

export function newLink(target: Target, life: keyof typeof LINK_LIFE_MS) {
  return { id: randomUUID(), ...target, expiresAt: new Date(Date.now() + LINK_LIFE_MS[life]) };
}

export async function endLinks(transaction: Queries, target: Target): Promise<void> {
  await transaction.link.deleteMany({ where: target });
}

/** Ends the target's earlier links. Gives the new one's id. */
export async function replaceLink(transaction: Queries, target: Target, life: keyof typeof LINK_LIFE_MS) {
  await endLinks(transaction, target);
  return (await transaction.link.create({ data: newLink(target, life) })).id;
}

export function unexpired() {
  return { expiresAt: { gt: new Date() } };
}

/** The id in a link's address, if this server signed it. */
export function signedId({ secret }: Links, token: string): string {
  const [, id = "", signature = ""] = /^([\da-f-]{36})_([\w-]{27})$/.exec(token) ?? [];
  const signed = id !== "" && timingSafeEqual(Buffer.from(signature), Buffer.from(signatureOf(secret, id)));
  if (!signed) throw new Refused({ code: "link-ended" });
  return id;
}

export async function linkOf(database: Reads, links: Links, token: string): Promise<Rows.Link> {
  const link = await database.link.findFirst({ where: { id: signedId(links, token), ...unexpired() } });
  if (!link) throw new Refused({ code: "link-ended" });
  return link;
}
