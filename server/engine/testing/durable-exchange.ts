import { onTestFinished } from "vitest";
import { founding as usualFounding, session, setUpCommands } from "@/server/core/testing/test-market";
import { withConnection } from "@/server/platform/postgres/connection";
import { testDatabase } from "@/server/platform/testing/test-database";
import { foundExchange, PostgresStore } from "../postgres/postgres-store";
import { startWatchedEngine } from "./watched-engine";

/** A new exchange in a database of its own. Whatever it starts is stopped when the test ends. */
export async function durableExchange(founding = usualFounding()) {
  const { url, database } = await testDatabase();
  await foundExchange(database, founding);
  const started = [];
  onTestFinished(async () => {
    await Promise.all(started.map(({ engine }) => engine.stop()));
    await database.$disconnect();
  });
  return {
    url,
    database,
    sql: (text, values) => withConnection(url, async (client) => (await client.query(text, values)).rows),
    async start({ onWait, ...options } = {}) {
      const watched = await startWatchedEngine(new PostgresStore(url, database, { onWait }), options);
      started.push(watched);
      return watched;
    },
  };
}

/** The test market, in regular trading, with its engine running. */
export async function tradingExchange(founding) {
  const exchange = await durableExchange(founding);
  const watched = await exchange.start();
  const commands = [...setUpCommands(), session("regular")];
  await Promise.all(commands.map((command, index) => watched.send(command, `set-up-${index}`)));
  return { ...exchange, ...watched };
}
