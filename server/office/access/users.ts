import { randomUUID } from "node:crypto";
import type { Queries, Reads } from "@/server/platform/database";
import type { Role } from "./permissions";

export interface NewUser {
  name: string;
  email: string;
  mobile?: string | null;
  organisationId: string;
  roles: Role[];
  accountId?: string;
  /** Without one, the user cannot sign in. */
  passwordHash?: string;
}

/** Stands in the audit log for an applicant who has only a link. */
export const APPLICANT_USER = "applicant";

export function memberOrganisationId(memberId: string): string {
  return `member:${memberId}`;
}

export async function createUser(database: Queries, { passwordHash, email, ...user }: NewUser): Promise<string> {
  const id = randomUUID();
  const credential = { id: randomUUID(), accountId: id, providerId: "credential", password: passwordHash };
  await database.user.create({
    data: { id, email: email.toLowerCase(), ...user, credentials: passwordHash ? { create: credential } : undefined },
  });
  return id;
}

/** Looks up the names behind user ids. An id with no user is the exchange's own system, and has no name. */
export async function userNames(
  database: Reads,
  ids: (string | null)[],
): Promise<(id: string | null) => string | null> {
  const users = await database.user.findMany({
    where: { id: { in: [...new Set(ids.filter((id) => id !== null))] } },
    select: { id: true, name: true },
  });
  const names = new Map(users.map((user) => [user.id, user.name]));
  return (id) => (id === null ? null : (names.get(id) ?? null));
}
