// `haat serve`.
import { exchangeIdentity } from "@/server/office/market/exchange";
import { readConfig } from "@/server/platform/config";
import { Failure } from "@/server/platform/failure";
import { tryPort } from "@/server/platform/ports";
import { startExchange } from "../running";
import { Shutdown } from "../shutdown";
import { openStorage } from "../storage";

export async function runServe(): Promise<void> {
  const [config, shutdown] = [readConfig(), new Shutdown()];
  await shutdown.run(async () => {
    await tryPort(config.host, config.port);
    const { url, database } = await openStorage(config, shutdown);
    const exchange = await database.exchange.findFirst();
    if (!exchange) throw new Failure("This database holds no exchange. Create one with `haat init`.");
    if (exchange.mode !== "live") {
      throw new Failure("This database holds the demo. Run `haat demo`, or point DATABASE_URL or HAAT_DATA elsewhere.");
    }
    await startExchange(config, url, database, shutdown);
    console.log(`\n${(await exchangeIdentity(database)).name} is running at ${config.url}\n\nCtrl-C stops everything.`);
  });
  console.error("Haat has stopped.");
}
