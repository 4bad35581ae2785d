import { expect, test } from "vitest";
import { english } from "@/components/messages/translator";
import { textOf } from "@/server/platform/pdf/testing/read-pdf";
import { followJournal } from "../notices/follower";
import { pdfOf } from "../sheets/files";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const reason = "A reason";

async function desk() {
  const demo = await demoExchange();
  const [officer, checker, compliance, risk] = await Promise.all(
    ["surveillance@exchange", "surveillance-checker@exchange", "compliance@meghna", "risk@exchange"].map((name) =>
      demo.as(`${name}.example`),
    ),
  );
  const [alert] = (await officer.surveillance.alerts({ pattern: "spoofing", member: "101" })).rows;
  const opening = { title: "Spoofing #emph[here] =1+1", alertIds: [alert.id], key: key() };
  const [{ id }, again] = await Promise.all([officer.cases.open(opening), officer.cases.open(opening)]);
  expect(again.id).toBe(id);
  const step = (step) => officer.cases.step({ id, step, key: key() });
  const act = (action) => officer.cases.act({ id, action: { ...action, reason }, key: key() });
  async function approve(kind, by = checker) {
    const [request] = (
      await by.approvals.list({ show: "waiting", kinds: [kind], sort: "requestedAt", descending: true })
    ).rows;
    await by.approvals.decide({ id: request.id, decision: "approved" });
  }
  return { ...demo, officer, checker, compliance, risk, alert, id, step, act, approve };
}

test("a case is queried, answered, escalated and closed, and its subject sees only the query", async () => {
  const { officer, checker, compliance, meghna, regulator, database, alert, id, step, date } = await desk();
  expect(await refusalOf(checker.cases.open({ title: "Twice", alertIds: [alert.id], key: key() }))).toEqual({
    code: "alert-moved",
  });
  expect(await refusalOf(officer.surveillance.dismiss({ id: alert.id, repeats: alert.repeats, reason }))).toEqual({
    code: "alert-moved",
  });
  await step({ kind: "note", text: "An informer's word" });
  const second = (await officer.cases.officers()).find(({ name }) => name.startsWith("Second"));
  await step({ kind: "assigned", userId: second.id });
  expect((await checker.cases.list({ show: "own" })).rows.map((row) => row.id)).toEqual([id]);

  const query = { member: "101", subject: "Cancelled orders", question: "Why?", dueOn: date, withOrders: true };
  const asking = { id, query, key: key() };
  expect(await refusalOf(officer.cases.query({ ...asking, query: { ...query, dueOn: "2020-01-01" } }))).toEqual({
    code: "reply-date-past",
  });
  await Promise.all([officer.cases.query(asking), officer.cases.query(asking)]);
  await officer.cases.query({ id, query: { ...query, member: "201" }, key: key() });
  const { rows: queries } = await compliance.queries.list({ search: "Cancelled" });
  expect(queries).toMatchObject([{ subject: "Cancelled orders", status: "waiting" }]);
  const sent = await compliance.queries.orders({ id: queries[0].id, pageSize: 500 });
  expect([...new Set(sent.rows.map(({ party }) => party.member))]).toEqual(["101"]);
  const others = await database.caseQuery.findFirst({ where: { caseId: id, memberId: "201" } });
  expect(await database.order.count({ where: { id: { in: others.orderIds }, memberId: { not: "201" } } })).toBe(0);

  await compliance.queries.reply({ id: queries[0].id, reply: "The client changed its mind.", key: key() });
  expect(await refusalOf(compliance.queries.reply({ id: queries[0].id, reply: "Other", key: key() }))).toEqual({
    code: "already-answered",
  });
  const seen = JSON.stringify([queries, sent, await compliance.notices.inbox({}), await compliance.audit.list({})]);
  expect(seen).toContain("The exchange has sent you a query");
  expect(seen).not.toMatch(/informer|spoofing|caseId/i);
  expect(JSON.stringify(await meghna.notices.inbox({}))).not.toContain("Cancelled orders");
  expect((await checker.notices.inbox({})).rows.map(({ title }) => title)).toContain(`A reply in case ${id}`);

  await step({ kind: "escalated", to: "disciplinary-committee", reason });
  await step({ kind: "closed", outcome: "advice", reason });
  expect(await refusalOf(step({ kind: "note", text: "Late" }))).toEqual({ code: "case-closed" });
  await step({ kind: "reopened", reason });
  expect((await regulator.cases.get({ id })).history.map(({ kind }) => kind).join(" ")).toBe(
    "opened note assigned queried queried replied escalated closed reopened",
  );

  const source = (part) => regulator.sheets.caseEvidence({ id, part });
  const text = await textOf(await pdfOf(english, await source(), source));
  for (const words of ["#emph[here]", "informer", "changed its mind", alert.parties[0].id, String(sent.rows[0].id)])
    expect(text).toContain(words);
});

test("a case halts, suspends, clubs, annuls and fines, each within its own parties", async () => {
  const { officer, operator, backOffice, meghna, risk, database, engine, list, trade, id, step, act, approve } =
    await desk();
  const { symbol, basePrice: price } = await list({ symbol: "GOLD-CASE", expiryDate: "2027-04-29" });
  const ticket = () => ({ account: "001-101-C1", symbol, side: "buy", lots: 1, price, key: key() });
  await trade(symbol, 1, price);
  const tradeId = Number((await database.trade.findFirst({ where: { symbol } })).id);
  expect(await refusalOf(act({ kind: "annul", tradeId }))).toEqual({ code: "not-found" });
  expect(await refusalOf(act({ kind: "suspend", member: "103" }))).toEqual({ code: "outside-case" });
  for (const account of ["001-101-C1", "001-201-C1"]) await step({ kind: "account-added", account });
  expect((await officer.cases.trades({ id, show: "all", search: symbol })).rows).toMatchObject([
    { id: tradeId, annulled: false },
  ]);

  await act({ kind: "annul", tradeId });
  expect(await refusalOf(act({ kind: "annul", tradeId }))).toEqual({ code: "already-requested" });
  expect(await refusalOf(step({ kind: "closed", outcome: "action-taken", reason }))).toEqual({
    code: "case-waiting",
    count: 1,
  });
  expect(await refusalOf(approve("annulment", officer))).toEqual({ code: "same-person" });
  expect((await officer.surveillance.concentration({ symbol })).owners.longs).toMatchObject([
    { id: "001-101-C1", lots: 1 },
  ]);
  await approve("annulment");
  expect(await refusalOf(act({ kind: "annul", tradeId }))).toEqual({ code: "already-annulled" });
  expect((await officer.surveillance.concentration({ symbol })).openInterestLots).toBe(0);
  while (await followJournal(database));
  const told = (await backOffice.notices.inbox({})).rows.find(
    ({ title }) => title === `Trade ${tradeId} has been annulled`,
  );
  expect(told.body).toContain("purchase of 1 lot");
  expect(JSON.stringify(told)).not.toContain("001-201-C1");

  await act({ kind: "club", name: "Acting together", accounts: ["001-101-C1", "001-201-C1"] });
  await approve("clubbing", risk);
  expect((await officer.surveillance.participant({ kind: "account", id: "001-101-C1" })).links).toContainEqual({
    party: expect.objectContaining({ id: "001-201-C1" }),
    by: "group",
  });

  const fund = async () => (await database.ledgerBalance.findFirst({ where: { book: "protection-fund" } })).paisa;
  const before = await fund();
  await act({ kind: "fine", member: "101", amount: "75000" });
  await approve("fine");
  expect((await fund()) - before).toBe(7_500_000);

  await operator.operations.halt({ symbol, reason: "The operator's own", key: key() });
  expect(await refusalOf(act({ kind: "resume", symbol }))).toEqual({ code: "outside-case" });
  await operator.operations.resume({ symbol, reason, key: key() });
  await act({ kind: "halt", symbol });
  expect((await refusalOf(meghna.orders.place(ticket()))).code).toBe("halted");
  await act({ kind: "resume", symbol });
  await act({ kind: "suspend", member: "101" });
  expect((await refusalOf(meghna.orders.place(ticket()))).code).toBe("member-suspended");
  await step({ kind: "closed", outcome: "action-taken", reason });
  await act({ kind: "reinstate", member: "101" });
  await meghna.orders.place(ticket());
  expect((await engine.read("depth", { symbol, levels: 1 })).bids).toHaveLength(1);
});

test("the queue, an alert's evidence and the participants' pages agree with the record", async () => {
  const { officer, database, alert } = await desk();
  const { surveillance } = officer;
  const { rows, total } = await surveillance.alerts({ status: "open", pageSize: 100 });
  const ranks = rows.map(({ severity }) => ["high", "medium", "low"].indexOf(severity));
  expect(ranks).toEqual(ranks.toSorted());
  expect((await surveillance.summary()).alerts.reduce((sum, { count }) => sum + count, 0)).toBe(total);
  const [{ id: account, name }] = alert.parties;
  expect((await surveillance.alerts({ search: name })).rows.map(({ id }) => id)).toContain(alert.id);

  const { points } = await surveillance.chart({ id: alert.id });
  expect(new Set(points.filter(({ side }) => side).map(({ kind }) => kind))).toEqual(new Set(["order", "trade"]));
  const { flows } = await surveillance.network({ id: alert.id });
  const own = { board: "book", OR: [{ buyAccountId: account }, { sellAccountId: account }] };
  const traded = await database.trade.aggregate({
    where: { ...own, symbol: alert.symbol, date: new Date(alert.date) },
    _sum: { lots: true },
  });
  expect(flows.reduce((sum, flow) => sum + ([flow.buyer, flow.seller].includes(account) ? flow.lots : 0), 0)).toBe(
    traded._sum.lots,
  );
  expect((await surveillance.participant({ kind: "account", id: account })).trades).toBe(
    await database.trade.count({ where: own }),
  );
  expect((await surveillance.participants({ kind: "broker", search: "meghna" })).rows).toMatchObject([{ id: "101" }]);
  expect((await surveillance.participantOrders({ kind: "broker", id: "101", search: account })).total).toBeGreaterThan(
    0,
  );
  for (const { symbol, openInterestLots } of await surveillance.heatMap()) {
    const held = await surveillance.concentration({ symbol });
    const positions = await database.position.findMany({ where: { symbol, memberId: held.brokers.shorts[0]?.id } });
    const shorts = positions.map((one) => Math.max(Number(one.soldLots - one.boughtLots - one.carriedLots), 0));
    expect(held.brokers.shorts[0]?.lots ?? 0).toBe(shorts.reduce((sum, lots) => sum + lots, 0));
    const { _sum: holdings } = await database.holding.aggregate({ where: { symbol }, _sum: { heldLots: true } });
    expect(held.openInterestLots).toBe(held.ofSecurity ? Number(holdings.heldLots) : openInterestLots);
  }

  const [{ id, repeats }] = rows;
  expect(await refusalOf(surveillance.dismiss({ id, repeats: repeats + 1, reason }))).toEqual({ code: "alert-moved" });
  await surveillance.dismiss({ id, repeats, reason });
  expect(await surveillance.alert({ id })).toMatchObject({ status: "dismissed", dismissal: reason });
});
