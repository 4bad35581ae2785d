import { inject } from "vitest";
import { openDatabase } from "@/server/platform/database";
import { withConnection } from "@/server/platform/postgres/connection";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { testDatabase } from "@/server/platform/testing/test-database";
import { seedDemo } from "../seed";
import { DEMO_DATE } from "./demo-date";

/** A database of its own with the demo in it. The first test of a run to ask makes the demo, and the rest copy it. */
export async function demoCopy(historyDays) {
  const template = `demo_${historyDays}`;
  await withConnection(inject("serverUrl"), async (server) => {
    await server.query("SELECT pg_advisory_lock(hashtext($1))", [template]);
    if ((await server.query("SELECT FROM pg_database WHERE datname = $1", [template])).rowCount > 0) return;
    const { url, database } = await testDatabase();
    await seedDemo({ date: DEMO_DATE, url, database, historyDays });
    await database.$disconnect();
    await server.query(`ALTER DATABASE ${new URL(url).pathname.slice(1)} RENAME TO ${template}`);
  });
  const url = await createScratchDatabase(inject("serverUrl"), template);
  return { url, database: openDatabase(url) };
}
