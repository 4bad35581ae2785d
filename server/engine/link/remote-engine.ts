// The engine as another machine sees it. The lease row says where the engine is, so a takeover needs no configuration.
import { connect } from "node:tls";
import { z } from "zod";
import type { ViewAnswer, ViewInput, ViewName } from "@/server/core/views/views";
import type { Reads } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { repeat } from "@/server/platform/repeat";
import {
  EngineBusy,
  EngineUnavailable,
  type EngineClient,
  type EngineListener,
  type Reply,
  type Submission,
} from "../client";
import { Listeners } from "../listeners";
import { LINK_IDENTITY, LINK_TLS, linkKey, Wire, type Asking, type Question, type Telling, type Trouble } from "./wire";

const LOOK_EVERY_MS = 150;
const MOST_UNANSWERED = 50_000;
const FULL_RETRY_MS = 1000;
/** An engine that renews its lease this often without a word on the link is alive, so the link is what has failed. */
const MOST_SILENT_RENEWALS = 6;

const answerSchema = z.custom<never>();

interface Waiter {
  resolve(answer: never): void;
  reject(error: Error): void;
}

interface Link {
  wire: Wire<Telling, Asking>;
  epoch: bigint;
  heard: boolean;
  renewedUntil: number;
  silentRenewals: number;
}

function errorOf(trouble: Trouble): Error {
  if (trouble.kind === "busy") return new EngineBusy(trouble.reason, trouble.retryAfterMs);
  return trouble.kind === "fault" ? new Error(trouble.message) : new EngineUnavailable(trouble.message);
}

export class RemoteEngine implements EngineClient {
  private readonly key: Buffer;
  private readonly listeners = new Listeners();
  private readonly waiters = new Map<number, Waiter>();
  private readonly stopLooking: () => Promise<void>;
  private link: Link | null = null;
  private lastId = 0;
  private complained = false;

  constructor(
    private readonly database: Reads,
    secret: string,
  ) {
    this.key = linkKey(secret);
    // Without the database there is no other engine to turn to, and the link that is open stays open.
    this.stopLooking = repeat("Finding the engine", LOOK_EVERY_MS, () => this.look().then(() => false));
  }

  get ready(): boolean {
    return this.link?.heard ?? false;
  }

  submit(submission: Submission): Promise<Reply> {
    return this.ask({ submission });
  }

  read<Name extends ViewName>(view: Name, input: ViewInput<Name>): Promise<ViewAnswer<Name>> {
    return this.ask({ view, input });
  }

  listen(listener: EngineListener): () => void {
    return this.listeners.add(listener);
  }

  async stop(): Promise<void> {
    await this.stopLooking();
    this.drop();
  }

  private ask<Answer>(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (!this.link?.heard) return reject(new EngineUnavailable("The engine cannot be reached."));
      if (this.waiters.size >= MOST_UNANSWERED) return reject(new EngineBusy("queue-full", FULL_RETRY_MS));
      this.waiters.set(++this.lastId, { resolve, reject });
      this.link.wire.send({ id: this.lastId, ...question });
    });
  }

  private async look(): Promise<void> {
    const { epoch, host, port, expiresAt } = await this.database.engineLease.findUniqueOrThrow({ where: { id: 1 } });
    const { link } = this;
    if (link && link.renewedUntil !== expiresAt.getTime()) {
      link.renewedUntil = expiresAt.getTime();
      link.silentRenewals++;
    }
    if (link && (link.epoch !== epoch || link.silentRenewals > MOST_SILENT_RENEWALS)) this.drop();
    if (!this.link && host !== null && port !== null) this.open(host, port, epoch);
  }

  private open(host: string, port: number, epoch: bigint): void {
    const pskCallback = () => ({ psk: this.key, identity: LINK_IDENTITY });
    // The key vouches for the engine, and there is no certificate to hold a name.
    const socket = connect({ ...LINK_TLS, host, port, pskCallback, checkServerIdentity: () => undefined });
    const wire = new Wire<Telling, Asking>(socket, (telling) => this.link === link && this.hear(link, telling));
    const link: Link = { wire, epoch, heard: false, renewedUntil: 0, silentRenewals: 0 };
    this.link = link;
    socket.on("close", () => this.link === link && this.drop());
    socket.on("error", (error) => {
      if (!this.complained)
        log.warn({ err: error, host, port }, "The engine cannot be reached, or has another HAAT_SECRET");
      this.complained = true;
    });
  }

  private hear(link: Link, telling: Telling): void {
    link.silentRenewals = 0;
    if (!link.heard) {
      link.heard = true;
      this.complained = false;
      this.listeners.reloaded();
    }
    if (telling.type === "committed") return this.listeners.committed(telling.entries);
    if (telling.type === "reloaded") return this.listeners.reloaded();
    if (telling.type === "heartbeat") return;
    const waiter = this.waiters.get(telling.id);
    this.waiters.delete(telling.id);
    if (telling.type === "trouble") waiter?.reject(errorOf(telling.trouble));
    else waiter?.resolve(answerSchema.parse(telling.answer));
  }

  private drop(): void {
    this.link?.wire.socket.destroy();
    this.link = null;
    for (const waiter of this.waiters.values())
      waiter.reject(new EngineUnavailable("The link to the engine was lost."));
    this.waiters.clear();
  }
}
