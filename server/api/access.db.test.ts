import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { can, ROLE_HOMES, ROLES } from "@/server/office/access/permissions";
import { DEMO_PASSWORD } from "@/server/office/market/mock";
import { SHEET_FORMATS } from "@/server/office/sheets/sheet.schema";
import { DOWNLOAD_PATH } from "./downloads";
import { createCaller } from "./router";
import { procedureAt, PROCEDURES as procedures } from "./testing/procedures";
import { failureOf, gather, serveDemo } from "./testing/served-demo";
import { cookieOf, newViewer } from "./testing/signed-in";
import { TEA } from "./testing/tea";
import { contextFor } from "./trpc";

const PATIENT = { timeout: 30_000 };
const key = () => crypto.randomUUID();
const guarded = procedures.filter(({ permission }) => permission !== "public" && permission !== "guest");

let demo;
beforeAll(async () => void (demo = await serveDemo()));
afterAll(() => demo.stop());

function call(user, { path, type }) {
  const at = (client) => procedureAt(client, path);
  if (type === "query") return at(user.http).query({});
  if (type === "mutation") return at(user.http).mutate({});
  return new Promise((resolve, reject) => at(user.live).subscribe({}, { onData: resolve, onError: reject }));
}

const barredTo = (role) => guarded.filter(({ permission }) => !can({ roles: [role] }, permission));
const sheetsAmong = (some) => some.filter(({ path }) => path.startsWith("sheets."));

async function expectDownloads(sheets, headers, status) {
  for (const file of sheets.flatMap(({ path }) => SHEET_FORMATS.map((format) => `${path.split(".")[1]}.${format}`))) {
    const response = await fetch(demo.url + DOWNLOAD_PATH + file, { headers });
    await response.arrayBuffer();
    expect([file, response.status]).toEqual([file, status]);
  }
}

async function holderOf(role) {
  const kind = ROLE_HOMES[role];
  const id = { exchange: "exchange", member: "member:202" }[kind] ?? `${kind}:walked`;
  await demo.database.organisation.createMany({ data: { id, kind, name: kind }, skipDuplicates: true });
  return newViewer(demo.database, id, role, role === "client" ? { accountId: "001-202-C1" } : {});
}

describe("every procedure and download", () => {
  test("declares its permission, and only reading is public", () => {
    expect(procedures.length).toBeGreaterThan(25);
    expect(procedures.filter(({ permission }) => permission === undefined)).toEqual([]);
    expect(procedures.filter(({ permission, type }) => permission === "public" && type === "mutation")).toEqual([]);
    const guests = procedures.filter(({ permission }) => permission === "guest").map(({ path }) => path);
    expect(guests.filter((path) => !/^(guest|subscriptions)\./.test(path))).toEqual(["imports.attachByLink"]);
    const publicRouters = new Set(
      procedures.filter(({ permission }) => permission === "public").map(({ path }) => path.split(".")[0]),
    );
    expect(publicRouters).not.toContain("orders");
    expect(publicRouters).not.toContain("accounts");
  });

  test("is refused to the signed-out", async () => {
    const nobody = await demo.as(null);
    for (const procedure of guarded) {
      expect([procedure.path, await failureOf(call(nobody, procedure))]).toEqual([procedure.path, "UNAUTHORIZED"]);
    }
    expect(sheetsAmong(guarded)).toEqual(sheetsAmong(procedures));
    expect(sheetsAmong(guarded).length).toBeGreaterThan(0);
    await expectDownloads(sheetsAmong(guarded), {}, 401);
  });

  test.each(ROLES)("is refused to %s without its permission", async (role) => {
    const viewer = await holderOf(role);
    expect(viewer.roles).toEqual([role]);
    const caller = createCaller(contextFor({ database: demo.database, engine: demo.engine }, viewer));
    expect(barredTo(role).length).toBeGreaterThan(0);
    for (const { path } of barredTo(role)) {
      expect([path, await procedureAt(caller, path)({}).catch(({ code }) => code)]).toEqual([path, "FORBIDDEN"]);
    }
    await expectDownloads(sheetsAmong(barredTo(role)), { cookie: await cookieOf(viewer, "s".repeat(32)) }, 403);
  });

  test("is refused over HTTP and the WebSocket as it is within the server", async () => {
    const user = await demo.as("panel@tagar.example");
    const oneOfEach = new Map(barredTo("panellist").map((procedure) => [procedure.type, procedure]));
    expect(oneOfEach.size).toBe(3);
    for (const procedure of oneOfEach.values()) {
      expect([procedure.path, await failureOf(call(user, procedure))]).toEqual([procedure.path, "FORBIDDEN"]);
    }
  });

  test("that changes anything is closed to the regulator", () => {
    const allowed = guarded.filter(
      ({ type, permission }) =>
        type === "mutation" && permission !== "self" && can({ roles: ["regulator"] }, permission),
    );
    expect(allowed).toEqual([]);
  });
});

describe("a broker", () => {
  test("cannot reach another broker's orders, accounts or statements by their real ids", async () => {
    const [meghna, surma] = [
      (await demo.as("dealer@meghna.example")).http,
      (await demo.as("dealer@surma.example")).http,
    ];
    const account = "001-101-C1";
    const ticket = { account, symbol: TEA, side: "buy", lots: 1, price: "990" };
    const { orderId } = await meghna.orders.place.mutate({ ...ticket, key: key() });
    const [date] = await meghna.market.pastDays.query();
    expect((await meghna.accounts.statement.query({ account, date })).account).toBe(account);

    expect(await failureOf(surma.orders.history.query({ orderId }))).toBe("not-found");
    expect(await failureOf(surma.orders.cancel.mutate({ orderId, key: key() }))).toBe("not-open");
    expect(await failureOf(surma.orders.amend.mutate({ orderId, lots: 5, key: key() }))).toBe("not-open");
    expect(await failureOf(surma.orders.cancelAll.mutate({ account, key: key() }))).toBe("unknown-account");
    expect(await failureOf(surma.orders.place.mutate({ ...ticket, key: key() }))).toBe("unknown-account");
    expect(await failureOf(meghna.orders.amend.mutate({ orderId, account: "001-201-C1", key: key() }))).toBe(
      "unknown-account",
    );
    expect(await failureOf(surma.accounts.get.query({ account }))).toBe("not-found");
    expect(await failureOf(surma.accounts.statement.query({ account, date }))).toBe("not-found");
    expect(await surma.orders.preview.query(ticket)).toBeNull();
    for (const list of [
      surma.orders.list,
      surma.accounts.positions,
      surma.accounts.trades,
      surma.accounts.statements,
    ]) {
      expect(await list.query({ account })).toEqual({ rows: [], total: 0 });
    }
    await surma.orders.cancelAll.mutate({ key: key() });
    expect((await meghna.orders.history.query({ orderId })).order.status).toBe("open");
    await meghna.orders.cancel.mutate({ orderId, key: key() });
  });

  test("never learns who was on the other side", async () => {
    const [meghna, surma] = [await demo.as("dealer@meghna.example"), await demo.as("dealer@surma.example")];
    const feed = gather(meghna.live.accounts.activity);
    await vi.waitFor(() => expect(feed.items).toHaveLength(1), PATIENT);
    const ticket = { symbol: TEA, lots: 2, price: "1000" };
    const { orderId } = await meghna.http.orders.place.mutate({
      ...ticket,
      account: "001-101-C1",
      side: "buy",
      key: "MEGHNA-1",
    });
    const sale = await surma.http.orders.place.mutate({ ...ticket, account: "001-201-C1", side: "sell", key: key() });
    await vi.waitFor(
      () => expect(feed.items.flatMap((item) => item.news)).toMatchObject([{ kind: "fill", orderId, lots: 2 }]),
      PATIENT,
    );

    expect(sale.news[0]).toMatchObject({ kind: "fill", side: "sell", price: "1000", lots: 2 });
    expect(JSON.stringify(sale)).not.toMatch(/001-101|meghna/i);
    const seen = [
      feed.items,
      await meghna.http.orders.history.query({ orderId }),
      await meghna.http.accounts.trades.query({ search: TEA }),
    ];
    expect(JSON.stringify(seen)).not.toMatch(/001-201|surma/i);
    feed.stop();
  });
});

test("a client sees their own account and no other at the same broker", async () => {
  const { http: client } = await demo.as("client@shapla.example");
  const [date] = await client.market.pastDays.query();
  expect((await client.accounts.list.query({})).rows.map((row) => row.id)).toEqual(["001-101-C1"]);
  for (const list of [client.accounts.positions, client.accounts.trades]) {
    expect(new Set((await list.query({})).rows.map((row) => row.account))).toEqual(new Set(["001-101-C1"]));
  }
  const account = "001-101-C2";
  for (const list of [
    client.accounts.get,
    client.accounts.positions,
    client.accounts.trades,
    client.accounts.statements,
  ]) {
    expect(await failureOf(list.query({ account }))).toBe("not-found");
  }
  expect(await failureOf(client.accounts.statement.query({ account, date }))).toBe("not-found");
});

describe("sign-in", () => {
  test("refuses a wrong password, a user without one, and the library's other routes", async () => {
    const signIn = (email, password) => demo.post("/api/auth/sign-in/email", { email, password });
    expect((await signIn("dealer@meghna.example", "not-the-password")).status).toBe(401);
    expect((await signIn("simulated-101@exchange.example", DEMO_PASSWORD)).status).toBe(401);
    expect(
      (await demo.post("/api/auth/sign-up/email", { name: "x", email: "x@new.example", password: DEMO_PASSWORD }))
        .status,
    ).toBe(404);
  });

  test("is audited, and signing out ends the session and its live connection", async () => {
    const user = await demo.as("office@meghna.example");
    const audit = await user.http.audit.list.query({ search: "sign-in" });
    expect(audit.rows[0]).toMatchObject({ action: "session.sign-in", subject: "office@meghna.example" });
    const feed = gather(user.live.accounts.activity);
    await vi.waitFor(() => expect(feed.items).toHaveLength(1), PATIENT);
    expect((await demo.post("/api/auth/sign-out", {}, user.headers)).status).toBe(200);
    expect(await failureOf(user.http.accounts.list.query({}))).toBe("UNAUTHORIZED");
    await vi.waitFor(() => expect(feed.error?.data.code).toBe("UNAUTHORIZED"), PATIENT);
  });

  test("ends for a user who is disabled", async () => {
    const email = "checker@meghna.example";
    const user = await demo.as(email);
    await demo.database.user.update({ where: { email }, data: { disabled: true } });
    expect(await failureOf(user.http.accounts.list.query({}))).toBe("UNAUTHORIZED");
    await expect(demo.as(email)).rejects.toThrow("401");
  });
});

test("another site cannot use a user's cookie", async () => {
  const { headers } = await demo.as("dealer@meghna.example");
  const foreign = { ...headers, origin: "http://elsewhere.example" };
  expect((await demo.post("/api/trpc/orders.cancelAll", { key: key() }, foreign)).status).toBe(403);
  expect((await demo.post("/api/trpc/orders.cancelAll", { key: key() }, headers)).status).toBe(200);
  const [error] = await once(
    new WebSocket(`${demo.url.replace("http", "ws")}/api/socket`, { headers: foreign }),
    "error",
  );
  expect(error.message).toContain("403");
});
