import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openDatabase } from "@/server/platform/database";
import { startEmbeddedPostgres } from "@/server/platform/postgres/embedded";
import { Replica } from "@/server/platform/replica";
import { reporting } from "./reporting";
import { contextFor, createCallerFactory, router } from "./trpc";

const reports = router({
  notes: reporting("self").query(async ({ ctx }) => {
    const [row] = await ctx.database
      .$queryRaw`SELECT pg_is_in_recovery() AS "onReplica", count(*)::int AS notes FROM note`;
    return row;
  }),
  // A replica refuses to lock a row.
  locking: reporting("self").query(({ ctx }) => ctx.database.$queryRaw`SELECT 1 AS one FROM note LIMIT 1 FOR UPDATE`),
});

/** Two real servers, one streaming from the other. */
async function replicatedPair() {
  const folder = mkdtempSync(join(tmpdir(), "haat-replica-"));
  const copy = `${folder}-copy`;
  chmodSync(folder, 0o755);
  await (await startEmbeddedPostgres(folder)).stop();
  execFileSync("cp", ["-a", folder, copy]);
  const first = await startEmbeddedPostgres(folder);
  writeFileSync(join(copy, "postgres", "standby.signal"), "", { mode: 0o666 });
  chmodSync(join(copy, "postgres", "standby.signal"), 0o666);
  writeFileSync(join(copy, "postgres", "postgresql.conf"), `primary_conninfo = '${first.url}'\n`, { flag: "a" });
  const second = await startEmbeddedPostgres(copy);
  const [primary, replica] = [openDatabase(first.url), openDatabase(second.url)];
  onTestFinished(async () => {
    await Promise.all([primary.$disconnect(), replica.$disconnect()]);
    await second.stop();
    await first.stop();
    for (const each of [folder, copy]) rmSync(each, { recursive: true });
  });
  return { primary, replica, stopReplica: () => second.stop() };
}

test("a report is read from a streaming replica, unless that is behind, fails it or is down", async () => {
  const { primary, replica, stopReplica } = await replicatedPair();
  const callerWaiting = (ms) =>
    createCallerFactory(reports)(
      contextFor({ database: primary, replica: new Replica(primary, replica, ms) }, { roles: ["operations"] }),
    );
  const patient = callerWaiting(60_000);
  await primary.$executeRaw`CREATE TABLE note (id int)`;
  await primary.$executeRaw`INSERT INTO note VALUES (1)`;
  expect(await patient.notes()).toEqual({ onReplica: true, notes: 1 });
  expect(await patient.locking()).toEqual([{ one: 1 }]);

  await replica.$executeRaw`SELECT pg_wal_replay_pause()`;
  const state = () => replica.$queryRaw`SELECT pg_get_wal_replay_pause_state() AS state`;
  await vi.waitFor(async () => expect(await state()).toEqual([{ state: "paused" }]), { timeout: 60_000 });
  await primary.$executeRaw`INSERT INTO note VALUES (2)`;
  expect(await callerWaiting(50).notes()).toEqual({ onReplica: false, notes: 2 });
  await replica.$executeRaw`SELECT pg_wal_replay_resume()`;
  expect(await patient.notes()).toEqual({ onReplica: true, notes: 2 });

  await stopReplica();
  expect(await patient.notes()).toEqual({ onReplica: false, notes: 2 });
});
