// Which of the securities market's records are somebody's own business, and whose.
import type { ExchangeEvent } from "@/server/core/events";
import type { SecuritiesKind, SecuritiesRecords } from "@/server/core/securities/records.schema";
import type { Reads } from "@/server/platform/database";

interface Named {
  members?: string[];
  accounts?: string[];
}

const ofMember = ({ member }: { member: string }): Named => ({ members: [member] });
const ofLoan = ({ lender, borrower }: { lender: string; borrower: string }): Named => ({
  accounts: [lender, borrower],
});
const ofPair = ({ account, other }: { account: string; other: string }): Named => ({ accounts: [account, other] });

/** Null for a kind that the whole market sees. */
const NAMED: { [Kind in SecuritiesKind]: ((record: SecuritiesRecords[Kind]) => Named) | null } = {
  market: null,
  listing: null,
  call: null,
  day: null,
  investor: ({ id }) => ({ accounts: [id] }),
  trader: ({ id }) => ({ members: [id] }),
  cancellation: ({ buyer, seller }) => ({ accounts: [buyer, seller] }),
  loan: ofLoan,
  repo: ofLoan,
  instrument: ofMember,
  refund: ofMember,
  demand: ofMember,
  "otc-entry": ofPair,
  agreement: ofPair,
};

type RecordEvent = Extract<ExchangeEvent, { type: "securities-record" }>;
type Party = { member: string; account?: string };

export function isPrivateRecord(event: ExchangeEvent): event is RecordEvent {
  return event.type === "securities-record" && NAMED[event.kind] !== null;
}

function namedIn<Kind extends SecuritiesKind>(kind: Kind, record: SecuritiesRecords[Kind]): Named {
  return NAMED[kind]?.(record) ?? {};
}

async function findParties(database: Reads, { kind, record }: RecordEvent): Promise<Party[]> {
  const { members = [], accounts: ids = [] } = namedIn(kind, record);
  const accounts = await database.account.findMany({
    where: { id: { in: ids } },
    select: { id: true, memberId: true },
  });
  return [
    ...members.map((member) => ({ member })),
    ...accounts.map(({ id, memberId }) => ({ member: memberId, account: id })),
  ];
}

const known = new WeakMap<RecordEvent, Promise<Party[]>>();

/** However many screens ask, the database is asked once for each record. */
export async function partiesToRecords(database: Reads, events: readonly ExchangeEvent[]): Promise<Party[]> {
  const parties = events.filter(isPrivateRecord).map((event) => {
    const finding = known.get(event) ?? findParties(database, event);
    known.set(event, finding);
    return finding;
  });
  return (await Promise.all(parties)).flat();
}
