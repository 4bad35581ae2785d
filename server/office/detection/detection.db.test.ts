import { afterAll, beforeAll, expect, test } from "vitest";
import { createCaller } from "@/server/api/router";
import { contextFor } from "@/server/api/trpc";
import { SPOOFER, WASHERS } from "@/server/cli/demo/abuse";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { DEMO_DATE } from "@/server/cli/demo/testing/demo-date";
import { DEFAULT_THRESHOLDS } from "@/server/core/surveillance/thresholds.schema";
import { keepFindings } from "../surveillance/findings";
import { key, refusalOf } from "../testing/demo-exchange";
import { Detection } from "./following";
import { linksOf, loadTies } from "./links";
import { tellDesk, TOLD_A_DAY } from "./telling";

let database, desk, seeded;
const washers = WASHERS.map(({ id }) => id);

function alertsOf(runId = 0) {
  return database.marketAlert.findMany({
    where: { runId },
    omit: { id: true, runId: true, status: true, caseId: true, dismissal: true },
    include: { findings: { omit: { id: true, alertId: true }, orderBy: { id: "asc" } } },
    orderBy: { id: "asc" },
  });
}

const toldSoFar = () =>
  database.notice.count({ where: { kind: { startsWith: "market-alert" }, recipient: "desk:surveillance" } });

async function forgetEverything() {
  await database.$executeRaw`TRUNCATE "AlertFinding", "MarketAlert", "DetectionPlace", "DetectionDay" CASCADE`;
  return toldSoFar();
}

async function finish(turn) {
  while (await turn());
}

beforeAll(async () => {
  ({ database } = await demoCopy(1));
  const { id, ...user } = await database.user.findUniqueOrThrow({ where: { email: "surveillance@exchange.example" } });
  desk = createCaller(contextFor({ database }, { ...user, userId: id, memberId: null })).detection;
  seeded = { alerts: await alertsOf(), told: await toldSoFar() };
});
afterAll(() => database.$disconnect());

test("the demo opens with a few alerts, whose evidence is its real orders and trades", async () => {
  const spoofing = seeded.alerts.filter(({ pattern }) => pattern === "spoofing");
  expect(spoofing).toMatchObject([{ accounts: [SPOOFER.id], members: ["101"], date: new Date(DEMO_DATE), repeats: 2 }]);
  expect(seeded.alerts.filter(({ pattern }) => pattern === "wash-trade")).toMatchObject([
    { accounts: washers, repeats: 4 },
  ]);
  expect(seeded.alerts.length).toBeLessThan(10);
  expect(seeded.told).toBe(seeded.alerts.filter(({ severity }) => severity === 2).length);
  const [{ orderIds, tradeIds, fromSeq, toSeq }] = spoofing[0].findings;
  expect(await database.order.findMany({ where: { id: { in: orderIds } }, orderBy: { id: "asc" } })).toMatchObject([
    { accountId: SPOOFER.id, side: "sell", filledLots: 9 },
    { accountId: SPOOFER.id, side: "buy", lots: 180, status: "cancelled" },
  ]);
  const within = { id: { in: tradeIds }, sellAccountId: SPOOFER.id, seq: { gt: fromSeq, lt: toSeq } };
  expect(await database.trade.count({ where: within })).toBe(3);
  const { readSeq, lastSeq } = await desk.status();
  expect(readSeq).toBe(lastSeq);
});

test("two followers, which crash before, within and after their saves, keep what one uninterrupted follower kept", async () => {
  const toldBefore = await forgetEverything();
  const crashes = { before: 0, within: 0, after: 0 };
  let saves = 0;
  const crash = (when) => Promise.reject(new Error(`Crash ${when} ${++crashes[when]}`));
  function $transaction(work) {
    const turn = saves++ % 4;
    if (turn === 0) return crash("before");
    if (turn === 1) return database.$transaction((transaction) => work(transaction).then(() => crash("within")));
    return database.$transaction(work).then((saved) => (turn === 2 ? crash("after") : saved));
  }
  const faulty = new Proxy(database, {
    get: (target, name) => (name === "$transaction" ? $transaction : target[name]),
  });
  // The first stretch holds no alert but the day's close, and is read in long strides for speed.
  const abuseSeq = Number(seeded.alerts.find(({ pattern }) => pattern === "spoofing").findings[0].fromSeq);
  const leader = new Detection(database, 3000);
  while ((await desk.status()).readSeq < abuseSeq - 3000) await leader.follow();

  async function follow(stride, restarts) {
    let detection = new Detection(faulty, stride);
    await finish(() =>
      detection.follow().catch((error) => {
        expect(error.message).toMatch(/^Crash/);
        if (restarts) detection = new Detection(faulty, stride);
        return true;
      }),
    );
  }
  await Promise.all([follow(61, true), follow(97, false)]);
  expect(Math.min(...Object.values(crashes))).toBeGreaterThan(0);
  expect(await alertsOf()).toEqual(seeded.alerts);
  expect((await toldSoFar()) - toldBefore).toBe(seeded.told);
});

test("when the journal falls silent after a spoof, the clock brings the alert out, and the next entry does not repeat it", async () => {
  const { toSeq, toAt } = seeded.alerts.find(({ pattern }) => pattern === "spoofing").findings[0];
  const toldBefore = await forgetEverything();
  const { lastSeq } = await database.exchange.findFirstOrThrow();
  await database.exchange.updateMany({ data: { lastSeq: toSeq } });
  let now = toAt.getTime();
  const waiting = new Detection(database, 3000, async () => now);
  const spoofs = () => database.marketAlert.count({ where: { pattern: "spoofing" } });
  await finish(() => waiting.follow());
  expect(await spoofs()).toBe(0);
  now += 4000;
  await finish(() => waiting.follow());
  expect(await spoofs()).toBe(1);

  await database.exchange.updateMany({ data: { lastSeq } });
  const restarted = new Detection(database, 3000);
  await finish(() => restarted.follow());
  expect([await alertsOf(), (await toldSoFar()) - toldBefore]).toEqual([seeded.alerts, seeded.told]);
});

test("a tape that cannot be used is made again from the journal, and raises nothing twice", async () => {
  const tape = Buffer.from("of another release");
  await database.marketAlert.updateMany({ data: { status: "dismissed" } });
  const [before, told] = [await alertsOf(), await toldSoFar()];
  await database.detectionPlace.updateMany({ data: { tape } });
  const detection = new Detection(database, 3000);
  await finish(() => detection.follow());
  expect([await alertsOf(), await toldSoFar()]).toEqual([before, told]);
  expect((await database.detectionPlace.findUnique({ where: { runId: 0 } })).tape.length).toBeGreaterThan(tape.length);
  expect(await database.marketAlert.count({ where: { status: "open" } })).toBe(0);
});

test("a run over past days finds what the live stream did, or what its own thresholds give", async () => {
  const days = { fromDate: DEMO_DATE, toDate: "2027-06-30", note: "" };
  const request = { ...days, thresholds: DEFAULT_THRESHOLDS, key: key() };
  const same = await desk.startRun(request);
  expect(await desk.startRun(request)).toEqual(same);
  const other = await desk.startRun({ ...days, thresholds: { baitTimes: 1000, off: ["wash-trade"] }, key: key() });
  const stopped = await desk.startRun({ ...request, key: key() });
  await desk.stopRun(stopped);
  const told = await toldSoFar();

  await new Detection(database, 500).runAgain();
  expect(await desk.run(same)).toMatchObject({ status: "running", readEntries: 500, toDate: DEMO_DATE });
  const detection = new Detection(database, 3000);
  await finish(() => detection.runAgain());
  expect(await alertsOf(same.id)).toEqual(seeded.alerts.filter(({ date }) => date >= new Date(DEMO_DATE)));
  const compared = await desk.run(other);
  expect(compared).toMatchObject({ status: "done", readEntries: compared.entries });
  expect(compared.patterns.filter(({ liveOnly, runOnly }) => liveOnly + runOnly > 0)).toEqual([
    { pattern: "wash-trade", both: 0, runOnly: 0, liveOnly: 1 },
    { pattern: "spoofing", both: 0, runOnly: 0, liveOnly: 1 },
  ]);
  expect(await desk.run(stopped)).toMatchObject({ status: "stopped", alerts: 0 });
  expect([await alertsOf(), await toldSoFar()]).toEqual([seeded.alerts, told]);
  for (const date of ["2026-12-18", "2026-12-21"]) {
    expect(await refusalOf(desk.startRun({ ...request, fromDate: date, toDate: date, key: key() }))).toEqual({
      code: "no-trading-days",
    });
  }
});

test("a change of thresholds is audited, overwrites no one's, and does not reach entries that came before it", async () => {
  const change = { basedOn: 0, thresholds: { baitTimes: 1000 }, reason: "Too many" };
  const { id } = await desk.setThresholds(change);
  expect(await desk.status()).toMatchObject({
    thresholds: { baitTimes: 1000 },
    change: { id, by: "Surveillance officer" },
  });
  expect(await database.auditEntry.findMany({ where: { action: "detection.setThresholds" } })).toMatchObject([
    { detail: { reason: "Too many", differences: { figures: [{ name: "baitTimes", before: 8, after: 1000 }] } } },
  ]);
  expect(await refusalOf(desk.setThresholds({ ...change, thresholds: { ratio: 5 } }))).toEqual({
    code: "changed-meanwhile",
  });
  expect(await refusalOf(desk.setThresholds({ ...change, basedOn: id }))).toEqual({ code: "nothing-changed" });

  // One more change is put between the spoofing and the wash trades, for a follower that is a day behind.
  const [{ fromSeq }] = seeded.alerts.find(({ pattern }) => pattern === "wash-trade").findings;
  await database.thresholdChange.create({
    data: { afterSeq: fromSeq, thresholds: { off: ["spoofing", "wash-trade"] }, reason: "", changedBy: "" },
  });
  await database.$executeRaw`TRUNCATE "AlertFinding", "MarketAlert" CASCADE`;
  const { seq, tape } = await database.detectionDay.findFirstOrThrow();
  await database.detectionPlace.update({ where: { runId: 0 }, data: { savedSeq: seq, readSeq: seq, tape } });
  const detection = new Detection(database, 3000);
  await finish(() => detection.follow());
  const patterns = (await alertsOf()).map(({ pattern }) => pattern);
  expect([patterns.includes("spoofing"), patterns.includes("wash-trade")]).toEqual([true, false]);
});

test("a flood of high alerts sends a few notices, and one that says there are more", async () => {
  const date = "2026-12-21";
  const place = { fromAt: 0, toAt: 0, fromSeq: 1, toSeq: 1, orderIds: [], tradeIds: [], figures: {} };
  const findings = Array.from({ length: 30 }, (_, index) => ({
    pattern: "spoofing",
    severity: "high",
    date,
    commodity: "GOLD",
    symbol: `S${index}`,
    accounts: [],
    ...place,
  }));
  const before = await toldSoFar();
  for (const some of [findings.slice(0, 4), findings.slice(0, 20), findings])
    await tellDesk(database, await keepFindings(database, some));
  expect((await toldSoFar()) - before).toBe(TOLD_A_DAY + 1);
  expect(await database.notice.count({ where: { kind: "market-alerts-many" } })).toBe(1);
});

test("accounts are linked by each particular however it is spelt, and insiders by theirs or by a record", async () => {
  const [ours, phone, email, address, bank, otherBank, owner, group] = [
    "101",
    "102",
    "103",
    "201",
    "202",
    "203",
    "301",
    "302",
  ].map((member) => `001-${member}-C4`);
  const contact = (account, data) => database.contact.update({ where: { recipient: `account:${account}` }, data });
  const record = (accountId, answers) => {
    const data = { accountId, answers, memberId: accountId.slice(4, 7), applicationId: "", ucc: accountId };
    return database.clientRecord.upsert({ where: { accountId }, create: data, update: data });
  };
  await contact(ours, {
    mobile: "+8801700000001",
    email: "panel@tagar.example",
    postalAddress: "বাড়ি 7, Test Road\nDhaka",
  });
  await contact(email, { email: "Panel@Tagar.example" });
  await contact(address, { postalAddress: "বাড়ি 7 test road, DHAKA." });
  await record(ours, { routing: "010150001", bankAccount: "123456" });
  await record(phone, { telephone: "01700000001" });
  await record(bank, { routing: "020150001", bankAccount: "9", jointRouting: "010270002", jointBankAccount: "123456" });
  await record(otherBank, { routing: "020150001", bankAccount: "123456" });
  await database.clientIdentifier.createMany({
    data: [ours, owner].map((accountId) => ({ accountId, identifier: "TIN-1" })),
  });
  const uccsOf = async (...id) =>
    (await database.account.findMany({ where: { id: { in: id } } })).map(({ ucc }) => ucc);
  await database.club.createMany({
    data: [
      { id: 9001, name: "", reason: "", owners: await uccsOf(ours, group), dissolved: false },
      { id: 9002, name: "", reason: "", owners: await uccsOf(ours, otherBank), dissolved: true },
    ],
  });
  const expected = [
    [phone, "phone"],
    [email, "email"],
    [address, "address"],
    [bank, "bank-account"],
    [owner, "owner"],
    [group, "group"],
  ];
  expect(await linksOf(database, [ours])).toEqual(expected.map(([other, by]) => ({ account: ours, other, by })));
  expect((await loadTies(database)).linkedTo("account", ours, "account")).toEqual(new Map(expected));

  await desk.declareInterest({ kind: "provider", partyId: "W1", account: bank, reason: "A director's" });
  const { links } = await desk.interests();
  expect(links.map(({ name, account, by }) => [name, account, by])).toEqual([
    ["Tagar Bullion and Produce", ours, "email"],
    ["Tagar Bullion and Produce", email, "email"],
    ["Shitalakhya Warehousing", bank, "group"],
  ]);
  await desk.withdrawInterest({ id: links[2].declared.id, reason: "Sold" });
  expect((await loadTies(database)).linkedTo("account", bank, "provider").size).toBe(0);
  expect(
    await refusalOf(desk.declareInterest({ kind: "panellist", partyId: "W1", account: bank, reason: "None" })),
  ).toEqual({ code: "not-found" });
});
