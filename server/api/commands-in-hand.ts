// Counts and times what a web server has sent to the engine, so that it can answer all of it before it stops.
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { Histogram } from "prom-client";
import type { ViewAnswer, ViewInput, ViewName } from "@/server/core/views/views";
import {
  EngineBusy,
  EngineUnavailable,
  type EngineClient,
  type EngineListener,
  type Reply,
  type Submission,
} from "@/server/engine/client";
import { METRICS, SECONDS } from "@/server/platform/metrics";

const LOOK_EVERY_MS = 20;

const answerSeconds = new Histogram({
  name: "haat_command_seconds",
  help: "From sending a command to the engine to its answer.",
  labelNames: ["outcome"],
  buckets: SECONDS,
  registers: [METRICS],
});

export class CommandsInHand implements EngineClient {
  private count = 0;
  private draining = false;

  constructor(private readonly engine: EngineClient) {}

  async submit(submission: Submission): Promise<Reply> {
    if (this.draining) throw new EngineUnavailable("This web server is stopping.");
    const sentAt = performance.now();
    let outcome = "unknown";
    this.count++;
    try {
      const reply = await this.engine.submit(submission);
      outcome = reply.ok ? "accepted" : "refused";
      return reply;
    } catch (error) {
      if (error instanceof EngineBusy) outcome = error.reason;
      throw error;
    } finally {
      this.count--;
      answerSeconds.observe({ outcome }, (performance.now() - sentAt) / 1000);
    }
  }

  read<Name extends ViewName>(name: Name, input: ViewInput<Name>): Promise<ViewAnswer<Name>> {
    return this.engine.read(name, input);
  }

  listen(listener: EngineListener): () => void {
    return this.engine.listen(listener);
  }

  /** Takes no more, and waits for the answers to those in hand to be on their way. */
  async drain(patience: AbortSignal): Promise<void> {
    this.draining = true;
    while (this.count > 0 && !patience.aborted) await sleep(LOOK_EVERY_MS);
    await nextTurn();
  }
}
