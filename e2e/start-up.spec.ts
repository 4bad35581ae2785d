import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { tryPort } from "@/server/platform/ports";
import { apiAt, expect, key, test, USERS } from "./stack/fixtures";
import { runDemo, runHaat, temporaryFolder } from "./stack/haat-process";

const LOOPBACK = "127.0.0.1";

let folder;
const started = [];
function start(environment) {
  started.push(runDemo({ HAAT_DATA: folder, ...environment }, ["--history-days", "1"]));
  return started.at(-1);
}

async function verify() {
  const haat = runHaat({ HAAT_DATA: folder }, ["verify"]);
  return `${await haat.exitCode()} ${haat.output()}`;
}

test.beforeEach(() => void (folder = temporaryFolder()));
test.afterEach(async () => {
  for (const haat of started.splice(0)) await haat.stop();
  rmSync(folder, { recursive: true });
});

test("a start makes the demo once, survives kill -9, and Ctrl-C stops everything @extended", async () => {
  const port = await tryPort(LOOPBACK, 0);
  const url = `http://${LOOPBACK}:${port}`;
  const pidFile = join(folder, "postgres", "postmaster.pid");

  expect(await verify()).toMatch(/^1 .* holds no exchange\./);
  const first = start({ PORT: port });
  expect(await first.ready).toMatch(
    new RegExp(`Starting PostgreSQL.*history.*running at ${url}.*${USERS.meghnaDealer}`, "s"),
  );
  const dealer = await apiAt(url, USERS.meghnaDealer);
  const volume = async () =>
    (await dealer.market.snapshot.query()).contracts.reduce((sum, quote) => sum + quote.volumeLots, 0);
  const [gold] = (await dealer.market.snapshot.query()).contracts;
  expect(gold.session).toBe("regular");
  await expect
    .poll(volume, { message: "simulated traders keep the market moving", timeout: 120_000 })
    .toBeGreaterThan(await volume());
  const order = { account: "001-101-C1", symbol: gold.symbol, side: "buy", lots: 1, price: gold.band.low, key: key() };
  const { orderId } = await dealer.orders.place.mutate(order);

  const rival = start({ PORT: await tryPort(LOOPBACK, 0) });
  expect(await rival.exitCode()).toBe(1);
  expect(rival.output()).toMatch(/^Haat is already running on .*\n$/);

  await first.stop("SIGKILL");
  const second = start({ PORT: port });
  expect(await second.ready).not.toMatch(/Building|Installing|history|migrations/);
  expect((await dealer.orders.history.query({ orderId })).order.status).toBe("open");

  expect(await verify()).toMatch(/^0 The records hold\./);

  const databasePort = Number(readFileSync(pidFile, "utf8").split("\n")[3]);
  expect(await second.stop("SIGINT")).toBe(0);
  expect(existsSync(pidFile)).toBe(false);
  expect(await verify()).toMatch(/^0 The records hold\./);
  expect(existsSync(pidFile)).toBe(false);
  for (const freed of [port, databasePort]) expect(await tryPort(LOOPBACK, freed)).toBe(freed);
});

test("a busy port gets one clear line", async () => {
  const occupier = createServer().listen(0, LOOPBACK);
  await once(occupier, "listening");
  const { port } = occupier.address();
  const haat = start({ PORT: port });
  expect(await haat.exitCode()).toBe(1);
  occupier.close();
  expect(haat.output()).toBe(`Port ${port} is in use. Stop what is using it, or set PORT to another.\n`);
});

test("an unreachable database gets one clear line, without its password", async () => {
  const hangsUp = createServer((socket) => socket.destroy()).listen(0, LOOPBACK);
  await once(hangsUp, "listening");
  const address = `${LOOPBACK}:${hangsUp.address().port}/haat`;
  const haat = start({ PORT: await tryPort(LOOPBACK, 0), DATABASE_URL: `postgresql://haat:sesame@${address}` });
  expect(await haat.exitCode()).toBe(1);
  hangsUp.close();
  expect(haat.output()).toMatch(new RegExp(`^Cannot reach the database at ${address}: .*Check DATABASE_URL\\.\n$`));
  expect(haat.output()).not.toContain("sesame");
});
