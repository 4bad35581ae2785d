import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect as connectTls } from "node:tls";
import { promisify } from "node:util";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { TEA } from "@/server/api/testing/tea";
import { demoSecurities } from "@/server/cli/demo/securities-listings";
import { EngineBusy, EngineUnavailable } from "@/server/engine/client";
import { ownTradingCommand } from "@/server/office/members/own-trading";
import { key, refusalOf } from "@/server/office/testing/demo-exchange";
import { Client } from "./testing/client";
import { gatewayDemo } from "./testing/gateway-demo";

const PATIENT = { timeout: 30_000, interval: 20 };
const run = promisify(execFile);
const OURS = `1=001-101-C1|55=${TEA}|54=1`;
const bid = (name, price = 990, lots = 1, more = "") => `11=${name}|${OURS}|38=${lots}|40=2|44=${price}${more}`;

let demo;
beforeAll(async () => void (demo = await gatewayDemo()));
afterAll(() => demo.stop());
afterEach(async () => {
  demo.faults.submit = null;
  for (const member of ["101", "201", "202"])
    await demo.command({ type: "order.cancel-all", member, filter: { symbol: TEA } });
});

const surma = (side, lots, price) =>
  demo.surma.orders.place({ account: "001-201-C1", symbol: TEA, side, lots, price: String(price), key: key() });
const sell = (lots, price) => surma("sell", lots, price);

/** The names of a connection's orders that are live in the exchange. */
async function liveOf({ id }) {
  const where = { reference: { startsWith: `${id}:` }, endedOn: null };
  const orders = await demo.database.order.findMany({ where, orderBy: { id: "asc" } });
  return orders.map(({ reference }) => reference.split(":")[1]);
}

const rowOf = async ({ id }) =>
  (await demo.administrator.fix.list({ pageSize: 100 })).rows.find((row) => row.id === id);
const endsAs = (client, outcome) =>
  vi.waitFor(async () => expect((await rowOf(client)).last?.outcome).toBe(outcome), PATIENT);

async function connection(terms, logon) {
  const client = await demo.connection(terms, logon);
  onTestFinished(() => void client.socket.destroy());
  return client;
}

describe("securities", () => {
  const SHARE = "1=001-101-C1|55=FIXSHARE";
  beforeAll(async () => {
    const terms = { ...demoSecurities("2027-01-10")[0], symbol: "FIXSHARE", basePrice: "50", marketLot: 1 };
    const differences = [{ account: "001-201-C1", symbol: "FIXSHARE", from: 0, to: 100 }];
    await demo.command({ type: "securities.list", terms });
    await demo.command({ type: "securities.reconcile", reference: "Test", differences });
  });
  const offer = (lots, price) =>
    demo.surma.orders.place({ account: "001-201-C1", symbol: "FIXSHARE", side: "sell", lots, price, key: key() });

  test("an amendment that makes a new order is one chain, whoever amends it", async () => {
    const client = await connection();
    const terms = (lots, price) => `${SHARE}|54=1|38=${lots}|40=2|44=${price}`;
    await offer(3, "50");
    const [first] = await client.ask("D", `11=A|${terms(10, 50)}`);
    const [second] = await client.ask("G", `41=A|11=B|${terms(8, 49)}`);
    expect(second).toMatchObject({ 150: "5", 39: "1", 11: "B", 41: "A", 38: "8", 14: "3", 151: "5", 44: "49.0" });
    expect(second[37]).not.toBe(first[37]);
    const [third] = await client.ask("G", `41=B|11=C|${terms(7, 49)}`);
    await demo.command({ type: "order.amend", member: "101", amendment: { orderId: Number(third[37]), price: "48" } });
    await offer(3, "48");
    expect(await client.drain()).toMatchObject([
      { 150: "D", 11: "C", 38: "7", 151: "4" },
      { 150: "F", 11: "C", 14: "6", 151: "1", 6: "49" },
    ]);
    expect(await client.ask("q", "11=M|530=7")).toMatchObject([{ 35: "r" }, { 150: "4", 11: "C", 14: "6" }]);
  });

  test("a short sale, protection and market data have their tags", async () => {
    const client = await connection();
    expect(await client.ask("D", `11=S|${SHARE}|54=5|38=5|40=2|44=53`)).toMatchObject([{ 150: "0", 54: "5" }]);
    expect(await client.ask("F", `41=S|11=T|${SHARE}|54=5`)).toMatchObject([{ 150: "4", 54: "5" }]);
    await offer(1, "51");
    await offer(1, "52");
    const bought = await client.ask("D", `11=P|${SHARE}|54=1|38=2|40=1|59=3|389=0.5`);
    expect(bought).toMatchObject([{ 150: "0" }, { 150: "F", 31: "51.0" }, { 150: "C", 14: "1" }]);
    expect(await client.ask("D", `11=Q|1=001-101-C1|55=${TEA}|54=5|38=1|40=2|44=1000`)).toMatchObject([{ 150: "8" }]);
    const prices = await connection({ kind: "market-data" });
    expect(await prices.ask("x", "320=L|559=0|55=FIXSHARE")).toMatchObject([{ 35: "y", 461: "EXXXXX" }]);
  });
});

describe("orders", () => {
  test("are entered, filled, replaced and cancelled, without waiting for each other", async () => {
    const client = await connection();
    await sell(1, 1000);
    await sell(2, 1001);
    client.socket.write(
      client.encode("D", bid("A", 1001, 5)) +
        client.encode("G", `41=A|${bid("B", 999, 4)}`) +
        client.encode("F", `41=B|11=C|${OURS}`) +
        client.encode("F", `41=C|11=D|${OURS}`),
    );
    const reports = await client.drain();
    expect(reports).toMatchObject([
      { 35: "8", 150: "0", 39: "0", 11: "A", 151: "5", 14: "0" },
      { 150: "F", 39: "1", 32: "1", 31: "1000", 151: "4", 851: "2" },
      { 150: "F", 39: "1", 32: "2", 31: "1001", 151: "2", 14: "3", 6: "1000.66666667" },
      { 150: "5", 39: "1", 11: "B", 41: "A", 38: "4", 44: "999", 151: "1" },
      { 150: "4", 39: "4", 11: "C", 41: "B", 151: "0", 14: "3" },
      { 35: "9", 11: "D", 39: "4", 434: "1", 102: "0" },
    ]);
    expect(JSON.stringify(reports)).not.toContain("001-201");
    const order = await demo.database.order.findUniqueOrThrow({ where: { id: Number(reports[0][37]) } });
    expect(order).toMatchObject({ enteredBy: demo.dealer.id, reference: `${client.id}:A`, filledLots: 3 });
    expect(await client.ask("H", `11=A|${OURS}|790=Q`)).toMatchObject([{ 150: "I", 39: "4", 14: "3", 790: "Q" }]);
    expect(await client.ask("H", `11=Z|${OURS}`)).toMatchObject([{ 150: "I", 39: "8", 103: "5" }]);
  });

  test("of every type and validity reach the core as what they are", async () => {
    const client = await connection();
    const cases = [
      ["40=2|44=990|59=1", { type: "limit", tif: "gtc" }],
      ["40=2|44=990|59=6|432=20261224", { tif: "gtd", untilDate: new Date("2026-12-24") }],
      ["40=2|44=990|59=6|126=20261220-09:30:00.000", { tif: "gtt", untilAt: new Date("2026-12-20T09:30Z") }],
      ["40=2|44=990|59=3", { tif: "ioc", status: "expired" }],
      ["40=2|44=990|59=4", { tif: "fok", status: "expired" }],
      ["40=2|44=990|110=2", { minFillLots: 2, endReason: "minimum-not-met" }],
      ["40=2|44=990|111=2", { disclosedLots: 2 }],
      ["40=1", { type: "market", status: "open" }],
      ["40=K", { type: "market-to-limit", status: "open" }],
      ["40=3|99=1050", { type: "stop", status: "waiting" }],
      ["40=4|44=1051|99=1050", { type: "stop-limit", status: "waiting" }],
      ["40=J|99=950", { type: "market-if-touched", status: "waiting" }],
    ];
    for (const [index, [fields, expected]] of cases.entries()) {
      const [report, later] = await client.ask("D", `11=${index}|${OURS}|38=10|${fields}`);
      expect(report).toMatchObject(Object.fromEntries(fields.split("|").map((field) => field.split("="))));
      const order = await demo.database.order.findUniqueOrThrow({ where: { id: Number(report[37]) } });
      expect(order).toMatchObject(expected);
      if (order.status === "expired") expect(later).toMatchObject({ 150: "C", 39: "C", 58: order.endReason });
      if (/^40=[1K]$/.test(fields)) expect(later).toMatchObject({ 150: "D", 378: "3", 44: order.price.toFixed() });
    }
    expect(await client.ask("D", `11=opg|${OURS}|38=1|40=2|44=990|59=2`)).toMatchObject([{ 150: "8", 103: "2" }]);
    await surma("buy", 1, 1050);
    await demo.meghna.orders.place({
      account: "001-101-C2",
      symbol: TEA,
      side: "sell",
      lots: 1,
      price: "1050",
      key: key(),
    });
    expect((await client.drain()).filter((report) => report[58] === "elected")).toMatchObject([
      { 11: "9", 150: "D", 636: "Y" },
      { 11: "10", 150: "D", 636: "Y" },
    ]);
  });

  test("are refused by name, in the order in which they came", async () => {
    const client = await connection();
    const { orderId } = await surma("buy", 1, 980);
    const messages = [
      ["D", bid("A")],
      ["D", bid("A")],
      ["D", bid("B", 5000)],
      ["D", bid("C").replace("001-101", "001-201")],
      ["D", bid("D", 990, 90_000)],
      ["D", bid("E", 990, 1, "|18=6")],
      ["D", bid("F")],
      ["G", `41=F|${bid("G", 990, 1, "|59=1")}`],
      ["F", `41=A|37=${orderId}|11=H|${OURS}`],
      ["D", bid("I").replace("|38=1", "")],
      ["E", "66=list"],
    ];
    client.socket.write(messages.map((message) => client.encode(...message)).join(""));
    expect(await client.drain()).toMatchObject([
      { 11: "A", 150: "0" },
      { 11: "A", 150: "8", 39: "0", 103: "6" },
      { 11: "B", 150: "8", 39: "8", 58: "price-band: The price must be within today's limits, 940 to 1,060." },
      { 11: "C", 103: "15" },
      { 11: "D", 103: "3", 58: expect.stringMatching(/^client-margin: Needs Tk [\d,]+/) },
      { 11: "E", 103: "11" },
      { 11: "F", 150: "0" },
      { 35: "9", 11: "G", 434: "2", 58: expect.stringMatching(/^unsupported/) },
      { 35: "9", 11: "H", 102: "1", 37: "NONE" },
      { 35: "3", 371: "38", 373: "1" },
      { 35: "j", 372: "E", 380: "3" },
    ]);
    expect(await liveOf(client)).toEqual(["A", "F"]);
  });

  test("are mass cancelled and listed for their own connection only", async () => {
    const [client, other] = [await connection(), await connection()];
    await other.ask("D", bid("theirs"));
    await client.ask("D", bid("A"));
    await client.ask("D", bid("B", 1010).replace("54=1", "54=2"));
    expect(await client.ask("AF", "584=S|585=7")).toMatchObject([
      { 11: "A", 150: "I", 911: "2", 912: "N" },
      { 11: "B", 584: "S", 912: "Y" },
    ]);
    expect(await client.ask("q", `11=M|530=1|55=${TEA}|54=1`)).toMatchObject([
      { 35: "r", 11: "M", 531: "1", 533: "1" },
      { 11: "A", 150: "4" },
    ]);
    expect(await client.ask("q", "11=N|530=3")).toMatchObject([{ 35: "r", 531: "0", 532: "0" }]);
    expect([await liveOf(client), await liveOf(other)]).toEqual([["B"], ["theirs"]]);
  });

  test("are quoted, quoted again and withdrawn by a market maker, and by no one else", async () => {
    const maker = new Client(demo.port, "202-FIX1");
    await maker.logOn();
    const quote = (id, sides, broker = 202) =>
      `117=${id}|1=001-${broker}-C1|296=1|302=1|304=1|295=1|299=1|55=${TEA}|${sides}`;
    expect(await maker.ask("i", quote("Q1", "132=990|133=1010|134=3|135=4"))).toMatchObject([
      { 35: "b", 117: "Q1", 297: "0" },
      { 11: "Q1", 150: "0", 54: "1", 38: "3" },
      { 11: "Q1", 150: "0", 54: "2", 44: "1010" },
    ]);
    expect(await maker.ask("i", quote("Q2", "132=990|133=980|134=1|135=1"))).toMatchObject([{ 297: "5" }]);
    expect((await maker.ask("i", quote("Q3", "132=991|134=1"))).map((one) => one[58] ?? one[150])).toEqual([
      undefined,
      "quote-replaced",
      "quote-replaced",
      "0",
    ]);
    await maker.ask("D", bid("plain").replace("001-101", "001-202"));
    expect(await maker.ask("Z", "117=Q4|298=1|295=1|55=OTHER")).toMatchObject([{ 297: "1" }]);
    expect(await maker.ask("Z", "117=Q5|298=4")).toMatchObject([{ 297: "4" }, { 11: "Q3", 150: "4" }]);
    expect(await liveOf(maker)).toEqual(["plain"]);
    await maker.logOut();
    expect(await (await connection()).ask("i", quote("Q", "132=990|134=1", 101))).toMatchObject([
      { 297: "5", 300: "9" },
    ]);
  });

  test("say when to try again, or that their outcome is unknown and is then reported once", async () => {
    const client = await connection();
    demo.faults.submit = () => Promise.reject(new EngineBusy("rate-limit", 250));
    expect(await client.ask("D", bid("A"))).toMatchObject([{ 150: "8", 58: "rate-limit: Try again in 250 ms." }]);
    demo.faults.submit = (one) => demo.engine.submit(one).then(() => Promise.reject(new EngineUnavailable()));
    expect(await client.ask("D", bid("A"))).toMatchObject([
      { 11: "A", 150: "0" },
      { 35: "j", 379: "A", 380: "4" },
    ]);
    demo.faults.submit = null;
    expect(await client.ask("D", `97=Y|${bid("A")}`)).toMatchObject([{ 11: "A", 150: "I", 39: "0" }]);
    expect(await liveOf(client)).toEqual(["A"]);
  });
});

test("fills that the engine never announced are found in the journal", async () => {
  const client = await connection();
  await client.ask("D", bid("A", 1000, 3));
  async function sellUnheard() {
    demo.faults.deaf = true;
    await sell(1, 1000);
    demo.faults.deaf = false;
  }
  await sellUnheard();
  demo.listeners.reloaded();
  expect(await client.next()).toMatchObject({ 150: "F", 14: "1" });
  await sellUnheard();
  await sell(1, 1000);
  expect([await client.next(), await client.next(), await client.drain()]).toMatchObject([
    { 14: "2" },
    { 14: "3" },
    [],
  ]);
});

test("a drop copy has all of its broker's orders, the terminal's and earlier ones too, and can send none", async () => {
  const ticket = { account: "001-101-C2", symbol: TEA, side: "buy", lots: 3, price: "1000" };
  const { orderId } = await demo.meghna.orders.place({ ...ticket, key: "TERMINAL-1" });
  await sell(1, 1000);
  const [copy, client] = [await connection({ kind: "drop-copy" }), await connection()];
  await demo.meghna.orders.amend({ orderId, price: "1002", key: "TERMINAL-2" });
  await sell(2, 1002);
  const [own] = await client.ask("D", bid("A"));
  await demo.meghna.orders.amend({ orderId: Number(own[37]), lots: 2, key: key() });
  expect(await copy.ask("D", bid("B"))).toMatchObject([
    { 150: "5", 11: "TERMINAL-2", 41: "TERMINAL-1", 14: "1", 797: "Y" },
    { 150: "F", 39: "2", 14: "3", 6: "1001.33333333" },
    { 150: "0", 11: `${client.id}:A`, 17: own[17] },
    { 150: "5", 38: "2" },
    { 35: "j", 380: "6" },
  ]);
  expect(await client.drain()).toMatchObject([{ 150: "D", 378: "4", 11: "A", 38: "2" }]);
});

test("market data starts with a snapshot, and its updates keep a client's book true", async () => {
  const client = await connection({ kind: "market-data" });
  const request = (id, more, symbol = TEA) => `262=${id}|${more}|267=3|269=0|269=1|269=2|146=1|55=${symbol}`;
  await sell(2, 1005);
  await sell(1, 1006);
  await sell(7, 1007);
  const [snapshot] = await client.ask("V", request("M", "263=1|264=2|265=1"));
  expect(snapshot.text).toContain("269=1|270=1005|271=2|346=1|269=1|270=1006|271=1|346=1|269=2");
  await demo.meghna.orders.place({
    account: "001-101-C1",
    symbol: TEA,
    side: "buy",
    lots: 2,
    price: "1005",
    key: key(),
  });
  let updates = "";
  while (!updates.includes("270=1007")) updates += (await client.next()).text;
  expect(updates).toMatch(new RegExp(`279=0\\|269=2\\|278=\\d+\\|55=${TEA}\\|270=1005\\|271=2`));
  expect(updates).toContain(`279=2|269=1|55=${TEA}|270=1005|279=0|269=1|55=${TEA}|270=1007|271=7|346=1`);
  expect(await client.ask("V", request("M", "263=1|264=0"))).toMatchObject([{ 35: "Y", 281: "1" }]);
  expect(await client.ask("V", request("N", "263=0|264=0", "NONE"))).toMatchObject([{ 35: "Y", 281: "0" }]);
  expect(await client.ask("V", request("M", "263=2|264=0"))).toEqual([]);
  await demo.surma.orders.cancelAll({ key: key() });
  expect(await client.ask("H", `11=A|${OURS}`)).toMatchObject([{ 35: "j", 380: "6" }]);
  expect(await client.ask("2", "7=1|16=3")).toMatchObject([{ 35: "4", 34: "1", 36: "4", 123: "Y" }]);
});

describe("a session", () => {
  test("asks for what a garbled message left out, and takes each order once", async () => {
    const client = await connection();
    client.socket.write(client.encode("D", bid("A")).replace("44=990", "44=999") + client.encode("D", bid("B")));
    expect(await client.next()).toMatchObject({ 35: "2", 7: "2", 16: "0" });
    client.sendAgain("D", bid("A"), 2);
    client.sendAgain("D", bid("B"), 3);
    client.sendAgain("D", bid("B2"), 3);
    expect(await client.drain()).toMatchObject([{ 11: "A", 44: "990" }, { 11: "B" }]);
    client.sendAgain("4", "123=Y|36=20", client.nextOut);
    client.send("4", "36=30", { seq: 1 });
    client.nextOut = 30;
    client.send("4", "36=5", { seq: 1 });
    expect(await client.drain()).toMatchObject([{ 35: "3", 371: "36", 373: "5" }]);
    client.send("0", "", { seq: 4 });
    expect(await client.untilClosed()).toMatchObject([
      { 35: "5", 58: "MsgSeqNum too low, expecting 31 but received 4." },
    ]);
    client.nextOut = 2;
    expect(await client.logOn()).toMatchObject({ 35: "5" });
    client.nextOut = 40;
    expect(await client.logOn()).toMatchObject({ 35: "A" });
    expect(await client.next()).toMatchObject({ 35: "2", 7: "31" });
  });

  test("rejects what is malformed and goes on, but ends for a wrong time or sender", async () => {
    const client = await connection();
    const faults = [
      ["D", `${bid("A")}|58=`, "4"],
      ["D", `${bid("A")}|5001=x`, "3"],
      ["D", `${bid("A")}|x=y`, "0"],
      ["D", `${bid("A")}|50=desk`, "14"],
      ["D", `43=Y|${bid("A")}`, "1"],
      ["D", bid("A", "ten"), "6"],
      ["ZZ", "", "11"],
    ];
    for (const [type, fields, reason] of faults) {
      const seq = String(client.nextOut);
      expect(await client.ask(type, fields)).toMatchObject([{ 35: "3", 45: seq, 373: reason }]);
    }
    client.send("0", "", { sentAt: Date.now() - 600_000 });
    expect(await client.untilClosed()).toMatchObject([{ 373: "10" }, { 35: "5" }]);
    await client.logOn();
    client.send("0", "", { id: "202-FIX1" });
    expect(await client.untilClosed()).toMatchObject([{ 373: "9" }, { 35: "5" }]);
    expect(await liveOf(client)).toEqual([]);
  });

  test("has the fills that it missed sent again, by another gateway too, and loses none to a reset", async () => {
    const first = await demo.start();
    const client = await connection({ cancelOnDisconnect: "none" }, { port: first.port });
    const [entered] = await client.ask("D", bid("A", 1000, 3));
    const stopping = first();
    expect(await client.next()).toMatchObject({ 35: "5", 34: "4" });
    await client.logOut();
    await stopping;
    await sell(1, 1000);
    client.port = demo.port;
    expect(await client.logOn()).toMatchObject({ 35: "A", 34: "6" });
    expect(await client.ask("2", "7=2|16=0")).toMatchObject([
      { 34: "2", 43: "Y", 122: entered[52], 17: entered[17] },
      { 35: "4", 34: "3", 36: "5" },
      { 34: "5", 43: "Y", 150: "F", 14: "1" },
      { 35: "4", 34: "6", 36: "7" },
    ]);
    await client.logOut();
    await sell(2, 1000);
    expect(await client.logOn({ reset: true })).toMatchObject({ 34: "1", 141: "Y" });
    expect(await client.drain()).toMatchObject([{ 34: "2", 150: "F", 39: "2", 14: "3" }]);
  });

  test("doubles nothing when its gateway is lost between the engine's commit and its own", async () => {
    const client = await connection({ cancelOnDisconnect: "none" });
    demo.faults.submit = async (one) => {
      const reply = await demo.engine.submit(one);
      const data = { epoch: { increment: 1 }, heldUntil: null };
      await demo.database.fixSession.update({ where: { connectionId: client.id }, data });
      return reply;
    };
    client.send("D", bid("A"));
    expect(await client.untilClosed()).toEqual([]);
    demo.faults.submit = null;
    expect([await client.logOn(), await client.next()]).toMatchObject([
      { 35: "A", 34: "3" },
      { 35: "2", 7: "2" },
    ]);
    client.sendAgain("D", bid("A"), 2);
    client.sendAgain("4", "123=Y|36=4", 3);
    expect(await client.ask("2", "7=2|16=2")).toMatchObject([
      { 11: "A", 150: "I" },
      { 11: "A", 150: "0", 43: "Y" },
    ]);
    expect(await liveOf(client)).toEqual(["A"]);
  });

  test("cancels its day orders if it is lost, its gateway dies or the engine was away, but not after a logout", async () => {
    const client = await connection();
    await client.ask("D", bid("day"));
    await client.ask("D", bid("gtc", 990, 1, "|59=1"));
    await client.logOut();
    await client.logOn();
    expect(await liveOf(client)).toEqual(["day", "gtc"]);
    client.socket.destroy();
    await client.logOn({ reset: true });
    expect(await client.drain()).toMatchObject([{ 11: "day", 150: "4", 58: "disconnected" }]);

    await demo.administrator.fix.change({
      id: client.id,
      name: "A system",
      dealerId: demo.dealer.id,
      cancelOnDisconnect: "all",
    });
    demo.faults.submit = () => Promise.reject(new EngineUnavailable());
    client.socket.destroy();
    await vi.waitFor(async () => expect((await rowOf(client)).state).toBe("away"), PATIENT);
    expect(await liveOf(client)).toEqual(["gtc"]);
    // As a gateway that has died leaves it.
    await demo.database.fixSession.update({ where: { connectionId: client.id }, data: { heldUntil: new Date(0) } });
    demo.faults.submit = null;
    await vi.waitFor(async () => expect(await liveOf(client)).toEqual([]), PATIENT);
  });

  test("has one holder among gateways, and ends for silence, for not reading, and when its right does", async () => {
    const second = await demo.start();
    onTestFinished(second);
    const [held, revoked, stopped, renewed] = [
      await connection(),
      await connection(),
      await connection(),
      await connection(),
    ];
    const [silent, slow] = [await connection({}, { seconds: 1 }), await connection({}, { seconds: 1 })];
    const rival = new Client(second.port, held.id, held.password).logOn({ reset: true });
    slow.socket.pause();
    for (let count = 0; count < 100; count++) slow.send("1", `112=${"x".repeat(200_000)}`);
    await revoked.ask("D", bid("A"));
    await demo.administrator.fix.revoke({ id: revoked.id, reason: "Retired" });
    await demo.operator.fix.setStopped({ id: stopped.id, stopped: true, reason: "Runaway orders" });
    await demo.administrator.fix.renewPassword({ id: renewed.id });

    for (const [client, text] of [
      [revoked, /revoked/],
      [stopped, /exchange has stopped/],
      [renewed, /password/],
    ]) {
      expect(await client.next()).toMatchObject({ 35: "5", 58: expect.stringMatching(text) });
      client.send("D", bid("late"));
      await client.logOut();
      expect(await client.logOn({ reset: true })).toBeNull();
      await vi.waitFor(async () => expect(await liveOf(client)).toEqual([]), PATIENT);
    }
    await demo.operator.fix.setStopped({ id: stopped.id, stopped: false, reason: "Mended" });
    expect(await stopped.logOn({ reset: true })).toMatchObject({ 35: "A" });
    expect(await rival).toBeNull();
    expect(await held.drain()).toEqual([]);
    expect((await silent.untilClosed()).filter((message) => message[35] !== "0")).toMatchObject([
      { 35: "1" },
      { 35: "5" },
    ]);
    await endsAs(silent, "silent");
    await endsAs(slow, "slow-reader");
  });
});

test("thousands of orders, cut off again and again, are each entered and reported once @extended", async () => {
  const client = await connection({ cancelOnDisconnect: "none" });
  const names = Array.from({ length: 6000 }, (_, index) => `N${index}`);
  const sent = new Map();
  const heard = new Map();
  function hear(messages) {
    for (const message of messages.filter((one) => one[150] === "0" || one[150] === "C")) {
      const told = `${message[11]} ${message[150]} ${message[17]}`;
      expect(heard.get(message[34]) ?? told).toBe(told);
      heard.set(message[34], told);
    }
  }
  for (let round = 0; round < 6; round++) {
    for (const name of names.slice(round * 1000, (round + 1) * 1000)) {
      sent.set(client.nextOut, bid(name, 990, 1, "|59=3"));
      client.send("D", bid(name, 990, 1, "|59=3"));
    }
    // The session is taken away with requests in the engine's hands.
    let count = 0;
    demo.faults.submit = async (one) => {
      const data = { epoch: { increment: 1 }, heldUntil: null };
      if (++count === 1 + round * 150)
        await demo.database.fixSession.update({ where: { connectionId: client.id }, data });
      return demo.engine.submit(one);
    };
    hear(await client.untilClosed());
    demo.faults.submit = null;
    await client.logOn();
    const request = await client.next();
    for (let seq = Number(request[7]); seq < client.nextOut; seq++) {
      if (sent.has(seq)) client.sendAgain("D", sent.get(seq), seq);
      else client.sendAgain("4", `123=Y|36=${seq + 1}`, seq);
    }
    hear(await client.drain());
  }
  hear(await client.ask("2", "7=1|16=0"));
  const told = [...heard.values()].map((line) => line.split(" ").slice(0, 2).join(" "));
  expect(told.toSorted()).toEqual(names.flatMap((name) => [`${name} 0`, `${name} C`]).toSorted());
  expect(await demo.database.order.count({ where: { reference: { startsWith: `${client.id}:` } } })).toBe(names.length);
});

describe("a connection", () => {
  test("admits only its password, from its addresses, and audits the logon", async () => {
    const client = await connection({ networks: ["127.0.0.0/8"] });
    await client.logOut();
    await endsAs(client, "logged-out");
    expect(await new Client(demo.port, client.id, "guess").logOn({ reset: true })).toBeNull();
    await endsAs(client, "wrong-password");
    client.open().send("D", bid("A"));
    expect(await client.next()).toBeNull();
    await demo.administrator.fix.change({
      id: client.id,
      name: "Moved",
      dealerId: demo.dealer.id,
      networks: ["192.0.2.1"],
    });
    expect(await client.logOn({ reset: true })).toBeNull();
    await endsAs(client, "wrong-address");
    const audit = await demo.database.auditEntry.findMany({ where: { subject: client.id }, orderBy: { id: "asc" } });
    expect(audit.map(({ action }) => action)).toEqual(["fix.create", "fix.logon", "fix.change"]);
    expect(JSON.stringify(audit.map(({ detail }) => detail))).not.toContain(client.password);
  });

  test("deals for the broker itself only from a location of Form 5 or 6, and only under a certificate", async () => {
    const own = (name) => bid(name).replace("C1", "OWN");
    const [ownLocation] = demo.dealer.locations;
    const elsewhere = { name: "A system", kind: "orders", dealerId: demo.dealer.id, ownLocation: "Elsewhere" };
    expect(await refusalOf(demo.administrator.fix.create(elsewhere))).toEqual({ code: "dealer-location" });
    const [located, plain] = [await connection({ ownLocation }), await connection()];
    const refused = [{ 58: expect.stringMatching(/^own-location/) }];
    expect(await plain.ask("D", own("A"))).toMatchObject(refused);
    await plain.ask("D", bid("B"));
    expect(await plain.ask("G", `41=B|${own("C")}`)).toMatchObject(refused);
    expect(await located.ask("D", own("A"))).toMatchObject([{ 150: "0" }]);
    await demo.command(await ownTradingCommand(demo.database, { id: "101", name: "Meghna" }, []));
    expect(await located.ask("D", own("B"))).toMatchObject(refused);

    const certify = (date) =>
      demo.database.representative.update({ where: { userId: demo.dealer.id }, data: { validUntil: new Date(date) } });
    await plain.logOut();
    await certify("2026-01-01");
    onTestFinished(() => certify("2027-12-01"));
    await plain.logOn();
    expect(await plain.ask("D", bid("D"))).toMatchObject([{ 58: expect.stringMatching(/^uncertified/) }]);
    expect(await plain.ask("F", `41=B|11=E|${OURS}`)).toMatchObject([{ 150: "4" }]);
  });

  test("can be over TLS", async () => {
    const folder = mkdtempSync(join(tmpdir(), "haat-fix-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [certificateFile, keyFile] = [join(folder, "certificate.pem"), join(folder, "key.pem")];
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost".split(" ");
    await run("openssl", [...request, "-out", certificateFile, "-keyout", keyFile]);
    await expect(demo.start({ certificateFile: keyFile, keyFile })).rejects.toThrow("HAAT_FIX_CERTIFICATE");
    const secure = await demo.start({ certificateFile, keyFile });
    onTestFinished(secure);
    expect(await new Client(secure.port, "101-FIX3").logOn({ reset: true })).toBeNull();
    const socket = connectTls({
      host: "127.0.0.1",
      port: secure.port,
      servername: "localhost",
      ca: readFileSync(certificateFile),
    });
    const client = await connection({}, { socket });
    expect(await client.ask("D", bid("A"))).toMatchObject([{ 150: "0" }]);
  });
});

test("the example buys a lot", async () => {
  await sell(1, 1003);
  const { stdout } = await run(process.execPath, ["docs/examples/fix.js", String(demo.port), TEA]);
  expect(stdout).toContain(`ExecType F: 1 of ${TEA} filled at 1003`);
  expect((await run(process.execPath, ["docs/examples/fix.js", String(demo.port)])).stdout).toMatch(
    /ExecType 0: 0 of GOLD/,
  );
});

test("an annulled trade is cancelled, and orders trade at the close and expire with the day", async () => {
  const client = await connection();
  await sell(1, 1000);
  const [, fill] = await client.ask("D", bid("A", 1000));
  const { date } = await demo.engine.read("market", undefined);
  const side = (account) => ({ account, holder: account, correctedOn: null, quoted: false, brokerage: "0" });
  const annulment = {
    ...{ tradeId: Number(fill[527]), date, readOn: date, symbol: TEA, commodity: "TEA", option: false, lots: 1 },
    ...{
      price: "1000",
      value: "100000",
      buy: side("001-101-C1"),
      sell: side("001-201-C1"),
      buyersGain: null,
      reason: "An error",
    },
  };
  await demo.command({ type: "trade.annul", annulment });
  expect(await client.drain()).toMatchObject([{ 150: "H", 19: fill[17], 11: "A" }]);

  await client.ask("D", bid("day", 950));
  await demo.command({ type: "session.advance", symbol: TEA, to: "closing-trade" });
  expect(await client.ask("D", `11=close|${OURS}|38=1|40=1|59=7`)).toMatchObject([{ 150: "0", 59: "7" }]);
  expect(await client.ask("D", `11=now|${OURS}|38=1|40=1|59=3|386=1|336=CLOSE`)).toMatchObject([
    { 150: "0", 59: "3", 336: "CLOSE" },
    { 150: "C" },
  ]);
  await demo.command({ type: "session.advance", symbol: TEA, to: "post-close" });
  const ends = (await client.drain()).map((report) => `${report[11]} ${report[150]} ${report[58]}`);
  expect(ends.toSorted()).toEqual(["close C day-ended", "day C day-ended"]);
});
