import { expect, test } from "vitest";
import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { addDays, MINUTE_MS, timeOf } from "@/server/core/formats/time";
import { key, refusalOf } from "../testing/demo-exchange";
import { riskExchange } from "../testing/risk-exchange";

const reasoned = (fields) => ({ ...fields, reason: "As the committee decided", key: key() });
const teaLot = async (officer) =>
  (await officer.risk.margins()).commodities.find(({ code }) => code === "TEA").futures[0].lot;

test("new terms need a second officer, then move one side's margin and leave a kept set", async () => {
  const { officer, operator, approve, trade } = await riskExchange();
  await trade(TEA, 3, "1000");
  const before = await teaLot(officer);
  const terms = (change) => officer.risk.requestTerms(reasoned({ commodity: "TEA", change }));
  expect(await refusalOf(terms({ adHocLongPercent: "0" }))).toEqual({ code: "nothing-changed" });
  const asking = terms({ adHocLongPercent: "2" });
  const approval = { id: (await asking).approvalId, decision: "approved" };
  expect(await refusalOf(officer.approvals.decide(approval))).toEqual({ code: "same-person" });
  expect(await refusalOf(operator.approvals.decide(approval))).toEqual({ code: "not-found" });
  expect(await refusalOf(terms({ mporDays: 3 }))).toEqual({ code: "already-requested" });
  expect(await teaLot(officer)).toEqual(before);

  await approve(asking);
  expect(await teaLot(officer)).toMatchObject({
    long: new Exact(before.long).plus(2000).toFixed(2),
    short: before.short,
  });
  const adHocOf = async (account) =>
    (await officer.risk.account({ account })).portfolios.find(({ commodity }) => commodity === "TEA").adHoc;
  expect([await adHocOf("001-101-C1"), await adHocOf("001-201-C1")]).toEqual(["6000.00", "0.00"]);
  await officer.risk.refresh({ key: key() });
  const { rows } = await officer.risk.parameters({ symbol: TEA });
  expect(rows.map((row) => row.cause)).toEqual(["requested", "terms", "listing"]);
});

test("a risk setting changes exposure, and cannot be reached as a market setting", async () => {
  const { officer, operator, approve } = await riskExchange();
  const change = { exposurePercent: 100 };
  expect(await refusalOf(operator.settings.requestChange(reasoned({ change })))).toEqual({ code: "BAD_REQUEST" });
  await approve(officer.risk.requestSettings(reasoned({ change })));
  const { cash, counted, exposure } = (await officer.risk.member({ member: "201" })).collateral.limit;
  expect(exposure).toBe(Exact.sum(cash, counted).toFixed(2));
});

test("the day's prices revalue every pledge of a security, and clear it from the watch", async () => {
  const { officer, database, date, approve } = await riskExchange();
  await database.collateral.updateMany({ data: { valuedOn: new Date(addDays(date, -9)) } });
  const issuersIn = async (show) => new Set((await officer.risk.collateral({ show })).rows.map((row) => row.issuer));
  expect(await issuersIn("unpriced")).toEqual(new Set(["Kash Textiles", "Nilkantha Growth Fund"]));
  expect(await issuersIn("maturing")).toEqual(new Set(["Shalik Bank"]));
  const price = (issuer) => officer.risk.requestPrices({ prices: [{ issuer, price: "100" }], key: key() });
  expect(await refusalOf(price("Doel Bank"))).toEqual({ code: "unknown-collateral" });
  await approve(price("Kash Textiles"));
  const { rows } = await officer.risk.collateral({ search: "Kash" });
  expect(rows.length).toBeGreaterThan(1);
  for (const row of rows) expect(row.value).toBe(new Exact(row.quantity).times(100).toFixed(2));
  expect(await issuersIn("unpriced")).toEqual(new Set(["Nilkantha Growth Fund"]));
});

test("a relaxed band takes a price that it refused", async () => {
  const { officer, meghna, approve, tea } = await riskExchange();
  const bid = () => tea(meghna, "001-101-C1", "buy", 1, "920");
  expect((await refusalOf(bid())).code).toBe("price-band");
  const relax = (percent) => officer.risk.requestRelaxation(reasoned({ symbol: TEA, percent }));
  expect((await refusalOf(relax("4"))).code).toBe("relaxation-step");
  await approve(relax("3"));
  expect((await bid()).orderId).toBeGreaterThan(0);
});

test("clubbed accounts share a limit until the club is dissolved, and a hedger's limit is larger", async () => {
  const { officer, meghna, surma, date, approve, tea } = await riskExchange();
  await tea(meghna, "001-101-C1", "buy", 300);
  await tea(meghna, "001-101-C2", "buy", 400);
  await tea(surma, "001-201-C1", "sell", 700);
  const standing = async () =>
    (await officer.risk.standings({ search: "001-101-C1" })).rows.find(({ commodity }) => commodity === "TEA");
  await approve(officer.risk.requestClubbing(reasoned({ name: "Plants", accounts: ["001-101-C1", "001-101-C2"] })));
  expect(await standing()).toMatchObject({ lots: 700, club: "Plants" });
  const [club] = (await officer.risk.grants()).clubs;
  await approve(officer.risk.requestDissolution(reasoned({ clubId: club.id })));
  const alone = await standing();
  expect(alone).toMatchObject({ lots: 300, club: null });
  await approve(
    officer.risk.requestHedgeLimit(reasoned({ account: "001-101-C1", commodity: "TEA", lots: 40, until: date })),
  );
  expect((await standing()).limitLots).toBe(alone.limitLots + 40);
});

test("a restriction imposes its mode and blocks its amount until it is lifted", async () => {
  const { officer, surma, approve, tea } = await riskExchange();
  const exposure = async () => new Exact((await officer.risk.member({ member: "201" })).clearing.exposure);
  const before = await exposure();
  const restrict = (mode, blocked) => officer.risk.requestRestriction(reasoned({ member: "201", mode, blocked }));
  expect(await refusalOf(restrict("normal", "0"))).toEqual({ code: "nothing-changed" });
  await approve(restrict("risk-reduction", "1000"));
  expect(before.minus(await exposure()).toFixed()).toBe("1000");
  expect((await refusalOf(tea(surma, "001-201-C1", "buy", 1))).code).toBe("risk-reduction");
  await approve(restrict("normal", "0"));
  expect((await tea(surma, "001-201-C1", "buy", 1)).orderId).toBeGreaterThan(0);
});

async function callMargin({ officer, anyone }, member) {
  const dueTime = timeOf((await anyone.market.snapshot()).now + MINUTE_MS);
  await officer.risk.callMargin(reasoned({ member, amount: "50000", dueTime }));
  return (await officer.risk.member({ member })).clearing.calls.at(-1);
}

test("a margin call ends when it is withdrawn, or when an approved deposit meets it", async () => {
  const demo = await riskExchange();
  const { officer, surmaOffice, approve } = demo;
  await officer.risk.withdrawCall(reasoned({ member: "201", callId: (await callMargin(demo, "201")).id }));
  await callMargin(demo, "201");
  const movement = { action: "deposit-cash", pool: "own", amount: "50000", reference: "RTGS 9" };
  await approve(surmaOffice.brokerRisk.requestCollateral({ movement, key: key() }));
  expect((await surmaOffice.brokerRisk.standing()).clearing.calls).toEqual([]);
  const { rows } = await surmaOffice.brokerRisk.alerts({ topic: "calls" });
  expect(rows.map(({ alert }) => alert.kind)).toEqual(["call-met", "margin-call", "call-withdrawn", "margin-call"]);
});

test("a defaulter's position is squared off, auctioned and torn up, in that order, at the cost shown", async () => {
  const demo = await riskExchange();
  const { officer, operator, surma, approve, trade, tea, teaLots } = demo;
  const [member, account] = ["101", "001-101-C1"];
  const target = { member, account, symbol: TEA };
  const squareOff = () => officer.risk.requestSquareOff(reasoned({ ...target, percent: 100 }));
  const auction = () =>
    officer.risk.requestAuction(reasoned({ ...target, lots: 7, low: "950", high: "1000", minutes: 5 }));
  const tearUp = () => officer.risk.requestTearUp(reasoned({ ...target, lots: 3 }));
  await trade(TEA, 10, "1000");
  expect((await refusalOf(squareOff())).code).toBe("not-in-default");
  await operator.operations.advanceClock({ to: (await callMargin(demo, member)).dueAt, key: key() });
  expect(await refusalOf(auction())).toEqual({ code: "tool-out-of-order", first: "square-off" });
  const strangers = officer.risk.requestSquareOff(reasoned({ ...target, account: "001-201-C1", percent: 100 }));
  expect(await refusalOf(strangers)).toEqual({ code: "not-found" });

  await tea(surma, "001-201-C1", "buy", 3, "990");
  await approve(squareOff());
  expect((await officer.risk.openPositions({ member, search: TEA })).rows).toMatchObject([{ account, netLots: 7 }]);
  expect(await refusalOf(tearUp())).toEqual({ code: "tool-out-of-order", first: "auction" });

  await approve(auction());
  const [open] = await officer.risk.auctions({ member });
  expect(await officer.risk.auctions({ member: "201" })).toEqual([]);
  await surma.orders.bid({ auctionId: open.id, account: "001-201-C2", lots: 4, price: "980", key: key() });
  await operator.operations.advanceClock({ to: open.closesAt, key: key() });
  expect(await teaLots(account)).toBe(3);

  const cost = await officer.risk.tearUpCost({ symbol: TEA, lots: 3 });
  expect(cost).toEqual({ price: "1000", compensation: "24000.00", fine: "3000.00" });
  const { cash } = await officer.risk.account({ account });
  await approve(tearUp());
  expect([await teaLots(account), await teaLots("001-201-C1")]).toEqual([0, -4]);
  expect(new Exact(cash).minus((await officer.risk.account({ account })).cash).toFixed()).toBe("27000");
});

test("one bank transfer cannot be entered twice, unless its first request came to nothing", async () => {
  const { backOffice } = await riskExchange();
  const cash = { account: "001-101-C1", direction: "deposit", reference: "RTGS 12" };
  const collateral = { action: "deposit-cash", pool: "own", reference: "RTGS 12" };
  for (const ask of [
    (amount) => backOffice.accounts.requestCash({ ...cash, amount, key: key() }),
    (amount) => backOffice.brokerRisk.requestCollateral({ movement: { ...collateral, amount }, key: key() }),
  ]) {
    const { approvalId } = await ask("500");
    expect(await refusalOf(ask("500.00"))).toEqual({ code: "repeated-transfer", reference: "RTGS 12" });
    await backOffice.approvals.decide({ id: approvalId, decision: "withdrawn" });
    expect((await ask("500")).approvalId).not.toBe(approvalId);
  }
});

test("a bank's instrument is pledged whole, with its maturity date", async () => {
  const { backOffice, date } = await riskExchange();
  const terms = { pool: "own", kind: "bank-guarantee", issuer: "Doel Bank", reference: "BG 9", price: "1000" };
  for (const fault of [
    { quantity: 2, maturityDate: addDays(date, 90) },
    { quantity: 1, maturityDate: null },
  ]) {
    const movement = { action: "pledge", pledge: { ...terms, ...fault } };
    const request = backOffice.brokerRisk.requestCollateral({ movement, key: key() });
    expect(await refusalOf(request)).toEqual({ code: "bank-instrument" });
  }
});
