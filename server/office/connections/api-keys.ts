// A key acts as one of its broker's users, so that person's roles, certificate, dealing limits and place under Forms 5
// and 6 bind the program too.
import { hash, randomBytes } from "node:crypto";
import type { z } from "zod";
import { DAY_MS } from "@/server/core/formats/time";
import type { Reads, Rows } from "@/server/platform/database";
import { ratesOf, readRateLimits } from "@/server/platform/rates/rate-limits";
import type { File } from "../access/audit";
import { can } from "../access/permissions";
import { userNames } from "../access/users";
import { exchangeToday, PERSON, scopeOf, viewerOf, type Viewer } from "../access/viewer";
import { listSchema } from "../list.schema";
import { direction, paging, searching } from "../lists";
import { found, Refused } from "../refused";
import { KEY_SCOPES, type NewKey } from "./api-key.schema";

interface Keeping {
  viewer: Viewer;
  file: File;
}

/** A secret is 256 random bits, so a fast hash guards it as well as a slow one. */
export const hashOfSecret = (secret: string) => hash("sha256", secret);

const newSecret = () => `haat_${randomBytes(32).toString("base64url")}`;

/** A broker's staff who can act now, each with the scopes that their roles allow. */
async function possibleUsers(database: Reads, organisationId: string) {
  const users = await database.user.findMany({
    where: { organisationId, accountId: null, disabled: false },
    include: PERSON,
    orderBy: [{ name: "asc" }, { id: "asc" }],
  });
  const today = await exchangeToday(database);
  return users.flatMap((user) => {
    const viewer = viewerOf("", user, today);
    const scopes = KEY_SCOPES.filter((scope) => can(viewer, scope));
    return scopes.length > 0 ? [{ id: user.id, name: user.name, scopes }] : [];
  });
}

export async function keyTerms(database: Reads, viewer: Viewer) {
  const [users, limits] = await Promise.all([possibleUsers(database, viewer.organisationId), readRateLimits(database)]);
  return { users, rates: ratesOf(limits, scopeOf(viewer).memberId) };
}

type KeyState = "active" | "idle" | "expired" | "revoked";

function stateOf({ revokedAt, expiresAt, scopes }: Rows.ApiKey, usersScopes: string[] = []): KeyState {
  if (revokedAt) return "revoked";
  if (expiresAt && expiresAt.getTime() <= Date.now()) return "expired";
  return scopes.some((scope) => usersScopes.includes(scope)) ? "active" : "idle";
}

export const keyListSchema = listSchema(["issuedAt", "name"]);

export async function listKeys(database: Reads, { organisationId }: Viewer, input: z.infer<typeof keyListSchema>) {
  const where = { user: { organisationId }, ...searching(input, "name", "ending") };
  const order = input.sort === "name" ? { name: direction(input, "asc") } : { issuedAt: direction(input, "desc") };
  const [keys, total, users] = await Promise.all([
    database.apiKey.findMany({ where, orderBy: [order, { id: "asc" }], ...paging(input) }),
    database.apiKey.count({ where }),
    possibleUsers(database, organisationId),
  ]);
  const nameOf = await userNames(
    database,
    keys.flatMap(({ userId, issuedBy }) => [userId, issuedBy]),
  );
  const rows = keys.map((key) => ({
    id: key.id,
    name: key.name,
    ending: key.ending,
    user: nameOf(key.userId),
    scopes: KEY_SCOPES.filter((scope) => key.scopes.includes(scope)),
    state: stateOf(key, users.find(({ id }) => id === key.userId)?.scopes),
    issuedBy: nameOf(key.issuedBy),
    issuedAt: key.issuedAt.getTime(),
    expiresAt: key.expiresAt?.getTime() ?? null,
    lastUsedAt: key.lastUsedAt?.getTime() ?? null,
  }));
  return { rows, total };
}

/** Gives the secret, this once. */
export function issueKey(
  { viewer, file }: Keeping,
  { name, userId, validDays, ...wanted }: NewKey,
  secret = newSecret(),
) {
  return file(async (transaction) => {
    const user = found((await possibleUsers(transaction, viewer.organisationId)).find(({ id }) => id === userId));
    const scopes = user.scopes.filter((scope) => wanted.scopes.includes(scope));
    if (scopes.length < new Set(wanted.scopes).size) throw new Refused({ code: "scope-beyond-user", name: user.name });
    const expiresAt = validDays === null ? null : new Date(Date.now() + validDays * DAY_MS);
    const kept = { secretHash: hashOfSecret(secret), ending: secret.slice(-4) };
    const { id } = await transaction.apiKey.create({
      data: { name, userId, scopes, expiresAt, issuedBy: viewer.userId, ...kept },
    });
    const detail = { actsAs: user.name, scopes, validDays, ending: kept.ending };
    return { subject: name, detail, result: { id, secret } };
  });
}

export function revokeKey({ viewer: { organisationId }, file }: Keeping, id: string, reason: string): Promise<void> {
  return file(async (transaction) => {
    const { name, ending } = found(await transaction.apiKey.findFirst({ where: { id, user: { organisationId } } }));
    const { count } = await transaction.apiKey.updateMany({
      where: { id, revokedAt: null },
      data: { revokedAt: new Date() },
    });
    return { subject: name, detail: { ending, reason }, repeat: count === 0, result: undefined };
  });
}
