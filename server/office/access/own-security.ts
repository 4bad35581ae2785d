// What each user does for themselves: their password, their authenticator and their devices.
import { hashPassword, verifyPassword } from "better-auth/crypto";
import Bowser from "bowser";
import type { Reads } from "@/server/platform/database";
import { exchangeIdentity } from "../market/exchange";
import { found, Refused } from "../refused";
import type { File } from "./audit";
import { unexpired, type Links } from "./links";
import { signInNameOf, storePassword } from "./passwords";
import { newAuthenticator, newRecoveryCodes, spendCode } from "./second-factor";
import { THROTTLE_MINUTES, type Throttle } from "./throttle";
import type { Viewer } from "./viewer";

const TRIES_A_PERIOD = 10;

interface Own {
  viewer: Viewer;
  database: Reads;
  links: Links;
  throttle: Throttle;
  file: File;
}

function deviceOf(userAgent: string | null) {
  const { browser, os } = Bowser.parse(userAgent || "unknown");
  return { browser: browser.name || null, system: os.name ?? null };
}

async function isCompulsory(database: Reads, viewer: Viewer): Promise<boolean> {
  return viewer.accountId === null && (await exchangeIdentity(database)).mode === "live";
}

export async function ownSecurity(database: Reads, viewer: Viewer) {
  const { userId, sessionId } = viewer;
  const [factor, sessions, compulsory] = await Promise.all([
    database.secondFactor.findFirst({ where: { userId, confirmed: true } }),
    database.userSession.findMany({ where: { userId, ...unexpired() }, orderBy: { createdAt: "desc" } }),
    isCompulsory(database, viewer),
  ]);
  return {
    signInName: signInNameOf(viewer),
    secondFactor: { on: factor !== null, compulsory, recoveryCodesLeft: factor?.recoveryCodes.length ?? 0 },
    devices: sessions.map(({ id, userAgent, ipAddress, createdAt }) => ({
      id,
      ...deviceOf(userAgent),
      address: ipAddress,
      signedInAt: createdAt.getTime(),
      current: id === sessionId,
    })),
  };
}

/** So that someone at an unattended screen cannot take the sign-in over. */
async function checkPassword({ viewer: { userId }, database, throttle }: Own, password: string): Promise<void> {
  const what = `confirm ${userId}`;
  if (!(await throttle.allows(what, TRIES_A_PERIOD)))
    throw new Refused({ code: "throttled", minutes: THROTTLE_MINUTES });
  const stored = (await database.credential.findFirst({ where: { userId } }))?.password;
  if (!stored || !(await verifyPassword({ hash: stored, password }))) throw new Refused({ code: "wrong-password" });
  await throttle.forget(what);
}

const otherSessionsOf = ({ userId, sessionId }: Viewer) => ({ userId, id: { not: sessionId } });

export async function changePassword(own: Own, current: string, password: string): Promise<void> {
  const { viewer, file } = own;
  await checkPassword(own, current);
  const passwordHash = await hashPassword(password);
  await file(async (transaction) => {
    await storePassword(transaction, viewer.userId, passwordHash);
    await transaction.userSession.deleteMany({ where: otherSessionsOf(viewer) });
    return { subject: signInNameOf(viewer), result: undefined };
  });
}

export async function beginSecondFactor(own: Own, password: string) {
  const { viewer, database, links, file } = own;
  await checkPassword(own, password);
  const { name } = await exchangeIdentity(database);
  const { encrypted, ...shown } = await newAuthenticator(links.secret, name, signInNameOf(viewer));
  return file(async (transaction) => {
    const { userId } = viewer;
    await transaction.secondFactor.deleteMany({ where: { userId, confirmed: false } });
    const data = { userId, secret: encrypted };
    const { count } = await transaction.secondFactor.createMany({ data, skipDuplicates: true });
    if (count === 0) throw new Refused({ code: "nothing-changed" });
    return { subject: signInNameOf(viewer), result: shown };
  });
}

/** Sessions that began with a password alone end, apart from this one. Gives the recovery codes, this once. */
export function confirmSecondFactor({ viewer, links, file }: Own, code: string): Promise<string[]> {
  return file(async (transaction) => {
    const { userId } = viewer;
    const factor = found(await transaction.secondFactor.findFirst({ where: { userId, confirmed: false } }));
    if (!(await spendCode(transaction, links.secret, factor, code))) throw new Refused({ code: "wrong-code" });
    const { codes, hashes } = newRecoveryCodes();
    await transaction.secondFactor.update({ where: { userId }, data: { confirmed: true, recoveryCodes: hashes } });
    await transaction.userSession.deleteMany({ where: otherSessionsOf(viewer) });
    return { subject: signInNameOf(viewer), result: codes };
  });
}

export async function renewRecoveryCodes(own: Own, password: string): Promise<string[]> {
  const { viewer, file } = own;
  await checkPassword(own, password);
  return file(async (transaction) => {
    const { codes, hashes } = newRecoveryCodes();
    const where = { userId: viewer.userId, confirmed: true };
    const { count } = await transaction.secondFactor.updateMany({ where, data: { recoveryCodes: hashes } });
    if (count === 0) throw new Refused({ code: "not-found" });
    return { subject: signInNameOf(viewer), result: codes };
  });
}

/** Where one is compulsory, the user has no roles until they have set up another. */
export async function removeSecondFactor(own: Own, password: string): Promise<void> {
  const { viewer, file } = own;
  await checkPassword(own, password);
  await file(async (transaction) => {
    await transaction.secondFactor.deleteMany({ where: { userId: viewer.userId } });
    return { subject: signInNameOf(viewer), result: undefined };
  });
}

export function signOutDevice({ viewer, file }: Own, id: string): Promise<void> {
  return file(async (transaction) => {
    const session = found(await transaction.userSession.findFirst({ where: { id, userId: viewer.userId } }));
    await transaction.userSession.deleteMany({ where: { id } });
    return { subject: signInNameOf(viewer), detail: { address: session.ipAddress }, result: undefined };
  });
}
