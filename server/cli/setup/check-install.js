// `npm run check-install`: installs the last commit into empty folders, from `npm pack` and from a git address, and runs
// it there. Under root it does all that as `nobody`, so that nothing depends on root's rights.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./prepare.js";

const idOf = (/** @type {string} */ flag) => Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
const user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
const home = mkdtempSync(join(tmpdir(), "haat-install-"));
if (user) chownSync(home, user.uid, user.gid);

const registry = execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim();
/** @type {NodeJS.ProcessEnv} */
const env = { ...process.env, HOME: home };
for (const name of Object.keys(env)) if (/^(HAAT_|npm_|DATABASE_URL$|INIT_CWD$)/.test(name)) env[name] = undefined;
env.npm_config_registry = registry;

/** @param {string} cwd @param {string} program @param {string[]} words */
const run = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env, ...user, encoding: "utf8", stdio: "pipe" });

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const address = server.address();
  server.close();
  assert(address && typeof address === "object");
  return address.port;
}

/** @param {string} folder */
const newestIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).reduce(
    (newest, name) => Math.max(newest, statSync(join(folder, name)).mtimeMs),
    0,
  );

/** Signs in, and asks for a page, its script and a PDF, which between them need every kind of file in the package. @param {string} url */
async function useDemo(url) {
  const headers = { "content-type": "application/json", origin: url };
  const body = JSON.stringify({ email: "dealer@meghna.example", password: "haat-demo-market" });
  const signedIn = await fetch(`${url}/api/auth/sign-in/email`, { method: "POST", headers, body });
  assert.equal(signedIn.status, 200, "the demo's dealer signs in");
  const cookie = signedIn.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  const get = (/** @type {string} */ path) => fetch(url + path, { headers: { cookie }, redirect: "error" });
  const page = await (await get("/terminal")).text();
  const [script = ""] = /\/_next\/static\/[^"]+\.js/.exec(page) ?? [];
  assert(script && (await get(script)).ok, "the terminal's script is served");
  const [from, to] = [14, 0].map((days) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10));
  const input = encodeURIComponent(JSON.stringify({ extract: "ledger", account: "001-101-C1", from, to }));
  assert.match(await (await get(`/api/sheets/extract.pdf?input=${input}`)).text(), /^%PDF/);
}

/** @param {string} name @param {string} source */
async function check(name, source) {
  console.log(`Installing from ${name}…`);
  const folder = join(home, name.replace(/\W/g, "-"));
  run(home, "mkdir", folder);
  run(folder, "npm", "install", "--prefix", folder, "--no-audit", "--no-fund", source);
  const installedAt = newestIn(join(folder, "node_modules"));
  assert.match(run(folder, "npx", "--no", "--", "haat", "--help"), /\bserve\b[^]*haat-data/);

  const port = await freePort();
  const demo = spawn("npx", ["--no", "haat"], {
    cwd: folder,
    env: { ...env, PORT: `${port}` },
    ...user,
    detached: true,
  });
  const ended = once(demo, "close");
  try {
    let said = "";
    await new Promise((resolve, reject) => {
      const hear = (/** @type {Buffer} */ text) => (said += text.toString()).includes("Ctrl-C stops") && resolve(null);
      for (const stream of [demo.stdout, demo.stderr]) stream.on("data", hear);
      void ended.then(() => reject(new Error(`The demo stopped:\n${said}`)));
    });
    await useDemo(`http://127.0.0.1:${port}`);
  } finally {
    // As Ctrl-C does, this reaches npx and what it has started.
    if (demo.pid && demo.exitCode === null) process.kill(-demo.pid, "SIGINT");
    await ended;
  }
  assert(existsSync(join(folder, "haat-data", "postgres")), "the data is beside node_modules");
  assert.equal(newestIn(join(folder, "node_modules")), installedAt, "nothing is written into node_modules");
  assert.match(run(folder, "npx", "--no", "haat", "verify"), /The records hold/);
  console.log(`From ${name}, it installs and runs.`);
}

try {
  const [bundle, clone] = [join(home, "haat.bundle"), join(home, "haat")];
  execFileSync("git", ["bundle", "create", "--quiet", bundle, "HEAD"], { cwd: ROOT });
  run(home, "git", "clone", "--quiet", bundle, clone);
  run(clone, "git", "switch", "--quiet", "--force-create", "main");
  console.log("Packing…");
  const tarball = run(clone, "npm", "pack", "--silent", "--pack-destination", home).trim();
  await check("npm pack", join(home, tarball));
  await check("a git address", `git+${pathToFileURL(clone).href}`);
} finally {
  rmSync(home, { recursive: true, force: true });
}
