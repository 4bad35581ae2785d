// Choosing a password through a link, and asking for such a link.
import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import type { Actor } from "@/server/engine/client";
import type { Queries, Reads, Rows } from "@/server/platform/database";
import { notify } from "../notices/notify";
import type { Addressee } from "../notices/recipients";
import { Refused } from "../refused";
import type { File } from "./audit";
import { endLinks, linkOf, newLink, replaceLink, type Links } from "./links";
import type { Throttle } from "./throttle";

const RESETS_A_PERIOD = 3;

/** What someone who is not signed in can work with. */
export interface Doorway {
  database: Reads;
  links: Links;
  throttle: Throttle;
  fileAs: (actor: Actor) => File;
}

type Someone = Pick<Rows.User, "id" | "email" | "accountId">;

/** A client signs in with their client code, since an address may serve a family, or one person at two brokers. */
export function signInNameOf({ email, accountId }: Pick<Someone, "email" | "accountId">): string {
  return accountId ?? email;
}

export function addresseeOf({ id, accountId }: Someone): Addressee {
  return accountId === null ? { user: id } : { account: accountId };
}

export function userNamed(database: Reads, name: string): Promise<Rows.User | null> {
  return database.user.findFirst({ where: name.includes("@") ? { email: name } : { accountId: name.toUpperCase() } });
}

export async function storePassword(transaction: Queries, userId: string, passwordHash: string): Promise<void> {
  await transaction.credential.deleteMany({ where: { userId } });
  await transaction.credential.create({
    data: { id: randomUUID(), userId, accountId: userId, providerId: "credential", password: passwordHash },
  });
  await endLinks(transaction, { userId });
}

/** Sends the link by which a user chooses a password. Gives the link's id. */
export async function inviteToSignIn(transaction: Queries, user: Someone): Promise<string> {
  const link = await replaceLink(transaction, { userId: user.id }, "invitation");
  const content = { kind: "invitation", link, signInName: signInNameOf(user) } as const;
  await notify(transaction, { to: addresseeOf(user), content }, { sms: false });
  return link;
}

/** For someone who has lost their password or their authenticator: takes both away, and invites them afresh. */
export async function resetAccess(transaction: Queries, user: Someone): Promise<string> {
  const where = { userId: user.id };
  await transaction.userSession.deleteMany({ where });
  await transaction.credential.deleteMany({ where });
  await transaction.secondFactor.deleteMany({ where });
  return inviteToSignIn(transaction, user);
}

async function holderOf({ database, links }: Doorway, token: string) {
  const { id, userId } = await linkOf(database, links, token);
  const where = { id: userId ?? "", disabled: false };
  const user = await database.user.findFirst({ where, include: { organisation: true } });
  if (!user) throw new Refused({ code: "link-ended" });
  return { linkId: id, user };
}

export async function describeLink(doorway: Doorway, token: string) {
  const { user } = await holderOf(doorway, token);
  return { name: user.name, signInName: signInNameOf(user), organisation: user.organisation.name };
}

/** It signs the user out everywhere, and leaves their authenticator as it is. */
export async function choosePassword(doorway: Doorway, token: string, password: string): Promise<void> {
  const { linkId, user } = await holderOf(doorway, token);
  const passwordHash = await hashPassword(password);
  await doorway.fileAs({ userId: user.id, organisationId: user.organisationId })(async (transaction) => {
    const { count } = await transaction.link.deleteMany({ where: { id: linkId } });
    if (count === 0) throw new Refused({ code: "link-ended" });
    await storePassword(transaction, user.id, passwordHash);
    await transaction.userSession.deleteMany({ where: { userId: user.id } });
    return { subject: signInNameOf(user), result: undefined };
  });
}

/** The answer is the same whether or not the name is anyone's. An invitation that is outstanding stays good. */
export async function askForReset({ database, links, throttle, fileAs }: Doorway, name: string): Promise<void> {
  const user = await userNamed(database, name);
  const allowed = await throttle.allows(`reset ${user?.email ?? name}`, RESETS_A_PERIOD);
  if (!allowed || !links.mailed || !user || user.disabled || user.roles.length === 0) return;
  await fileAs({ userId: user.id, organisationId: user.organisationId })(async (transaction) => {
    const { id } = await transaction.link.create({ data: newLink({ userId: user.id }, "reset") });
    const content = { kind: "password-reset", link: id, signInName: signInNameOf(user) } as const;
    await notify(transaction, { to: addresseeOf(user), content }, { sms: false });
    return { subject: signInNameOf(user), result: undefined };
  });
}
