// A broker's own program: its key, REST, the WebSocket, the numbered feed and the rate limits.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { EngineBusy } from "@/server/engine/client";
import { RateLimited } from "@/server/engine/rate-limited";
import { KEY_SCOPES } from "@/server/office/connections/api-key.schema";
import { DEMO_API_KEY } from "@/server/office/market/mock";
import { Allowances } from "@/server/platform/rates/allowances";
import { DEFAULT_RATES, EVERY_MEMBER, HIGHEST_RATE } from "@/server/platform/rates/rate-limit.schema";
import { readRateLimits, storeRateLimits } from "@/server/platform/rates/rate-limits";
import { MOST_AT_ONCE } from "./connection";
import { ROUTES } from "./rest/routes";
import { failureOf, serveDemo } from "./testing/served-demo";
import { newViewer } from "./testing/signed-in";
import { TEA } from "./testing/tea";

const PATIENT = { timeout: 30_000 };
const key = () => crypto.randomUUID();
const reason = "A reason";
const account = "001-101-C1";
const ticket = { account, symbol: TEA, side: "buy", lots: 1, price: "990" };

const clock = { now: 0 };
const allowances = new Allowances(() => clock.now);
let demo, limited, admin, dealer;
beforeAll(async () => {
  const seeded = await demoCopy(1);
  await storeRateLimits(seeded.database, EVERY_MEMBER, { ...DEFAULT_RATES, reads: HIGHEST_RATE });
  demo = await serveDemo({ seeded, through: (engine) => (limited = new RateLimited(engine, allowances)) });
  admin = (await demo.as("admin@meghna.example")).http;
  dealer = await demo.database.user.findUniqueOrThrow({ where: { email: "dealer@meghna.example" } });
});
afterAll(() => demo.stop());

const issue = (scopes = KEY_SCOPES, userId = dealer.id) => admin.apiKeys.issue.mutate({ name: key(), userId, scopes });
const listed = async (id) => (await admin.apiKeys.list.query({ pageSize: 100 })).rows.find((row) => row.id === id);

async function rest(method, path, body, secret = DEMO_API_KEY) {
  const headers = secret ? { authorization: `Bearer ${secret}` } : {};
  const sent = typeof body === "string" ? body : JSON.stringify(body);
  const response = await fetch(`${demo.url}/api/v1${path}`, { method, headers, body: sent });
  return { ...(await response.json()), status: response.status, retryAfter: response.headers.get("retry-after") };
}
const get = (path, secret) => rest("GET", path, undefined, secret);
const place = (more, secret) => rest("POST", "/orders", { ...ticket, key: key(), ...more }, secret);
const sell = (lots, price) =>
  demo.command({
    type: "order.place",
    member: "201",
    ticket: { account: "001-201-C1", symbol: TEA, side: "sell", type: "limit", tif: "day", lots, price },
  });

async function connect(secret = DEMO_API_KEY) {
  const headers = { authorization: `Bearer ${secret}` };
  const socket = new WebSocket(`${demo.url.replace("http", "ws")}/api/socket`, { headers });
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  const heard = [];
  socket.on("message", (text) => heard.push(JSON.parse(text)));
  let lastId = 0;
  function send(method, path, input) {
    socket.send(JSON.stringify({ id: ++lastId, method, params: { path, input } }));
    return lastId;
  }
  const answerTo = (id) => vi.waitUntil(() => heard.find((message) => message.id === id), { ...PATIENT, interval: 5 });
  const stretches = () => heard.flatMap(({ result }) => (result?.id ? result.data.data : []));
  return { socket, heard, send, answerTo, stretches, ask: (...request) => answerTo(send(...request)) };
}

describe("a key", () => {
  test("is shown once and kept nowhere, and its issue and last use are on record", async () => {
    const { id, secret } = await issue(["orders.read"]);
    expect(await listed(id)).toMatchObject({
      user: dealer.name,
      state: "active",
      lastUsedAt: null,
      ending: secret.slice(-4),
    });
    expect((await get("/orders", secret)).status).toBe(200);
    expect((await listed(id)).lastUsedAt).not.toBeNull();
    const [entry] = (await admin.audit.list.query({})).rows;
    expect(entry).toMatchObject({ action: "apiKeys.issue", user: "Meghna administrator" });
    expect(JSON.stringify([entry, await demo.database.apiKey.findMany()])).not.toContain(secret.slice(5, -4));
  });

  test("opens each route only with the scope that the document names", async () => {
    const secrets = new Map([[null, null]]);
    for (const scope of KEY_SCOPES) secrets.set(scope, (await issue([scope])).secret);
    const fields = { orderId: 1e9, account, symbol: TEA };
    const bodies = {
      placeOrder: { ...ticket, lots: 0 },
      amendOrder: {},
      quote: { account, quotes: [{ symbol: TEA }] },
    };
    for (const { id, method, path, scope, hasBody } of ROUTES) {
      for (const [held, secret] of scope ? secrets : [[null, null]]) {
        const query = method === "delete" ? `?key=${key()}` : id === "getCandles" ? "?interval=1m" : "";
        const address = path.replace(/\{(\w+)\}/, (_, name) => fields[name]) + query;
        const { status } = await rest(
          method.toUpperCase(),
          address,
          hasBody ? { ...bodies[id], key: key() } : undefined,
          secret,
        );
        const done = ["placeOrder", "amendOrder", "cancelOrder", "quote"].includes(id)
          ? 422
          : id === "getOrder"
            ? 404
            : 200;
        expect([id, held, status]).toEqual([id, held, held === scope ? done : held ? 403 : 401]);
      }
    }
  });

  test("does no more than its user, nor anything outside its scopes", async () => {
    const office = await newViewer(demo.database, "member:101", "back-office");
    expect(await failureOf(issue(["orders.enter"], office.userId))).toBe("scope-beyond-user");
    const program = await connect((await issue(["accounts.read"], office.userId)).secret);
    for (const path of ["accounts.requestCash", "signIn.changePassword", "apiKeys.issue"]) {
      expect((await program.ask("mutation", path, {})).error.data.code).toBe("FORBIDDEN");
    }
  });

  test("is bound by its user's certificate, place under Forms 5 and 6, roles and standing", async () => {
    const { userId } = await newViewer(demo.database, "member:101", "dealer");
    const { id, secret } = await issue(KEY_SCOPES, userId);
    const own = { id: "001-101-OWN", name: "Own", ucc: "OWN" };
    const locations = [{ address: "Head office", dealers: [dealer.id] }];
    await demo.command({ type: "membership.set-own-trading", member: "101", locations, ownAccount: own });
    expect((await place({ account: own.id, tif: "ioc" }, secret)).refusal.code).toBe("own-location");
    expect((await place({ account: own.id, tif: "ioc" })).status).toBe(200);
    await demo.database.representative.update({ where: { userId }, data: { validUntil: new Date(0) } });
    expect((await place({}, secret)).refusal.code).toBe("uncertified");
    await admin.users.setRoles.mutate({ id: userId, roles: ["compliance"] });
    expect([(await get("/orders", secret)).status, (await listed(id)).state]).toEqual([403, "idle"]);
    await admin.users.setDisabled.mutate({ id: userId, disabled: true, reason });
    expect((await get("/orders", secret)).status).toBe(401);
  });

  test("ends with its sockets when it is revoked, and when it expires", async () => {
    const [revoked, expired] = [await issue(), await issue()];
    const [first, second, other] = [await connect(revoked.secret), await connect(expired.secret), await connect()];
    const closed = [first, second].map(({ socket }) => once(socket, "close"));
    await demo.database.apiKey.update({ where: { id: expired.id }, data: { expiresAt: new Date() } });
    await admin.apiKeys.revoke.mutate({ id: revoked.id, reason });
    await Promise.all(closed);
    for (const [{ id, secret }, state] of [
      [revoked, "revoked"],
      [expired, "expired"],
    ]) {
      expect([(await get("/market", secret)).status, (await listed(id)).state]).toEqual([401, state]);
      await expect(connect(secret)).rejects.toThrow("401");
    }
    expect((await other.ask("query", "orders.standing")).result.data.category).toBe("full-clearing");
  });
});

describe("REST", () => {
  test("takes an order once, trades it, and shows its fill, position and margin", async () => {
    const [placed, again] = [await place({ key: "R-1", lots: 3 }), await place({ key: "R-1", lots: 3 })];
    expect(again).toEqual(placed);
    expect((await place({ key: "R-1" })).refusal.code).toBe("duplicate");
    await sell(2, "990");
    const { order, steps } = await get(`/orders/${placed.orderId}`);
    expect(order).toMatchObject({ reference: "R-1", filledLots: 2, status: "open", enteredBy: dealer.name });
    expect(steps).toMatchObject([
      { kind: "accepted", by: dealer.name },
      { kind: "traded", lots: 2 },
    ]);
    expect((await get(`/trades?search=${TEA}`)).rows).toMatchObject([
      { orderId: order.id, lots: 2, value: "198000.00" },
    ]);
    expect((await get(`/positions?search=${TEA}&pageSize=5&descending=true`)).rows).toMatchObject([
      { account, netLots: 2 },
    ]);
    const { portfolios } = await get(`/accounts/${account}/margin`);
    expect(portfolios.find(({ commodity }) => commodity === "TEA").total).toBe("18000.00");
    expect((await get(`/contracts/${TEA}/depth`, null)).bids).toEqual([{ price: "990", lots: 1, orders: 1 }]);
    expect((await get(`/contracts/${TEA}/trades`, null)).prints).toMatchObject([{ price: "990", lots: 2 }]);
    expect((await rest("DELETE", `/orders?symbol=${TEA}&key=${key()}`)).news).toMatchObject([{ orderId: order.id }]);
    expect((await get("/accounts/001-201-C1")).status).toBe(404);
  });

  test("lists securities for anyone, and a broker's own holdings", async () => {
    const listed = new Map((await get("/securities", null)).securities.map((one) => [one.symbol, one]));
    expect(listed.get("NODIBANK")).toMatchObject({ name: "Nodi Bank", currency: "BDT", marketLot: 100, debt: null });
    expect(listed.get("NODI-PERP").debt).toMatchObject({ couponPercent: "10", maturityDate: null });
    expect(listed.get("NODI-PERP").boards).toContainEqual({ board: "otc", symbol: "NODI-PERP.OTC" });
    const holding = async () => (await get(`/holdings?account=${account}&search=NODIBANK`)).rows;
    expect(await holding()).toMatchObject([{ heldLots: 200_000, onSaleLots: 0, freeLots: 200_000 }]);
    const price = listed.get("NODIBANK").band.high;
    const { orderId } = await place({ symbol: "NODIBANK", side: "sell", lots: 300, price });
    expect(await holding()).toMatchObject([{ heldLots: 200_000, onSaleLots: 300, freeLots: 199_700 }]);
    await rest("DELETE", `/orders/${orderId}?key=${key()}`);
    const { rows, total } = await get("/holdings");
    expect(total).toBe(await demo.database.holding.count({ where: { memberId: "101" } }));
    expect(rows.filter((row) => !row.account.startsWith("001-101-"))).toEqual([]);
    expect(await get("/holdings?account=001-201-C1")).toMatchObject({ rows: [], total: 0 });
  });

  test("says what is wrong with a request", async () => {
    expect((await place({ price: 990, colour: "red" })).problems.map(({ field }) => field)).toEqual(["price", ""]);
    expect((await get("/orders?page=two")).problems).toMatchObject([{ field: "page" }]);
    for (const [status, ...request] of [
      [400, "POST", "/orders", "{"],
      [400, "POST", "/orders", "[]"],
      [400, "POST", "/orders?tif=ioc", { ...ticket, key: key() }],
      [400, "PATCH", "/orders/1", { orderId: 2, key: key() }],
      [400, "DELETE", `/orders?key=${key()}`, { account }],
      [400, "DELETE", `/orders?key=${key()}&acount=${account}`],
      [400, "DELETE", `/orders?key=${key()}&side=buy&side=sell`],
      [404, "DELETE", `/orders/?key=${key()}`],
      [404, "GET", "/contracts/NONE/trades"],
      [405, "PUT", "/orders"],
      [413, "POST", "/orders", " ".repeat(1024 * 1024 + 1)],
    ]) {
      expect([request[1], (await rest(...request)).status]).toEqual([request[1], status]);
    }
  });

  test("is described by its OpenAPI document", async () => {
    const { paths, components } = await get("/openapi.json", null);
    expect(Object.values(paths).flatMap(Object.keys)).toHaveLength(ROUTES.length);
    const { security, parameters, requestBody } = paths["/orders/{orderId}"].patch;
    expect([security, parameters]).toMatchObject([[{ key: ["orders.enter"] }], [{ in: "path", name: "orderId" }]]);
    expect(requestBody.content["application/json"].schema.required).toEqual(["key"]);
    const [contract] = (await get("/market", null)).contracts;
    expect(Object.keys(contract)).toEqual(components.schemas.Contract.required);
    expect(components.schemas.Contract.additionalProperties).toBeUndefined();
  });
});

describe("the numbered feed", () => {
  async function pagesAfter(path, after) {
    const page = await get(`${path}?after=${after}`);
    return [...page.events, ...(page.more ? await pagesAfter(path, page.through) : [])];
  }

  test("gives a broker its own events once and in order, live and after an absence", async () => {
    const first = await connect();
    await first.ask("subscription", "feed.own");
    const [{ through: start }] = await vi.waitUntil(() => first.stretches()[0] && first.stretches(), PATIENT);
    const { seq, orderId } = await place({ lots: 3 });
    await vi.waitUntil(() => first.stretches().at(-1).through === seq, PATIENT);
    first.socket.terminate();
    await sell(1, "990");
    await sell(1, "1010");
    const second = await connect();
    second.send("subscription", "feed.own", { after: 0, lastEventId: String(seq) });
    const last = await sell(2, "990");
    await vi.waitUntil(() => second.stretches().at(-1)?.through === last.seq, PATIENT);

    const stretches = [...first.stretches(), ...second.stretches()];
    expect(stretches.slice(1).map(({ after }) => after)).toEqual(stretches.slice(0, -1).map(({ through }) => through));
    const events = stretches.flatMap((stretch) => stretch.events);
    expect(events).toMatchObject([
      { seq, type: "order-accepted", orderId },
      { type: "fill", orderId, lots: 1, openLots: 2 },
      { seq: last.seq, type: "fill", orderId, lots: 2, openLots: 0 },
      { seq: last.seq, type: "order-ended", orderId, reason: "filled" },
    ]);
    expect(await pagesAfter("/events", start)).toEqual(events);
    expect((await pagesAfter("/market/events", start)).map(({ type, lots }) => [type, lots])).toEqual([
      ["trade", 1],
      ["trade", 2],
    ]);
    expect((await get(`/events?after=${last.seq + 1000}`)).refusal.code).toBe("feed-ahead");
  });

  test("replays the whole journal: every fill of the broker's, and nothing of another's", async () => {
    const program = await connect();
    const { seq } = await place({ tif: "ioc" });
    program.send("subscription", "feed.own", { after: 0 });
    await vi.waitUntil(() => program.stretches().at(-1)?.through === seq, PATIENT);
    const events = program.stretches().flatMap((stretch) => stretch.events);
    const sides = await Promise.all(
      ["buy", "sell"].map((side) => demo.database.trade.count({ where: { [`${side}MemberId`]: "101" } })),
    );
    expect(events.filter(({ type }) => type === "fill")).toHaveLength(sides[0] + sides[1]);
    expect(new Set(JSON.stringify(events).match(/001-\d+-/g))).toEqual(new Set(["001-101-"]));
    expect(JSON.stringify(await pagesAfter("/market/events", 0))).not.toMatch(/001-\d+-|member|orderId/);
  });
});

describe("limits", () => {
  async function setRates(operator, rates) {
    await operator.rateLimits.change.mutate({ member: "101", rates, reason });
    allowances.limits = await readRateLimits(demo.database);
    clock.now += 1000;
  }

  test("that the exchange sets are shared by every way in, say when to retry, and leave cancelling free", async () => {
    const operator = (await demo.as("operator@exchange.example")).http;
    const [screen, program] = [await demo.as("dealer@meghna.example"), await connect()];
    await setRates(operator, { orders: 2, cancels: 2, reads: 1 });
    expect((await admin.apiKeys.terms.query()).rates.orders).toBe(2);
    const { orderId } = await place();
    await screen.http.orders.place.mutate({ ...ticket, tif: "ioc", key: key() });

    const again = { ...ticket, tif: "ioc", key: key() };
    expect(await place(again)).toMatchObject({ status: 429, retryAfter: "1", retryAfterMs: 500 });
    const { error } = await program.ask("mutation", "orders.place", again);
    expect(error.data).toMatchObject({ code: "TOO_MANY_REQUESTS", retryAfterMs: 500 });
    const response = await demo.post("/api/trpc/orders.place", again, screen.headers);
    expect([response.status, response.headers.get("retry-after")]).toEqual([429, "1"]);
    expect((await rest("DELETE", `/orders/${orderId}?key=${key()}`)).status).toBe(200);
    clock.now += 500;
    expect((await place(again)).status).toBe(200);

    await vi.waitFor(async () => {
      const answers = await Promise.all([1, 2, 3].map(() => program.ask("query", "orders.standing")));
      expect(answers.filter(({ error }) => error?.data.retryAfterMs > 0).length).toBeGreaterThanOrEqual(2);
    }, PATIENT);
    await Promise.all([1, 2, 3].map(() => screen.http.orders.standing.query()));
    await setRates(operator, null);
    await vi.waitUntil(
      async () => (await Promise.all([1, 2, 3].map(() => get("/margin")))).every(({ status }) => status === 200),
      PATIENT,
    );
  });

  test("a full queue is answered with when to retry", async () => {
    vi.spyOn(limited, "submit").mockRejectedValue(new EngineBusy("queue-full", 1500));
    expect(await place()).toMatchObject({ status: 503, retryAfter: "2", retryAfterMs: 1500 });
  });

  test("a socket has only so much under way, in the order sent, and gets its room back", async () => {
    const program = await connect();
    const waiting = [];
    vi.spyOn(limited, "submit").mockImplementation(
      ({ key }) => new Promise((resolve) => waiting.push({ key, resolve })),
    );
    const cancel = (index) => program.send("mutation", "orders.cancel", { orderId: 1, key: `K${index}` });
    const ids = Array.from({ length: MOST_AT_ONCE.order + 1 }, (_, index) => cancel(index));
    expect((await program.answerTo(ids.at(-1))).error.data).toMatchObject({
      code: "TOO_MANY_REQUESTS",
      retryAfterMs: 100,
    });
    expect(waiting.map(({ key }) => key)).toEqual(ids.slice(0, -1).map((_, index) => `K${index}`));
    for (const { resolve } of waiting.splice(0)) resolve({ ok: true, seq: 1, events: [] });
    await program.answerTo(ids.at(-2));
    cancel(0);
    await vi.waitUntil(() => waiting.length === 1, PATIENT);

    const subscribe = () => program.send("subscription", "market.news");
    const feeds = [];
    while (feeds.length < MOST_AT_ONCE.subscription) feeds.push(subscribe());
    expect((await program.answerTo(subscribe())).error.data.code).toBe("TOO_MANY_REQUESTS");
    program.socket.send(JSON.stringify({ id: feeds[0], method: "subscription.stop" }));
    expect((await program.answerTo(subscribe())).result.type).toBe("started");
  });
});

test("the examples run, and the feed's goes on where it was when its connection is lost", async () => {
  const { userId } = await newViewer(demo.database, "member:101", "dealer");
  const env = { HAAT_URL: demo.url, HAAT_KEY: DEMO_API_KEY };
  const { through } = await get("/events");
  const feed = spawn(process.execPath, ["docs/examples/feed.js", through], {
    env: { ...env, HAAT_KEY: (await issue(KEY_SCOPES, userId)).secret },
  });
  onTestFinished(() => feed.kill());
  const events = [];
  createInterface(feed.stdout).on("line", (line) => events.push(JSON.parse(line).type));

  const { stdout } = await promisify(execFile)(process.execPath, ["docs/examples/rest.js", account], { env });
  expect(stdout).toMatch(/^Order \d+: buy 2 \S+ at [\d.]+, cancelled\n$/);
  await vi.waitUntil(() => events.length === 3, PATIENT);
  await admin.users.setRoles.mutate({ id: userId, roles: ["back-office"] });
  await place({ tif: "ioc" });
  await vi.waitUntil(() => events.length >= 5, PATIENT);
  expect(events).toEqual(["order-accepted", "order-amended", "order-ended", "order-accepted", "order-ended"]);
});
