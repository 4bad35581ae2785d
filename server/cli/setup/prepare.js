// Brings a checkout up to date: packages, the Prisma client, the server bundle and the pages.
// This runs before anything is installed, so it is plain JavaScript and imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..", "..", "..");
export const BUNDLE = join(ROOT, ".build", "server", "main.js");

export const IN_CHECKOUT = existsSync(join(ROOT, "prisma", "schema"));

const LOCK = "package-lock.json";
const INSTALL_STAMP = "node_modules/.haat-stamp";
const NOT_SOURCE = /\.test\.tsx?$|[\\/](testing|generated)$/;

/** @param {string} path @returns {string[]} */
function sourceFiles(path) {
  if (!existsSync(path) || NOT_SOURCE.test(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => sourceFiles(join(path, name)));
}

/** @param {string[]} inputs */
function fingerprint(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap((input) => sourceFiles(join(ROOT, input)))) {
    hash.update(`${relative(ROOT, file)}\0`).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/**
 * Does a step only if its inputs have changed since it last finished. The stamp sits among the step's
 * outputs, so deleting those brings the step back.
 * @param {{ doing: string, inputs: string[], stamp: string }} step
 * @param {() => void | Promise<void>} work
 */
async function whenStale({ doing, inputs, stamp }, work) {
  const path = join(ROOT, stamp);
  const wanted = fingerprint(inputs);
  if (existsSync(path) && readFileSync(path, "utf8") === wanted) return;
  rmSync(path, { force: true });
  // Progress goes to standard error, which leaves standard output to a command's results.
  console.error(`${doing}…`);
  await work();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, wanted);
}

/** Shows a program's output only if it fails. @param {string} program @param {string[]} words */
function run(program, words) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1" };
  const shell = process.platform === "win32" && program === "npm";
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd: ROOT, env, shell, encoding: "utf8" });
  if (status === 0) return;
  console.error(`${stdout ?? ""}${stderr ?? ""}${error?.message ?? ""}`);
  process.exit(status ?? 130);
}

function checkNode() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Haat needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

async function bundleServer() {
  const { build } = await import("esbuild");
  rmSync(dirname(BUNDLE), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: ["server/cli/main.ts", "server/cli/detection-thread.ts"],
    outdir: dirname(BUNDLE),
    bundle: true,
    splitting: true,
    packages: "external",
    // tRPC's published build has a slow stand-in for `...`, which takes a fifth of an order's time. Its source has none.
    alias: { "@trpc/server": "./node_modules/@trpc/server/src" },
    platform: "node",
    target: "node20",
    format: "esm",
    sourcemap: true,
  });
}

/** After npm has installed the packages unasked by Haat, so that the first start does not do it again. */
export function noteInstalled() {
  const withBuildTools = existsSync(join(ROOT, "node_modules", "esbuild"));
  if (withBuildTools && existsSync(join(ROOT, LOCK))) writeFileSync(join(ROOT, INSTALL_STAMP), fingerprint([LOCK]));
}

export async function prepareServer() {
  checkNode();
  await whenStale({ doing: "Installing packages", inputs: [LOCK], stamp: INSTALL_STAMP }, () =>
    run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"]),
  );
  await whenStale(
    {
      doing: "Generating the database client",
      inputs: [LOCK, "prisma/schema"],
      stamp: "server/platform/generated/.stamp",
    },
    () => run(process.execPath, ["node_modules/prisma/build/index.js", "generate"]),
  );
  await whenStale(
    {
      doing: "Building the server",
      inputs: [LOCK, "prisma/schema", "server", "components/messages"],
      stamp: ".build/server/.stamp",
    },
    bundleServer,
  );
}

export async function preparePages() {
  const inputs = [LOCK, "next.config.js", "instrumentation-client.ts", "app", "components", "public", "server"];
  await whenStale({ doing: "Building the pages", inputs, stamp: ".next/.haat-stamp" }, () =>
    run(process.execPath, ["node_modules/next/dist/bin/next", "build"]),
  );
}
