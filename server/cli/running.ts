// The parts of a running exchange. `haat demo` and `haat serve` start them all; `haat serve --role` starts one.
import { setTimeout as sleep } from "node:timers/promises";
import type { EngineClient } from "@/server/engine/client";
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { RemoteEngine } from "@/server/engine/link/remote-engine";
import { serveEngine } from "@/server/engine/link/server";
import type { Candidacy } from "@/server/engine/postgres/lease";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { withRateLimits } from "@/server/engine/rate-limited";
import type { Config } from "@/server/platform/config";
import { openDatabase, type Database } from "@/server/platform/database";
import { Health, startMonitor } from "@/server/platform/health";
import { log } from "@/server/platform/log";
import { Replica } from "@/server/platform/replica";
import { startDetector } from "./detector";
import type { Shutdown } from "./shutdown";
import { report, secretOf } from "./storage";

const STANDBY_RETRY_MS = 500;

export class Parts {
  private readonly health = new Health();
  private engine: { ready: boolean } = { ready: false };

  constructor(
    private readonly config: Config,
    private readonly url: string,
    private readonly database: Database,
    private readonly shutdown: Shutdown,
  ) {
    this.health.needs("running", () => !shutdown.signal.aborted);
    this.health.needs("database", () => database.$queryRaw`SELECT 1`.then(() => true));
    this.health.needs("engine", () => this.engine.ready);
  }

  async startAll(): Promise<EngineClient> {
    await this.startMonitor();
    const engine = await this.startEngine();
    await this.startWeb(engine);
    await this.startFix(engine);
    this.startDetection(engine);
    return engine;
  }

  /** Stands by for as long as another engine holds the lease. */
  async startEngineAlone(): Promise<void> {
    const { config, shutdown } = this;
    await this.startMonitor();
    // The link outlasts the engine, whose last answers it carries.
    let stopLink = () => Promise.resolve();
    shutdown.add(() => stopLink());
    const engine = await this.standBy();
    const { port } = config.engineAddress;
    stopLink = await serveEngine({ engine, secret: secretOf(config), host: config.host, port });
    this.startDetection(engine);
  }

  async startWebAlone(): Promise<void> {
    await this.startMonitor();
    await this.startWeb(this.findEngine());
  }

  async startFixAlone(): Promise<void> {
    await this.startMonitor();
    await this.startFix(this.findEngine());
  }

  private async startMonitor(): Promise<void> {
    if (this.config.monitor) this.shutdown.add(await startMonitor(this.health, this.config.monitor));
  }

  /** A standby outlasts any trouble with the database, since that is when it is needed. */
  private async standBy(): Promise<EngineClient> {
    const { signal } = this.shutdown;
    for (; ; await sleep(STANDBY_RETRY_MS, undefined, { signal })) {
      try {
        return await this.startEngine(this.config.engineAddress);
      } catch (error) {
        signal.throwIfAborted();
        log.warn({ err: error }, "The engine could not load, and will try again");
      }
    }
  }

  private async startEngine(address?: Candidacy["address"]): Promise<EngineClient> {
    report("Starting the engine");
    let told = false;
    const onWait = () => {
      this.shutdown.signal.throwIfAborted();
      if (!told) report("Waiting for another engine on this database to stop");
      told = true;
    };
    const store = new PostgresStore(this.url, this.database, { address, onWait });
    const engine = await Engine.start({ store, clock: runningClock() });
    this.engine = engine;
    this.shutdown.add(() => engine.stop());
    const { limited, stop } = await withRateLimits(engine, this.database);
    this.shutdown.add(stop);
    return limited;
  }

  private findEngine(): EngineClient {
    const engine = new RemoteEngine(this.database, secretOf(this.config));
    this.engine = engine;
    this.shutdown.add(() => engine.stop());
    return engine;
  }

  private async startWeb(engine: EngineClient): Promise<void> {
    const { config, database, health, shutdown } = this;
    report("Starting the web server");
    const [{ startWebServer }, { loadPages }] = await Promise.all([
      import("@/server/api/web-server"),
      import("./pages"),
    ]);
    const [secret, replica, pages] = [secretOf(config), this.openReplica(), await loadPages(config)];
    shutdown.add(await startWebServer({ config, secret, database, replica, engine, health, pages }));
  }

  private async startFix(engine: EngineClient): Promise<void> {
    const { config, database } = this;
    const { startFixGateway } = await import("@/server/fix/gateway");
    const stop = await startFixGateway({ config, database, engine });
    this.shutdown.add(stop);
    report(`The FIX gateway is at ${config.fix.host} port ${stop.port}`);
  }

  private openReplica(): Replica | undefined {
    if (this.config.replicaUrl === null) return undefined;
    const copy = openDatabase(this.config.replicaUrl);
    this.shutdown.add(() => copy.$disconnect());
    return new Replica(this.database, copy);
  }

  private startDetection(engine: EngineClient): void {
    this.shutdown.add(startDetector(this.url, engine));
  }
}
