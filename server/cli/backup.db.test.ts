import { execFile } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, inject, test, vi } from "vitest";
import { cashMovement } from "@/server/core/testing/test-market";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { tradingExchange } from "@/server/engine/testing/durable-exchange";
import { writeBackup } from "@/server/platform/backup/backup";
import { checkBackup, sealed } from "@/server/platform/backup/file";
import { readConfig } from "@/server/platform/config";
import { keptSecret } from "@/server/platform/data-folder";
import { openDatabase, Prisma } from "@/server/platform/database";
import { withConnection } from "@/server/platform/postgres/connection";
import { applyMigrations, beginMigrating, knownMigrations, migrate } from "@/server/platform/postgres/migrate";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { backUp, restore } from "./backup";
import { demoCopy } from "./demo/testing/demo-copy";

const root = mkdtempSync(join(tmpdir(), "haat-backup-test-"));
chmodSync(root, 0o755);
const AWKWARD = 'Tab\t, line\n, \u2028, back\\slash, "quotes", NULL, {braces} and কাল্পনিক 🌾';

const sql = (url, text, values) => withConnection(url, async (client) => (await client.query(text, values)).rows);
const blankDatabase = () => createScratchDatabase(inject("serverUrl"), "template1");
const configFor = (url, more) =>
  readConfig({ DATABASE_URL: url, HAAT_DATA: mkdtempSync(join(root, "data-")), ...more });
const tablesOf = (url) => sql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'");

async function restoring(config, path, flags = {}) {
  vi.spyOn(console, "error").mockReturnValue();
  const stops = [];
  return restore(config, path, flags, { add: (stop) => stops.push(stop) }).finally(() =>
    stops.forEach((stop) => stop()),
  );
}

/** Every row, key and counter, as the server itself prints them. */
function contentsOf(url) {
  const digest = (name, from) =>
    `SELECT '${name}' AS name, md5(string_agg(t::text, '' ORDER BY t::text)) FROM ${from} AS t`;
  const tables = Object.values(Prisma.ModelName).filter((name) => name !== "EngineLease");
  const parts = [
    ...tables.map((name) => digest(name, `"${name}"`)),
    digest("keys", "(SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f')"),
    digest("counters", "(SELECT sequencename, last_value FROM pg_sequences)"),
  ];
  return sql(url, `${parts.join(" UNION ALL ")} ORDER BY 1`);
}

const startEngine = (url, database) => Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });

function deposit(engine, member = "101", account = "001-101-C1") {
  const command = cashMovement(member, account, "deposit", "1");
  return engine.submit({ command, actor: SYSTEM_ACTOR, key: crypto.randomUUID() });
}

/** An exchange with nothing in it, on a schema from before there were notices. */
async function oldExchange() {
  const url = await blankDatabase();
  await withConnection(url, async (client) => {
    await beginMigrating(client);
    await applyMigrations(
      client,
      knownMigrations().filter((name) => name < "20261220000500"),
    );
    await client.query(`INSERT INTO "Exchange" (mode, date, clock, settings, "riskRefreshedAt") VALUES ('live', now(), now(), '{}', now());
      INSERT INTO "Organisation" (id, kind, name) VALUES ('exchange', 'exchange', 'Old exchange');
      CREATE TABLE stray AS SELECT 1 AS id; COMMIT`);
  });
  return url;
}

let demo, config, secret, small;
const file = join(root, "demo.gz");
beforeAll(async () => {
  demo = await demoCopy(1);
  await demo.database.organisation.update({ where: { id: "exchange" }, data: { name: AWKWARD } });
  await demo.database.engineLease.updateMany({ data: { host: "original.invalid", port: 1 } });
  config = configFor(demo.url);
  secret = keptSecret(config.dataFolder, "secret");
  await backUp(config, file, { secret: true });
  small = { url: await oldExchange(), file: join(root, "old.gz") };
  await backUp(configFor(small.url, { HAAT_SECRET: secret }), small.file, { secret: true });
});
afterAll(async () => {
  await demo.database.$disconnect();
  rmSync(root, { recursive: true });
});

test("a restored copy has every row, key and counter and the secret, passes verification, and goes on trading @extended", async () => {
  const target = configFor(await createScratchDatabase(inject("serverUrl")));
  const url = target.databaseUrl;
  expect(await restoring(target, file)).toContain("the records hold");
  expect(await contentsOf(url)).toEqual(await contentsOf(demo.url));
  expect(keptSecret(target.dataFolder, "secret")).toBe(secret);
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(await sql(url, `SELECT host FROM "EngineLease"`)).toEqual([{ host: null }]);
  const database = openDatabase(url);
  const engine = await startEngine(url, database);
  const { seq } = await deposit(engine).finally(() => engine.stop().then(() => database.$disconnect()));
  expect(seq).toBe((await checkBackup(file)).journal.seq + 1);

  await expect(restoring(target, file)).rejects.toThrow("holds an exchange");
  expect(await sql(url, `SELECT "lastSeq"::int FROM "Exchange"`)).toEqual([{ lastSeq: seq }]);
});

test("a backup that is taken while commands commit is of one moment, and restores without a superuser", async () => {
  const { url: busyUrl, engine } = await tradingExchange();
  const path = join(root, "busy.gz");
  let [done, last] = [false, null];
  const backing = backUp(configFor(busyUrl), path, { secret: true }).finally(() => (done = true));
  while (!done) last = await deposit(engine, "A", "amin");
  await Promise.all([backing, engine.stop()]);
  const { journal } = await checkBackup(path);
  expect(journal.seq).toBeLessThan(last.seq);

  const url = new URL(await blankDatabase());
  const owner = url.pathname.slice(1);
  await sql(url.href, `CREATE ROLE ${owner} LOGIN PASSWORD 'x'; ALTER DATABASE ${owner} OWNER TO ${owner}`);
  Object.assign(url, { username: owner, password: "x" });
  expect(await restoring(configFor(url.href), path)).toContain(`entry ${journal.seq}, with the hash ${journal.hash}`);
});

test("a backup of an older schema comes up through the migrations, under its own secret only", async () => {
  const url = await blankDatabase();
  expect(gunzipSync(readFileSync(small.file)).toString()).not.toContain(secret);
  await expect(restoring(configFor(url), small.file)).rejects.toThrow("does not hold the exchange's secret");
  const wrong = configFor(url, { HAAT_SECRET: "x".repeat(32) });
  await expect(restoring(wrong, small.file)).rejects.toThrow("HAAT_SECRET is not the exchange's");
  const said = await restoring(configFor(url, { HAAT_SECRET: secret }), small.file);
  expect(said).toMatch(/Applied \d+ database migrations[^]*left out: stray/);
  expect(await migrate(url)).toBe(0);
  // A later migration makes this row from the exchange's, so it ran on the restored data.
  expect(await sql(url, `SELECT follower FROM "JournalCursor"`)).toContainEqual({ follower: "notices" });
  expect(await sql(url, `SELECT name FROM "Organisation"`)).toEqual([{ name: "Old exchange" }]);
  const migrated = configFor(await createScratchDatabase(inject("serverUrl")));
  await expect(restoring(migrated, small.file, { otherSecret: true })).rejects.toThrow("newer tables");
});

test("a file that is damaged, cut short, foreign or too new changes nothing", async () => {
  const packed = readFileSync(small.file);
  const text = gunzipSync(packed).toString();
  const body = text.slice(0, text.lastIndexOf('{"sha256"'));
  async function resealed(changed) {
    let whole = "";
    for await (const part of sealed([changed])) whole += part;
    return gzipSync(whole);
  }
  const target = configFor(await blankDatabase(), { HAAT_SECRET: secret });
  const path = join(root, "bad.gz");
  for (const [content, complaint] of [
    [packed.subarray(0, packed.length >> 1), "cut short"],
    [packed.subarray(0, -1), "cut short"],
    [packed.map((byte, index) => (index === packed.length >> 1 ? byte ^ 1 : byte)), "damaged"],
    [gzipSync(body), "stops before its end"],
    [gzipSync(text.replace("Old exchange", "New exchange")), "checksum"],
    [gzipSync(text + text), "after its end"],
    ["", "damaged"],
    [gzipSync("Date,Price\n"), "not a backup"],
    [gzipSync(text.replace('"version":1', '"version":2')), "newer Haat (format 2)"],
    [
      await resealed(body.replace('"migrations":[', '"migrations":["2999_future",')),
      "newer Haat (migration 2999_future)",
    ],
    [await resealed(body.replace(/("Old exchange",(null,)*)null/, '$1"no such member"')), "foreign key"],
  ]) {
    writeFileSync(path, content);
    await expect(restoring(target, path)).rejects.toThrow(complaint);
  }
  await expect(restoring(target, join(root, "missing.gz"))).rejects.toThrow("Cannot read");
  expect(await restoring(target, small.file, { check: true })).toContain("is whole");
  expect(await tablesOf(target.databaseUrl)).toEqual([]);
});

test("a backup replaces no file, and leaves none if it fails", async () => {
  await expect(backUp(config, file, { secret: true })).rejects.toThrow("exists already");
  await expect(backUp(config, join(root, "nowhere", "a.gz"), { secret: true })).rejects.toThrow("left no file");
  const folder = mkdtempSync(join(root, "stopped-"));
  const stopping = new AbortController();
  const backing = writeBackup(demo.url, join(folder, "a.gz"), { secret, secretCheck: null, signal: stopping.signal });
  await vi.waitUntil(() => readdirSync(folder).length > 0, { interval: 1, timeout: 30_000 });
  stopping.abort();
  await expect(backing).rejects.toThrow("left no file");
  expect(readdirSync(folder)).toEqual([]);
});

test("the commands restore into the embedded database, verify it and back it up @extended", async () => {
  const env = { PATH: process.env.PATH, HAAT_DATA: join(root, "embedded") };
  const haat = async (...words) =>
    (await promisify(execFile)(process.execPath, ["--import", "tsx", "server/cli/main.ts", ...words], { env })).stdout;
  const { hash } = (await checkBackup(file)).journal;
  expect(await haat("restore", file)).toContain(hash);
  expect(await haat("verify")).toMatch(new RegExp(`The records hold.*${hash}`));
  const again = join(root, "again.gz");
  await haat("backup", "--no-secret", again);
  expect(await checkBackup(again)).toMatchObject({ journal: { hash }, secret: null });
  expect(existsSync(join(env.HAAT_DATA, "postgres", "postmaster.pid"))).toBe(false);
  await expect(haat("restore", again)).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining("holds an exchange"),
  });
});
