// One session's reading of the journal. The engine's announcements only say which entries are worth fetching.
import type { Command } from "@/server/core/commands";
import type { ExchangeEvent } from "@/server/core/events";
import type { Committed, EngineListener } from "@/server/engine/client";
import { Prisma, type Reads } from "@/server/platform/database";

const PAGE_ENTRIES = 1000;
const SEARCHED_ENTRIES = 5000;
const MOST_WANTED = 20_000;

export interface Entry {
  seq: number;
  date: string;
  at: number;
  organisationId: string;
  key: string | null;
  commandType: Command["type"];
  events: ExchangeEvent[];
}

function concerns(member: string, event: ExchangeEvent): boolean {
  if (event.type === "trade") return event.buy.member === member || event.sell.member === member;
  if (event.type === "trade-annulled") return event.sides.some((side) => side.member === member);
  return "orderId" in event && "member" in event && event.member === member;
}

export class JournalReader implements EngineListener {
  /** Entries up to here were not announced, and must be searched. Null until the journal's head has been read. */
  private searchUpTo: number | null = null;
  private heardUpTo = 0;
  private wanted: number[] = [];

  constructor(
    private readonly database: Reads,
    private readonly member: string,
    /** Every entry up to this one has been handed over. */
    public position: number,
    private readonly wake: () => void,
  ) {}

  get hasNews(): boolean {
    return this.searching || this.wanted.length > 0;
  }

  /** Whether there is more than one page to read. */
  get behind(): boolean {
    return this.searching || this.wanted.length > PAGE_ENTRIES;
  }

  private get searching(): boolean {
    return this.searchUpTo === null || this.position < this.searchUpTo;
  }

  committed(entries: readonly Committed[]): void {
    for (const { seq, events } of entries) {
      if (seq <= this.heardUpTo) continue;
      if (seq > this.heardUpTo + 1 || this.wanted.length >= MOST_WANTED) this.reloaded();
      this.heardUpTo = seq;
      if (events.some((event) => concerns(this.member, event))) this.wanted.push(seq);
    }
    if (this.hasNews) this.wake();
  }

  reloaded(): void {
    this.searchUpTo = null;
    this.wanted = [];
    this.wake();
  }

  /** For an entry that is known to be committed, whether or not it has been announced. */
  expect(seq: number): void {
    if (seq > this.heardUpTo) this.reloaded();
  }

  /** The next entries that may concern the member. */
  async read(): Promise<Entry[]> {
    if (this.searchUpTo === null) await this.findHead();
    if (this.searchUpTo === null) return [];
    const from = this.position;
    if (from < this.searchUpTo) {
      this.position = Math.min(this.searchUpTo, from + SEARCHED_ENTRIES);
      const mention = `"member":${JSON.stringify(this.member)}`;
      return this.fetch(Prisma.sql`seq > ${from} AND seq <= ${this.position} AND strpos(events::text, ${mention}) > 0`);
    }
    const seqs = this.wanted.splice(0, PAGE_ENTRIES).filter((seq) => seq > from);
    this.position = Math.max(from, (this.wanted[0] ?? this.heardUpTo + 1) - 1);
    return seqs.length === 0 ? [] : this.fetch(Prisma.sql`seq = ANY (${seqs}::bigint[])`);
  }

  private async findHead(): Promise<void> {
    // A gap that shows while the head is being read makes this null again.
    this.searchUpTo = this.position;
    const { lastSeq } = await this.database.exchange.findUniqueOrThrow({ where: { id: 1 }, select: { lastSeq: true } });
    if (this.searchUpTo !== null) this.searchUpTo = Number(lastSeq);
    this.heardUpTo = Math.max(this.heardUpTo, Number(lastSeq));
  }

  private fetch(where: Prisma.Sql): Promise<Entry[]> {
    return this.database.$queryRaw<Entry[]>`
      SELECT seq::float8, date::text, (extract(epoch FROM at) * 1000)::float8 AS at, "organisationId", key,
        command->>'type' AS "commandType", events
      FROM "JournalEntry" WHERE ${where} ORDER BY "JournalEntry".seq`;
  }
}
