// `npm test`: sets the checkout up, then runs every check, cheapest first.
import { spawnSync } from "node:child_process";
import { findChromium } from "./chromium.js";
import { preparePages, prepareServer, ROOT } from "./prepare.js";

/** @param {string} name @param {string[]} words */
function check(name, ...words) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, words, { cwd: ROOT, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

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

check("Format", "node_modules/prettier/bin/prettier.cjs", "--check", "--log-level=warn", ".");
check("Types", "node_modules/typescript/bin/tsc");
check("Lint", "node_modules/eslint/bin/eslint.js", "--max-warnings=0", ".");
check("Unit and database tests", "node_modules/vitest/vitest.mjs", "run");
check("Browser tests", "node_modules/@playwright/test/cli.js", "test");
