import { expect, test } from "vitest";
import { verifyRecords } from "@/server/engine/verification/verify";
import { followJournal } from "../notices/follower";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const [KADAM, SURMAS_BUYER] = ["001-101-C2", "001-201-C2"];

async function depot() {
  const demo = await demoExchange();
  const emails = [
    "client@kadam.example",
    "office@surma.example",
    "operator@shitalakhya.example",
    "delivery@exchange.example",
  ];
  const [kadam, surmaOffice, gate, desk] = await Promise.all(emails.map((email) => demo.as(email)));
  const free = (await kadam.goods.receipts({})).rows.filter(({ state }) => state === "free").map(({ id }) => id);
  const { symbol } = (await demo.anyone.goods.calendar()).contracts.find(({ open }) => open);
  const deliver = (office, command) => office.goods.deliver({ command, key: key() });
  const closeDay = async () =>
    demo.operator.endOfDay.close({ date: (await demo.anyone.market.snapshot()).date, key: key() });
  return { ...demo, kadam, surmaOffice, gate, desk, free, symbol, deliver, closeDay };
}

const codeOn = ({ facts }) => facts.find(({ label }) => label === "Check code")?.value;

test("a broker parts with goods only with a colleague, and an old copy of the receipt then checks as superseded", async () => {
  const { backOffice, secondOfficer, kadam, surmaOffice, anyone, free, database } = await depot();
  const receipts = free.slice(0, 2);
  const code = codeOn(await kadam.sheets.receipt({ id: receipts[0] }));
  expect(await anyone.goods.check({ code: ` ${code.toLowerCase()} ` })).toMatchObject({ current: true, state: "free" });
  const [id, , secret] = code.split("-");
  for (const wrong of [`${id}-1-${"0".repeat(12)}`, `${id}-2-${secret}`, `${receipts[1]}-1-${secret}`, id, ""]) {
    expect(await anyone.goods.check({ code: wrong }), wrong).toBeNull();
  }

  const { name } = await database.account.findUniqueOrThrow({ where: { id: SURMAS_BUYER } });
  const command = { type: "delivery.transfer", account: KADAM, receipts, to: SURMAS_BUYER, toName: name };
  const misnamed = backOffice.goods.handle({ command: { ...command, toName: "Someone else" }, key: key() });
  expect(await refusalOf(misnamed)).toEqual({ code: "unknown-transferee" });
  expect(await backOffice.goods.handle({ command, key: key() })).toEqual({ waits: true });
  expect((await surmaOffice.goods.receipts({})).total).toBe(0);
  const [request] = (await secondOfficer.approvals.list({ show: "waiting", kinds: ["goods"] })).rows;
  await secondOfficer.approvals.decide({ id: request.id, decision: "approved" });

  const { rows } = await surmaOffice.goods.receipts({});
  expect(rows).toMatchObject(
    receipts.map((id) => ({ id, owner: { id: SURMAS_BUYER }, beneficiary: null, depositor: null })),
  );
  expect(JSON.stringify(await surmaOffice.sheets.receipt({ id: receipts[0] }))).not.toContain(KADAM);
  expect(await refusalOf(kadam.sheets.receipt({ id: receipts[0] }))).toEqual({ code: "not-found" });
  expect(await anyone.goods.check({ code })).toEqual({ current: false, id });
  while (await followJournal(database));
  const told = await database.notice.findMany({ where: { kind: "goods-transferred" }, orderBy: { id: "asc" } });
  expect(told.map(({ recipient }) => recipient)).toEqual([`account:${SURMAS_BUYER}`, "member:201"]);
});

test("neither side of a delivery, nor its warehouse, nor the public, learns more than is theirs", async () => {
  const { backOffice, surmaOffice, gate, desk, anyone, free, symbol, date, deliver, closeDay, database } =
    await depot();
  await deliver(surmaOffice, { type: "delivery.ask", account: SURMAS_BUYER, symbol, centre: "Narayanganj", lots: 1 });
  await deliver(backOffice, { type: "delivery.tender", account: KADAM, symbol, receipts: [free[0]] });
  const atGate = (await gate.goods.receipts({ search: String(free[0]) })).rows.find(({ id }) => id === free[0]);
  expect(atGate).toMatchObject({ state: "earmarked", symbol: null });
  const stock = (await anyone.goods.published({})).warehouses;
  await closeDay();

  const archived = await anyone.goods.published({ date });
  expect(archived.intentions).toEqual([{ symbol, centre: "Narayanganj", sellLots: 1, buyLots: 1 }]);
  expect(archived.warehouses).toEqual(stock);
  expect(stock[0].lines).toMatchObject([{ lots: 9, accepted: 9, rejected: 1 }]);
  expect(JSON.stringify(archived)).not.toMatch(/001-|Kadam|Hijal/);
  const [{ id, draw }] = (await desk.goods.deliveries({})).rows;
  expect(await desk.deliveryDesk.draw({ id: draw })).toMatchObject({ same: true });
  expect(await backOffice.goods.delivery({ id })).toMatchObject({
    seller: { id: KADAM },
    buyer: null,
    receipts: [free[0]],
  });
  expect(await surmaOffice.goods.delivery({ id })).toMatchObject({
    seller: null,
    buyer: { id: SURMAS_BUYER },
    receipts: [],
  });
  expect((await surmaOffice.goods.deliveries({ search: "Kadam Spinning" })).total).toBe(0);
  expect(await refusalOf(gate.goods.delivery({ id }))).toEqual({ code: "not-found" });
  for (const list of ["deliveries", "intentions", "positions"])
    expect((await gate.goods[list]({ show: "ended" })).total).toBe(0);

  await closeDay();
  const party = { name: "=Agent & Sons", address: "Narayanganj", taxNumber: "0001112223334", authority: "LA-4" };
  await deliver(surmaOffice, { type: "delivery.name-buyer", account: SURMAS_BUYER, id, party });
  await deliver(backOffice, {
    type: "delivery.name-seller",
    account: KADAM,
    id,
    party: { ...party, name: "Kadam", authority: null },
    taxed: true,
  });
  await deliver(backOffice, { type: "delivery.issue-invoice", account: KADAM, id, number: "K-1" });
  const [{ addressee, blocks }, { invoiced }] = [
    await surmaOffice.sheets.invoice({ id }),
    await desk.goods.delivery({ id }),
  ];
  expect(addressee).toMatchObject({
    name: party.name,
    lines: expect.arrayContaining([expect.stringContaining("LA-4")]),
  });
  expect(Number(blocks[1].rows.at(-1).cell)).toBeCloseTo(1.05 * Number(invoiced), 1);
  expect(await verifyRecords(database)).not.toHaveProperty("problem");
});

test("a count that finds a lot short blocks it, and tells the desk", async () => {
  const { gate, desk, kadam, free } = await depot();
  const recorded = new Map((await gate.goods.receipts({})).rows.map(({ id, quantity }) => [id, quantity]));
  const sheet = await gate.gate.countSheet({ warehouse: "W1-1" });
  const found = sheet.map(({ id }) => ({ receipt: id, quantity: id === free[0] ? "20" : recorded.get(id) }));
  await gate.gate.act({
    command: { type: "delivery.count", warehouse: "W1-1", countedBy: "Auditor", found },
    key: key(),
  });
  expect((await gate.gate.counts({})).rows[0].differences).toEqual([
    { receipt: free[0], recorded: recorded.get(free[0]), found: "20" },
  ]);
  expect(await desk.deliveryDesk.today()).toMatchObject({ missing: 1, requests: 1 });
  const command = {
    type: "delivery.request-withdrawal",
    account: KADAM,
    receipts: [free[0]],
    collector: "Driver",
    identity: "1",
  };
  expect(await refusalOf(kadam.goods.handle({ command, key: key() }))).toEqual({
    code: "receipt-missing",
    id: free[0],
  });
  expect(await refusalOf(gate.gate.countSheet({ warehouse: "W2-1" }))).toEqual({ code: "not-found" });
});
