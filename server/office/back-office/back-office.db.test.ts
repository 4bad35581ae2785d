import { expect, test } from "vitest";
import { addDays } from "@/server/core/formats/time";
import { verifyRecords } from "@/server/engine/verification/verify";
import { followJournal } from "../notices/follower";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";

const CLIENT = "001-101-C1";
const OWN = "001-202-OWN";
const TEA = { symbol: "TEA", commodity: "TEA", contractSize: "100", quotationBase: "1", tick: "1", basePrice: "1000" };

async function noticesIn(database, kind) {
  while (await followJournal(database));
  return database.notice.findMany({ where: { kind }, orderBy: { id: "asc" } });
}

async function approved(decider, asking) {
  const { approvalId: id } = await asking;
  expect(await decider.approvals.decide({ id, decision: "approved" })).toEqual({ refusal: null });
}

test("a transfer is told to its client by e-mail and SMS and to the exchange, and is no other broker's to see", async () => {
  const { database, as, backOffice, secondOfficer, operator, date, list, trade } = await demoExchange();
  const [surma, client, clearing] = await Promise.all(
    ["office@surma.example", "client@shapla.example", "clearing@exchange.example"].map((email) => as(email)),
  );
  await list(TEA);
  await trade("TEA", 10, "1000");
  await database.contact.update({ where: { recipient: `account:${CLIENT}` }, data: { mobile: "+8801700000000" } });
  await operator.endOfDay.close({ date, key: key() });

  const { line } = (await backOffice.backOffice.dues({ show: "transferable", search: CLIENT })).rows[0];
  const transfer = { account: CLIENT, purposes: ["brokerage"], reference: "NPSB 1" };
  expect((await refusalOf(surma.backOffice.requestTransfer({ ...transfer, key: key() }))).code).toBe(
    "nothing-to-transfer",
  );
  await approved(secondOfficer, backOffice.backOffice.requestTransfer({ ...transfer, key: key() }));

  const [told, ...others] = await noticesIn(database, "money-transferred");
  expect([told.recipient, others]).toEqual([`account:${CLIENT}`, []]);
  expect(told.content).toMatchObject({ amount: line.brokerage, brokerageAmount: line.brokerage, taxAmount: "0.00" });
  const messages = await database.outboxMessage.findMany({ where: { noticeId: told.id }, orderBy: { channel: "asc" } });
  expect(messages.map(({ channel }) => channel)).toEqual(["email", "sms"]);
  expect(await noticesIn(database, "transfer-intimated")).toMatchObject([{ recipient: "desk:clearing" }]);
  expect((await clearing.clientMoney.transfers({})).rows).toMatchObject([
    { account: CLIENT, brokerage: line.brokerage },
  ]);

  const [latest] = (await backOffice.backOffice.cashBook({})).rows;
  const { cashBook } = await backOffice.backOffice.clientMoney();
  expect(latest).toMatchObject({ account: CLIENT, amount: `-${line.brokerage}`, balance: cashBook });
  expect(await surma.backOffice.cashBook({ search: "001-101" })).toEqual({ rows: [], total: 0 });
  expect(await surma.backOffice.marginLines({ date, search: "001-101" })).toEqual({ rows: [], total: 0 });
  expect(await surma.backOffice.custodyTrades({ show: "decided" })).toEqual({ rows: [], total: 0 });
  expect((await client.backOffice.terms({ account: CLIENT })).plan.name).toBe("Standard");
  for (const stranger of [client, surma]) {
    expect((await refusalOf(stranger.backOffice.terms({ account: "001-101-C2" }))).code).toBe("not-found");
  }

  expect(await verifyRecords(database)).not.toHaveProperty("problem");
  await database.$executeRaw`ALTER TABLE "ClientTransfer" DISABLE TRIGGER append_only`;
  await database.clientTransfer.updateMany({ data: { taxPaisa: 1 } });
  expect(await verifyRecords(database)).toMatchObject({ table: "ClientTransfer" });
});

test("clients hear of devolvement, and every member of an advanced expiry", async () => {
  const { as, database, engine, operator, meghna, date, nextDate, gold } = await demoExchange();
  const { series } = await meghna.market.optionChain({ symbol: gold.symbol });
  const { symbol } = series[0].strikes[series[0].strikes.findIndex(({ atTheMoney }) => atTheMoney) - 2].call;
  const { spec } = await meghna.market.specification({ symbol });
  const { ask } = (await meghna.market.snapshot()).contracts.find((quote) => quote.symbol === symbol);
  const send = (command) =>
    engine.submit({ command, actor: { userId: "system", organisationId: "exchange" }, key: key() });
  const ticket = { account: OWN, symbol, side: "buy", type: "limit", tif: "ioc", lots: 1, price: ask.price };
  await (await as("dealer@teesta.example")).orders.place({ ...ticket, key: key() });
  const amendment = { spec: { ...spec, expiryDate: nextDate }, reason: "A festival", commissionApproval: "Letter 1" };
  expect((await send({ type: "contract.amend", ...amendment })).refusal).toBeUndefined();
  await operator.endOfDay.close({ date, key: key() });

  const members = await database.member.findMany({ orderBy: { id: "asc" } });
  const advanced = await noticesIn(database, "expiry-advanced");
  expect(advanced.map(({ recipient }) => recipient)).toEqual(members.map(({ id }) => `member:${id}`));
  expect(advanced[0].content).toMatchObject({ symbol, toDate: nextDate, reason: "A festival" });
  const warned = (await noticesIn(database, "devolvement-near")).map(({ recipient }) => recipient);
  const alerted = (await database.riskAlert.findMany({ where: { kind: "devolvement" } })).map(
    ({ alert }) => alert.account,
  );
  const clients = alerted.filter((account) => !account.endsWith("-OWN"));
  expect([alerted.includes(OWN), clients.length > 0]).toEqual([true, true]);
  expect(warned.toSorted()).toEqual(clients.map((account) => `account:${account}`).toSorted());
});

test("an announced change of settings can be withdrawn, and members hear of both", async () => {
  const { database, as, date } = await demoExchange();
  const [officer, checker] = [await as("risk@exchange.example"), await as("risk-checker@exchange.example")];
  const notice = { change: { riskReductionPercent: 88 }, reason: "A rough season" };
  expect((await refusalOf(officer.risk.requestSettings({ ...notice, from: date, key: key() }))).code).toBe(
    "date-begun",
  );
  await approved(checker, officer.risk.requestSettings({ ...notice, from: addDays(date, 7), key: key() }));
  const { settings, scheduled } = await officer.risk.settings();
  expect([settings.riskReductionPercent, scheduled.length]).toEqual([90, 1]);
  await approved(checker, officer.risk.requestSettingsWithdrawal({ id: scheduled[0].id, reason: "Calm", key: key() }));
  expect((await officer.risk.settings()).scheduled).toEqual([]);
  for (const kind of ["settings-scheduled", "settings-withdrawn"]) {
    expect(await noticesIn(database, kind)).toHaveLength(await database.member.count());
  }
});

test("a day's gains are due to a client until they are paid, unless it has authorised a running account", async () => {
  const { database, as, backOffice, secondOfficer, operator, date, nextDate, list, trade, meghna, surma } =
    await demoExchange();
  const client = await as("client@shapla.example");
  await list(TEA);
  await trade("TEA", 100, "975");
  for (const [dealer, account, side] of [
    [meghna, "001-101-C2", "buy"],
    [surma, "001-201-C1", "sell"],
  ]) {
    await dealer.orders.place({ account, symbol: "TEA", side, lots: 100, price: "1025", key: key() });
  }
  const cashPaisa = async () =>
    Number((await database.ledgerBalance.findFirst({ where: { book: "account", holder: CLIENT } })).paisa);
  const before = await cashPaisa();
  await operator.endOfDay.close({ date, key: key() });
  const gainedPaisa = (await cashPaisa()) - before;
  const due = async (search = CLIENT) => (await backOffice.backOffice.payOutsDue({ search })).rows;
  const gained = (gainedPaisa / 100).toFixed(2);
  expect(await due()).toMatchObject([{ date, gained, due: gained }]);
  expect([await due("001-101-C2"), await due("001-201")]).toEqual([[], []]);

  const payment = { account: CLIENT, direction: "withdrawal", amount: "1000", reference: "NPSB 2", key: key() };
  await approved(secondOfficer, backOffice.accounts.requestCash(payment));
  expect(await due()).toMatchObject([{ gained, due: (gainedPaisa / 100 - 1000).toFixed(2) }]);

  const authority = async () => (await backOffice.backOffice.terms({ account: CLIENT })).runningAccountSince;
  expect((await refusalOf(backOffice.backOffice.setRunningAccount({ authorised: true }))).code).toBe("FORBIDDEN");
  await client.backOffice.setRunningAccount({ authorised: true });
  await client.backOffice.setRunningAccount({ authorised: true });
  expect([await authority(), await due()]).toEqual([nextDate, []]);
  await client.backOffice.setRunningAccount({ authorised: false });
  expect([await authority(), (await due()).length]).toEqual([null, 1]);
  const entries = await database.auditEntry.findMany({
    where: { action: "backOffice.setRunningAccount" },
    orderBy: { id: "asc" },
  });
  expect(entries.map(({ detail }) => detail.authorised)).toEqual([true, false]);
});
