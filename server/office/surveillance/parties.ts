import type { Reads } from "@/server/platform/database";

export interface Party {
  id: string;
  name: string;
  member: string;
  memberName: string;
}

/** Gives each of these accounts with its broker. */
export async function partiesAmong(database: Reads, ids: string[]): Promise<(id: string) => Party> {
  const accounts = await database.account.findMany({
    where: { id: { in: [...new Set(ids)] } },
    select: { id: true, name: true, member: { select: { id: true, name: true } } },
  });
  const parties = new Map(
    accounts.map(({ id, name, member }) => [id, { id, name, member: member.id, memberName: member.name }]),
  );
  return (id) => parties.get(id) ?? { id, name: id, member: "", memberName: "" };
}
