// `haat serve`.
import { exchangeIdentity } from "@/server/office/market/exchange";
import { readConfig, type Config } from "@/server/platform/config";
import { Failure } from "@/server/platform/failure";
import { tryPort } from "@/server/platform/ports";
import { Parts } from "../running";
import { Shutdown } from "../shutdown";
import { openSharedStorage, openStorage } from "../storage";
import type { Role } from "./roles";

/** Gives what the process is once it has started. */
async function start(parts: Parts, config: Config, role: Role | undefined): Promise<string> {
  if (role === "engine") {
    await parts.startEngineAlone();
    return `has its engine at ${config.engineAddress.host} port ${config.engineAddress.port}`;
  }
  if (role === "fix") {
    await parts.startFixAlone();
    return "has a FIX gateway here";
  }
  await (role === "web" ? parts.startWebAlone() : parts.startAll());
  return `is running at ${config.url}`;
}

export async function runServe(role?: Role): Promise<void> {
  const [config, shutdown] = [readConfig(), new Shutdown()];
  await shutdown.run(async () => {
    // A standby must not find its port taken only when it is needed.
    if (role === "engine") await tryPort(config.host, config.engineAddress.port, "HAAT_ENGINE_PORT");
    else if (role !== "fix") await tryPort(config.host, config.port);
    const { url, database } = await (role ? openSharedStorage : openStorage)(config, shutdown);
    const exchange = await database.exchange.findFirst();
    if (!exchange) throw new Failure("This database holds no exchange. Create one with `haat init`.");
    if (exchange.mode !== "live") {
      throw new Failure("This database holds the demo. Run `haat demo`, or point DATABASE_URL or HAAT_DATA elsewhere.");
    }
    const state = await start(new Parts(config, url, database, shutdown), config, role);
    const { name } = await exchangeIdentity(database);
    console.log(`\n${name} ${state}\n\nCtrl-C stops ${role ? "this part" : "everything"}.`);
  });
  console.error("Haat has stopped.");
}
