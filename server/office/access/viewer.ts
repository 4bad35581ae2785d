import { asLanguage, type Language } from "@/components/messages/language";
import type { Actor } from "@/server/engine/client";
import type { Prisma, Reads } from "@/server/platform/database";
import { found } from "../refused";
import { ROLE_HOMES, ROLES, type Permission, type Role } from "./permissions";

/** A signed-in person, or a program that acts as one. */
export interface Viewer extends Actor {
  /** The sign-in's id, or the API key's. */
  sessionId: string;
  name: string;
  email: string;
  organisationName: string;
  roles: Role[];
  memberId: string | null;
  /** Set for a client, who sees this account only. */
  accountId: string | null;
  /** Staff of a live exchange have no roles until they have set up an authenticator. */
  needsSecondFactor: boolean;
  /** Reg. 100(20): a dealer with no valid certificate on the exchange's register can only cancel orders. */
  uncertified: boolean;
  /** The one on their record, if they have chosen. */
  language?: Language;
  /** Set for an API key, which has only these of its user's permissions. */
  scopes?: Permission[];
}

/** Whose records a viewer may read. It goes into each query's `where`, so a stranger's id finds nothing. */
export interface Scope {
  memberId: string;
  accountId?: string;
}

export function scopeOf({ memberId, accountId }: Viewer): Scope {
  return { memberId: found(memberId), accountId: accountId ?? undefined };
}

/** A provider's or an assayer's organisation has that one's code in the core after its kind: `warehouse:W1`. */
export function organisationIdOf(kind: "warehouse" | "assayer", code: string): string {
  return `${kind}:${code}`;
}

export function codeOf({ organisationId }: Pick<Viewer, "organisationId">, kind: "warehouse" | "assayer"): string {
  return found(organisationId.startsWith(`${kind}:`) ? organisationId.slice(kind.length + 1) : null);
}

/** Narrows a scope to one account, which a client can only do to their own. */
export function narrowed(scope: Scope, accountId: string | undefined): Scope {
  if (accountId === undefined) return scope;
  return found((scope.accountId ?? accountId) === accountId ? { memberId: scope.memberId, accountId } : null);
}

/** What to read with a user, to know what they may do. */
export const PERSON = { organisation: true, secondFactor: true, representative: true } as const;

export function exchangeToday(database: Reads): Promise<{ mode: string; date: Date }> {
  return database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { mode: true, date: true } });
}

export function viewerOf(
  sessionId: string,
  user: Prisma.UserGetPayload<{ include: typeof PERSON }>,
  exchange: { mode: string; date: Date },
): Viewer {
  const { organisation, accountId, secondFactor, representative } = user;
  // A client's sign-in has no other role, and a client role is nothing without its account.
  const fits = (role: Role) => ROLE_HOMES[role] === organisation.kind && (role === "client") === (accountId !== null);
  const needsSecondFactor = exchange.mode === "live" && accountId === null && !secondFactor?.confirmed;
  const roles = needsSecondFactor ? [] : ROLES.filter((role) => user.roles.includes(role) && fits(role));
  const certified = representative?.endedOn === null && representative.validUntil >= exchange.date;
  return {
    sessionId,
    userId: user.id,
    name: user.name,
    email: user.email,
    organisationId: organisation.id,
    organisationName: organisation.name,
    roles,
    memberId: organisation.memberId,
    accountId,
    needsSecondFactor,
    uncertified: roles.includes("dealer") && !certified,
    language: asLanguage(user.language),
  };
}

/** The people behind those of the sign-in sessions that are still good, by session id. */
export async function viewersOf(database: Reads, sessionIds: string[]): Promise<Map<string, Viewer>> {
  const [sessions, exchange] = await Promise.all([
    database.userSession.findMany({
      where: { id: { in: sessionIds }, expiresAt: { gt: new Date() }, user: { disabled: false } },
      include: { user: { include: PERSON } },
    }),
    exchangeToday(database),
  ]);
  return new Map(sessions.map(({ id, user }) => [id, viewerOf(id, user, exchange)]));
}
