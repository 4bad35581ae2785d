import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { asTyped } from "@/components/contracts/master/typed-specification";
import { createCaller } from "@/server/api/router";
import { signedIn } from "@/server/api/testing/signed-in";
import { contextFor } from "@/server/api/trpc";
import { SPECIMEN_DOCUMENT } from "@/server/cli/demo/specimens";
import { demoCopy } from "@/server/cli/demo/testing/demo-copy";
import { takaToPaisa } from "@/server/core/formats/money";
import { SYSTEM_ACTOR } from "@/server/engine/client";
import { steppedClock } from "@/server/engine/clock";
import { Engine } from "@/server/engine/engine";
import { PostgresStore } from "@/server/engine/postgres/postgres-store";
import { verifiedAfter } from "@/server/engine/testing/tampering";
import { verifyRecords } from "@/server/engine/verification/verify";
import { publishedCommittees } from "../committees/published";
import { issueNextDay } from "../documents/issuing";
import { approve as approveForm, file, obstaclesTo, tryFiling } from "../forms/testing/filing";
import { followJournal } from "../notices/follower";
import { key, refusalOf } from "../testing/demo-exchange";
import { registerSchema } from "./register.schema";
import { watchCompliance } from "./watch";

const [YESTERDAY, TODAY, TOMORROW] = ["2026-12-17", "2026-12-20", "2026-12-21"];

const EMAILS = {
  officer: "surveillance@exchange.example",
  checker: "surveillance-checker@exchange.example",
  operator: "operator@exchange.example",
  membership: "membership@exchange.example",
  meghna: "compliance@meghna.example",
  dealer: "dealer@meghna.example",
  surma: "office@surma.example",
  dhaleshwari: "compliance@dhaleshwari.example",
  client: "client@shapla.example",
  warehouse: "operator@shitalakhya.example",
};

let url, database, engine;
const as = {};

async function start() {
  engine = await Engine.start({ store: new PostgresStore(url, database), clock: steppedClock });
  const services = {
    database,
    engine,
    links: { secret: "s".repeat(32), portal: "http://haat.invalid", mailed: false },
  };
  for (const [name, email] of Object.entries(EMAILS)) {
    const { id } = await database.user.findUniqueOrThrow({ where: { email } });
    as[name] = createCaller(contextFor(services, await signedIn(database, id)));
  }
}

beforeAll(async () => {
  ({ url, database } = await demoCopy(1));
  await start();
});
afterAll(async () => {
  await engine.stop();
  await database.$disconnect();
});

const keyed = (input) => ({ ...input, key: key() });
const codeOf = async (call) => (await refusalOf(call)).code;
const approve = async (asking) => as.checker.approvals.decide({ id: (await asking).approvalId, decision: "approved" });
const fund = async () =>
  Number((await database.ledgerBalance.findFirst({ where: { book: "protection-fund" } })).paisa) / 100;
const watch = () => watchCompliance(database, engine);

async function command(command) {
  expect(await engine.submit({ command, actor: SYSTEM_ACTOR, key: key() })).toMatchObject({ ok: true });
}

async function noticesOf(api, start) {
  while (await followJournal(database));
  return (await api.notices.inbox({ pageSize: 500 })).rows.filter(({ content }) => content.kind.startsWith(start));
}

describe("a fine", () => {
  test("needs a second person, is imposed once, and comes back on appeal", async () => {
    const before = await fund();
    const request = keyed({
      member: "201",
      violation: "market-abuse",
      amount: "150000",
      grounds: "Spoofing",
      caseId: 7,
    });
    const asked = await as.officer.compliance.requestFine(request);
    expect(await codeOf(as.officer.approvals.decide({ id: asked.approvalId, decision: "approved" }))).toBe(
      "same-person",
    );
    expect(await fund()).toBe(before);
    expect(await approve(asked)).toEqual({ refusal: null });
    expect(await as.officer.compliance.requestFine(request)).toEqual(asked);
    expect(await fund()).toBe(before + 150_000);

    const [{ id, caseId }] = (await as.surma.compliance.fines({})).rows;
    expect([caseId, (await as.officer.compliance.fine({ id })).caseId]).toEqual([null, 7]);
    expect((await noticesOf(as.surma, "fine-"))[0].title).toBe("Market abuse: ৳1,50,000.00");
    await as.surma.compliance.appeal(keyed({ id, grounds: "The orders were genuine" }));
    expect(await codeOf(as.surma.compliance.appeal(keyed({ id, grounds: "Again" })))).toBe("already-appealed");
    expect((await as.officer.compliance.fine({ id })).appealed).toBe(true);
    await approve(
      as.officer.compliance.requestRelief(
        keyed({ fineId: id, relief: "waiver", amount: "50000", reason: "A first offence" }),
      ),
    );
    expect(await as.surma.compliance.fine({ id })).toMatchObject({ appealed: false, left: "100000.00" });
    expect(await codeOf(as.officer.compliance.dismissAppeal(keyed({ id, grounds: "Too late" })))).toBe(
      "already-decided",
    );
    expect(await fund()).toBe(before + 100_000);
  });

  test("is refused when another has raised the figure that its approver saw", async () => {
    const asking = () =>
      as.officer.compliance.requestFine(
        keyed({ member: "202", violation: "aml-records", count: 2, grounds: "None kept" }),
      );
    const [first, second] = [await asking(), await asking()];
    await approve(first);
    expect(await approve(second)).toEqual({ refusal: { code: "fine-changed", amount: "5000.00" } });
  });
});

test("an inspection shows its member each part in turn, and is closed by its fines", async () => {
  const { compliance } = as.officer;
  const { id } = await compliance.planInspection(
    keyed({ member: "201", scope: "Books", from: YESTERDAY, to: TODAY, date: TOMORROW }),
  );
  const step = (step, more) => compliance.stepInspection(keyed({ id, step, ...more }));
  const seen = () => as.surma.compliance.inspection({ id });
  expect(await codeOf(seen())).toBe("not-found");
  expect(await codeOf(step("report", { note: "Early" }))).toBe("date-ahead");
  await step("notify", { date: TODAY });
  const finding = (breach) => step("add-finding", { breach: { grounds: "Seen", ...breach } });
  await finding({ violation: "funds-not-segregated", base: "4000000" });
  await finding({ violation: "certification" });
  expect(await codeOf(finding({ violation: "main-books", amount: "100" }))).toBe("fine-range");
  expect(await codeOf(finding({ violation: "position-limit" }))).toBe("fined-automatically");
  expect((await seen()).findings).toEqual([]);
  await step("report", { note: "Two findings" });
  expect(await codeOf(finding({ violation: "other-books" }))).toBe("step-passed");

  const { findings, replyBy } = await seen();
  expect([replyBy, ...findings.map(({ assessment }) => assessment.amount)]).toEqual([
    "2027-01-04",
    "40000.00",
    "1000.00",
  ]);
  const close = () => compliance.closeInspection(keyed({ id, upheld: [findings[0].id], note: "One stands" }));
  expect(await refusalOf(close())).toEqual({ code: "reply-awaited", date: replyBy });
  const { id: paper } = await as.surma.imports.uploadPaper({ file: SPECIMEN_DOCUMENT });
  await as.surma.compliance.replyToInspection(
    keyed({ id, note: "Sorry", findings: [{ id: findings[1].id, note: "Passed" }], paper }),
  );
  expect((await compliance.inspectionPaper({ id, paper })).base64).toBe(SPECIMEN_DOCUMENT.base64);

  await as.checker.approvals.decide({ id: (await close()).approvalId, decision: "rejected", note: "Look again" });
  expect(await seen()).toMatchObject({ status: "replied", conclusion: null });
  const asked = await close();
  expect([await codeOf(close()), (await seen()).conclusion]).toEqual(["step-passed", null]);
  await approve(asked);
  expect(await seen()).toMatchObject({
    status: "closed",
    findings: [{ upheld: true }, { upheld: false, reply: "Passed" }],
    fines: [{ left: "40000.00" }],
  });
  expect(await codeOf(close())).toBe("step-passed");
});

test("an order lacks evidence until each step that its broker took has some", async () => {
  const [{ symbol, band }] = (await as.dealer.market.snapshot()).contracts;
  const ticket = { symbol, side: "buy", lots: 2, price: band.low };
  const { orderId } = await as.dealer.orders.place(keyed({ ...ticket, account: "001-101-C1" }));
  const { orderId: own } = await as.dealer.orders.place(keyed({ ...ticket, account: "001-101-OWN" }));
  await as.dealer.orders.amend(keyed({ orderId, lots: 1 }));
  const lacking = async () => {
    const { rows } = await as.officer.instructions.list({ member: "101", from: TODAY, to: TODAY });
    return rows.filter(({ id }) => id === orderId || id === own).map((row) => row.lacking);
  };
  const evidence = (step, time) => keyed({ orderId, step, way: "telephone", date: TODAY, time, reference: "Call 1" });
  expect(await lacking()).toEqual([["accepted", "amended"]]);
  expect(await codeOf(as.dealer.instructions.record(evidence("ended", "11:00:00")))).toBe("no-such-step");
  expect(await codeOf(as.dealer.instructions.record(evidence("accepted", "23:00:00")))).toBe("instruction-ahead");
  const first = evidence("accepted", "11:00:00");
  expect(await as.dealer.instructions.record(first)).toEqual(await as.dealer.instructions.record(first));
  expect(await codeOf(as.dealer.instructions.record({ ...first, reference: "Call 2" }))).toBe("duplicate");
  expect(await lacking()).toEqual([["amended"]]);
  await as.meghna.instructions.record(evidence("amended", "11:05:00"));
  expect(await lacking()).toEqual([]);
  await as.dealer.orders.cancel(keyed({ orderId }));
  expect(await as.officer.instructions.order({ orderId })).toMatchObject({
    lacking: ["ended"],
    instructions: [{ afterwards: false }, { step: "amended" }],
  });
});

test("each register is the same for the member and the inspector, and agrees with the records", async () => {
  const period = { from: YESTERDAY, to: "2026-12-31" };
  const tables = {};
  for (const register of registerSchema.options) {
    const { blocks } = await as.meghna.sheets.register({ register, ...period });
    expect((await as.officer.sheets.register({ register, ...period, member: "101" })).blocks).toEqual(blocks);
    expect(JSON.stringify(blocks)).not.toMatch(/001-[24]0\d-|001-10[23]-/);
    tables[register] = blocks;
  }
  const sides = await Promise.all(
    ["buyMemberId", "sellMemberId"].map((side) =>
      database.trade.aggregate({ where: { [side]: "101" }, _count: true, _sum: { valuePaisa: true } }),
    ),
  );
  expect(tables.trades[0].count).toBe(sides[0]._count + sides[1]._count);
  expect(takaToPaisa(tables.trades[0].totals[9])).toBe(sides[0]._sum.valuePaisa + sides[1]._sum.valuePaisa);
  const balanceOf = async (book) =>
    (await database.ledgerBalance.findFirst({ where: { book, holder: "101" } })).paisa.toFixed();
  expect(String(-takaToPaisa(tables["cash-book"][0].rows.at(-1).at(-1)))).toBe(await balanceOf("client-bank"));
  const income = tables["general-ledger"][0].rows.find(([book]) => book === "Brokerage");
  expect([income[3], income[3] === "0.00"]).toEqual([tables.brokerage[0].totals[5], false]);
  expect(tables["contract-notes"][0].rows[0][1]).toBe("101/CN/2026-27/000001");
  const [later] = (
    await as.meghna.sheets.register({ register: "general-ledger", from: "2026-12-30", to: "2026-12-31" })
  ).blocks;
  expect(later.rows).toEqual(
    tables["general-ledger"][0].rows.map(([book, , , , closing]) => [book, closing, "0.00", "0.00", closing]),
  );
});

describe("a complaint", () => {
  const matter = { category: "other", title: "A matter", text: "It went wrong" };

  test("runs from its client through the exchange to an award", async () => {
    const { id } = await as.client.complaints.lodge(keyed({ ...matter, amount: "5000", date: YESTERDAY }));
    const act = (who, action, more) => as[who].complaints.step(keyed({ id, action, text: "Said", ...more }));
    // Thirty working days, and the demo's one holiday.
    expect(await as.meghna.complaints.get({ id })).toMatchObject({
      receivedOn: TODAY,
      dueOn: "2027-02-01",
      daysLeft: 30,
    });
    for (const [who, action] of [
      ["client", "resolve"],
      ["meghna", "withdraw"],
      ["officer", "decide"],
    ]) {
      expect(await codeOf(act(who, action))).toBe("step-passed");
    }
    await act("meghna", "resolve");
    await act("client", "escalate");
    await act("officer", "decide");
    await act("client", "dispute");
    await act("officer", "refer", { name: "A panel", date: TOMORROW });
    const award = { outcome: "partly", date: TODAY, payment: { amount: "2500.50", until: TOMORROW } };
    expect(await codeOf(act("officer", "award", { ...award, outcome: "dismissed" }))).toBe("dismissed-with-payment");
    await act("officer", "award", award);
    expect((await as.meghna.compliance.today()).complaints.map((one) => one.id)).toContain(id);
    await act("officer", "honour", { date: TODAY });
    const closed = await as.client.complaints.get({ id });
    expect(closed).toMatchObject({ status: "closed", actions: [], arbitration: { amount: "2500.50", paidOn: TODAY } });
    expect(closed.entries.map(({ by }) => by)).toEqual(Array(8).fill(null));
    expect((await noticesOf(as.client, "complaint-")).length).toBe(6);
  });

  test("against a warehouse is hidden from the client's broker, and the client's account from the warehouse", async () => {
    const { id } = await as.client.complaints.lodge(keyed({ ...matter, provider: "W1" }));
    expect(await codeOf(as.meghna.complaints.get({ id }))).toBe("not-found");
    expect((await as.meghna.audit.list({ search: `Complaint ${id}` })).total).toBe(0);
    expect(JSON.stringify(await as.warehouse.complaints.get({ id }))).not.toContain("001-101");
    expect((await as.officer.complaints.get({ id })).account).toBe("001-101-C1");
  });

  test("goes to the exchange, once, on the day after its last, and tells someone who has no sign-in", async () => {
    const complainant = { name: "A farmer", email: null, mobile: "01712345678" };
    const logged = async (date) => (await as.warehouse.complaints.lodge(keyed({ ...matter, complainant, date }))).id;
    const [last, late] = [await logged("2026-11-08"), await logged("2026-11-05")];
    await Promise.all([watch(), watch()]);
    expect(await as.warehouse.complaints.get({ id: last })).toMatchObject({
      status: "open",
      dueOn: TODAY,
      daysLeft: 0,
    });
    expect(await as.warehouse.complaints.get({ id: late })).toMatchObject({
      status: "escalated",
      entries: [{ action: "lodge" }, { action: "overdue" }],
    });
    expect(
      await database.outboxMessage.count({ where: { channel: "sms", notice: { recipient: `complaint:${late}` } } }),
    ).toBe(2);
  });

  test("has its last day moved by a new holiday, and holds up its firm's surrender", async () => {
    const complainant = { name: "A former client", email: null, mobile: null };
    const { id } = await as.surma.complaints.lodge(keyed({ ...matter, complainant }));
    await command({ type: "calendar.set-day", day: { date: "2027-01-20", kind: "holiday", reason: "A holiday" } });
    await watch();
    expect((await as.surma.complaints.get({ id })).dueOn).toBe("2027-02-02");
    const { obstacles } = await tryFiling(as.surma, "surrender", { reason: "Leaving", noClaims: "yes" });
    expect(obstacles.checks.filter(({ passed }) => !passed).map(({ text }) => text)).toEqual([
      "1 complaint on the exchange's register must be resolved first.",
    ]);
  });
});

test("a listing needs the recommendation of its commodity's committee, once there is one", async () => {
  const { committees } = as.officer;
  const [{ symbol }] = (await as.operator.market.snapshot()).contracts;
  const { spec: gold } = await as.operator.market.specification({ symbol });
  async function submit(symbol, commodity = "Jute") {
    const spec = { ...gold, symbol, commodity, cycle: null, launchDate: TOMORROW };
    const version = await as.operator.contracts.saveDraft({ id: key(), savedAt: null, draft: asTyped(spec) });
    const { approvalId: id } = await as.operator.contracts.submitDraft(keyed({ ...version, spec }));
    return (await database.approval.findUnique({ where: { id } })).request.advice;
  }
  expect(await submit("JUTE1")).toBeUndefined();
  const constitution = { name: "Fibres", commodities: ["jute"], terms: "The usual" };
  expect(await codeOf(committees.constitute(keyed({ ...constitution, commodities: ["gold"] })))).toBe("has-committee");
  const { id } = await committees.constitute(keyed(constitution));
  const step = async (step, more) => (await committees.step(keyed({ id, step, ...more }))).id;
  expect(await refusalOf(submit("JUTE2"))).toMatchObject({ code: "needs-recommendation", state: "none" });

  const people = [];
  for (const sector of ["expert", "exchange", "finance", "association", "value-chain"]) {
    people.push(
      await step("seat", { name: sector, organisation: "A firm", sector, date: YESTERDAY, unconnected: true }),
    );
  }
  const [expert, ours, banker] = people;
  const call = (date, agendaPublic) => step("call", { date, agenda: "Jute", agendaPublic, performanceReview: false });
  const [thin, meeting] = [await call(YESTERDAY, false), await call(TODAY, true)];
  const minute = (meeting, attendees, chair) => step("minute", { meeting, attendees, chair, minutes: "Confidential" });
  const recommend = (meeting, favourable) =>
    step("recommend", {
      meeting,
      commodity: "JUTE",
      matter: "futures",
      favourable,
      text: "Confidential",
      recused: [banker],
    });
  const rule = (recommendation, decision) =>
    step("rule", { recommendation, decision, reason: "Weighed", commissionReference: "L/1" });
  await minute(thin, [expert, ours], expert);
  expect(await codeOf(recommend(thin, true))).toBe("not-quorate");
  expect(await codeOf(minute(meeting, [expert, banker], banker))).toBe("chair-not-independent");
  await minute(meeting, [expert, banker], expert);
  const against = await recommend(meeting, false);
  expect((await refusalOf(submit("JUTE3"))).state).toBe("undecided");
  await rule(against, "accepted");
  expect((await refusalOf(submit("JUTE4"))).state).toBe("against");
  await rule(await recommend(meeting, true), "modified");
  expect(await submit("JUTE5")).toMatchObject({ committee: "Fibres", present: 2, seats: 4, decision: "modified" });
  expect((await as.operator.committees.advice({ commodity: "JUTE", matter: "options" })).refusal.state).toBe("none");

  await step("unseat", { person: banker });
  const published = (await publishedCommittees(database)).find((one) => one.id === id);
  expect([published.members.length, published.meetings]).toEqual([4, [{ date: TODAY, agenda: "Jute", held: true }]]);
  expect(JSON.stringify(published)).not.toContain("Confidential");
  await approve(
    as.officer.compliance.requestSettings(keyed({ change: { committeeAlwaysNeeded: true }, reason: "Going live" })),
  );
  expect(await codeOf(submit("RICE1", "RICE"))).toBe("needs-committee");
});

test("a filing is reminded of once, and leaves the calendar when it is accepted", async () => {
  const overdue = async () => (await as.meghna.compliance.filings({})).rows.filter(({ state }) => state === "overdue");
  expect(await overdue()).toMatchObject([
    { kind: "bank-reconciliation", periodEnd: "2026-09-30", dueOn: "2026-11-14" },
  ]);
  await watch();
  expect((await noticesOf(as.meghna, "filing-")).map(({ title }) => title)).toEqual([
    "Overdue: Reconciliation of the client bank account",
  ]);
  const answers = { filing: "bank-reconciliation", periodEnd: "2026-09-30" };
  expect(await obstaclesTo(as.meghna, "member-filing", { ...answers, periodEnd: "2026-10-31" })).toEqual(["periodEnd"]);
  const id = await file(as.meghna, "member-filing", answers);
  expect(await overdue()).toEqual([]);
  await approveForm(as.officer, id);
  const left = (await as.meghna.compliance.filings({})).rows.filter(({ kind }) => kind === answers.filing);
  expect(left).toMatchObject([{ periodEnd: "2026-12-31", state: "ahead" }]);
});

// These close the day, so they come last.
describe("as days pass", () => {
  const finesOf = async (violation) =>
    (await as.dhaleshwari.compliance.fines({ descending: false })).rows
      .filter(({ breach }) => breach.violation === violation)
      .map(({ left }) => left);

  test("a late net-worth certificate costs Tk 200 a day until it is filed, and a short one Tk 1,000 once", async () => {
    // It was due on 13 December: four days by the 17th, and three more by the 20th.
    expect(await finesOf("net-worth-certificate")).toEqual(["800.00", "600.00"]);
    await command({ type: "day.close", date: TODAY });
    await Promise.all([watch(), watch()]);
    expect(await finesOf("net-worth-certificate")).toEqual(["800.00", "600.00", "200.00"]);
    const id = await file(as.dhaleshwari, "net-worth", {
      netWorth: "900000",
      paidUpCapital: "900000",
      netWorthOn: "2026-06-30",
      auditor: "An auditor",
    });
    await command({ type: "day.close", date: TOMORROW });
    await command({ type: "settings.change", change: { leastNetWorth: "1000000" } });
    await watch();
    await approveForm(as.membership, id);
    await watch();
    await watch();
    expect([(await finesOf("net-worth-certificate")).length, await finesOf("net-worth-short")]).toEqual([
      3,
      ["1000.00"],
    ]);
  });

  test("the obligation report says what each fine was for", async () => {
    while (await issueNextDay(database));
    const { reports } = (await as.surma.documents.reports({})).rows.find(({ date }) => date === TODAY);
    const { blocks } = await as.surma.sheets.report({
      id: reports.find(({ kind }) => kind === "obligation-report").id,
    });
    const fines = blocks.find(({ title }) => title === "Fines");
    expect(fines.rows.map(([, , ...rest]) => rest)).toEqual([
      ["Market abuse", "107", "-150000.00"],
      ["Clients' money not kept apart from the broker's", "105(2)", "-40000.00"],
      ["Market abuse", "107", "50000.00"],
    ]);
    const { penaltiesPaisa } = await database.brokerObligation.findFirst({
      where: { memberId: "201", date: new Date(TODAY) },
    });
    expect([fines.totals.at(-1), penaltiesPaisa]).toEqual(["-140000.00", -14_000_000n]);
  });

  test("instances survive a restart, and the register of fines is checked against the journal", async () => {
    await engine.stop();
    await start();
    const breach = { member: "202", violation: "aml-records", count: 2 };
    expect(await as.officer.compliance.assess(breach)).toMatchObject({ instance: 4, amount: "5000.00" });
    const fined = await database.fine.count();
    await approve(as.officer.compliance.requestFine(keyed({ ...breach, grounds: "Again" })));
    expect(await database.fine.count()).toBe(fined + 1);
    expect(await verifyRecords(database)).not.toHaveProperty("problem");
    expect(await verifiedAfter(database, `UPDATE "Fine" SET reversed = true WHERE id = 1`)).toMatchObject({
      table: "Fine",
      row: "id 1",
    });
  });
});
