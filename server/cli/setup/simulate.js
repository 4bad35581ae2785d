// `npm run simulate`: the whole-exchange simulation, from other seeds and for longer. It is a test, and Vitest runs it.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { prepareServer, ROOT } from "./prepare.js";

await prepareServer();
const { Command, InvalidArgumentError } = await import("commander");

/** @param {number} most */
const upTo = (most) => (/** @type {string} */ text) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return text;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
};

const options = new Command("npm run simulate --")
  .description("Simulate the whole exchange on a scratch database, and audit every command.")
  .option("--seed <seed>", "the first seed; by default a new one", upTo(2_000_000_000))
  .option("--runs <count>", "how many seeds to run, from that one on", upTo(10_000), "1")
  .option("--days <days>", "the trading days in each run", upTo(200), "60")
  .parse()
  .opts();

const seed = String(options.seed ?? randomInt(1, 2_000_000_000));
const env = { ...process.env, HAAT_SEED: seed, HAAT_RUNS: String(options.runs), HAAT_DAYS: String(options.days) };
const words = [
  "run",
  "server/engine/simulation.db.test.ts",
  "-t",
  "days from seed",
  "--reporter=verbose",
  "--hideSkippedTests",
];
const { status } = spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", ...words], {
  cwd: ROOT,
  env,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
