// Members' rate limits. They sit in the engine's process, so that every web server and gateway draws on one count.
import { isDealing, isOrderCommand } from "@/server/core/commands";
import type { ViewAnswer, ViewInput, ViewName } from "@/server/core/views/views";
import type { Reads } from "@/server/platform/database";
import { Allowances } from "@/server/platform/rates/allowances";
import { readRateLimits } from "@/server/platform/rates/rate-limits";
import {
  EngineBusy,
  EXCHANGE_ORGANISATION,
  type EngineClient,
  type EngineListener,
  type Reply,
  type Submission,
} from "./client";

/** Less than the engine's queue holds, which leaves room in it for cancellations and for the exchange itself. */
const MOST_WAITING_ORDERS = 40_000;
const FULL_RETRY_MS = 1000;

export class RateLimited implements EngineClient {
  private waitingOrders = 0;

  constructor(
    private readonly engine: EngineClient,
    private readonly allowances: Allowances,
    private readonly mostWaitingOrders = MOST_WAITING_ORDERS,
  ) {}

  submit(submission: Submission): Promise<Reply> {
    const { command, actor } = submission;
    if (!isOrderCommand(command) || actor.organisationId === EXCHANGE_ORGANISATION) {
      return this.engine.submit(submission);
    }
    const dealing = isDealing(command);
    if (dealing && this.waitingOrders >= this.mostWaitingOrders) {
      return Promise.reject(new EngineBusy("queue-full", FULL_RETRY_MS));
    }
    const cost = command.type === "order.quote" ? command.massQuote.quotes.length : 1;
    const waitMs = this.allowances.take(command.member, dealing ? "orders" : "cancels", cost);
    if (waitMs > 0) return Promise.reject(new EngineBusy("rate-limit", waitMs));
    const reply = this.engine.submit(submission);
    if (dealing) {
      this.waitingOrders++;
      reply.then(this.answered, this.answered);
    }
    return reply;
  }

  read<Name extends ViewName>(name: Name, input: ViewInput<Name>): Promise<ViewAnswer<Name>> {
    return this.engine.read(name, input);
  }

  listen(listener: EngineListener): () => void {
    return this.engine.listen(listener);
  }

  private readonly answered = (): void => void this.waitingOrders--;
}

/** The engine as members reach it, under the limits that the exchange has set, and the way to stop following those. */
export async function withRateLimits(engine: EngineClient, database: Reads) {
  const allowances = new Allowances();
  allowances.limits = await readRateLimits(database);
  return { limited: new RateLimited(engine, allowances), stop: allowances.follow(database) };
}
