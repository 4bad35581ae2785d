// How everything else talks to the engine. All that crosses this line is plain JSON.
import type { Command } from "@/server/core/commands";
import type { ExchangeEvent } from "@/server/core/events";
import type { Refusal } from "@/server/core/refusal";
import type { ViewAnswer, ViewInput, ViewName } from "@/server/core/views/views";

export interface Actor {
  userId: string;
  organisationId: string;
}

export const EXCHANGE_ORGANISATION = "exchange";

/** Who acts when no person does. */
export const SYSTEM_ACTOR: Actor = { userId: "system", organisationId: EXCHANGE_ORGANISATION };

export interface Submission {
  command: Command;
  actor: Actor;
  /** Unique to the actor's organisation and the trading day. For an order it is the member's own order id. */
  key: string;
  /** The approval that this command carries out. */
  approvalId?: string;
}

export interface Accepted {
  ok: true;
  seq: number;
  /** Everything that the command caused, other members' affairs included. */
  events: ExchangeEvent[];
}

export type Reply = Accepted | { ok: false; refusal: Refusal };

export interface Committed {
  seq: number;
  events: ExchangeEvent[];
}

export interface EngineListener {
  committed(entries: readonly Committed[]): void;
  /** The engine has loaded again, and entries may have been committed without being announced. */
  reloaded(): void;
}

/** The command may or may not have been carried out. Sending it again under the same key is safe. */
export class EngineUnavailable extends Error {}

/** The command was not taken up, and the sender is told when to try again. */
export class EngineBusy extends EngineUnavailable {
  constructor(
    readonly reason: "queue-full" | "rate-limit",
    readonly retryAfterMs: number,
  ) {
    super(reason === "queue-full" ? "The engine's queue is full." : "The member has reached its rate limit.");
  }
}

/** No answer leaves before the state behind it is committed. */
export interface EngineClient {
  submit(submission: Submission): Promise<Reply>;
  read<Name extends ViewName>(name: Name, input: ViewInput<Name>): Promise<ViewAnswer<Name>>;
  /** Returns the way to stop listening. */
  listen(listener: EngineListener): () => void;
}
