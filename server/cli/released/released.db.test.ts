// Each folder here is a release: a small exchange that it stored, and what it offered to programs. Neither is ever
// edited. `npm run record-release` adds the folder for the version in package.json.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import manifest from "@/package.json" with { type: "json" };
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { verifyRecords } from "@/server/engine/verification/verify";
import { issueNextDay } from "@/server/office/documents/issuing";
import { readConfig } from "@/server/platform/config";
import { openDatabase } from "@/server/platform/database";
import { withConnection } from "@/server/platform/postgres/connection";
import { createScratchDatabase } from "@/server/platform/postgres/scratch";
import { backUp, restore } from "../backup";
import { demoCopy } from "../demo/testing/demo-copy";
import { ask, asUsers, inputsFor, QUERIES } from "../every-query";
import { addAnswerFields, breaksBetween, currentSurface, fieldsOf } from "./testing/surface";

const HERE = import.meta.dirname;
const VERSIONS = readdirSync(HERE).filter((name) => /^\d/.test(name));
const readJson = (version, name) => JSON.parse(readFileSync(join(HERE, version, name), "utf8"));

function configFor(url) {
  const folder = mkdtempSync(join(tmpdir(), "haat-released-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return readConfig({ DATABASE_URL: url, HAAT_DATA: folder });
}

/** This migrates it, and fails unless it passes `haat verify`. */
async function opened(version) {
  vi.spyOn(console, "error").mockReturnValue();
  const url = await createScratchDatabase(inject("serverUrl"), "template1");
  await restore(configFor(url), join(HERE, version, "exchange.gz"), {}, { add: onTestFinished });
  const database = openDatabase(url);
  onTestFinished(() => database.$disconnect());
  const engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  onTestFinished(() => engine.stop());
  return { url, database, engine };
}

function storedRows(version) {
  const counts = {};
  let table;
  for (const line of gunzipSync(readFileSync(join(HERE, version, "exchange.gz")))
    .toString()
    .trim()
    .split("\n")) {
    if (line.startsWith("[")) counts[table] = (counts[table] ?? 0) + 1;
    else table = JSON.parse(line).table;
  }
  return counts;
}

/** The fields of every query's answer to the first user who may ask it. */
async function answersOf({ database, engine }) {
  const { date, contracts } = await engine.read("market", undefined);
  const { date: closed } = await database.closedDay.findFirstOrThrow();
  const from = closed.toISOString().slice(0, 10);
  const facts = {
    ...{ member: "101", account: "001-101-C1", symbol: [contracts[0].symbol, "NODIBANK"], commodity: "GOLD" },
    ...{ date: from, from, to: date, id: [1, "001-101-C1", "101"], orderId: 1 },
  };
  const users = await database.user.findMany({ orderBy: { email: "asc" } });
  const answers = {};
  await asUsers(
    { database, engine },
    users.map(({ id }) => id),
    async (contexts) => {
      contexts.sort((a, b) => a.viewer.email.localeCompare(b.viewer.email));
      for (const { path, input: schema } of QUERIES) {
        for (const input of inputsFor(schema, facts)) {
          let answer = null;
          for (const ctx of contexts) answer ??= await ask(ctx, path, input);
          if (answer !== null) addAnswerFields((answers[path] ??= {}), JSON.parse(answer));
        }
      }
    },
  );
  return answers;
}

test.runIf(process.env.npm_lifecycle_event === "record-release")("records this version", async () => {
  const folder = join(HERE, manifest.version);
  expect(existsSync(folder), "this version is already recorded").toBe(false);
  mkdirSync(folder);
  const demo = await demoCopy(1);
  await demo.database.$disconnect();
  await backUp(configFor(demo.url), join(folder, "exchange.gz"), { secret: false });
  const spelt = (_, value) => (value instanceof Set ? [...value].join(" ") : value);
  writeFileSync(join(folder, "surface.json"), `${JSON.stringify(currentSurface(), null, 1)}\n`);
  writeFileSync(
    join(folder, "answers.json"),
    `${JSON.stringify(await answersOf(await opened(manifest.version)), spelt, 1)}\n`,
  );
});

test("the version in package.json is recorded", () => expect(VERSIONS).toContain(manifest.version));

describe.each(VERSIONS)("version %s", (version) => {
  test("is still offered every procedure, route, flag, variable and scenario step", () => {
    expect(breaksBetween(readJson(version, "surface.json"), currentSurface())).toEqual([]);
  });

  test("stored an exchange that opens whole, gives the same fields in its answers, and closes its day", async () => {
    const { url, database, engine } = await opened(version);
    const stored = storedRows(version);
    const counts = Object.keys(stored).map((table) => `(SELECT count(*)::int FROM "${table}") AS "${table}"`);
    expect((await withConnection(url, (client) => client.query(`SELECT ${counts.join(", ")}`))).rows).toEqual([stored]);

    const answers = await answersOf({ database, engine });
    for (const [query, objects] of Object.entries(readJson(version, "answers.json"))) {
      expect(answers, query).toHaveProperty([query]);
      // A list may have emptied as the wall clock moved on, but what is there must have all that it had.
      for (const [path, names] of Object.entries(objects).filter(([each]) => each in answers[query])) {
        expect([...answers[query][path]], `${query}${path}`).toEqual(expect.arrayContaining(names.split(" ")));
      }
    }

    const { date } = await engine.read("market", undefined);
    const closed = await engine.submit({ command: { type: "day.close", date }, actor: SYSTEM_ACTOR, key: "close" });
    expect(closed.refusal).toBeUndefined();
    await issueNextDay(database);
    expect(await verifyRecords(database)).toMatchObject({ seq: closed.seq });
  });
});

describe("a change to the surface", () => {
  const side = z.enum(["buy", "sell"]);
  const ticket = z.object({ side, price: z.string().optional(), legs: z.array(z.object({ lots: z.int() })) });
  const breaks = (changed, io) => breaksBetween({ order: fieldsOf(ticket, io) }, { order: fieldsOf(changed, io) });

  test.each([
    [ticket.omit({ price: true }), "input.price has gone"],
    [ticket.required(), "input.price no longer takes absent"],
    [ticket.extend({ side: side.exclude(["sell"]) }), "input.side no longer takes =sell"],
    [ticket.extend({ legs: z.array(z.object({ lots: z.int(), at: z.int() })) }), "input.legs[].at is newly required"],
  ])("breaks it if an input takes less: %#", (changed, broken) =>
    expect(breaks(changed)).toEqual([`order: ${broken}`]),
  );

  test("breaks it if an output may lack what it had, or the thing itself has gone", () => {
    expect(breaks(ticket.partial({ side: true }), "output")).toEqual(["order: output.side may now be absent"]);
    expect(breaksBetween({ order: {} }, {})).toEqual(["order has gone"]);
  });

  test("keeps it if it only adds", () => {
    const wider = ticket.extend({ side: z.enum(["buy", "sell", "short"]), more: z.object({ a: z.int() }).optional() });
    expect([...breaks(wider), ...breaks(wider, "output")]).toEqual([]);
  });
});
