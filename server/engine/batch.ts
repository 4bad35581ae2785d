import { assert } from "@/server/core/assert";
import { isOrderCommand, type Command } from "@/server/core/commands";
import { execute, type Outcome } from "@/server/core/execute";
import { nextDueAt } from "@/server/core/matching/timetable";
import { view, type ViewAnswer, type ViewInput, type ViewName } from "@/server/core/views/views";
import { SYSTEM_ACTOR, type Reply, type Submission } from "./client";
import { chain, type JournalEntry } from "./journal";
import type { Batch, LiveState } from "./store";

type Sender = Pick<Submission, "actor" | "approvalId"> & { key: string | null };

/** Applies commands to live state, all at one time, and gathers what must be committed before anyone is answered. */
export class OpenBatch {
  private readonly entries: JournalEntry[] = [];
  /** Set by a command after which the same rows could be written twice in different senses. */
  mustClose = false;

  constructor(
    private readonly state: LiveState,
    private readonly at: number,
  ) {
    this.catchUp();
  }

  /** Gives the earlier entry's number instead if the key has been used today. */
  submit(submission: Submission): Reply | { repeatOf: number } {
    const { command, actor, key } = submission;
    const { keys, exchange } = this.state;
    const repeatOf = keys.seqOf(actor.organisationId, key);
    if (repeatOf !== undefined) return { repeatOf };
    const outcome = this.run(command, submission, this.at);
    if (!outcome.ok) return outcome;
    const { seq } = this.state.head;
    keys.add(actor.organisationId, key, seq);
    if (command.type === "day.close") keys.clear();
    this.mustClose =
      command.type === "day.close" || command.type === "contract.amend" || command.type === "securities.delist";
    // An order never makes anything due at once; changed hours or a lifted halt can.
    if (!isOrderCommand(command) && !this.mustClose) this.catchUp();
    assert(exchange.elected.length === 0, "elected orders run within their command");
    return { ok: true, seq, events: outcome.events };
  }

  read<Name extends ViewName>(name: Name, input: ViewInput<Name>): ViewAnswer<Name> {
    return view(this.state.exchange, name, input, this.at);
  }

  close(): Batch {
    return { state: this.state, entries: this.entries, changes: this.state.exchange.takeChanges() };
  }

  private catchUp(): void {
    const { exchange } = this.state;
    const to = Math.max(this.at, exchange.now);
    if (nextDueAt(exchange) <= to)
      this.run({ type: "clock.tick", to }, { actor: SYSTEM_ACTOR, key: null }, exchange.now);
  }

  private run(command: Command, { actor, key, approvalId }: Sender, at: number): Outcome {
    const { exchange } = this.state;
    const { date } = exchange;
    const arrivedAt = Math.max(at, exchange.now);
    const outcome = execute(exchange, command, at, { userId: actor.userId, key: key ?? "" });
    if (!outcome.ok) return outcome;
    const { events } = outcome;
    const entry = chain(this.state.head, {
      date,
      at: command.type === "clock.tick" ? command.to : arrivedAt,
      actor,
      key,
      approvalId: approvalId ?? null,
      command,
      events,
    });
    this.state.head = { seq: entry.seq, hash: entry.hash };
    this.entries.push(entry);
    return outcome;
  }
}
