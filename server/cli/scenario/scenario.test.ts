import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { meets } from "./expectation";
import { casePath, CASES, playAll, stepsOf } from "./testing/cases";
import { runHaat } from "./testing/run-haat";
import { openMemoryVenue } from "./venue";

const CONTRACT = '{"do":"contract","symbol":"GOLD","base":"100"}';
const folder = mkdtempSync(join(tmpdir(), "haat-scenario-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test.each(CASES)("%s gives its expected results", async (name) => {
  const played = await playAll(casePath(name), openMemoryVenue);
  expect(played.filter(({ unmet }) => unmet)).toEqual([]);
  // A step is accepted unless it says otherwise.
  expect(played.map(({ result }) => result.ok)).toEqual(stepsOf(name).map((step) => step.expect?.ok ?? true));
});

test.each([
  [{ price: "99.50" }, { price: "99.5", more: 1 }, true],
  [{ price: "99.5" }, { price: "99.51" }, false],
  [{ qty: 1 }, { qty: "1" }, false],
  [{ last: null }, {}, false],
  [{ trades: [] }, { trades: [{}] }, false],
  [{ bids: [["1", 2]] }, { bids: [["1.0", 2]] }, true],
  [{ bids: [["1", 2]] }, { bids: [["1", 3]] }, false],
  [{ trades: [{ buy: "7" }] }, { trades: null }, false],
])("expecting %j of %j is met: %s", (expected, actual, met) => {
  expect(meets(expected, actual)).toBe(met);
});

describe("a line that cannot be read stops the file with its number and the cause", () => {
  test.each([
    ['{"do":"order",', "not JSON"],
    ["[]", "expected object"],
    ['{"do":"dance"}', "do "],
    ['{"do":"order","id":"B","side":"buy","qty":1,"price":99.5}', "price "],
    ['{"do":"order","id":"B","side":"buy","qty":1,"price":"1e3"}', "price must be a decimal in quotes"],
    ['{"do":"order","id":"B","side":"buy","qty":1,"prise":"99"}', '"prise"'],
    ['{"do":"order","id":"B/1","side":"buy","qty":1,"price":"99"}', "account is needed"],
    ['{"do":"clock","at":"9:30"}', "at must be a time"],
    ['{"do":"deposit","cash":"5"}', "needs either an account or a member"],
    ['{"do":"contract","symbol":"TEA","base":"10","tick":"3"}', "must be on the tick"],
    ['{"do":"market"}', "`market` can only be the first step"],
  ])("%s", async (line, cause) => {
    const path = file("bad.jsonl", `${CONTRACT}\n\n${line}\n${CONTRACT}\n`);
    const error = await playAll(path, openMemoryVenue).catch((failure) => failure);
    expect(error.message).toContain(`${path}:3: `);
    expect(error.message).toContain(cause);
  });
});

test.each(["utf8", "utf16le"])("a file saved on Windows as %s is read", async (encoding) => {
  const path = file("windows.jsonl", Buffer.from(`\ufeff${CONTRACT}\r\n{"do":"show","what":"book"}\r\n`, encoding));
  const played = await playAll(path, openMemoryVenue);
  expect(played.at(-1)).toEqual({ line: 2, result: { ok: true, bids: [], asks: [] }, unmet: null });
});

describe("the command", () => {
  const cancel = (expected) => `${JSON.stringify({ do: "cancel", id: "B", expect: expected })}\n`;
  const REFUSED = '{"ok":false,"code":"not-open"}\n';

  test("prints one result a step, and a refusal is no failure", async () => {
    const path = file("met.jsonl", cancel({ code: "not-open" }) + cancel());
    expect(await runHaat("scenario", path)).toEqual({ status: 0, stdout: REFUSED.repeat(2), stderr: "" });
  });

  test("plays on after an unmet expectation, then exits 1", async () => {
    const path = file("unmet.jsonl", cancel({ ok: true }) + cancel());
    const stderr = `${path}:1: expected {"ok":true}\n`;
    expect(await runHaat("scenario", path)).toEqual({ status: 1, stdout: REFUSED.repeat(2), stderr });
  });

  test("exits 1 with one line at a file that it cannot read", async () => {
    const run = await runHaat("scenario", file("first.jsonl", cancel()), join(folder, "missing.jsonl"));
    expect(run).toEqual({ status: 1, stdout: REFUSED, stderr: expect.stringMatching(/^Cannot read .*missing.*\n$/) });
  });
});
