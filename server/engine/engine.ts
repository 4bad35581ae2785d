// The one writer: takes what is waiting, applies it, commits it in one transaction, and only then answers.
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { Command } from "@/server/core/commands";
import type { ViewAnswer, ViewInput, ViewName } from "@/server/core/views/views";
import { log } from "@/server/platform/log";
import { OpenBatch } from "./batch";
import {
  EngineBusy,
  EngineUnavailable,
  type EngineClient,
  type EngineListener,
  type Reply,
  type Submission,
} from "./client";
import type { Clock } from "./clock";
import { Listeners } from "./listeners";
import { ENGINE_METRICS } from "./metrics";
import type { Batch, LiveState, Store } from "./store";

const WAKE_MS = 200;
/** A commit costs much the same for one order as for ten, so a busy engine begins them no closer than this. */
const BUSY_BEAT_MS = 6;
const RELOAD_PAUSE_MS = 500;
const FULL_QUEUE_RETRY_MS = 1000;
const LENGTHY_COMMANDS = new Set<Command["type"]>(["day.close", "membership.register-clients"]);

export interface EngineOptions {
  store: Store;
  clock: Clock;
  maxBatch?: number;
  maxQueue?: number;
}

interface Request {
  /** Does the work, and returns what to do once it is committed. */
  apply(batch: OpenBatch): () => void;
  fail(error: Error): void;
  /** It visits every account, for longer than the lease may last. */
  lengthy: boolean;
}

export class Engine implements EngineClient {
  private readonly store: Store;
  private readonly clock: Clock;
  private readonly maxBatch: number;
  private readonly maxQueue: number;
  private readonly listeners = new Listeners();
  private readonly stopping = new AbortController();
  /** Null while loading. */
  private state: LiveState | null = null;
  private queue: Request[] = [];
  private working: Promise<void> | null = null;
  private timer: NodeJS.Timeout | undefined;

  private constructor({ store, clock, maxBatch = 1000, maxQueue = 50_000 }: EngineOptions) {
    this.store = store;
    this.clock = clock;
    this.maxBatch = maxBatch;
    this.maxQueue = maxQueue;
  }

  static async start(options: EngineOptions): Promise<Engine> {
    const engine = new Engine(options);
    try {
      engine.state = await options.store.open(engine.stopping.signal);
    } catch (error) {
      await options.store.close();
      throw error;
    }
    ENGINE_METRICS.active.set(1);
    engine.timer = setInterval(() => engine.wake(), WAKE_MS);
    return engine;
  }

  get ready(): boolean {
    return this.state !== null && !this.stopping.signal.aborted;
  }

  /** Finishes what is waiting, then gives up the lease. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    await this.working;
    ENGINE_METRICS.active.set(0);
    await this.store.close();
  }

  submit(submission: Submission): Promise<Reply> {
    return new Promise((resolve, fail) => {
      const apply = (batch: OpenBatch) => {
        const result = batch.submit(submission);
        return () => resolve("repeatOf" in result ? this.answerRepeat(submission, result.repeatOf) : result);
      };
      this.enqueue({ apply, fail, lengthy: LENGTHY_COMMANDS.has(submission.command.type) });
    });
  }

  read<Name extends ViewName>(name: Name, input: ViewInput<Name>): Promise<ViewAnswer<Name>> {
    return new Promise((resolve, fail) => {
      const apply = (batch: OpenBatch) => {
        try {
          const answer = batch.read(name, input);
          return () => resolve(answer);
        } catch (error) {
          // A view changes nothing, so its failure is no reason to load again.
          return () => fail(new Error(`The view "${name}" failed.`, { cause: error }));
        }
      };
      this.enqueue({ apply, fail, lengthy: false });
    });
  }

  listen(listener: EngineListener): () => void {
    return this.listeners.add(listener);
  }

  private enqueue(request: Request): void {
    if (this.state === null || this.stopping.signal.aborted) {
      request.fail(new EngineUnavailable("The engine is not running."));
    } else if (this.queue.length >= this.maxQueue) {
      ENGINE_METRICS.shed.inc();
      request.fail(new EngineBusy("queue-full", FULL_QUEUE_RETRY_MS));
    } else {
      this.queue.push(request);
      this.wake();
    }
  }

  private wake(): void {
    this.working ??= this.work();
  }

  private async work(): Promise<void> {
    do {
      // Letting the event loop turn gathers everything that has arrived into one commit.
      await nextTurn();
      const [beganAt, waiting] = [performance.now(), this.queue.length];
      if (this.state) await this.runBatch(this.state);
      const restMs = beganAt + BUSY_BEAT_MS - performance.now();
      const gathering = waiting > 1 && this.queue.length > 0 && this.queue.length < this.maxBatch;
      if (gathering && restMs >= 1) await sleep(restMs);
    } while (this.queue.length > 0);
    this.working = null;
  }

  private async runBatch(state: LiveState): Promise<void> {
    const answers: (() => void)[] = [];
    try {
      ENGINE_METRICS.queued.set(this.queue.length);
      const waiting = this.queue.slice(0, this.maxBatch);
      if (waiting.some(({ lengthy }) => lengthy)) await this.store.keepAlive(state);
      const open = new OpenBatch(state, this.clock(state.exchange));
      for (const request of waiting) {
        answers.push(request.apply(open));
        if (open.mustClose) break;
      }
      const batch = open.close();
      if (batch.entries.length > 0) await this.commit(batch);
      else await this.store.keepAlive();
    } catch (error) {
      return this.reload(error);
    }
    this.queue.splice(0, answers.length);
    for (const answer of answers) answer();
  }

  private async commit(batch: Batch): Promise<void> {
    const committed = ENGINE_METRICS.commitSeconds.startTimer();
    await this.store.commit(batch);
    committed();
    ENGINE_METRICS.entries.inc(batch.entries.length);
    ENGINE_METRICS.seq.set(batch.state.head.seq);
    this.listeners.committed(batch.entries);
  }

  /** Memory may now be ahead of the tables, and the tables are the truth. */
  private async reload(cause: unknown): Promise<void> {
    log.error({ err: cause }, "The engine could not commit, and is loading again");
    ENGINE_METRICS.active.set(0);
    ENGINE_METRICS.failures.inc();
    this.state = null;
    const unanswered = this.queue;
    this.queue = [];
    for (const request of unanswered) request.fail(new EngineUnavailable("The engine could not commit.", { cause }));
    while (this.state === null && !this.stopping.signal.aborted) {
      try {
        this.state = await this.store.open(this.stopping.signal);
        ENGINE_METRICS.active.set(1);
        log.info("The engine has loaded again");
        this.listeners.reloaded();
      } catch (error) {
        if (this.stopping.signal.aborted) return;
        log.warn({ err: error }, "The engine could not load, and will try again");
        await sleep(RELOAD_PAUSE_MS);
      }
    }
  }

  /** A repeat gets its first answer. The same key with other content is refused. */
  private async answerRepeat({ command, key }: Submission, seq: number): Promise<Reply> {
    const first = await this.store.firstAnswer(seq).catch((cause: unknown) => {
      throw new EngineUnavailable("The engine could not read its first answer.", { cause });
    });
    const same = isDeepStrictEqual(first.command, JSON.parse(JSON.stringify(command)));
    return same ? { ok: true, seq, events: first.events } : { ok: false, refusal: { code: "duplicate", id: key } };
  }
}
