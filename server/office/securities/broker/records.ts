// Reads the securities market's records for one of their parties.
import {
  SECURITIES_SCHEMAS,
  type SecuritiesKind,
  type SecuritiesRecords,
} from "@/server/core/securities/records.schema";
import type { Prisma, Reads } from "@/server/platform/database";
import type { Scope } from "../../access/viewer";
import type { ListInput, Page } from "../../list.schema";
import { direction, paging, searching } from "../../lists";
import { found } from "../../refused";

function partyTo({ memberId, accountId }: Scope): Prisma.SecuritiesRecordWhereInput {
  return {
    OR: [
      { memberId, accountId },
      { otherMemberId: memberId, otherAccountId: accountId },
    ],
  };
}

export interface Filed<Kind extends SecuritiesKind> {
  record: SecuritiesRecords[Kind];
  /** The brokers of its first party and of the other. */
  memberId: string | null;
  otherMemberId: string | null;
}

/** What is live comes first. Only the viewer's own accounts are searched, so a search tells nothing of the other side. */
export async function ownRecords<Kind extends SecuritiesKind>(
  database: Reads,
  scope: Scope,
  kind: Kind,
  input: ListInput,
): Promise<Page<Filed<Kind>>> {
  const { memberId } = scope;
  const matching = [
    searching(input, "id", "symbol"),
    { memberId, ...searching(input, "accountId") },
    { otherMemberId: memberId, ...searching(input, "otherAccountId") },
    { record: { path: ["reference"], string_contains: input.search, mode: "insensitive" } } as const,
  ];
  const where = { kind, AND: [partyTo(scope), input.search === "" ? {} : { OR: matching }] };
  const order = direction(input, "desc");
  const [rows, total] = await Promise.all([
    database.securitiesRecord.findMany({
      where,
      orderBy: [{ live: "desc" }, { number: order }, { id: order }],
      ...paging(input),
    }),
    database.securitiesRecord.count({ where }),
  ]);
  return { rows: rows.map((row) => filed(kind, row)), total };
}

function filed<Kind extends SecuritiesKind>(
  kind: Kind,
  { record, memberId, otherMemberId }: Omit<Filed<Kind>, "record"> & { record: unknown },
): Filed<Kind> {
  return { record: SECURITIES_SCHEMAS[kind].parse(record), memberId, otherMemberId };
}

export async function ownRecord<Kind extends SecuritiesKind>(database: Reads, scope: Scope, kind: Kind, id: number) {
  const where = { kind, id: String(id), ...partyTo(scope) };
  return filed(kind, found(await database.securitiesRecord.findFirst({ where })));
}

/** One side of a record. Another broker's client is never named. */
export interface Party {
  account: string;
  own: boolean;
  name: string | null;
  broker: string;
}

export async function partiesAmong(database: Reads, scope: Scope, ids: string[]): Promise<(id: string) => Party> {
  const [accounts, members] = await Promise.all([
    database.account.findMany({ where: { id: { in: ids } }, select: { id: true, name: true, memberId: true } }),
    database.member.findMany({ select: { id: true, name: true } }),
  ]);
  const byId = new Map(accounts.map((account) => [account.id, account]));
  const brokers = new Map(members.map(({ id, name }) => [id, name]));
  return (id) => {
    const { name, memberId } = found(byId.get(id));
    const own = memberId === scope.memberId && (scope.accountId ?? id) === id;
    return { account: id, own, name: own ? name : null, broker: found(brokers.get(memberId)) };
  };
}
