import { describe, expect, test } from "vitest";
import { TEA } from "@/server/api/testing/tea";
import { Exact } from "@/server/core/formats/decimals";
import { key, refusalOf } from "../testing/demo-exchange";
import { riskExchange } from "../testing/risk-exchange";

const NOT_FOUND = { code: "not-found" };
const deposit = (amount, pool = "own") => ({ action: "deposit-cash", pool, amount, reference: "RTGS 7" });
const ask = (office, movement) => office.brokerRisk.requestCollateral({ movement, key: key() });
const ownCash = async (office) => (await office.brokerRisk.standing()).collateral.cash.own;
const actionsOf = async (user) => (await user.audit.list({ pageSize: 3 })).rows.map((row) => row.action);

describe("what a member sees", () => {
  test("a clearing member has its trading brokers' totals, but never their clients", async () => {
    const { backOffice, officer } = await riskExchange();
    const [account, member] = ["001-301-C1", "101"];
    const standing = await backOffice.brokerRisk.standing();
    expect(standing.brokers.map(({ id }) => id)).toEqual(["301", "302"]);
    expect(JSON.stringify(standing)).not.toContain("001-30");
    const { rows } = await backOffice.brokerRisk.accounts({ pageSize: 100 });
    expect(new Set(rows.map((row) => row.member))).toEqual(new Set([member]));
    expect((await backOffice.brokerRisk.accounts({ search: account })).total).toBe(0);
    expect(await refusalOf(backOffice.accounts.margin({ account }))).toEqual(NOT_FOUND);
    expect((await refusalOf(backOffice.brokerRisk.whatIf({ account, legs: [] }))).code).toBe("unknown-account");
    expect((await officer.risk.accounts({ member, search: account })).total).toBe(1);
  });

  test("a trading broker has its clearing member's mode, but not its figures or alerts", async () => {
    const { padmaOffice, backOffice, officer, approve } = await riskExchange();
    const restriction = { member: "101", mode: "risk-reduction", blocked: "0", reason: "Breaches", key: key() };
    await approve(officer.risk.requestRestriction(restriction));
    const standing = await padmaOffice.brokerRisk.standing();
    expect(standing).toMatchObject({ id: "301", clearing: null, brokers: [] });
    expect(standing.clearer).toEqual({ id: "101", name: "Meghna Commodities", mode: "risk-reduction" });
    const membersIn = async (office) => (await office.brokerRisk.alerts({})).rows.map((row) => row.member);
    expect(await membersIn(padmaOffice)).not.toContain("101");
    expect(new Set(await membersIn(backOffice))).toEqual(new Set(["101"]));
    expect((await padmaOffice.brokerRisk.alerts({ search: "Meghna" })).total).toBe(0);
  });

  test("a client has their own margin alone", async () => {
    const { as, trade } = await riskExchange();
    await trade(TEA, 2, "1000");
    const client = await as("client@shapla.example");
    const { portfolios } = await client.accounts.margin({ account: "001-101-C1" });
    expect(portfolios.find(({ commodity }) => commodity === "TEA")).toMatchObject({ initial: "16000.00" });
    for (const account of ["001-101-C2", "001-201-C1"])
      expect(await refusalOf(client.accounts.margin({ account }))).toEqual(NOT_FOUND);
  });

  test("a broker has its own position limits and hedgers", async () => {
    const { backOffice, surmaOffice, officer, approve, trade, date } = await riskExchange();
    await trade(TEA, 2, "1000");
    const grant = { account: "001-101-C1", commodity: "TEA", lots: 50, until: date, reason: "Stocks held" };
    await approve(officer.risk.requestHedgeLimit({ ...grant, key: key() }));
    expect(await backOffice.brokerRisk.hedgers()).toMatchObject([{ commodityName: "Tea", lots: 50 }]);
    expect(await surmaOffice.brokerRisk.hedgers()).toEqual([]);
    const { rows } = await surmaOffice.brokerRisk.standings({ pageSize: 200 });
    expect(new Set(rows.map((row) => `${row.memberName} ${row.accounts.length}`))).toEqual(
      new Set(["Surma Brokerage 0"]),
    );
  });
});

describe("a collateral movement", () => {
  test("is decided by the exchange's risk officer alone, and each side's log has its own part", async () => {
    const { backOffice, secondOfficer, surmaOffice, operator, officer, approve } = await riskExchange();
    const before = await ownCash(backOffice);
    const asking = ask(backOffice, deposit("2500.50"));
    const approval = { id: (await asking).approvalId, decision: "approved" };
    const waiting = async (user) => (await user.approvals.list({ show: "waiting" })).rows;
    expect(await waiting(backOffice)).toMatchObject([{ mayDecide: false, mayWithdraw: true }]);
    expect(await waiting(secondOfficer)).toMatchObject([{ mayDecide: false, mayWithdraw: false }]);
    expect(await waiting(officer)).toMatchObject([{ mayDecide: true, request: { memberName: "Meghna Commodities" } }]);
    expect(await waiting(surmaOffice)).toEqual([]);
    expect((await officer.approvals.list({ show: "waiting", member: "201" })).total).toBe(0);
    expect((await officer.approvals.list({ show: "waiting", member: "101", kinds: ["collateral"] })).total).toBe(1);
    expect(await refusalOf(backOffice.approvals.decide(approval))).toEqual({ code: "same-person" });
    for (const user of [secondOfficer, surmaOffice, operator])
      expect(await refusalOf(user.approvals.decide(approval))).toEqual(NOT_FOUND);
    expect(await ownCash(backOffice)).toBe(before);

    await approve(asking, officer);
    expect(await ownCash(backOffice)).toBe(new Exact(before).plus("2500.50").toFixed(2));
    expect((await backOffice.approvals.list({ show: "decided" })).rows).toMatchObject([{ status: "applied" }]);
    expect((await surmaOffice.approvals.list({ show: "decided", search: "Meghna" })).total).toBe(0);
    expect((await actionsOf(backOffice))[0]).toBe("brokerRisk.requestCollateral");
    expect((await actionsOf(officer)).slice(0, 2)).toEqual(["risk.move-collateral", "approvals.decide"]);
    expect(await actionsOf(officer)).not.toContain("brokerRisk.requestCollateral");
  });

  test("can be withdrawn by its requester only, and a rejection gives its reason", async () => {
    const { backOffice, secondOfficer, officer } = await riskExchange();
    const before = await ownCash(backOffice);
    const withdrawal = { id: (await ask(backOffice, deposit("1"))).approvalId, decision: "withdrawn" };
    for (const user of [secondOfficer, officer])
      expect(await refusalOf(user.approvals.decide(withdrawal))).toEqual(NOT_FOUND);
    await backOffice.approvals.decide(withdrawal);
    const late = officer.approvals.decide({ ...withdrawal, decision: "approved" });
    expect(await refusalOf(late)).toEqual({ code: "already-decided" });
    const { approvalId: id } = await ask(backOffice, deposit("2"));
    await officer.approvals.decide({ id, decision: "rejected", note: "Not at the bank" });
    expect((await backOffice.approvals.list({ show: "decided" })).rows).toMatchObject([
      { status: "rejected", note: "Not at the bank" },
      { status: "withdrawn" },
    ]);
    expect(await ownCash(backOffice)).toBe(before);
  });

  test("is asked for once under one key, and never for a stranger's instrument or a trading broker's margin", async () => {
    const { backOffice, surmaOffice, padmaOffice, approve } = await riskExchange();
    const request = { movement: deposit("5"), key: key() };
    const { requestCollateral } = backOffice.brokerRisk;
    expect(await requestCollateral(request)).toEqual(await requestCollateral(request));
    const itemsHeld = async () => (await backOffice.brokerRisk.standing()).collateral.items.map(({ id }) => id);
    const [id, ...others] = await itemsHeld();
    expect(await refusalOf(ask(surmaOffice, { action: "release", id }))).toEqual(NOT_FOUND);
    expect((await refusalOf(ask(padmaOffice, deposit("5")))).code).toBe("not-a-clearer");
    await approve(ask(backOffice, { action: "release", id }));
    expect(await itemsHeld()).toEqual(others);
  });
});

describe("a sub-limit", () => {
  const set = (office, limit) => office.brokerRisk.requestSubLimit({ limit, key: key() });

  test("cannot be set on a stranger, or on a user who is not a dealer", async () => {
    const { backOffice, surmaOffice, database } = await riskExchange();
    const dealer = async (email) => {
      const { id } = await database.user.findUniqueOrThrow({ where: { email } });
      return { of: "dealer", userId: id, orderValue: "1", dayValue: null };
    };
    for (const limit of [
      await dealer("dealer@surma.example"),
      await dealer("checker@meghna.example"),
      { of: "account", account: "001-201-C1", margin: "1" },
      { of: "account", account: "001-301-C1", margin: "1" },
      { of: "broker", broker: "303", margin: "1" },
      { of: "broker", broker: "101", margin: "1" },
    ])
      expect(await refusalOf(set(backOffice, limit))).toEqual(NOT_FOUND);
    expect((await surmaOffice.brokerRisk.dealers()).map(({ email }) => email)).not.toContain("dealer@meghna.example");
  });

  test("is decided at the broker, and then refuses orders", async () => {
    const { backOffice, secondOfficer, padmaOffice, officer, meghna, approve, tea } = await riskExchange();
    const asking = set(backOffice, { of: "account", account: "001-101-C2", margin: "0" });
    const approval = { id: (await asking).approvalId, decision: "approved" };
    expect(await refusalOf(officer.approvals.decide(approval))).toEqual(NOT_FOUND);
    await approve(asking, secondOfficer);
    expect((await refusalOf(tea(meghna, "001-101-C2", "buy", 1))).code).toBe("client-limit");
    const again = set(backOffice, { of: "account", account: "001-101-C2", margin: "0.00" });
    expect(await refusalOf(again)).toEqual({ code: "nothing-changed" });

    const { userId } = (await backOffice.brokerRisk.dealers()).find(({ name }) => name === "Meghna dealer");
    await approve(set(backOffice, { of: "dealer", userId, orderValue: "150000", dayValue: null }), secondOfficer);
    await tea(meghna, "001-101-C1", "buy", 1);
    expect(await refusalOf(tea(meghna, "001-101-C1", "buy", 2))).toMatchObject({
      code: "dealer-limit",
      limit: "order",
    });

    await approve(set(backOffice, { of: "broker", broker: "301", margin: "700000" }), secondOfficer);
    expect((await padmaOffice.brokerRisk.standing()).subLimit).toBe("700000.00");
  });
});
