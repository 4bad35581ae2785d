import { describe, expect, test } from "vitest";
import { Exact } from "@/server/core/formats/decimals";
import { EngineUnavailable } from "@/server/engine/client";
import { filingAs } from "../access/audit";
import { demoExchange, key, refusalOf } from "../testing/demo-exchange";
import { deliverStranded } from "./courier";

const ACCOUNT = "001-101-C1";
const deposit = (amount = "1000") => ({
  account: ACCOUNT,
  direction: "deposit",
  amount,
  reference: "Slip 1",
  key: key(),
});
const approve = (person, { approvalId }) => person.approvals.decide({ id: approvalId, decision: "approved" });
const decided = async (person) => (await person.approvals.list({ show: "decided" })).rows;

async function depositsOf(database) {
  const postings = await database.posting.findMany({ where: { holder: ACCOUNT, entry: { reference: "Slip 1" } } });
  return postings.map((posting) => posting.paisa);
}

describe("a second person", () => {
  test("is someone else, of the same organisation, with the permission", async () => {
    const { database, backOffice, secondOfficer, operator, regulator, meghna } = await demoExchange();
    const request = await backOffice.accounts.requestCash(deposit());
    const withdraw = (person) => person.approvals.decide({ id: request.approvalId, decision: "withdrawn" });

    expect(await refusalOf(approve(backOffice, request))).toEqual({ code: "same-person" });
    expect(await refusalOf(approve(operator, request))).toEqual({ code: "not-found" });
    expect(await refusalOf(approve(meghna, request))).toEqual({ code: "FORBIDDEN" });
    expect(await refusalOf(approve(regulator, request))).toEqual({ code: "FORBIDDEN" });
    expect(await refusalOf(withdraw(secondOfficer))).toEqual({ code: "not-found" });
    expect((await operator.approvals.list({ show: "waiting" })).total).toBe(0);
    expect(await depositsOf(database)).toEqual([]);

    expect(await approve(secondOfficer, request)).toEqual({ refusal: null });
    expect(await depositsOf(database)).toEqual([100_000n]);
    expect(await refusalOf(withdraw(backOffice))).toEqual({ code: "already-decided" });
  });

  test("at another broker finds nothing", async () => {
    const { database, as, backOffice } = await demoExchange();
    await database.user.update({ where: { email: "dealer@surma.example" }, data: { roles: ["back-office"] } });
    const stranger = await as("dealer@surma.example");
    const request = await backOffice.accounts.requestCash(deposit());

    expect(await refusalOf(approve(stranger, request))).toEqual({ code: "not-found" });
    expect((await stranger.approvals.list({ show: "waiting" })).total).toBe(0);
    expect((await stranger.audit.list({})).total).toBe(0);
    expect((await backOffice.audit.list({ search: "cash" })).total).toBe(1);
  });

  test("who decides twice at once moves the money once", async () => {
    const { database, backOffice, secondOfficer } = await demoExchange();
    const request = await backOffice.accounts.requestCash(deposit());
    const results = await Promise.allSettled([approve(secondOfficer, request), approve(secondOfficer, request)]);

    const refused = results.filter((result) => result.status === "rejected");
    expect(refused.map((result) => result.reason.cause.refusal)).toEqual([{ code: "already-decided" }]);
    expect(await depositsOf(database)).toEqual([100_000n]);
  });
});

test("the same key asks once, and cannot ask for something else", async () => {
  const { backOffice } = await demoExchange();
  const input = deposit();
  const [first, second] = await Promise.all([1, 2].map(() => backOffice.accounts.requestCash(input)));

  expect(second).toEqual(first);
  expect(await refusalOf(backOffice.accounts.requestCash({ ...input, amount: "5" }))).toMatchObject({
    code: "duplicate",
  });
  const matches = async (search) => (await backOffice.approvals.list({ show: "waiting", search })).total;
  expect(await Promise.all(["", "shapla", "Slip 1", "Kadam"].map(matches))).toEqual([1, 1, 1, 0]);
  expect((await backOffice.audit.list({ search: "cash" })).rows.map((entry) => entry.action)).toEqual([
    "accounts.requestCash",
  ]);
});

test.each([
  ["before the engine got it", false],
  ["after the engine carried it out", true],
])("an approval stranded %s is delivered exactly once, even after the day rolls", async (_, reached) => {
  const { database, engine, as, backOffice, operator, date } = await demoExchange();
  const failing = {
    async submit(submission) {
      if (reached) await engine.submit(submission);
      throw new EngineUnavailable("The connection was lost.");
    },
  };
  const request = await backOffice.accounts.requestCash(deposit());
  const approver = await as("checker@meghna.example", failing);
  expect(await refusalOf(approve(approver, request))).toEqual({ code: "SERVICE_UNAVAILABLE" });
  expect((await backOffice.approvals.list({ show: "waiting" })).rows).toMatchObject([{ status: "approved" }]);
  expect(await depositsOf(database)).toHaveLength(reached ? 1 : 0);

  await operator.endOfDay.close({ date, key: key() });
  await Promise.all([deliverStranded(database, engine), deliverStranded(database, engine)]);

  expect(await depositsOf(database)).toEqual([100_000n]);
  expect(await decided(backOffice)).toMatchObject([{ status: "applied" }]);
});

test("the engine's refusal of an approved change is recorded, and not tried again", async () => {
  const { database, engine, backOffice, secondOfficer } = await demoExchange();
  const { free } = await backOffice.accounts.get({ account: ACCOUNT });
  const payOut = (amount) => backOffice.accounts.requestCash({ ...deposit(amount), direction: "withdrawal" });
  const most = new Exact(free).minus(10).toFixed(2);
  const [first, second] = [await payOut(most), await payOut("500")];
  await approve(secondOfficer, first);

  const refusal = { code: "not-free", amount: "500.00", free: "10.00" };
  expect(await approve(secondOfficer, second)).toEqual({ refusal });
  expect((await decided(backOffice))[0]).toMatchObject({ status: "refused", refusal });
  expect(await refusalOf(payOut("500"))).toEqual(refusal);

  await approve(secondOfficer, await backOffice.accounts.requestCash(deposit()));
  await deliverStranded(database, engine);
  expect((await backOffice.accounts.get({ account: ACCOUNT })).free).toBe("1010.00");
});

test("a settings request holds only what changes, and one waits at a time", async () => {
  const { operator, administrator } = await demoExchange();
  const ask = (change) => operator.settings.requestChange({ change, reason: "Review", key: key() });
  expect(await refusalOf(ask({ coolOffMinutes: 15 }))).toEqual({ code: "nothing-changed" });

  const request = await ask({ coolOffMinutes: 20, closingTrades: 10, maxOrderDays: null });
  expect(await refusalOf(ask({ closingTrades: 5 }))).toEqual({ code: "already-requested" });
  expect((await operator.operations.today()).approvals).toEqual({ waiting: 1, forViewer: 0 });
  expect((await administrator.operations.today()).approvals).toEqual({ waiting: 1, forViewer: 1 });
  await approve(administrator, request);

  expect((await decided(operator))[0].request).toEqual({
    kind: "settings",
    before: { coolOffMinutes: 15, maxOrderDays: 90 },
    change: { coolOffMinutes: 20, maxOrderDays: null },
    reason: "Review",
  });
  expect((await operator.settings.current()).settings).toMatchObject({ coolOffMinutes: 20, maxOrderDays: null });
});

describe("the audit entry", () => {
  const refuseEntries = (database) =>
    database.$executeRaw`ALTER TABLE "AuditEntry" ADD CONSTRAINT closed CHECK (false) NOT VALID`;

  test("of paperwork stands or falls with it", async () => {
    const { database, backOffice } = await demoExchange();
    const entries = await database.auditEntry.count();
    const file = filingAs(database, { userId: "someone", organisationId: "exchange" }, "test", {});
    await expect(file(() => Promise.reject(new Error("The work failed.")))).rejects.toThrow("The work failed.");
    expect(await database.auditEntry.count()).toBe(entries);

    await refuseEntries(database);
    expect(await refusalOf(backOffice.accounts.requestCash(deposit()))).toEqual({ code: "INTERNAL_SERVER_ERROR" });
    expect(await database.approval.count({ where: { kind: "cash" } })).toBe(0);
  });

  test("of a command holds its reason, and without it the command is not carried out", async () => {
    const { database, operator } = await demoExchange();
    await operator.members.suspend({ member: "201", reason: "Late pay-in", key: key() });
    await operator.members.reinstate({ member: "201", reason: "Paid in full", key: key() });
    const [entry] = (await operator.audit.list({})).rows;
    expect(entry).toMatchObject({
      action: "member.reinstate",
      user: "Exchange operator",
      memberName: "Surma Brokerage",
    });
    expect(JSON.parse(entry.detail).reason).toBe("Paid in full");

    await refuseEntries(database);
    const halt = operator.operations.halt({ symbol: null, reason: "Drill", key: key() });
    expect(await refusalOf(halt)).toEqual({ code: "SERVICE_UNAVAILABLE" });
    expect((await database.exchange.findFirst()).haltReason).toBeNull();
  });
});
