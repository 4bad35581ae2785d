import { createHash } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { runHaat } from "../scenario/testing/run-haat";
import { benchBook } from "./book-bench";
import { BookReplay } from "./book-replay";
import { readOrderFlow } from "./order-flow";
import { Reports } from "./reports";

const HEADER = "kind,side,id,price,qty";

/** Each message, then its reports. */
const STORY = [
  ["limit,1,1,101,5", "0,0,1,1,101,5"],
  ["limit,1,2,101,5", "0,1,1,2,101,5"],
  ["limit,1,3,100,2", "0,2,1,3,100,2"],
  ["modify,1,1,101,4", "3,3,1,1,101,4"],
  ["limit,0,4,101,8", "0,4,0,4,101,8", "1,4,100,2,3,4", "1,4,101,5,2,4", "1,4,101,1,1,4"],
  ["ioc,0,5,102,9", "0,5,0,5,102,9", "1,5,101,3,1,5", "2,5,0,5,102"],
  ["cancel,,5,,", "4,6,5"],
  ["modify,1,2,99,1", "5,7,2"],
  ["limit,0,6,98,3", "0,8,0,6,98,3"],
  ["limit,1,7,105,4", "0,9,1,7,105,4"],
  ["modify,1,7,97,4", "1,10,98,3,6,7", "3,10,1,7,97,4"],
  ["cancel,,7,,", "2,11,1,7,97"],
];
const CSV = [HEADER, ...STORY.map(([message]) => message), ""].join("\n");
const REPORTS = STORY.flatMap(([, ...reports]) => reports);

const sha256 = (lines) => createHash("sha256").update(lines.join("\n")).digest("hex");
const folder = mkdtempSync(join(tmpdir(), "haat-bench-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function printedBy(...words) {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  await benchBook(...words);
  return log.mock.calls.join("\n");
}

test("every kind of message gets its reports", async () => {
  const replay = new BookReplay(await readOrderFlow(file("flow.csv", CSV.replaceAll("\n", "\r\n"))));
  replay.run();
  expect([...replay.reports.lines()]).toEqual(REPORTS);
});

test.each([9_999, 10_000, 20_001])("the hash of %i reports is that of their joined lines", (count) => {
  const reports = new Reports(1);
  for (let seq = 0; seq < count; seq++) reports.add(4, seq, 7, 0, 0, 0);
  expect(reports.sha256()).toBe(sha256(Array.from({ length: count }, (_, seq) => `4,${seq},7`)));
});

test("the command prints the hash and both rates, and exits 1 only if the hash is not the expected one", async () => {
  const path = file("flow.csv.gz", gzipSync(CSV));
  const [right, wrong] = await Promise.all(
    [sha256(REPORTS), sha256([])].map((hash) => runHaat("bench", "book", path, "--expect", hash)),
  );
  expect(right.stdout).toContain(sha256(REPORTS));
  expect(right.stdout).toMatch(/haat +[\d,]+ messages\/s\nnodejs-order-book +[\d,]+ messages\/s\nratio +[\d.]+x\n/);
  expect([right.status, wrong.status]).toEqual([0, 1]);
  expect(wrong.stderr).toContain(`should have been ${sha256([])}`);
});

test("when the peer runs out of time, the ratio is for the messages that it got through", async () => {
  const pairs = Array.from({ length: 800 }, (_, id) => `limit,0,${id},5,1\nioc,1,${1000 + id},5,1`);
  const printed = await printedBy(file("long.csv", [HEADER, ...pairs].join("\n")), undefined, 0);
  expect(printed).toMatch(/ratio +[\d.]+x on the first 1,000 messages/);
});

test("there is no ratio when the peer does other work, as it does at negative prices", async () => {
  const printed = await printedBy(file("negative.csv", `${HEADER}\nlimit,0,1,-5,1\nlimit,1,2,-5,1`));
  expect(printed).toMatch(/ratio +none: nodejs-order-book traded 0 lots/);
});

test.each([
  ["id,kind\n", ":1: the header must be"],
  [`${HEADER}\n`, "has no messages"],
  [`${HEADER}\nlimit,0,1,5,1\nstop,0,2,5,1`, ":3: kind must be one of"],
  [`${HEADER}\nlimit,0,1,5`, ":2: a message has five cells"],
  [`${HEADER}\nlimit,0,1,5.5,1`, ":2: price must be a whole number"],
  [`${HEADER}\nlimit,0,1,5,0`, ":2: qty must be a whole number from 1"],
  [`${HEADER}\nlimit,0,1,5,1\nlimit,0,1,5,1`, "Message 1 uses the live id 1 again"],
  [gzipSync(CSV).subarray(0, 30), "Cannot read"],
])("a bad file is refused with its cause (%#)", async (content, cause) => {
  await expect(benchBook(file("bad.csv", content))).rejects.toThrow(cause);
});
