import { MINUTE_MS } from "@/server/core/formats/time";
import type { Prisma, Queries } from "@/server/platform/database";
import { exchangeToday, PERSON, viewerOf, type Viewer } from "../access/viewer";
import { KEY_SCOPES } from "./api-key.schema";
import { hashOfSecret } from "./api-keys";

/** Those of the keys that are still good, as viewers by key id. Their last use is noted, to the minute. */
async function goodKeys(database: Queries, which: Prisma.ApiKeyWhereInput): Promise<Map<string, Viewer>> {
  const now = new Date();
  const good = { revokedAt: null, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }], user: { disabled: false } };
  const keys = await database.apiKey.findMany({ where: { ...which, ...good }, include: { user: { include: PERSON } } });
  if (keys.length === 0) return new Map();
  const unnoted = keys.filter(({ lastUsedAt }) => !lastUsedAt || +now - +lastUsedAt >= MINUTE_MS).map(({ id }) => id);
  if (unnoted.length > 0)
    await database.apiKey.updateMany({ where: { id: { in: unnoted } }, data: { lastUsedAt: now } });
  const today = await exchangeToday(database);
  return new Map(
    keys.map(({ id, user, scopes }) => [
      id,
      { ...viewerOf(id, user, today), scopes: KEY_SCOPES.filter((scope) => scopes.includes(scope)) },
    ]),
  );
}

export function viewersOfKeys(database: Queries, ids: string[]): Promise<Map<string, Viewer>> {
  return goodKeys(database, { id: { in: ids } });
}

export async function viewerOfSecret(database: Queries, secret: string): Promise<Viewer | null> {
  const [viewer] = (await goodKeys(database, { secretHash: hashOfSecret(secret) })).values();
  return viewer ?? null;
}
