// Turns the journal's events into notices. Its place moves in the notices' own transaction, so each is made exactly once.
import type { ExchangeEvent } from "@/server/core/events";
import type { Database, Queries } from "@/server/platform/database";
import { noticesOf, TOLD_EVENTS, type Audience } from "./event-notices";
import { notify, type NewNotice } from "./notify";

const FOLLOWER = "notices";
const ENTRIES_A_TURN = 5000n;

/** Most entries are orders, and this spares parsing them. */
const TOLD_PATTERNS = TOLD_EVENTS.map((type) => `%"${type}"%`);

async function audienceIn(transaction: Queries): Promise<Audience> {
  const members = await transaction.member.findMany({ select: { id: true }, orderBy: { id: "asc" } });
  const own = await transaction.account.findMany({ where: { kind: "proprietary" }, select: { id: true } });
  return { members: members.map(({ id }) => id), ownAccounts: new Set(own.map(({ id }) => id)) };
}

/** Reads on from where it stopped, and answers whether there is more. */
export async function followJournal(database: Database): Promise<boolean> {
  const [exchange, cursor] = await Promise.all([
    database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { lastSeq: true } }),
    database.journalCursor.findUnique({ where: { follower: FOLLOWER } }),
  ]);
  if (!cursor) await database.journalCursor.createMany({ data: { follower: FOLLOWER, seq: 0 }, skipDuplicates: true });
  const from = cursor?.seq ?? 0n;
  if (from >= exchange.lastSeq) return false;
  const to = from + ENTRIES_A_TURN < exchange.lastSeq ? from + ENTRIES_A_TURN : exchange.lastSeq;
  return database.$transaction(async (transaction) => {
    const moved = await transaction.journalCursor.updateMany({
      where: { follower: FOLLOWER, seq: from },
      data: { seq: to },
    });
    // Another follower has taken this stretch.
    if (moved.count === 0) return true;
    const told = await transaction.$queryRaw<{ seq: bigint; at: Date; event: ExchangeEvent }[]>`
      SELECT seq, at, event FROM "JournalEntry", json_array_elements(events) WITH ORDINALITY AS each (event, place)
      WHERE seq > ${from} AND seq <= ${to} AND events::text LIKE ANY (${TOLD_PATTERNS})
        AND event->>'type' = ANY (${TOLD_EVENTS})
      ORDER BY seq, place`;
    if (told.length === 0) return to < exchange.lastSeq;
    const audience = await audienceIn(transaction);
    const notices = new Map<string, NewNotice>();
    for (const [place, { seq, at, event }] of told.entries()) {
      // One command can move many lots alike, and is told of once.
      const cause = event.type === "depot" && event.kind === "receipt" ? `entry ${seq}` : place;
      for (const notice of noticesOf(event.type, event, audience)) {
        notices.set(JSON.stringify([cause, notice]), { at: at.getTime(), ...notice });
      }
    }
    await notify(transaction, [...notices.values()]);
    return to < exchange.lastSeq;
  });
}
