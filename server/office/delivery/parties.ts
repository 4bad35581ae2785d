// Names accounts for a viewer. The market is anonymous, so a broker or client is never told the other side's.
import type { Reads } from "@/server/platform/database";
import type { Sight } from "./sight";

export interface Party {
  id: string;
  name: string;
  memberName: string;
}

export async function partiesIn(
  database: Reads,
  sight: Sight,
  ids: (string | null)[],
): Promise<(id: string | null) => Party | null> {
  const own = sight.of === "holder" ? { memberId: sight.memberId, AND: { id: sight.accountId } } : {};
  const accounts = await database.account.findMany({
    where: { id: { in: [...new Set(ids.filter((id) => id !== null))] }, ...own },
    select: { id: true, name: true, member: { select: { name: true } } },
  });
  const parties = new Map(accounts.map(({ id, name, member }) => [id, { id, name, memberName: member.name }]));
  return (id) => parties.get(id ?? "") ?? null;
}

/** The codes of the accounts whose name or code has the search text, for a list that is searched by them. */
export async function accountsMatching(database: Reads, sight: Sight, search: string): Promise<string[]> {
  const contains = { contains: search.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" } as const;
  const own = sight.of === "holder" ? { memberId: sight.memberId, id: sight.accountId } : {};
  const where = { ...own, OR: [{ name: contains }, { id: contains }] };
  return (await database.account.findMany({ where, select: { id: true }, take: 1000 })).map(({ id }) => id);
}
