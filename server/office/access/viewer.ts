import type { Actor } from "@/server/engine/client";
import type { Reads } from "@/server/platform/database";
import { found } from "../refused";
import { ROLE_HOMES, ROLES, type Role } from "./permissions";

/** A signed-in person. */
export interface Viewer extends Actor {
  name: string;
  email: string;
  organisationName: string;
  roles: Role[];
  memberId: string | null;
  /** Set for a client, who sees this account only. */
  accountId: string | null;
}

/** Whose records a viewer may read. It goes into each query's `where`, so a stranger's id finds nothing. */
export interface Scope {
  memberId: string;
  accountId?: string;
}

export function scopeOf({ memberId, accountId }: Viewer): Scope {
  return { memberId: found(memberId), accountId: accountId ?? undefined };
}

/** Narrows a scope to one account, which a client can only do to their own. */
export function narrowed(scope: Scope, accountId: string | undefined): Scope {
  if (accountId === undefined) return scope;
  return found((scope.accountId ?? accountId) === accountId ? { memberId: scope.memberId, accountId } : null);
}

/** The people behind those of the sign-in sessions that are still good, by session id. */
export async function viewersOf(database: Reads, sessionIds: string[]): Promise<Map<string, Viewer>> {
  const sessions = await database.userSession.findMany({
    where: { id: { in: sessionIds }, expiresAt: { gt: new Date() }, user: { disabled: false } },
    include: { user: { include: { organisation: true } } },
  });
  const viewers = new Map<string, Viewer>();
  for (const { id, user } of sessions) {
    const { organisation, accountId } = user;
    // A client's sign-in has no other role, and a client role is nothing without its account.
    const fits = (role: Role) => ROLE_HOMES[role] === organisation.kind && (role === "client") === (accountId !== null);
    viewers.set(id, {
      userId: user.id,
      name: user.name,
      email: user.email,
      organisationId: organisation.id,
      organisationName: organisation.name,
      roles: ROLES.filter((role) => user.roles.includes(role) && fits(role)),
      memberId: organisation.memberId,
      accountId,
    });
  }
  return viewers;
}
