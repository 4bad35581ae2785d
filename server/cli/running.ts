// What `haat demo` and `haat serve` both start: the database, the engine, detection and the web server.
import { startWebServer } from "@/server/api/web-server";
import { runningClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import type { Config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { startDetector } from "./detector";
import { loadPages } from "./pages";
import type { Shutdown } from "./shutdown";
import { report, secretOf } from "./storage";

export async function startExchange(config: Config, url: string, database: Database, shutdown: Shutdown) {
  report("Starting the engine");
  let told = false;
  const onWait = () => {
    shutdown.signal.throwIfAborted();
    if (!told) report("Waiting for another engine on this database to stop");
    told = true;
  };
  const engine = await Engine.start({ store: new PostgresStore(url, database, { onWait }), clock: runningClock() });
  shutdown.add(() => engine.stop());

  report("Starting the web server");
  shutdown.add(
    await startWebServer({ config, secret: secretOf(config), database, engine, pages: await loadPages(config) }),
  );
  shutdown.add(startDetector(url, engine));
  return engine;
}
