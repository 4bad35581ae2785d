// `npm test`: sets the checkout up, then runs every check, cheapest first. `--all` adds the tests that are tagged `@extended`.
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { findChromium } from "./chromium.js";
import { preparePages, prepareServer, ROOT } from "./prepare.js";

/** @param {string} name @param {string[]} words @returns {Promise<boolean>} */
async function runs(name, ...words) {
  console.log(`\n== ${name}`);
  const [status] = await once(spawn(process.execPath, words, { cwd: ROOT, stdio: "inherit" }), "close");
  return status === 0;
}

/**
 * For a check that uses one core: it runs beside others, and speaks when it has finished.
 * @param {string} name @param {string[]} words @returns {Promise<boolean>}
 */
function passes(name, ...words) {
  return new Promise((resolve) => {
    execFile(process.execPath, words, { cwd: ROOT, maxBuffer: Infinity }, (error, stdout, stderr) => {
      console.log(`\n== ${name}: ${error ? "failed" : "passed"}\n${stdout}${stderr}`.trimEnd());
      resolve(error === null);
    });
  });
}

/** The linter holds every type of the project at once. */
const ROOMY_HEAP = ["--max-old-space-size=6144", "--max-semi-space-size=128"];
const all = process.argv.includes("--all");

await prepareServer();
await preparePages();

const { chromium } = await import("@playwright/test");
if (findChromium(chromium.executablePath()) === null) {
  console.error("Installing Chromium…");
  spawnSync(process.execPath, ["node_modules/@playwright/test/cli.js", "install", "chromium"], { cwd: ROOT });
}
if (findChromium(chromium.executablePath()) === null) {
  console.error(
    "The tests need Chromium. Install it with `sudo apt-get install chromium`, or set HAAT_CHROMIUM to its path.",
  );
  process.exit(1);
}

// The linter takes longest, so the tests begin while it is still at work.
const linting = passes("Lint", ...ROOMY_HEAP, "node_modules/eslint/bin/eslint.js", "--max-warnings=0", ".");
const sound =
  (await passes("Format", "node_modules/prettier/bin/prettier.cjs", "--check", "--log-level=warn", ".")) &&
  (await passes("Types", "node_modules/typescript-native/bin/tsc")) &&
  (await runs(
    "Unit and database tests",
    "node_modules/vitest/vitest.mjs",
    "run",
    ...(all ? [] : ["-t", "^(?!.*@extended)"]),
  ));
const journeys = all ? [] : ["--grep-invert", "@extended"];
const passed =
  (await linting) &&
  sound &&
  (await runs("Fault run", "server/cli/haat.js", "chaos", "--faults", "6", "--seed", "1")) &&
  (await runs("Browser tests", "node_modules/@playwright/test/cli.js", "test", ...journeys));
process.exitCode = passed ? 0 : 1;
